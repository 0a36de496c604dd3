using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A <see cref="Gait"/> on one creature, with its outputs in a fixed order.</summary>
internal sealed class FittedGait
{
    private readonly Gait gait;
    private readonly FlownBody body;
    private readonly List<string> outputNames = [];

    public FittedGait(Gait gait, FlownBody body)
    {
        this.gait = gait;
        this.body = body;
        var survey = new GaitView(body, NoteOutput, 0, NoteTime);
        gait.Check?.Invoke(survey);
        gait.PhaseRate(survey);
        gait.Drive(survey);
    }

    public string Name => gait.Name;

    /// <summary>What each of the controller's outputs does, in order.</summary>
    public IReadOnlyList<string> OutputNames => outputNames;

    private IReadOnlyCollection<int> Jammed { get; init; } = [];

    /// <summary>The same gait, except that the servos of these joints always aim at zero.</summary>
    public FittedGait Jamming(IReadOnlyCollection<int> joints) =>
        joints.Count == 0 ? this : new FittedGait(gait, body) { Jammed = joints };

    /// <summary>Whether it needs to be told the time.</summary>
    public bool ReadsTime { get; private set; }

    /// <summary>rad/s.</summary>
    public Lane PhaseRate(Lane[] outputs, Lane phase, Lane? time = null) => gait.PhaseRate(View(outputs, phase, time));

    /// <summary>One for each joint, within its range: rad for a servo, and V for a motor.</summary>
    public Lane[] Targets(Lane[] outputs, Lane phase, Lane? time = null)
    {
        GaitView view = View(outputs, phase, time);
        Drive(view);
        return [.. body.Creature.Body.LaneJoints.Select((joint, i) => joint.IsServo ? Target(joint, i, view) : 0)];
    }

    /// <summary>One for each joint; null where the gait aims at an angle instead.</summary>
    public Wave?[] Waves(Lane[] outputs, Lane phase)
    {
        GaitView view = View(outputs, phase);
        Drive(view);
        return view.Waves;
    }

    private static Lane Target(LaneJoint joint, int index, GaitView view)
    {
        (Lane least, Lane most) = joint.Commands;
        Lane middle = (least + most) / 2;
        Lane halfRange = (most - least) / 2;
        Lane command = view.Waves[index] is { } wave ? middle + (halfRange * wave.At(view.Phase)) : view.Angles[index];
        return Lane.Clamp(command, least, most);
    }

    private void Drive(GaitView view)
    {
        gait.Drive(view);
        foreach (Servo servo in view.Servos.SelectMany(pair => pair).Where(servo => Jammed.Contains(servo.Joint)))
        {
            view.Aim(servo, 0);
        }
    }

    // Code that probes a gait gives no time. The phase then stands in, so that a dependence on either one shows.
    private GaitView View(Lane[] outputs, Lane phase, Lane? time = null) =>
        new(body, name => outputs[outputNames.IndexOf(name)], phase, () => time ?? phase);

    private Lane NoteTime()
    {
        ReadsTime = true;
        return 0;
    }

    private Lane NoteOutput(string name)
    {
        if (!outputNames.Contains(name))
        {
            outputNames.Add(name);
        }

        return 0;
    }
}
