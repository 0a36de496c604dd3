namespace Evolve.Core;

/// <summary>
/// What a setting gives its meaning to. Runs that differ in it cannot be compared on that, or cannot hand on genes. A
/// setting that only changes how well a task can be done, such as a wind, affects none of these.
/// </summary>
[Flags]
internal enum Affects
{
    Nothing = 0,

    /// <summary>The scale of scores.</summary>
    Scores = 1,

    /// <summary>What counts as success.</summary>
    Success = 2,

    /// <summary>What counts as reaching a goal.</summary>
    Goals = 4,

    /// <summary>How long an episode may last, or how many steps a sum over it has.</summary>
    Duration = 8,

    /// <summary>The meaning of any genome's genes.</summary>
    Genes = 16,

    /// <summary>The same, but not for a network that brings a topology of its own.</summary>
    LayeredGenes = 32,

    Task = Scores | Success,
}

internal static class AffectingSettings
{
    public static TSetting Affecting<TSetting>(this TSetting setting, Affects what)
        where TSetting : Setting => (TSetting)((Setting)setting with { Affects = setting.Affects | what });

    public static IEnumerable<Setting> AllAffecting(this IEnumerable<Setting> settings, Affects what) =>
        settings.Select(setting => setting.Affecting(what));
}
