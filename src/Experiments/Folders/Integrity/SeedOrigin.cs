using System.Text.Json;
using System.Text.Json.Serialization;
using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>A seed's origin.json: what its checkpoints do not say. Seeds of the first release have none.</summary>
/// <param name="Seed">The number that it evolved with.</param>
/// <param name="Settings">Its run's <see cref="RunFolder.DecidingValues"/> when it did.</param>
/// <param name="Generation">As of which <paramref name="Files"/> hold.</param>
/// <param name="Files">By name, the content of the files that are written whole beside a checkpoint.</param>
/// <param name="Release">The one in which it began; null if that was before 1.2.</param>
internal sealed record SeedOrigin(
    int Seed,
    IReadOnlyDictionary<string, string> Settings,
    int Generation = 0,
    IReadOnlyDictionary<string, JournalMark>? Files = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Release = null
)
{
    private const string Name = "origin.json";

    /// <summary>Null if the file is missing or unreadable, which leaves the evidence of the other files.</summary>
    public static SeedOrigin? Read(SeedFolder seed)
    {
        try
        {
            return
                File.Exists(seed.File(Name))
                && Json.Read<SeedOrigin>(OutputFile.ReadShared(seed.File(Name))) is { Settings: not null } origin
                && origin.Settings.Values.All(value => value is not null)
                ? origin
                : null;
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            return null;
        }
    }

    /// <summary>Null if nothing is known of the file at that generation.</summary>
    public JournalMark? MarkOf(string name, int generation) =>
        generation == Generation && Files is not null && Files.TryGetValue(name, out JournalMark mark) ? mark : null;

    public void Write(SeedFolder seed) => OutputFile.WriteText(seed.File(Name), Json.Write(this) + "\n");
}
