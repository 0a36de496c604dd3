using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>The settings that optimisers share.</summary>
internal static class OptimiserSettings
{
    /// <summary>Population times genes: 400 MB of doubles.</summary>
    public const long MaxGenesPerGeneration = 50_000_000;

    public static readonly Setting<int> Population = Setting.Integer(
        "optimiser.population",
        40,
        "",
        2,
        100_000,
        "Genomes scored in each generation."
    );

    public static readonly Setting<double> RequiredScore = Setting
        .OptionalNumber(
            "optimiser.required_score",
            "",
            -1e300,
            1e300,
            "Only genomes that score this much join the archive or the front."
        )
        .Added();

    /// <summary>Whether the chosen optimiser draws its genomes from a distribution with a step size.</summary>
    public static bool SearchAboutACentre(SettingValues settings) =>
        settings.InEffect.Any(setting => setting.Key == EvolutionStrategy.Sigma.Key);

    /// <summary>An error at the line that chooses the optimiser.</summary>
    public static InputException RefuseKind(SettingValues settings, string cause, string fix) =>
        settings.Refuse(OptimiserKinds.BuiltIn.Selector, cause, fix);
}
