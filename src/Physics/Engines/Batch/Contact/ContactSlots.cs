namespace Evolve.Physics;

/// <summary>One possible contact in each lane, in the base's frame. Its slots are adjacent, so it can be copied whole.</summary>
internal sealed class ContactSlots(LaneLayout layout)
{
    /// <summary>How many slots it has.</summary>
    public const int Count = 13;

    /// <summary>1 in the lanes where the solver is to hold it, else 0. This is the first slot.</summary>
    public Slot Wanted { get; } = layout.Add();

    /// <summary>On the creature, m.</summary>
    public VectorSlot Point { get; } = layout.AddVector();

    /// <summary>Out of the surface.</summary>
    public VectorSlot Normal { get; } = layout.AddVector();

    /// <summary>From the point to the surface along the normal, m; negative inside.</summary>
    public Slot Gap { get; } = layout.Add();

    public Slot Friction { get; } = layout.Add();

    /// <summary>An index in <see cref="World.Surfaces"/>.</summary>
    public Slot Surface { get; } = layout.Add();

    /// <summary>On the creature in the last physics step, N·s. The solver starts from it.</summary>
    public VectorSlot Impulse { get; } = layout.AddVector();
}
