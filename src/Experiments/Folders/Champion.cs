using System.Text.Json;
using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>A genome that was the best of its seed so far. One line of champions.jsonl.</summary>
public sealed class Champion
{
    internal Champion(int generation, Genome genome, IReadOnlyList<Episode> episodes, Outcome outcome)
    {
        Generation = generation;
        Genome = genome;
        Episodes = episodes;
        Outcome = outcome;
    }

    /// <summary>When it took the lead, counting from 1.</summary>
    public int Generation { get; }

    /// <summary>Its genes.</summary>
    public Genome Genome { get; }

    /// <summary>
    /// Its mean score over the validation episodes or, if there are none, over its training episodes.
    /// </summary>
    public double Score => Outcome.Score.Value;

    /// <summary>The share of those episodes in which it did its task.</summary>
    public double Success => Outcome.Success;

    /// <summary>The name of the stage that it belongs to; null if its run has no stages.</summary>
    public string? Stage => Lineage?.Stage;

    internal Lineage? Lineage { get; init; }

    /// <summary>Orders champions. Scores count only within a stage, and a later stage beats an earlier one.</summary>
    internal (int Stage, double Score) Standing => (Lineage?.StageIndex ?? 0, Score);

    /// <summary>Those that gave <see cref="Score"/>.</summary>
    internal IReadOnlyList<Episode> Episodes { get; }

    internal Outcome Outcome { get; }

    /// <summary>Of the outcome's measures, if it was read from a file.</summary>
    internal IReadOnlyList<string> MeasureNames { get; private init; } = [];

    /// <summary>The champion as of a generation, or null if there was none yet.</summary>
    /// <exception cref="InputException">The file is missing or damaged.</exception>
    internal static Champion? Read(string path, int generation = int.MaxValue)
    {
        // Only one line is parsed in full: the others are passed over on the strength of how they begin.
        (Location At, string Text)? chosen = null;
        using var lines = new LineReader(path);
        while (lines.Read() && IsWhole(lines))
        {
            if (GenerationOf(lines) <= generation)
            {
                chosen = (lines.At, lines.Text.ToString());
            }
        }

        return chosen is var (line, json) ? Parse(line, json) : null;
    }

    /// <exception cref="InputException">The file is missing or damaged.</exception>
    internal static IEnumerable<Champion> ReadAll(string path)
    {
        using var lines = new LineReader(path);
        while (lines.Read() && IsWhole(lines))
        {
            yield return Parse(lines.At, lines.Text.ToString());
        }
    }

    /// <summary>When each champion took the lead, as far as the file can be read.</summary>
    internal static List<int> ReadGenerations(string path)
    {
        List<int> generations = [];
        try
        {
            using var lines = new LineReader(path);
            while (lines.Read() && IsWhole(lines))
            {
                generations.Add(GenerationOf(lines));
            }
        }
        catch (InputException)
        {
            // Whoever reads a champion is told of the damage.
        }

        return generations;
    }

    /// <summary>A last line that stops short of its closing brackets is still being written, or was cut.</summary>
    internal static bool IsWhole(LineReader line) => line.IsEnded || line.Text.EndsWith("]}");

    internal static Champion ReadLast(string path) => Read(path) ?? throw NoneYet(path);

    internal static InputException NoneYet(string path) =>
        new(path, "there is no champion yet.", "Resume the run first.");

    internal static Champion Parse(Location at, string json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            JsonElement root = document.RootElement;
            int variant = root.GetProperty("variant").GetInt32();
            Episode[] episodes =
            [
                .. root.GetProperty("episodes")
                    .EnumerateArray()
                    .Select(key => new Episode(Convert.ToUInt64(key.GetString(), 16), variant)),
            ];
            double[] measures =
            [
                .. root.GetProperty("measures")
                    .EnumerateObject()
                    .Select(m => m.Value.ValueKind == JsonValueKind.Null ? double.NaN : m.Value.GetDouble()),
            ];
            var outcome = new Outcome(
                new Score(root.GetProperty("score").GetDouble()),
                root.GetProperty("steps").GetInt64(),
                root.GetProperty("success").GetDouble(),
                measures
            );
            var genome = Genome.Restore([
                .. root.GetProperty("genes").EnumerateArray().Select(gene => gene.GetDouble()),
            ]);
            return episodes.Length > 0 && variant is >= 0 and <= 1000
                ? new Champion(root.GetProperty("generation").GetInt32(), genome, episodes, outcome)
                {
                    MeasureNames = [.. root.GetProperty("measures").EnumerateObject().Select(m => m.Name)],
                    Lineage = Lineage.Read(root),
                }
                : throw new FormatException();
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
                        or ArgumentException
                        or OverflowException
            )
        {
            throw new InputException(at, "this champion is damaged.", Journal.RepairAdvice);
        }
    }

    /// <summary>With its controller on the body genes of another problem.</summary>
    /// <param name="problem">One in which its other genes mean the same.</param>
    /// <param name="measureNames">Of its own outcome.</param>
    internal Champion AdoptedBy(IProblem problem, IReadOnlyList<string> measureNames)
    {
        var measures = measureNames.Zip(Outcome.Measures).DistinctBy(measure => measure.First).ToDictionary();
        return new Champion(Generation, (problem as IHeritable)?.Adopt(Genome, measures) ?? Genome, Episodes, Outcome)
        {
            Lineage = Lineage,
        };
    }

    internal string ToJson(IReadOnlyList<string> measureNames)
    {
        OrderedDictionary<string, object> fields = new() { ["generation"] = Generation };
        Lineage?.AddTo(fields);
        fields["score"] = Score;
        fields["success"] = Success;
        fields["steps"] = Outcome.Steps;
        fields["measures"] = Json.Named(measureNames.Zip(Outcome.Measures));
        fields["variant"] = Episodes[0].Variant;

        // As text, because many JSON readers round whole numbers to 53 bits.
        fields["episodes"] = Episodes.Select(episode => Invariant($"{episode.Key:x16}")).ToArray();
        fields["genes"] = Genome.Genes.ToArray();
        return Json.Write(fields);
    }

    private static int GenerationOf(LineReader line)
    {
        const string Opening = "{\"generation\":";
        ReadOnlySpan<char> text = line.Text;
        int end = text.IndexOf(',');
        return text.StartsWith(Opening) && end > 0 && int.TryParse(text[Opening.Length..end], out int number)
            ? number
            : Parse(line.At, text.ToString()).Generation;
    }
}
