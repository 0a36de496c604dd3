using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>The angles of <c>task.start_pose_deg</c>, checked against a creature's joints.</summary>
internal sealed class StartPose
{
    private readonly Dictionary<int, Formula> angles = [];

    /// <exception cref="InputException">A joint is unknown, follows another, or cannot reach its angle.</exception>
    public StartPose(SettingValues settings, Articulation body)
    {
        // A name for both sides is the shorter, so the name of one side comes later and wins.
        foreach (
            (string name, Node value) in settings
                .Get(WorldSettings.StartPose)
                .Entries.OrderBy(entry => entry.Key.Length)
        )
        {
            var formula = Formula.Parse(value);
            formula.CheckNames(settings.Names.Keys);
            foreach (int joint in WorldSettings.Find(name, body.Joints.Select(joint => joint.Name), "joint", value.At))
            {
                Check(body.Joints[joint], Radians(formula, settings), value.At);
                angles[joint] = formula;
            }
        }
    }

    /// <summary>For one episode's body, whose stops and numbers may differ. Null if no angle is given.</summary>
    public StartPosture? Of(FlownBody flown) =>
        angles.Count == 0
            ? null
            : new StartPosture(flown.Creature.Body, joint =>
                angles.TryGetValue(joint, out Formula? angle) ? Radians(angle, flown.Settings) : 0
            );

    private static double Radians(Formula degrees, SettingValues settings) =>
        degrees.Evaluate(DoubleMaths.Instance, name => settings.Names[name]) * PortableMath.RadiansPerDegree;

    private static void Check(Joint joint, double angle, Location at)
    {
        const double Rounding = 1e-9;
        if (joint.Linkage is not null)
        {
            throw new InputException(
                at,
                $"joint {UserText.Quote(joint.Name)} follows another, so it cannot start at an angle of its own.",
                "Give the angle of the joint that it follows."
            );
        }

        if (!(angle >= joint.Lower - Rounding && angle <= joint.Upper + Rounding))
        {
            double Degrees(double radians) => radians / PortableMath.RadiansPerDegree;
            throw new InputException(
                at,
                Invariant($"joint {UserText.Quote(joint.Name)} cannot start at {Degrees(angle):G6}°."),
                Invariant(
                    $"Give an angle from {Degrees(joint.Lower):G6} to {Degrees(joint.Upper):G6}, or widen its range_deg."
                )
            );
        }
    }
}
