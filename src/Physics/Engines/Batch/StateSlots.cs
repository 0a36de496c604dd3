namespace Evolve.Physics;

/// <summary>All of a creature's state that its accelerations depend on.</summary>
/// <param name="Angles">Of the joints, rad.</param>
/// <param name="Rates">Of the joints, rad/s.</param>
/// <param name="Orientation">From the base's frame to the world's.</param>
/// <param name="CentreVelocity">Of the centre of mass, world frame, m/s.</param>
/// <param name="AngularMomentum">About the centre of mass, world frame, kg·m²/s.</param>
/// <param name="Loads">What the loads remember.</param>
internal sealed record StateSlots(
    Slot[] Angles,
    Slot[] Rates,
    QuaternionSlot Orientation,
    VectorSlot CentreVelocity,
    VectorSlot AngularMomentum,
    Slot[] Loads
)
{
    public Slot[] All { get; } =
    [
        .. Angles,
        .. Rates,
        Orientation.W,
        .. Orientation.Imaginary.Components,
        .. CentreVelocity.Components,
        .. AngularMomentum.Components,
        .. Loads,
    ];

    /// <summary>Places for a second state of the same creature.</summary>
    public StateSlots Twin(LaneLayout layout) =>
        new(
            layout.Add(Angles.Length),
            layout.Add(Rates.Length),
            layout.AddQuaternion(),
            layout.AddVector(),
            layout.AddVector(),
            layout.Add(Loads.Length)
        );
}
