using Evolve.Core;

namespace Evolve.Physics;

/// <summary>A hinge. All its numbers are constants.</summary>
/// <param name="Name">Unique in the creature.</param>
/// <param name="Axis">A unit vector; positive angles follow the right-hand rule.</param>
/// <param name="Lower">The lower stop, rad. Without stops it is −π, or the least angle that a linkage gives.</param>
/// <param name="Upper">The upper stop, rad, and likewise.</param>
/// <param name="Actuator">What turns it.</param>
internal sealed record Joint(string Name, Vector3D Axis, double Lower, double Upper, Actuator Actuator)
{
    public bool HasStops { get; init; } = true;

    public PassiveTerms Passive { get; init; }

    /// <summary>Null unless another joint decides its angle. A follower has no stops and no drive.</summary>
    public Linkage? Linkage { get; init; }

    /// <summary>The actuator's, N·m/rad.</summary>
    public double Stiffness => Actuator.Stiffness.Constant;

    /// <summary>The actuator's, N·m·s/rad.</summary>
    public double Damping => Actuator.Damping.Constant;

    /// <inheritdoc cref="Actuator.IsDriven"/>
    public bool IsServo => Actuator.IsDriven;

    /// <summary>Whether nothing holds it to an angle, as with a crank or a propeller. Its angle is kept within ±π.</summary>
    public bool IsEndless => !HasStops && Upper - Lower >= Math.Tau - 0.5 && Stiffness == 0 && Passive.Stiffness.IsZero;
}

/// <summary>What acts on a joint beside its actuator, and outside that actuator's limit.</summary>
/// <param name="Stiffness">Of a spring, N·m/rad.</param>
/// <param name="Rest">The angle at which that spring is slack, rad.</param>
/// <param name="Damping">N·m·s/rad.</param>
/// <param name="Friction">The torque that dry friction can hold, and gives while the joint slides, N·m.</param>
/// <param name="Armature">Inertia that only the joint's own rate moves, such as a geared rotor's, kg·m².</param>
internal readonly record struct PassiveTerms(Lane Stiffness, Lane Rest, Lane Damping, Lane Friction, Lane Armature)
{
    public bool HasSpring => !Stiffness.IsZero || !Damping.IsZero;

    public bool IsEmpty => !HasSpring && Friction.IsZero && Armature.IsZero;

    /// <summary>Of the spring and its damping, N·m.</summary>
    public Lane SpringTorque(Lane angle, Lane rate) => (Stiffness * (Rest - angle)) - (Damping * rate);

    /// <summary>In the spring, J.</summary>
    public Lane SpringEnergy(Lane angle) => 0.5 * Stiffness * (angle - Rest) * (angle - Rest);

    /// <inheritdoc cref="Articulation.Map"/>
    public PassiveTerms Map(NumberMap map) =>
        new(map(Stiffness, 0), map(Rest, 0), map(Damping, 0), map(Friction, 0), map(Armature, 0));
}
