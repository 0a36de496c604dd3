using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>One of an experiment's <c>[[stages]]</c>. It covers the same generations in every seed.</summary>
/// <param name="Name">As the user wrote it.</param>
/// <param name="Index">Counts from 0.</param>
/// <param name="First">Its first generation, counted from the start of the run.</param>
/// <param name="Generations">How many it has. A run that is extended gives the last stage more.</param>
internal sealed record Stage(string Name, int Index, int First, int Generations)
{
    public required Location At { get; init; }

    /// <summary>Searches for each combination of <see cref="Varied"/>.</summary>
    public required int Tries { get; init; }

    /// <summary>The worse half of the tries stops after each so many generations; 0 if none ever does.</summary>
    public required int HalveEvery { get; init; }

    /// <summary>What it lays over the experiment, for itself alone.</summary>
    public required TableNode Set { get; init; }

    /// <summary>In the order of their keys, so that the number of a combination does not depend on the file's layout.</summary>
    public required IReadOnlyList<(string Key, Node[] Values)> Varied { get; init; }

    public required Requirement? Requirement { get; init; }

    public int Last => First + Generations - 1;

    public int Combinations => Varied.Aggregate(1, (count, varied) => count * varied.Values.Length);

    /// <summary>The combination of the middle values, which stands in where no seed has chosen one.</summary>
    public int MiddleCombination =>
        Varied.Aggregate(0, (number, varied) => (number * varied.Values.Length) + ((varied.Values.Length - 1) / 2));

    /// <summary>What messages call it.</summary>
    public string Title => $"stage {UserText.Quote(Name)}";

    /// <summary>How its keys begin on the command line.</summary>
    public string Key => $"{StageTables.Key}.{Name.ToLowerInvariant()}";

    /// <summary>The values of one combination. The last key changes fastest.</summary>
    public (string Key, Node Value)[] ValuesOf(int combination)
    {
        var values = new (string, Node)[Varied.Count];
        for (int i = values.Length - 1; i >= 0; i--)
        {
            (string key, Node[] choices) = Varied[i];
            values[i] = (key, choices[combination % choices.Length]);
            combination /= choices.Length;
        }

        return values;
    }

    /// <summary>Whether the worse half of the tries stops after this generation of the run.</summary>
    public bool HalvesAfter(int generation) => HalveEvery > 0 && (generation - First + 1) % HalveEvery == 0;

    public bool Sets(string key) => !Set.LeavesOut(key);

    public bool Varies(string key) =>
        Varied.Any(varied => $"{key}.".StartsWith($"{varied.Key}.", StringComparison.Ordinal));

    /// <summary>Does something with this stage's settings, and names the stage in any refusal.</summary>
    public T Naming<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error) when (!error.Cause.Contains(Title, StringComparison.Ordinal))
        {
            throw new InputException(error.At, $"in {Title}, {error.Cause}", error.Fix);
        }
    }
}
