using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>The keys of a joint for what acts beside its drive.</summary>
internal static class PassiveEntry
{
    public static readonly Setting<double> Stiffness = Setting.Number(
        "spring.stiffness",
        0,
        "N·m/rad",
        0,
        1e8,
        "Of a spring beside the joint's drive. No torque limit applies to it."
    );

    private static readonly Setting<double> Rest = Setting
        .Number("spring.rest_deg", 0, "°", -3600, 3600, "The angle at which that spring is slack.")
        .IdleWhen(joint => !joint.IsGiven(Stiffness), "the joint has no spring.stiffness");

    private static readonly Setting<double> Damping = Setting.Number(
        "spring.damping",
        0,
        "N·m·s/rad",
        0,
        1e7,
        "Viscous friction beside the joint's drive."
    );

    private static readonly Setting<double> Friction = Setting.Number(
        "friction",
        0,
        "N·m",
        0,
        1e8,
        "Dry friction: the joint sticks under a smaller torque, and is braked by this one while it turns."
    );

    private static readonly Setting<double> Armature = Setting.Number(
        "armature",
        0,
        "kg·m²",
        0,
        1e8,
        "Inertia that only the joint's own turning moves, such as that of a servo's gears."
    );

    public static IReadOnlyList<Setting> Schema { get; } = [Stiffness, Rest, Damping, Friction, Armature];

    public static PassiveTerms Read(SettingValues joint, Actuator actuator) =>
        new(
            joint.Get(Stiffness),
            joint.Get(Rest) * PortableMath.RadiansPerDegree,
            joint.Get(Damping),
            joint.Get(Friction),
            joint.Get(Armature) + (actuator is DcMotor motor ? motor.GearedInertia : 0)
        );
}
