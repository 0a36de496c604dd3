using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Cuts one part of a wing into strips of equal width. Where the wing was also cut along its span, into a front and a
/// rear part, a strip stands for its share of the whole section.
/// </summary>
internal sealed class StripCutter
{
    private readonly Wing wing;
    private readonly Part part;
    private readonly Planform planform;
    private readonly Vector3D origin;

    // The wing's other parts that lie at some of the same stations.
    private readonly (WingPiece Piece, bool IsWelded)[] alongside;

    public StripCutter(IReadOnlyList<Part> parts, Wing wing, int index)
    {
        this.wing = wing;
        part = parts[index];
        planform = part.Solid.Planform!;
        origin = part.Solid.Centre + planform.Origin;
        var own = new WingPiece(part.Solid, planform.Span);
        int RigidRoot(int i) => parts[i] is { Parent: >= 0, Joints.Count: 0 } ? RigidRoot(parts[i].Parent) : i;
        alongside =
        [
            .. from other in wing.Parts
            where other != index
            let piece = new WingPiece(parts[other].Solid, planform.Span)
            where own.Shared(piece) > Sheet.Clearance * own.MeanChord
            select (piece, RigidRoot(other) == RigidRoot(index)),
        ];
    }

    /// <summary>Whether any of its strips is welded to another part of the same section.</summary>
    public bool SharesRigidSections =>
        alongside.Any(other => other.IsWelded)
        && Strips().Any(strip => strip.Chord.Constant != strip.Area.Constant / Width);

    private double Width => (planform.Tip - planform.Root) / part.Aerofoil.Strips;

    public Strip[] Strips() =>
        [
            .. Enumerable
                .Range(0, part.Aerofoil.Strips)
                .Select(i => Between(planform.Root + (i * Width), planform.Root + ((i + 1) * Width))),
        ];

    private Strip Between(double low, double high)
    {
        (double u, double v, double area) = planform.Between(low, high);
        var own = new Patch(origin + (planform.Span * u) + (planform.Forward * v), area);
        double station = origin.Dot(planform.Span);
        var rigid = own;
        double sectionArea = area;
        foreach ((WingPiece piece, bool isWelded) in alongside)
        {
            // A part that covers this one adds nothing to the chord.
            Patch other = piece.Between(station + low, station + high);
            if (other.Area > 0 && Math.Abs((other.Centre - own.Centre).Dot(planform.Forward)) > area / Width / 2)
            {
                rigid = isWelded ? Patch.Sum([rigid, other]) : rigid;
                sectionArea += other.Area;
            }
        }

        // A mirrored planform's span runs against up × forward.
        double hand = Math.Sign(planform.Up.Cross(planform.Forward).Dot(planform.Span));
        double ahead = rigid == own ? v : (rigid.Centre - origin).Dot(planform.Forward);
        return new Strip(hand * u, ahead, rigid.Area / Width, area, sectionArea / Width, wing.PlaceOf(own.Centre));
    }
}
