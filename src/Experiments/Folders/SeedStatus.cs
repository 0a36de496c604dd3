using System.Text.Json.Serialization;

namespace Evolve.Experiments;

/// <summary>How far a seed has come. It is kept in status.json, for onlookers; results never depend on it.</summary>
/// <param name="State">What it is doing, or why it stopped.</param>
/// <param name="Generation">The last one completed.</param>
/// <param name="Generations">How many it is to run.</param>
/// <param name="Score">The champion's; NaN before there is one.</param>
/// <param name="Error">Why it failed or fell short, if it did.</param>
internal sealed record SeedStatus(
    SeedState State,
    int Generation,
    int Generations,
    double Score = double.NaN,
    string? Error = null
)
{
    /// <summary>The name of the stage that its last generation belongs to, if the run has stages.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Stage { get; init; }

    /// <summary>Whether it stopped as the experiment asked.</summary>
    public bool IsComplete() =>
        State is SeedState.Finished or SeedState.ReachedTarget or SeedState.OutOfTime or SeedState.FellShort;

    public string Describe() =>
        State switch
        {
            SeedState.ReachedTarget => "reached its target",
            SeedState.OutOfTime => "out of time",
            SeedState.FellShort => "fell short",
            _ => State.ToString().ToLowerInvariant(),
        };
}

internal enum SeedState
{
    Waiting,
    Running,
    Interrupted,
    Failed,
    Finished,
    ReachedTarget,
    OutOfTime,

    /// <summary>A stage ended without a champion that meets its requirement.</summary>
    FellShort,
}
