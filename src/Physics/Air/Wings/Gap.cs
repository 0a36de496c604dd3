using Evolve.Core;

namespace Evolve.Physics;

/// <summary>The space between two sheets that lie in line along their span, such as a left wing and a right one.</summary>
/// <param name="From">The sheet at the lower stations.</param>
/// <param name="To">The other.</param>
/// <param name="Bridged">The width that other parts fill, and carry lift across, m.</param>
/// <param name="Unfilled">The rest of its width, m.</param>
/// <param name="Seal">
/// How far the two lift as one wing: 1 if no air leaks between them, and towards 0 as they come to stand alone.
/// </param>
internal sealed record Gap(Sheet From, Sheet To, double Bridged, double Unfilled, double Seal)
{
    // In chords. Little air passes a narrower opening. Past it the seal falls as one over the opening, which follows
    // the lifting line of two separate wings.
    private const double SealedOpening = 0.05;

    // In chords: a body must be this long to bridge a gap, which a spar is not.
    private const double LeastFiller = 0.25;

    /// <summary>A sheet has at most one at each end: to its nearest neighbour, if it is that one's nearest too.</summary>
    public static List<Gap> Between(IReadOnlyList<Sheet> sheets, IReadOnlyList<Part> parts)
    {
        IEnumerable<Facing> pairs =
            from low in sheets
            from high in sheets
            where low != high && WingPiece.AreAligned(low.Axis, high.Axis)
            select new Facing(low, high);
        List<Gap> gaps = [];
        foreach (Facing pair in pairs.Where(pair => pair.IsInLine()).OrderBy(pair => pair.Offset.Length))
        {
            if (!gaps.Exists(gap => gap.From == pair.Low || gap.To == pair.High))
            {
                gaps.Add(pair.Measure(parts));
            }
        }

        return gaps;
    }

    /// <summary>The high end of one sheet and the low end of another.</summary>
    private sealed class Facing
    {
        private readonly Vector3D axis;
        private readonly Vector3D forward;
        private readonly Extent lowExtent;
        private readonly Extent highExtent;
        private readonly Vector3D lowEnd;

        public Facing(Sheet low, Sheet high)
        {
            Low = low;
            High = high;

            // Mirror images run against each other, and must agree on which end is the high one.
            axis = WingPiece.AxisOf([low.Axis, high.Axis]);
            axis = new[] { axis.X, axis.Y, axis.Z }.MaxBy(Math.Abs) < 0 ? -axis : axis;
            Vector3D ahead = low.Solids[0].Planform!.Forward;
            forward = (ahead - (axis * ahead.Dot(axis))).Normalised;
            lowExtent = low.Along(axis);
            highExtent = high.Along(axis);
            lowEnd = low.End(axis);
            Offset = high.End(-axis) - lowEnd;
        }

        public Sheet Low { get; }

        public Sheet High { get; }

        /// <summary>From one end to the other, m.</summary>
        public Vector3D Offset { get; }

        private double Chord => Math.Min(Low.MeanChord, High.MeanChord);

        // Roots may overlap a little inside a body. A tail lies within the wing's span, or too far behind.
        public bool IsInLine() =>
            highExtent.Low - lowExtent.High > -0.25 * Math.Min(lowExtent.Length, highExtent.Length)
            && Math.Abs(Offset.Dot(forward)) < 0.45 * (Low.MeanChord + High.MeanChord);

        public Gap Measure(IReadOnlyList<Part> parts)
        {
            var across = new Extent(lowExtent.High, Math.Max(lowExtent.High, highExtent.Low));
            IEnumerable<Extent> filled = parts
                .Where((part, i) => !Low.Parts.Contains(i) && !High.Parts.Contains(i) && Fills(part.Solid))
                .Select(part => Extent.Of(part.Solid, axis).Overlap(across));
            double bridged = 0;
            double reached = across.Low;
            foreach (Extent filler in filled.Where(filler => filler.Length > 0).OrderBy(filler => filler.Low))
            {
                bridged += Math.Max(0, filler.High - Math.Max(filler.Low, reached));
                reached = Math.Max(reached, filler.High);
            }

            double unfilled = across.Length - bridged;
            double step = Offset.Dot(forward.Cross(axis));
            double opening = Math.Sqrt((unfilled * unfilled) + (step * step));
            double seal = opening > SealedOpening * Chord ? SealedOpening * Chord / opening : 1;
            return new Gap(Low, High, bridged, unfilled < Sheet.Clearance * Chord ? 0 : unfilled, seal);
        }

        private static double PlanArea(Solid solid, Vector3D up)
        {
            if (solid.Rounded is not { SemiAxes: [var a, var b, var c] })
            {
                return solid.Panels.Sum(panel => panel.Area * Math.Abs(panel.Normal.Dot(up)));
            }

            return Math.PI * new Vector3D(a.Cross(b).Dot(up), b.Cross(c).Dot(up), c.Cross(a).Dot(up)).Length;
        }

        // The area in plan shows up a slanting spar, whose extents are those of a whole body.
        private bool Fills(Solid solid)
        {
            Vector3D up = forward.Cross(axis);
            Vector3D middle = lowEnd + (Offset / 2);
            Extent Near(Vector3D direction) =>
                Extent.Of(solid, direction).Overlap(Extent.Around(middle.Dot(direction), Chord));
            double meanLength = PlanArea(solid, up) / Extent.Of(solid, axis).Length;
            return Near(up).Length >= 0 && Math.Min(Near(forward).Length, meanLength) >= LeastFiller * Chord;
        }
    }
}
