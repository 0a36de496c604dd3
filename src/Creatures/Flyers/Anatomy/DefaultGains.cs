using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// The stiffness and damping of joints that give none, from what each joint carries. Bodies of one shape and density
/// get dynamically similar gains, whatever their size.
/// </summary>
internal static class DefaultGains
{
    // Under its load, a servo lags its target by about a fortieth of a radian.
    private const double ServoStiffness = 40;
    private const double ServoDampingRatio = 0.5;

    // With less than critical damping, a joint would overshoot its servo's greatest rate.
    private const double SlowServoDampingRatio = 1;

    // Half the creature's weight, at the radius of gyration, turns a spring by a radian: a wing pitches in each stroke.
    private const double SpringStiffness = 0.5;
    private const double SpringDampingRatio = 0.1;

    /// <summary>The parts, with every gain that is NaN replaced.</summary>
    public static Part[] Fill(Part[] parts, CreatureSize size) =>
        [
            .. parts.Select(
                (part, index) =>
                    part.Joints.Any(joint => double.IsNaN(joint.Stiffness + joint.Damping))
                        ? part with
                        {
                            Joints = [.. part.Joints.Select(joint => Fill(joint, parts, index, size))],
                        }
                        : part
            ),
        ];

    private static Joint Fill(Joint joint, Part[] parts, int owner, CreatureSize size)
    {
        bool IsCarried(int part) => part == owner || (part > owner && IsCarried(parts[part].Parent));

        double SquaredLever(Vector3D arm) => joint.Axis.Cross(arm).Dot(joint.Axis.Cross(arm));

        double mass = 0;
        double inertia = 0;
        for (int index = owner; index < parts.Length; index++)
        {
            if (IsCarried(index))
            {
                Part part = parts[index];
                double squaredRadius = SquaredLever(part.Solid.Centre - parts[owner].Pivot);
                foreach (Vector3D arm in part.Solid.Spread)
                {
                    squaredRadius += SquaredLever(arm);
                }

                mass += part.Mass;
                inertia += part.Mass * squaredRadius;
            }
        }

        double beat = 2 * Math.PI * size.Wingbeat;
        double weightTorque = size.Mass * CreatureSize.EarthGravity * Math.Sqrt(inertia / mass);
        inertia += joint.Passive.Armature.Constant;
        double stiffness =
            !double.IsNaN(joint.Stiffness) ? joint.Stiffness
            : joint.IsServo ? ServoStiffness * ((inertia * beat * beat) + weightTorque)
            : SpringStiffness * weightTorque;
        double criticalDamping = 2 * Math.Sqrt(stiffness * inertia);
        double damping =
            criticalDamping
            * joint.Actuator switch
            {
                PositionServo { MaxRate: not null } => SlowServoDampingRatio,
                PositionServo => ServoDampingRatio,
                _ => SpringDampingRatio,
            };
        damping = double.IsNaN(joint.Damping) ? damping : joint.Damping;
        return joint with { Actuator = joint.Actuator with { Stiffness = stiffness, Damping = damping } };
    }
}
