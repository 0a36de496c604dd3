using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>A piece of a link that is thin enough to become a plate. Metres, in the creature's frame.</summary>
/// <param name="Outline">Its corners in order, all in one plane.</param>
/// <param name="Normal">A unit vector, to either side.</param>
/// <param name="Thickness">About its mean.</param>
/// <param name="Colour">Null if it has none.</param>
internal sealed record ThinPiece(Vector3D[] Outline, Vector3D Normal, double Thickness, Colour? Colour)
{
    // A plate's mean chord is at least this many times its thickness, as for a thin box in a creature file.
    private const double Thinness = 5;

    // A direction within about 0.3° of one of the creature's axes is that axis.
    private const double Alignment = 0.005;

    public MassSpread Area { get; } = Triangles.Surface([.. Triangles.OfFace(Outline)]);

    /// <summary>The separate pieces of some shapes that lie in one plane, or none if they are not thin together.</summary>
    /// <param name="shapes">At least one.</param>
    /// <param name="ignoresBumps">Whether the mean thickness counts, in place of the greatest.</param>
    public static ThinPiece[] Of(IReadOnlyList<ModelShape> shapes, bool ignoresBumps)
    {
        Vector3D[] corners = [.. shapes.SelectMany(shape => shape.Corners)];
        MassSpread surface = Triangles.Surface(corners);
        (Vector3D Axis, double Value)[] axes = surface.Spread.Principal();
        Vector3D normal = Matrix3.Identity.Columns.FirstOrDefault(
            axis => axis.Cross(axes[0].Axis).Length < Alignment,
            axes[0].Axis
        );
        double greatest = Triangles.Extent(corners, normal).Width;
        double mean = Math.Min(greatest, 2 * Math.Sqrt(Math.Max(0, axes[0].Value)));
        double leastChord = Thinness * (ignoresBumps ? mean : greatest) * (1 - 1e-9);
        if (surface.Amount == 0 || Triangles.Extent(corners, axes[1].Axis).Width < leastChord)
        {
            return [];
        }

        // A bent spar or a frame is flat too, but it covers little.
        double length = Triangles.Extent(corners, axes[2].Axis).Width;
        var shadow = new MeshShadow(corners, new AffineMap(Matrix3.Pointing(normal), surface.Centre), length);
        Colour? colour = shapes.MaxBy(shape => Triangles.Shadow(shape.Corners, normal))!.Colour;
        return shadow.Area / length < leastChord
            ? []
            : [.. shadow.Outlines().Select(outline => new ThinPiece(outline, normal, mean, colour))];
    }

    public bool IsInPlaneOf(ThinPiece other)
    {
        double gap = Math.Abs(Normal.Dot(other.Area.Centre - Area.Centre));
        return Normal.Cross(other.Normal).Length < 0.05 && gap <= Thickness + other.Thickness + (0.05 * Area.Radius);
    }
}
