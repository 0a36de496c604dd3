using System.CommandLine;
using System.Globalization;
using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Commands;

/// <summary>Arguments and options that several commands share. Each call makes a new one.</summary>
internal static class Options
{
    private const int MaxThreads = 1024;

    public static Argument<string> Experiment() =>
        new("EXPERIMENT") { Description = "A TOML file, or a name from \"evolve presets\"." };

    public static Argument<string> Run() =>
        new("RUN") { Description = "A run's folder DIR, or one seed's, DIR/seed-N." };

    public static Option<bool> Json() =>
        new("--json") { Description = "Print the result as JSON, and nothing else, on standard output." };

    public static Option<bool> Open() => new("--open") { Description = "Open the live report in a browser." };

    public static Option<string[]> Set() =>
        new("--set")
        {
            Description = "Override a setting, e.g. physics.substeps=16. Repeatable.",
            HelpName = "KEY=VALUE",
        };

    public static Option<int?> Threads() =>
        Whole(
            "--threads",
            "Threads to use; by default one for each processor. Results do not depend on it.",
            1,
            MaxThreads
        );

    public static Option<int?> Generations(string description, string name = "--generations") =>
        Whole(name, description, 1, RunSettings.MaxGenerations);

    public static Option<string> OutFile(string description) =>
        new("--out", "-o") { Description = description, HelpName = "FILE" };

    public static Option<int?> Whole(string name, string description, int min, int max) =>
        new(name)
        {
            Description = description,
            HelpName = "N",
            CustomParser = result =>
            {
                string text = result.Tokens.Single().Value;
                if (
                    int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
                    && value >= min
                    && value <= max
                )
                {
                    return value;
                }

                result.AddError(
                    Invariant($"{name} is {UserText.Quote(text)}, but must be a whole number from {min} to {max}.")
                );
                return null;
            },
        };

    /// <summary>The values of <see cref="Set"/>.</summary>
    public static (string Key, Node Value)[] Assignments(string[]? texts) =>
        [.. (texts ?? []).Select(text => ExperimentFile.ParseAssignment(text))];

    /// <summary>Reads <c>7</c>, <c>1-8</c> or <c>1,4,9</c>.</summary>
    public static int[] ParseSeeds(string text)
    {
        var at = new Location($"--seeds {UserText.Quote(text)}");
        var seeds = new SortedSet<int>();
        foreach (string item in text.Split(','))
        {
            int[] ends =
            [
                .. item.Split('-', StringSplitOptions.TrimEntries)
                    .Select(end =>
                        int.TryParse(end, NumberStyles.None, CultureInfo.InvariantCulture, out int seed) ? seed : -1
                    ),
            ];
            if (ends.Length > 2 || ends[0] < 0 || ends[^1] < ends[0])
            {
                throw new InputException(
                    at,
                    $"{UserText.Quote(item)} is neither a seed nor a rising range of seeds.",
                    Invariant($"Seeds run from 0 to {int.MaxValue}. Write, for example, 7 or 1-8 or 1,4,9.")
                );
            }

            seeds.UnionWith(Enumerable.Range(ends[0], Math.Min(ends[^1] - ends[0], RunFolder.MaxSeeds) + 1));
            if (seeds.Count > RunFolder.MaxSeeds)
            {
                throw new InputException(
                    at,
                    Invariant($"these are more than the limit of {RunFolder.MaxSeeds} seeds."),
                    "Split them over several runs."
                );
            }
        }

        return [.. seeds];
    }
}
