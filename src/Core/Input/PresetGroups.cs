namespace Evolve.Core;

/// <summary>The headings under which presets are listed. Each experiment names its own in its first line.</summary>
internal static class PresetGroups
{
    public const string Start = "Start here";
    public const string Creatures = "Creatures";

    /// <summary>In the order in which they are listed.</summary>
    public static IReadOnlyList<string> All { get; } =
    [
        Start,
        "Animals",
        "Tasks for any flyer",
        "Landing and obstacles",
        "Evolving bodies",
        "Published experiments",
        "Butterflies",
        "Boids",
        "Insect swarms",
        Creatures,
    ];

    /// <summary>The experiment that a newcomer should run first.</summary>
    public static string FirstExperiment =>
        Presets.Experiments.Names.First(name => Presets.Experiments.Group(name) == Start);

    /// <summary>The experiments and creatures of one group, in the order of the alphabet.</summary>
    public static IEnumerable<(string Name, string Summary)> Members(string group)
    {
        Presets shelf = group == Creatures ? Presets.Creatures : Presets.Experiments;
        return shelf.Names.Where(name => shelf.Group(name) == group).Select(name => (name, shelf.Summary(name)));
    }
}
