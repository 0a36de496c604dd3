using Evolve.Core;

namespace Evolve.Physics;

/// <summary>Keeps one contact of one part for each lane, between its turns on the bench of the <see cref="ContactLaw"/>.</summary>
internal sealed class Seat(ContactPlan plan, LinkContact link, int part, LaneMemory memory)
{
    private readonly ContactSlots bench = plan.Law.Bench;
    private readonly Slot impulses = plan.Law.Impulses[0];
    private readonly LaneKernel commit = plan.Commit[part];
    private readonly float[] kept = new float[link.ContactSize * memory.Width];

    /// <summary>Where kernels describe its contact. Without this, <see cref="Give"/> does so lane by lane.</summary>
    public ContactSlots? Probe { get; init; }

    // The description and the three impulses: all that is needed once the sweeps are over.
    private Span<float> Head => kept.AsSpan(0, (ContactSlots.Count + 3) * memory.Width);

    private Span<float> Description => kept.AsSpan(0, ContactSlots.Count * memory.Width);

    /// <summary>Leaves it unwanted in every lane.</summary>
    public void Empty() => Description.Clear();

    public void Give(int lane, in ObstacleContact contact)
    {
        // In the order of ContactSlots.
        ReadOnlySpan<float> values =
        [
            1,
            (float)contact.Point.X,
            (float)contact.Point.Y,
            (float)contact.Point.Z,
            (float)contact.Normal.X,
            (float)contact.Normal.Y,
            (float)contact.Normal.Z,
            (float)contact.Gap,
            (float)contact.Friction,
            contact.Surface,
            (float)contact.Impulse.X,
            (float)contact.Impulse.Y,
            (float)contact.Impulse.Z,
        ];
        for (int i = 0, place = lane, width = memory.Width; i < values.Length; i++, place += width)
        {
            kept[place] = values[i];
        }
    }

    /// <summary>After <see cref="Commit"/>: the impulse on the creature, base frame, N·s.</summary>
    public Vector3D ImpulseIn(int lane) =>
        new(this[bench.Impulse.X, lane], this[bench.Impulse.Y, lane], this[bench.Impulse.Z, lane]);

    public void Prepare()
    {
        Span<float> whole = memory.Block(bench.Wanted, link.ContactSize);
        (Probe is null ? Description : memory.Block(Probe.Wanted, ContactSlots.Count)).CopyTo(whole);
        link.Prepare.Run(memory);
        whole.CopyTo(kept);
    }

    public void Sweep()
    {
        kept.CopyTo(memory.Block(bench.Wanted, link.ContactSize));
        link.Sweep.Run(memory);
        memory.Block(impulses, 3).CopyTo(From(impulses));
    }

    public void Commit()
    {
        Head.CopyTo(memory.Block(bench.Wanted, link.ContactSize));
        commit.Run(memory);
        memory
            .Block(bench.Impulse.X, 3)
            .CopyTo(Probe is null ? From(bench.Impulse.X) : memory.Block(Probe.Impulse.X, 3));
    }

    private ref float this[Slot slot, int lane] => ref From(slot)[lane];

    private Span<float> From(Slot slot) => kept.AsSpan((slot.Index - bench.Wanted.Index) * memory.Width);
}
