using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Readies bodies for the lanes of one compiled program. Constant, so threads may share it.</summary>
internal sealed class BodyLoader
{
    private readonly LaneBodies? bodies;
    private readonly HoistedProgram? hoisted;

    /// <param name="setup">What the program flies.</param>
    /// <param name="layout">With all its kernels compiled.</param>
    public BodyLoader(FlightSetup setup, LaneLayout layout)
    {
        bodies = setup.LaneBodies;
        hoisted = bodies?.Compile(layout);
        Start = Prepare(setup.BodyGenes.Start)!;
    }

    /// <summary>The experiment's own body, or the one that evolution starts from.</summary>
    public LoadedBody Start { get; }

    /// <summary>Null if the program's kernels cannot fly it.</summary>
    public LoadedBody? Prepare(FlownBody body) =>
        bodies is null ? new LoadedBody(body, [])
        : bodies.InputsFor(body) is { } inputs ? new LoadedBody(body, hoisted!.Evaluate(inputs))
        : null;

    public void Load(LoadedBody body, LaneMemory memory, int lane) => hoisted?.Write(body.Values, memory, lane);
}

/// <summary>A body, and what a lane's memory must hold to fly it.</summary>
internal sealed record LoadedBody(FlownBody Body, float[] Values);
