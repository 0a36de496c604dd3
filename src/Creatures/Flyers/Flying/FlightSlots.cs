using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Where the state of an episode lives in lane memory, besides the engine's and the network's own.</summary>
/// <remarks>Sums are compensated unless the flight is to keep the bits that the Euler integrator gave it in format 1.</remarks>
internal sealed class FlightSlots(LaneLayout layout, int outputs, int terms, int tallies, bool compensated)
{
    private readonly List<Slot> state = [];
    private readonly Dictionary<string, Slot> named = [];
    private VectorSlot? accelerometer;

    /// <summary>Control steps completed.</summary>
    public Slot Steps { get; } = layout.Add();

    public VectorSlot Goal { get; } = layout.AddVector();

    /// <summary>What rounding to single precision took from <see cref="Goal"/>.</summary>
    public VectorSlot GoalResidual { get; } = layout.AddVector();

    /// <summary>Goals reached so far.</summary>
    public Slot Reached { get; } = layout.Add();

    /// <summary>m; zero once no goal is left to reach.</summary>
    public Slot ReachRadius { get; } = layout.Add();

    /// <summary>1 in lanes that hold a trial, else 0.</summary>
    public Slot Flying { get; } = layout.Add();

    /// <summary>A sum of <see cref="FlightEvents"/>.</summary>
    public Slot Events { get; } = layout.Add();

    /// <summary>The gait's, rad.</summary>
    public RunningSum Phase { get; } = RunningSum.In(layout, compensated);

    /// <summary>How far the phase advances in this control step, rad.</summary>
    public Slot PhaseStep { get; } = layout.Add();

    /// <summary>The share of the control step that remains after this physics step.</summary>
    public Slot Remaining { get; } = layout.Add();

    /// <summary>Above zero once a formula's result has been infinite or NaN.</summary>
    public Slot NotFinite { get; } = layout.Add();

    /// <summary>Above zero once <see cref="FormulaWatch.Correction"/> has changed a result.</summary>
    public Slot FormulaCorrected { get; } = layout.Add();

    public Slot[] Outputs { get; } = layout.Add(outputs);

    public Slot[] OutputsBefore { get; } = layout.Add(outputs);

    /// <summary>Each fitness term summed over the steps, before weighting.</summary>
    public RunningSum[] Rewards { get; } =
    [.. Enumerable.Range(0, terms).Select(_ => RunningSum.In(layout, compensated))];

    /// <summary>The running sums and extremes of the experiment's own measures.</summary>
    public RunningSum[] Tallies { get; } = RunningSum.Over(layout.Add(tallies), layout);

    public Slot Closest { get; } = layout.Add();

    public RunningSum SquaredDistanceSum { get; } = RunningSum.In(layout, compensated);

    public RunningSum PowerSum { get; } = RunningSum.In(layout, compensated);

    public RunningSum MusclePowerSum { get; } = RunningSum.In(layout, compensated);

    public RunningSum AirPowerSum { get; } = RunningSum.In(layout, compensated);

    /// <summary>Kept by an <see cref="AccelerationMeter"/>, if <see cref="HasAccelerometer"/>.</summary>
    public VectorSlot Accelerometer => accelerometer ??= new(AddState(), AddState(), AddState());

    /// <summary>Whether a kernel has asked for <see cref="Accelerometer"/>.</summary>
    public bool HasAccelerometer => accelerometer is not null;

    /// <summary>Those that an episode starts at zero. Read it only after every kernel is compiled.</summary>
    public Slot[] Counters =>
        field ??= [
            Steps,
            Reached,
            Events,
            PhaseStep,
            NotFinite,
            FormulaCorrected,
            .. state,
            .. Outputs,
            .. OutputsBefore,
            .. Sums.SelectMany(sum => sum.Slots),
        ];

    /// <summary>The places of the random numbers that kernels have asked for, by index.</summary>
    public Dictionary<int, Slot> Uniforms { get; } = [];

    private RunningSum[] Sums =>
        [Phase, SquaredDistanceSum, PowerSum, MusclePowerSum, AirPowerSum, .. Tallies, .. Rewards];

    /// <summary>A place that keeps its value from step to step.</summary>
    public Slot AddState()
    {
        state.Add(layout.Add());
        return state[^1];
    }

    /// <summary>The same, for a place that several kernels share by its name.</summary>
    public Slot Named(string name) => named.TryGetValue(name, out Slot slot) ? slot : named[name] = AddState();

    /// <summary>Null unless the slot came from <see cref="Named"/>.</summary>
    public string? NameOf(Slot slot) => named.FirstOrDefault(entry => entry.Value == slot).Key;

    /// <summary>Whether a kernel asked for the slot, as a memory or as a random number.</summary>
    public bool IsAdded(Slot slot) => state.Contains(slot) || Uniforms.ContainsValue(slot);

    public Slot Uniform(int index) =>
        Uniforms.TryGetValue(index, out Slot slot) ? slot : Uniforms[index] = layout.Add();
}

/// <summary>What the kernels tell the scalar code about a lane. Most steps have none in any lane.</summary>
[Flags]
internal enum FlightEvents
{
    None = 0,
    Reached = 1,

    /// <summary>By the floor or a condition, even if in the last step.</summary>
    Ended = 2,
    Diverged = 4,
    TimedOut = 8,
}
