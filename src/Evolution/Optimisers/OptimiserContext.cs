using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>What a new optimiser starts from.</summary>
public sealed class OptimiserContext
{
    internal OptimiserContext(GenomeShape shape, IReadOnlyList<string> measures, SettingValues settings, Genome? start)
    {
        Shape = shape;
        Measures = measures;
        Settings = settings;
        Start = start;
    }

    /// <summary>The number of genes and their bounds.</summary>
    public GenomeShape Shape { get; }

    /// <summary>The names of <see cref="Outcome.Measures"/> in the outcomes that the optimiser will be told.</summary>
    public IReadOnlyList<string> Measures { get; }

    /// <summary>The experiment's settings, those that the optimiser declared among them.</summary>
    public SettingValues Settings { get; }

    /// <summary>The experiment's <c>optimiser.population</c>.</summary>
    public int Population => Settings.Get(OptimiserSettings.Population);

    /// <summary>An earlier champion to start from, if the user named one.</summary>
    public Genome? Start { get; }

    /// <summary>Memory beyond its population that an optimiser declares as it is made, for the run to plan by.</summary>
    internal double ExtraBytes { get; set; }

    /// <summary>The same for the least that its saved state comes to, if that is large.</summary>
    internal double SavedBytes { get; set; }

    /// <summary>Where a search distribution is centred in the first generation.</summary>
    internal double[] FirstCentre(RandomStream random) =>
        (Start is null ? Shape.DrawCentre(random) : Shape.Clamp(Start.Genes)).Genes.ToArray();
}
