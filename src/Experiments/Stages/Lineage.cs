using System.Text.Json;

namespace Evolve.Experiments;

/// <summary>The way by which a genome came through an experiment's stages. It decides the genome's settings.</summary>
/// <param name="Stage">The name of the stage that it belongs to.</param>
/// <param name="Combinations">For each stage up to that one, the number of a combination of its <c>vary</c>, from 0.</param>
internal sealed record Lineage(string Stage, IReadOnlyList<int> Combinations)
{
    public int StageIndex => Combinations.Count - 1;

    /// <param name="before">That of the champion of the stage before; null in the first stage.</param>
    /// <param name="stage">The next one.</param>
    /// <param name="combination">Of that stage.</param>
    public static Lineage After(Lineage? before, Stage stage, int combination) =>
        new(stage.Name, [.. before?.Combinations ?? [], combination]);

    /// <summary>From a line of champions.jsonl; null if that has no stage.</summary>
    public static Lineage? Read(JsonElement line) =>
        line.TryGetProperty("stage", out JsonElement stage)
            ? new(
                stage.GetString() ?? "",
                [.. line.GetProperty("combinations").EnumerateArray().Select(each => each.GetInt32())]
            )
            : null;

    public void AddTo(IDictionary<string, object> line)
    {
        line["stage"] = Stage;
        line["combinations"] = Combinations;
    }
}
