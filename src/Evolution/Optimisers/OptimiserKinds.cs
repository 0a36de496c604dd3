using Evolve.Core;
using Kind = Evolve.Core.Kind<System.Func<Evolve.Evolution.OptimiserContext, Evolve.Evolution.IOptimiser>>;

namespace Evolve.Evolution;

/// <summary>The values of <c>optimiser.kind</c>: the built-in ones, then a program's. Immutable.</summary>
internal sealed class OptimiserKinds
{
    private static readonly Kind[] Ours =
    [
        new("ga", GeneticAlgorithm.Schema, context => new GeneticAlgorithm(context)),
        new("es", EvolutionStrategy.Schema, context => new EvolutionStrategy(context)),
        new("cma-es", [EvolutionStrategy.Sigma], context => new CovarianceMatrixAdaptation(context, false)),
        new("sep-cma-es", [EvolutionStrategy.Sigma], context => new CovarianceMatrixAdaptation(context, true)),
        new("random", [], context => new RandomSearch(context)),
        new(Neat.Name, NeatSettings.Schema, context => new Neat(context)),
        new("map-elites", MapElites.Schema, context => new MapElites(context)),
        new("cma-mae", CmaMae.Schema, context => new CmaMae(context)),
        new("nsga2", Nsga2.Schema, context => new Nsga2(context)),
    ];

    private readonly Kinds<Func<OptimiserContext, IOptimiser>> kinds;

    private OptimiserKinds(Kinds<Func<OptimiserContext, IOptimiser>> kinds) => this.kinds = kinds;

    public static OptimiserKinds BuiltIn { get; } = new(new("optimiser.kind", "The search algorithm.", Ours));

    public Setting<string> Selector => kinds.Selector;

    /// <summary>The settings of all kinds, each in effect only for the kinds that read it.</summary>
    public IEnumerable<Setting> Schema => [Selector, OptimiserSettings.Population, .. kinds.Settings];

    /// <exception cref="ArgumentException">The name, or a setting's key, is taken or malformed.</exception>
    public OptimiserKinds With(string name, IReadOnlyList<Setting> settings, Func<OptimiserContext, IOptimiser> create)
    {
        IEnumerable<Kind> others = kinds.All.Where(kind => kind.Name != name);
        AddedSettings.Check(
            settings,
            [Selector, OptimiserSettings.Population, .. others.SelectMany(kind => kind.Settings).Except(settings)],
            "optimiser."
        );
        return new(kinds.With(new Kind(name, [.. settings], create)));
    }

    /// <summary>Makes the optimiser that the settings choose.</summary>
    /// <exception cref="InputException">The settings do not fit the problem.</exception>
    public IOptimiser Create(OptimiserContext context)
    {
        const long Limit = OptimiserSettings.MaxGenesPerGeneration;
        int genes = context.Shape.Length;
        if ((long)context.Population * genes > Limit)
        {
            throw context.Settings.Refuse(
                OptimiserSettings.Population,
                Invariant($"{context.Population} genomes of {genes} genes exceed the limit of {Limit:N0} genes ")
                    + "a generation.",
                "Use a smaller population or network."
            );
        }

        Kind kind = kinds.Chosen(context.Settings);
        if (context.Start is NetworkGenome && kind.Name != Neat.Name)
        {
            throw context.Settings.Refuse(
                Selector,
                $"the champion to start from has a topology of its own, which \"{kind.Name}\" cannot evolve.",
                $"Use \"{Neat.Name}\"."
            );
        }

        return kind.Create(context);
    }
}
