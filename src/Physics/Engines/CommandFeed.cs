namespace Evolve.Physics;

/// <summary>The part of an <see cref="Actuation"/> that belongs to one batch: it starts the actuators and delays their commands.</summary>
internal sealed class CommandFeed(Actuation actuation, LaneMemory memory)
{
    // For each delayed joint, one for each lane.
    private readonly (Actuation.Route Route, CommandDelay[] Lanes)[] lines =
    [
        .. actuation.Delayed.Select(route =>
            (route, Enumerable.Range(0, memory.Width).Select(_ => new CommandDelay()).ToArray())
        ),
    ];

    /// <summary>Makes a lane's actuators hold its joints where they start.</summary>
    /// <param name="lane">Which.</param>
    /// <param name="body">The lane's own, whose numbers are constants.</param>
    /// <param name="posture">Null for the body's own.</param>
    public void Reset(int lane, Articulation body, StartPosture? posture)
    {
        IReadOnlyList<double> angles = (posture ?? body.Start).Angles;
        for (int joint = 0; joint < angles.Count; joint++)
        {
            Slot[] state = actuation.StateOf(joint);
            for (int i = 0; i < state.Length; i++)
            {
                memory[state[i], lane] = (float)body.Joints[joint].Actuator.StartState(angles[joint])[i];
            }
        }

        foreach ((Actuation.Route route, CommandDelay[] lanes) in lines)
        {
            Actuator actuator = body.Joints[route.Joint].Actuator;
            lanes[lane].Reset(actuator.Delay.Constant, actuator.Holding(angles[route.Joint]));
        }
    }

    /// <summary>Call before each physics step of <paramref name="step"/> seconds, once its targets are set.</summary>
    public void Deliver(float step)
    {
        foreach ((Actuation.Route route, CommandDelay[] lanes) in lines)
        {
            Span<float> sentStart = memory[route.SentStart];
            Span<float> sentEnd = memory[route.SentEnd];
            Span<float> start = memory[route.Start];
            Span<float> end = memory[route.End];
            for (int lane = 0; lane < lanes.Length; lane++)
            {
                (start[lane], end[lane]) = lanes[lane].Pass(sentStart[lane], sentEnd[lane], step);
            }
        }
    }
}
