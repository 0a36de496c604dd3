namespace Evolve.Physics;

/// <summary>Takes the commands in the ports through each joint's <see cref="Actuator"/>, and keeps their state.</summary>
internal sealed class Actuation
{
    private readonly Articulation body;
    private readonly World world;
    private readonly EnginePorts ports;
    private readonly Slot[][] states;
    private readonly Route[] routes;

    public Actuation(Articulation body, World world, EnginePorts ports, LaneLayout layout)
    {
        this.body = body;
        this.world = world;
        this.ports = ports;
        states = [.. body.LaneJoints.Select(joint => layout.Add(joint.Actuator.StateSize))];
        routes = [.. body.LaneJoints.Select((_, joint) => RouteOf(joint, layout))];
    }

    /// <summary>What an engine sets to zero when it resets a lane, before it resets its <see cref="CommandFeed"/>.</summary>
    public Slot[] StartAtZero => field ??= [.. ports.Targets, .. ports.StartTargets, ports.ElectricPower];

    /// <summary>The routes along which a <see cref="CommandFeed"/> must carry the commands.</summary>
    public IEnumerable<Route> Delayed => routes.Where(route => route.End != route.SentEnd);

    public Slot[] StateOf(int joint) => states[joint];

    /// <summary>A joint's setpoint at the start of the physics step.</summary>
    public Lane StartSetpoint(LaneGraph graph, int joint) =>
        body.LaneJoints[joint].Actuator.Setpoint(graph[routes[joint].Start], graph[states[joint]]);

    /// <summary>A joint's setpoint at the end of a physics step of <paramref name="step"/> seconds.</summary>
    public Lane EndSetpoint(LaneGraph graph, int joint, Lane step) =>
        body.LaneJoints[joint].Actuator.Setpoint(graph[routes[joint].End], EndState(graph, joint, step));

    /// <summary>Adds a physics step's share to <see cref="EnginePorts.ElectricPower"/>. Call before <see cref="Advance"/>.</summary>
    public void AddElectricPower(LaneGraph graph, Lane step, Slot share)
    {
        foreach ((int j, LaneJoint joint) in body.LaneJoints.Index())
        {
            if (joint.Actuator is DcMotor motor)
            {
                Lane volts = 0.5 * (StartSetpoint(graph, j) + EndSetpoint(graph, j, step));
                graph[ports.ElectricPower] += graph[share] * motor.ElectricPower(volts, graph[ports.Torques[j]]);
            }
        }
    }

    /// <summary>Moves the state on. An engine does this once in a physics step, after it has read the setpoints.</summary>
    public void Advance(LaneGraph graph, Lane step)
    {
        for (int joint = 0; joint < states.Length; joint++)
        {
            graph[states[joint]] = EndState(graph, joint, step);
        }

        if (world.IsSecondOrder)
        {
            graph[ports.StartTargets] = graph[ports.Targets];
        }
    }

    private Lane[] EndState(LaneGraph graph, int joint, Lane step) =>
        body.LaneJoints[joint]
            .Actuator.Advance(graph[states[joint]], graph[routes[joint].Start], graph[routes[joint].End], step);

    // A step of first order holds its last command throughout.
    private Route RouteOf(int joint, LaneLayout layout)
    {
        Slot end = ports.Targets[joint];
        Slot start = world.IsSecondOrder ? ports.StartTargets[joint] : end;
        return body.LaneJoints[joint].Actuator.Delay.IsZero
            ? new Route(joint, start, end, start, end)
            : new Route(joint, start, end, layout.Add(), layout.Add());
    }

    /// <summary>Where a joint's commands for the two ends of a physics step are written, and where its actuator reads them.</summary>
    internal readonly record struct Route(int Joint, Slot SentStart, Slot SentEnd, Slot Start, Slot End);
}
