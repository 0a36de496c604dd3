namespace Evolve.Evolution;

/// <summary>
/// One control step of one champion, as plain arithmetic: from measured quantities and a state to commands and the
/// next state. Every export of a whole controller is written from it. Immutable.
/// </summary>
internal sealed record ControlLaw
{
    /// <summary>What the meanings of <see cref="Quantities"/> take for granted.</summary>
    public const string Frames =
        "Axes are right-handed. In the world frame, y is up. In the body frame, x is left, y is up and z is forward.";

    /// <summary>The time between two steps, s.</summary>
    public required double ControlStep { get; init; }

    /// <summary>Each comes after its operands. All other members refer to nodes by their index here.</summary>
    public required IReadOnlyList<LawNode> Nodes { get; init; }

    /// <summary>What must be measured before each step.</summary>
    public required IReadOnlyList<LawSignal> Quantities { get; init; }

    /// <summary>What is kept from step to step. It starts as zeros.</summary>
    public required IReadOnlyList<LawState> State { get; init; }

    /// <summary>What the sensors give the network.</summary>
    public required IReadOnlyList<LawSignal> Inputs { get; init; }

    /// <summary>What the network gives, before it is kept within ±1.</summary>
    public required IReadOnlyList<LawSignal> Outputs { get; init; }

    /// <summary>As they are at the end of the step.</summary>
    public required IReadOnlyList<LawSignal> Commands { get; init; }

    /// <summary>
    /// The nodes of the commands when a share of the step has passed, given the state that the step has left. Empty if
    /// commands are held through the step.
    /// </summary>
    public required IReadOnlyList<int> Between { get; init; }

    /// <summary>Whether every command is a sine wave whose amplitude, shift and offset are linear in the outputs.</summary>
    public required bool HasLinearWaves { get; init; }

    /// <summary>What the simulation does to the controller and this law does not. Each follows "leaves out".</summary>
    public required IReadOnlyList<string> LeftOut { get; init; }

    /// <summary>Plays up to so many steps of an episode with the simulation's own controller, to test a copy against.</summary>
    public required Func<Episode, int, IReadOnlyList<RecordedStep>> Record { get; init; }
}

/// <summary>A number that goes into or comes out of a <see cref="ControlLaw"/>.</summary>
/// <param name="Name">It may hold users' text, such as a joint's name.</param>
/// <param name="Node">Where its value is.</param>
/// <param name="Unit">Empty for a pure number.</param>
/// <param name="Meaning">A sentence, with the frame.</param>
internal sealed record LawSignal(string Name, int Node, string Unit = "", string Meaning = "");

/// <param name="Name">Of letters, digits and underscores.</param>
/// <param name="Role">What keeps it.</param>
/// <param name="Next">The node of its value after the step.</param>
internal sealed record LawState(string Name, StateRole Role, int Next);

internal enum StateRole
{
    /// <summary>The gait's phase, within ±π, rad.</summary>
    Phase,

    /// <summary>What rounding has taken from the phase. A step that is given zero is only a little less exact.</summary>
    PhaseResidual,

    /// <summary>A unit of a network that has a memory.</summary>
    Unit,

    Other,
}

/// <summary>One step of a flight. Each array is in the order of the <see cref="ControlLaw"/>'s list.</summary>
/// <param name="Quantities">Before the step.</param>
/// <param name="Commands">At its end.</param>
/// <param name="Halfway">The commands in its middle; empty if they are held.</param>
internal sealed record RecordedStep(float[] Quantities, float[] Commands, float[] Halfway);
