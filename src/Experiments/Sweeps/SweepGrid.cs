using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>Every combination of some variations' values, the last key changing fastest.</summary>
internal sealed class SweepGrid
{
    public const int MaxKeys = 16,
        MaxCombinations = 256;

    private const int MaxValueInLabel = 40;

    /// <exception cref="InputException">A key is repeated, or there are too many combinations.</exception>
    public SweepGrid(IReadOnlyList<Variation> variations, Location at)
    {
        if (variations.Count is 0 or > MaxKeys)
        {
            throw new InputException(
                at,
                Invariant($"a sweep varies from 1 to {MaxKeys} settings."),
                "Give, for example, --vary optimiser.population=50,100,200."
            );
        }

        if (variations.CountBy(variation => variation.Key).FirstOrDefault(entry => entry.Value > 1).Key is { } repeated)
        {
            throw new InputException(
                at,
                $"{UserText.Quote(repeated)} is varied twice.",
                "List all its values in one place."
            );
        }

        double count = variations.Aggregate(1.0, (product, variation) => product * variation.Values.Count);
        if (count is 0 or > MaxCombinations)
        {
            throw new InputException(
                at,
                Invariant($"these make {count:N0} combinations, but a sweep takes from 1 to {MaxCombinations}."),
                "Split them over several sweeps."
            );
        }

        Variations = variations;
        IEnumerable<int[]> choices =
        [
            [],
        ];
        choices = variations.Aggregate(choices, (sofar, variation) =>
            sofar.SelectMany(_ => Enumerable.Range(0, variation.Values.Count), int[] (first, last) => [.. first, last])
        );
        Choices = [.. choices];
    }

    public IReadOnlyList<Variation> Variations { get; }

    /// <summary>For each combination, the index of each key's value.</summary>
    public IReadOnlyList<int[]> Choices { get; }

    /// <summary>
    /// Such as "sigma=0.1, kind=es", leaving out one key if asked. No two combinations have the same.
    /// </summary>
    public string Label(int combination, int without = -1) =>
        string.Join(
            ", ",
            Enumerable
                .Range(0, Variations.Count)
                .Where(key => key != without)
                .Select(key => $"{ShortKey(key)}={ShortValue(key, Choices[combination][key])}")
        );

    /// <summary>A long value is cut to its end, where paths differ, and numbered.</summary>
    public string ShortValue(int key, int value) =>
        Variations[key].Values[value] is { Length: > MaxValueInLabel } text
            ? Invariant($"…{text[^(MaxValueInLabel - 8)..]} #{value + 1}")
            : Variations[key].Values[value];

    /// <summary>
    /// How an experiment departs from a combination's values, as after an edit or a swap of folders; null if it does
    /// not. Values that name files are not checked, since a run keeps its own copies.
    /// </summary>
    public string? Departure(int combination, Experiment experiment)
    {
        SettingValues settings = experiment.Stages?.Common ?? experiment.Settings;
        foreach ((Variation variation, int choice) in Variations.Zip(Choices[combination]))
        {
            Setting? setting = settings.Find(variation.Key);
            if (
                setting
                    is Setting<string>
                        or Setting<double>
                        or Setting<int>
                        or Setting<bool>
                        or Setting<int[]>
                        or Setting<double[]>
                && variation.Key != RunSettings.Generations.Key
                && variation.Key != RunSettings.Name.Key
                && settings.InEffect.Contains(setting)
                && setting.TryRead(variation.Assignment(choice).Value) is { } planned
                && TomlWriter.Inline(setting.Write(settings.ValueOf(setting))) is var actual
                && actual != TomlWriter.Inline(setting.Write(planned))
            )
            {
                return $"{variation.Key} is {actual}, but the sweep gave it {variation.Values[choice]}";
            }
        }

        return null;
    }

    private static string LastPart(string key) => key[(key.LastIndexOf('.') + 1)..];

    public string ShortKey(int key) =>
        Variations[key].Key is var full && Variations.Count(other => LastPart(other.Key) == LastPart(full)) == 1
            ? LastPart(full)
            : full;
}
