using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>What a <see cref="Gait"/> works from, and where it puts the servos' targets.</summary>
public sealed class GaitView
{
    private readonly Func<string, Lane> output;
    private readonly Func<Lane> time;
    private readonly FlownBody body;

    internal GaitView(FlownBody body, Func<string, Lane> output, Lane phase, Func<Lane> time)
    {
        this.time = time;
        this.output = output;
        this.body = body;
        Creature creature = body.Creature;
        Phase = phase;
        IReadOnlyList<Joint> joints = creature.Body.Joints;
        Servos =
        [
            .. creature.Servos.Select(group =>
                Array.ConvertAll(group.Joints, joint => new Servo(joints[joint], group.Role, joint))
            ),
        ];
        Waves = [.. joints.Select(_ => new Wave())];
        Angles = new Lane[joints.Count];
    }

    /// <summary>The experiment's.</summary>
    public SettingValues Settings => body.Settings;

    /// <summary>In the order of the creature's file: each a servo by itself, or a left one and its mirror image.</summary>
    public IReadOnlyList<IReadOnlyList<Servo>> Servos { get; }

    /// <summary>rad. It starts at zero, and whole turns are taken off it, so that it stays near the range from −π to π.</summary>
    public Lane Phase { get; }

    /// <summary>Since the episode began, s.</summary>
    public Lane Time => time();

    /// <summary><c>gait.max_phase_rate</c>, rad/s.</summary>
    public Lane MaxPhaseRate => body.ValueOf(GaitSettings.MaxPhaseRate);

    /// <summary><c>gait.stroke</c>: a full amplitude, as a share of half a joint's range.</summary>
    public double Stroke => Settings.Get(GaitSettings.Stroke);

    internal Creature Creature => body.Creature;

    internal BodyMirror Mirror => body.Mirror.Value;

    /// <summary>One for each joint; null where <see cref="Angles"/> holds the target.</summary>
    internal Wave?[] Waves { get; }

    internal Lane[] Angles { get; }

    /// <summary>The share of its turn that a phase has run, from 0 up to 1.</summary>
    internal static Lane CycleOf(Lane phase)
    {
        Lane turns = phase / Math.Tau;
        Lane nearest = turns - Lane.Round(turns);
        return Lane.IfLess(nearest, 0, nearest + 1, nearest);
    }

    /// <summary>The controller's output of this name, within ±1.</summary>
    public Lane Output(string name) => output(name);

    /// <summary>The value of one of the creature's parameters.</summary>
    public Lane Parameter(string name) => body.Names[name];

    /// <summary>
    /// Makes a servo follow a wave. A motor that turns without end is instead given the wave's crest as a steady voltage.
    /// </summary>
    public void Swing(Servo servo, Wave wave) => Waves[servo.Joint] = servo.IsEndless ? wave.Crest() : wave;

    /// <summary>Gives a servo a target angle in radians, or a motor a voltage. Either is kept within its range.</summary>
    public void Aim(Servo servo, Lane angle)
    {
        Waves[servo.Joint] = null;
        Angles[servo.Joint] = angle;
    }
}
