using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// A <see cref="VortexLattice"/> for each set of a creature's wings that share a flow. The wings that beat are one set.
/// A tail or a fin is a set by itself, since the air that flies gives it no downwash either.
/// </summary>
internal sealed class FlightLattice
{
    private const int Rows = 3;
    private const int Columns = 24;
    private const int LeastColumns = 6;
    private const double WakeSpans = 2;

    private readonly RecordedMotion motion;
    private readonly WingMesh[][] sets;

    /// <param name="creature">With at least one thin part.</param>
    /// <param name="settings">The experiment's.</param>
    /// <param name="motion">Its flight.</param>
    /// <param name="airspeed">The mean, m/s.</param>
    public FlightLattice(Creature creature, SettingValues settings, RecordedMotion motion, double airspeed)
    {
        this.motion = motion;
        IReadOnlyList<Part> parts = creature.Body.Parts;
        Wing[] wings = Wing.AllOf(parts);
        Wing largest = wings.MaxBy(wing => wing.Area)!;
        double panelWidth = wings.Max(wing => wing.Extent.Length) / Columns;
        WingMesh Mesh(Wing wing) =>
            new(
                parts,
                wing,
                settings.Get(Polars.Default),
                Rows,
                Math.Max(LeastColumns, (int)Math.Round(wing.Extent.Length / panelWidth))
            );
        bool Beats(Wing wing) => wing.Parts.Intersect(creature.Design.Skeleton.Wings).Any();
        sets = [.. wings.GroupBy(wing => Beats(wing) ? null : wing, (_, set) => set.Select(Mesh).ToArray())];

        double panelLength = largest.Area / largest.Extent.Length / Rows;
        int wakeSteps = (int)Math.Ceiling(WakeSpans * creature.Span / panelLength);
        Air = new LatticeAir(
            settings.Get(Aerodynamics.Density),
            settings.Get(Polars.Viscosity),
            panelLength / airspeed,
            wakeSteps
        );
    }

    public LatticeAir Air { get; }

    public int PanelCount => sets.Sum(set => set.Sum(mesh => Rows * mesh.Sections.Count));

    /// <summary>All the sets together, from a time on, and without end.</summary>
    public IEnumerable<LatticeStep> Fly(double start) =>
        sets.Select(set => VortexLattice.Fly([.. set.Select(Moving)], Air, start))
            .Aggregate(
                (first, second) =>
                    first.Zip(second, (a, b) => new LatticeStep(a.Time, a.Load + b.Load, [.. a.Shed, .. b.Shed]))
            );

    private LatticeWing Moving(WingMesh mesh) =>
        new(mesh.Sections, time => mesh.Place((part, offset) => motion.Place(part, offset, time)), Air);
}
