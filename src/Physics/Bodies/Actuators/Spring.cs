using Evolve.Core;

namespace Evolve.Physics;

/// <summary>Pulls its joint towards zero, with no limit and at no cost.</summary>
internal sealed record Spring(Lane Stiffness, Lane Damping) : Actuator(Stiffness, Damping)
{
    public static Kind<Reader> Kind { get; } =
        new("spring", [], (_, stiffness, damping) => new Spring(stiffness, damping));

    public override bool IsDriven => false;

    public override Lane Setpoint(Lane command, Lane[] state) => 0;
}
