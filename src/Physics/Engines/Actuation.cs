namespace Evolve.Physics;

/// <summary>Takes the commands in the ports through each joint's <see cref="Actuator"/>, and keeps their state.</summary>
internal sealed class Actuation(Articulation body, World world, EnginePorts ports, LaneLayout layout)
{
    private readonly Slot[][] states = [.. body.LaneJoints.Select(joint => layout.Add(joint.Actuator.StateSize))];

    // A step of first order holds its last command throughout.
    private readonly Slot[] startCommands = world.IsSecondOrder ? ports.StartTargets : ports.Targets;

    /// <summary>What an engine sets to zero when it resets a lane.</summary>
    public Slot[] StartAtZero =>
        field ??= [.. ports.Targets, .. ports.StartTargets, .. states.SelectMany(state => state)];

    /// <summary>A joint's setpoint at the start of the physics step.</summary>
    public Lane StartSetpoint(LaneGraph graph, int joint) =>
        body.LaneJoints[joint].Actuator.Setpoint(graph[startCommands[joint]], graph[states[joint]]);

    /// <summary>A joint's setpoint at the end of a physics step of <paramref name="step"/> seconds.</summary>
    public Lane EndSetpoint(LaneGraph graph, int joint, Lane step) =>
        body.LaneJoints[joint].Actuator.Setpoint(graph[ports.Targets[joint]], EndState(graph, joint, step));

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
            .Actuator.Advance(graph[states[joint]], graph[startCommands[joint]], graph[ports.Targets[joint]], step);
}
