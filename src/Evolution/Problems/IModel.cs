using System.ComponentModel;
using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>
/// A value of an experiment's <c>model</c> key: something that can be played, evolved, or both. Holds no state.
/// It is public only so that a library can hand over its models without showing their types.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IModel
{
    /// <summary>What experiment files call it.</summary>
    string Name { get; }

    /// <summary>The model's own settings, without those of the run and the optimiser.</summary>
    internal IReadOnlyList<Setting> Settings { get; }

    /// <summary>Checks the settings against each other, quickly, and returns what there is to evolve.</summary>
    /// <exception cref="InputException">The settings do not fit together, or leave nothing to evolve.</exception>
    internal IProblem CreateProblem(SettingValues settings);

    /// <summary>Plays the scene without evolution.</summary>
    /// <exception cref="InputException">
    /// The settings do not fit together. Thrown before the recorder hears anything.
    /// </exception>
    internal SimulationResult Simulate(SettingValues settings, SimulationRequest request, IRecorder recorder);

    /// <summary>What a setting must affect to decide the meaning of a measure, or of "success".</summary>
    internal Affects Defining(SettingValues settings, string measure) =>
        measure == "success" ? Affects.Success : Affects.Nothing;

    /// <summary>What <see cref="IdleInput"/> cannot find from the declarations alone, and names that hide the model's.</summary>
    internal IEnumerable<Remark> Remarks(SettingValues settings) => [];

    /// <summary>
    /// A new experiment's settings, without inherited values that its own choices rule out. A run folder keeps the result.
    /// </summary>
    internal SettingValues Settle(SettingValues settings) => settings;

    /// <summary>The same experiment with one fixed goal, or null if the model has no goals.</summary>
    internal SettingValues? WithGoal(SettingValues settings, Vector3D goal) => null;

    /// <summary>Measures the experiment's creature without playing it; null if the model has none.</summary>
    internal Specimen? Inspect(SettingValues settings) => null;

    /// <summary>Puts the experiment's creature and gait in a wind tunnel; null if the model has none.</summary>
    /// <exception cref="InputException">Nothing in these settings can carry a weight.</exception>
    internal IWindTunnel? BuildTunnel(SettingValues settings) => null;

    /// <summary>The experiment that a file of the model's own kind, such as a creature, stands for; null for any other.</summary>
    internal TableNode? Adopt(TableNode file) => null;
}

/// <param name="Title">For the scene.</param>
/// <param name="Seed">Decides everything that is random.</param>
/// <param name="GaitPath">A CSV file of joint targets. Models without joints refuse it.</param>
/// <param name="Cancellation">Checked between frames.</param>
internal sealed record SimulationRequest(
    string Title,
    ulong Seed = 1,
    string? GaitPath = null,
    CancellationToken Cancellation = default
)
{
    /// <summary>The most that the model may use. Results do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Told often, on the calling thread, what share of the simulation is done.</summary>
    public Action<double>? Progress { get; init; }
}

/// <param name="Summary">What happened, in a sentence or two.</param>
/// <param name="Measures">The same in numbers.</param>
/// <param name="Failed">Whether the simulation diverged.</param>
internal sealed record SimulationResult(
    string Summary,
    IReadOnlyList<(string Name, double Value)> Measures,
    bool Failed = false
)
{
    /// <inheritdoc cref="IMeasurable.MeasureFlight"/>
    public IReadOnlyList<Reading> Flight { get; init; } = [];
}
