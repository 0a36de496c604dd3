using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>A sweep whose every combination has been checked, and of which nothing has been written.</summary>
internal sealed class SweepPlan
{
    public const int MaxRuns = 10_000;

    private const int MaxNameLength = 200;

    /// <param name="grid">What to vary.</param>
    /// <param name="seeds">Of each combination.</param>
    /// <param name="load">Reads the experiment with a combination's values laid over it.</param>
    /// <exception cref="InputException">
    /// A combination cannot be evolved, or two values give the same experiments.
    /// </exception>
    public SweepPlan(SweepGrid grid, int[] seeds, Func<IEnumerable<(string Key, Node Value)>, Experiment> load)
    {
        Grid = grid;
        Seeds = seeds;
        if (Runs > MaxRuns)
        {
            throw new InputException(
                "--seeds",
                Invariant($"combinations times seeds make {Runs:N0} runs, more than the limit of {MaxRuns:N0}."),
                "Split them over several sweeps."
            );
        }

        Experiment[] experiments =
        [
            .. Enumerable.Range(0, grid.Choices.Count).Select(combination => Check(combination, load)),
        ];
        RefuseValuesWithoutEffect(experiments);
        Name = experiments[0].Name;
        Experiments =
        [
            .. experiments.Select(
                (experiment, i) =>
                    experiment.Named(string.Concat($"{Name}, {grid.Label(i)}".EnumerateRunes().Take(MaxNameLength / 2)))
            ),
        ];
    }

    public string Name { get; }

    /// <summary>Those that hold for every combination.</summary>
    public IReadOnlyList<Remark> Remarks { get; private set; } = [];

    public SweepGrid Grid { get; }

    public int[] Seeds { get; }

    /// <summary>One for each combination, named after it.</summary>
    public IReadOnlyList<Experiment> Experiments { get; }

    public int Runs => Grid.Choices.Count * Seeds.Length;

    /// <summary>Plans a sweep from what <c>--vary</c> and <c>--set</c> give.</summary>
    /// <exception cref="InputException">As for the constructor, or a key is both varied and overridden.</exception>
    public static SweepPlan Of(
        IEnumerable<string> variations,
        int[] seeds,
        (string Key, Node Value)[] overrides,
        Func<IEnumerable<(string Key, Node Value)>, Experiment> load
    )
    {
        var grid = new SweepGrid([.. variations.Select(Variation.Parse)], new Location(Variation.Option));
        foreach ((string key, Node value) in overrides)
        {
            if (grid.Variations.Any(variation => variation.Key == key))
            {
                throw new InputException(
                    value.At,
                    $"{UserText.Quote(key)} is also varied, so this would have no effect.",
                    "Leave one of the two out."
                );
            }
        }

        return new SweepPlan(grid, seeds, combination => load([.. overrides, .. combination]));
    }

    private Experiment Check(int combination, Func<IEnumerable<(string Key, Node Value)>, Experiment> load)
    {
        try
        {
            Experiment experiment = load(
                Grid.Variations.Zip(Grid.Choices[combination], (variation, value) => variation.Assignment(value))
            );
            experiment.CreateOptimiser();
            Remarks =
                combination == 0
                    ? experiment.Remarks
                    : [.. Remarks.IntersectBy(experiment.Remarks.Select(remark => remark.Key), remark => remark.Key)];

            // A copy has built nothing yet, so hundreds of them take little memory.
            return experiment.Named(experiment.Name);
        }
        catch (InputException error)
            when (combination > 0 && !error.At.Source.StartsWith(Variation.Option, StringComparison.Ordinal))
        {
            throw new InputException(
                error.At,
                $"with {UserText.Printable(Grid.Label(combination))}: {error.Cause}",
                error.Fix
            );
        }
    }

    // Such as 0.1 and 0.10, or a setting of an optimiser that no combination uses.
    private void RefuseValuesWithoutEffect(Experiment[] experiments)
    {
        string[] texts =
        [
            .. experiments.Select(experiment =>
                TomlWriter.Write(
                    experiment.ToTable(settings => settings.ToTable(setting => setting != RunSettings.Name))
                )
            ),
        ];
        foreach ((int key, Variation variation) in Grid.Variations.Index())
        {
            IEnumerable<IGrouping<string, int>> alike = Enumerable
                .Range(0, variation.Values.Count)
                .GroupBy(value =>
                    string.Concat(texts.Where((_, combination) => Grid.Choices[combination][key] == value))
                );
            if (
                alike.Select(values => values.ToArray()).FirstOrDefault(values => values.Length > 1)
                is [var first, var second, ..]
            )
            {
                throw new InputException(
                    $"{Variation.Option} {UserText.Quote(variation.Key)}",
                    $"{UserText.Quote(variation.Values[first])} and {UserText.Quote(variation.Values[second])} "
                        + "give the same experiment.",
                    "Remove one, or check that the other settings let this one count."
                );
            }
        }
    }
}
