using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// The step for MuJoCo's Euler integrator. Its implicit one is no help: in MuJoCo 2 that goes on damping a servo which
/// is at its torque limit.
/// </summary>
internal static class MujocoStep
{
    // The integrator is of first order, and a stop is only as hard as the step is short.
    private const double StepsInABeat = 4000;

    /// <summary>A whole share of the control step, s.</summary>
    public static double Of(Creature creature, double controlStep)
    {
        double rate = creature
            .Body.Parts.SelectMany(
                (part, index) => part.Joints.Select(joint => StableRate(creature.Body, index, joint))
            )
            .Append(StepsInABeat * creature.Wingbeat)
            .Max();
        return controlStep / Math.Ceiling(rate * controlStep);
    }

    // Stiffness k and a servo's damping c are explicit, so a step h is stable while h² k + 2 h c < 4 I. This keeps
    // it below 2 I, since neighbouring joints act on the same inertia.
    private static double StableRate(Articulation body, int part, Joint joint)
    {
        // The part's other joints turn it, so any of their axes may come to lie along this one.
        double inertia = body.Parts[part]
            .Joints.Min(each =>
                1 / ((1 / Moment(body, part, each.Axis)) + (1 / Moment(body, body.Parts[part].Parent, each.Axis)))
            );
        inertia += joint.Passive.Armature.Constant;
        double stiffness = joint.Stiffness + joint.Passive.Stiffness.Constant;
        double damping = joint.IsServo ? joint.Damping : 0;
        return (damping + Math.Sqrt((damping * damping) + (2 * inertia * stiffness))) / (2 * inertia);
    }

    /// <summary>Of a part and those welded to it, about their centre of mass, kg·m².</summary>
    private static double Moment(Articulation body, int part, Vector3D axis)
    {
        LaneSymmetric inertia = body.Links[body.LinkOfPart[part]].Mass.Inertia;
        return axis.Dot((inertia * LaneVector.Of(axis)).Constant);
    }
}
