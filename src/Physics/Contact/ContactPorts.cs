namespace Evolve.Physics;

/// <summary>
/// What an engine tells of contact over its last advance, and what a <see cref="Surveyor"/> measures after it. Within an
/// advance, the means hold the shares of the physics steps so far.
/// </summary>
internal sealed class ContactPorts(Articulation body, LaneLayout layout)
{
    private readonly OrderedDictionary<string, Slot> touched = [];
    private readonly List<Slot> rays = [];
    private Slot? clearance;

    public PartContact[] Parts { get; } =
    [.. body.Parts.Select(_ => new PartContact(layout.AddVector(), layout.Add(), layout.AddVector()))];

    /// <summary>The greatest speed at which a point that was then pushed on had been nearing its surface, m/s.</summary>
    public Slot ImpactSpeed { get; } = layout.Add();

    /// <summary>The least distance from any part to any surface, m. It is measured only if something reads it.</summary>
    public Slot Clearance => clearance ??= layout.Add();

    public bool HasClearance => clearance is not null;

    /// <summary>Those that something reads: how far each ray goes before it meets a surface, at most its range, m.</summary>
    public IReadOnlyList<Slot> Rays => rays;

    /// <summary>Those that <see cref="Touched"/> has been asked for.</summary>
    public IEnumerable<string> Surfaces => touched.Keys;

    /// <summary>1 if a surface of this name pushed on the creature, else 0.</summary>
    public Slot Touched(string surface) =>
        touched.TryGetValue(surface, out Slot slot) ? slot : touched[surface] = layout.Add();

    /// <summary>Asks for the first so many <see cref="Rays"/>.</summary>
    public Slot[] Cast(int count)
    {
        rays.AddRange(layout.Add(Math.Max(0, count - rays.Count)));
        return [.. rays];
    }

    /// <summary>What an engine sets to zero before each advance.</summary>
    public Slot[] Meters(World world) =>
        [.. Parts.SelectMany(part => part.Slots), ImpactSpeed, .. world.Surfaces.Select(Touched)];
}

/// <summary>The means of what the surfaces do to one part, in the world frame.</summary>
/// <param name="Force">With friction, N.</param>
/// <param name="Pressing">The sum of the forces along the normals, N. It is above zero if the part touched.</param>
/// <param name="Moment">Each of those times its place, N·m. Divided by their sum, it is the centre of pressure.</param>
internal readonly record struct PartContact(VectorSlot Force, Slot Pressing, VectorSlot Moment)
{
    public Slot[] Slots => [.. Force.Components, Pressing, .. Moment.Components];
}
