using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Sorts each link's shapes into plates, and one box or ellipsoid for the rest.</summary>
internal sealed class ShapeFitter(ImportNotes notes)
{
    // Between a bird's body and a sphere.
    private const double DragCoefficient = 0.4;

    // Of the largest plate's area. A washer or a scale is thin, but it is no wing.
    private const double LeastPlateShare = 0.02;

    // A mesh whose ellipsoid has this many times the volume that its inertia suggests has a stand, a cable or a guard.
    private const double MostSwelling = 3;

    public void Fit(ModelBody body)
    {
        foreach (
            ModelLink link in body.Links.Where(link => link is { LacksMesh: true, Shapes.Count: 0, Mass.Radius: > 0 })
        )
        {
            PartShape even = OfInertia(link.Mass);
            link.Shapes.Add(
                new ModelShape(
                    even.Frame.Place(Primitive.Ellipsoid(even.Size / 2).Corners),
                    even.Frame,
                    "ellipsoid",
                    null
                )
            );
            notes.Guess("The shape of these links comes from their inertia, because their mesh is missing", link.Name);
        }

        List<Sheet>[] sheets = [.. body.Links.Select(FindSheets)];
        double largest = sheets
            .SelectMany(each => each)
            .SelectMany(sheet => sheet.Pieces)
            .Max(piece => (double?)piece.Area.Amount)
            ?? 0;
        bool IsLarge(ThinPiece piece) => piece.Area.Amount >= LeastPlateShare * largest;
        foreach ((ModelLink link, List<Sheet> own) in body.Links.Zip(sheets))
        {
            own.RemoveAll(sheet => !sheet.Pieces.Any(IsLarge));
            link.Plates.AddRange(
                own.SelectMany(sheet => sheet.Pieces).Where(IsLarge).OrderByDescending(piece => piece.Area.Amount)
            );
            ModelShape[] rest = [.. link.Shapes.Except(own.SelectMany(sheet => sheet.Shapes))];
            link.Bulk = rest.Length > 0 ? Enclose(link, rest) : null;
        }
    }

    /// <summary>The ellipsoid of even density that has this inertia. It meets no air.</summary>
    public static PartShape OfInertia(MassSpread mass)
    {
        Matrix3 axes = NearestUpright([.. mass.Spread.Principal().Select(each => each.Axis)]);
        double Diameter(Vector3D axis) =>
            Math.Max(2 * Math.Sqrt(5 * Math.Max(0, axis.Dot(mass.Spread * axis))), 0.01 * mass.Radius);
        return new PartShape(
            ShapeEntry.Ellipsoid,
            new AffineMap(axes, mass.Centre),
            new(Diameter(axes.X), Diameter(axes.Y), Diameter(axes.Z))
        );
    }

    private static List<Sheet> FindSheets(ModelLink link)
    {
        // If the mass lies flat too, a bump on the shape is a hinge or a bend, and not a body that stands on a sheet.
        (Vector3D Axis, double Value)[] spread = link.Mass.Spread.Principal();
        bool isMassFlat = spread[0].Value < 0.1 * spread[1].Value;
        if (
            link.Shapes.Count > 0
            && ThinPiece.Of(link.Shapes, isMassFlat && link.Shapes.Count == 1) is { Length: > 0 } whole
        )
        {
            return [new Sheet([.. link.Shapes], whole)];
        }

        List<Sheet> sheets = [];
        foreach (ModelShape shape in link.Shapes.Count > 1 ? link.Shapes : [])
        {
            if (ThinPiece.Of([shape], isMassFlat) is [var first, ..] pieces)
            {
                // Shapes that overlap in one plane must not count twice.
                Sheet? neighbour = sheets.Find(sheet => sheet.Pieces[0].IsInPlaneOf(first));
                ModelShape[] both = [.. neighbour?.Shapes ?? [], shape];
                ThinPiece[] joined = neighbour is null ? [] : ThinPiece.Of(both, ignoresBumps: true);
                sheets.RemoveAll(sheet => sheet == neighbour && joined.Length > 0);
                sheets.Add(joined.Length > 0 ? new Sheet(both, joined) : new Sheet([shape], pieces));
            }
        }

        return sheets;
    }

    /// <summary>The same three lines, ordered and signed so that they turn the creature's axes least.</summary>
    private static Matrix3 NearestUpright(Vector3D[] lines)
    {
        Vector3D x = lines.MaxBy(line => Math.Abs(line.X));
        Vector3D y = lines.Where(line => line != x).MaxBy(line => Math.Abs(line.Y));
        x = x.X < 0 ? -x : x;
        y = y.Y < 0 ? -y : y;
        return new Matrix3(x, y, x.Cross(y));
    }

    private static PartShape Around(Vector3D[] corners, Matrix3 axes)
    {
        (Vector3D centre, Vector3D size) = Triangles.Bounds(corners, axes);
        double least = 1e-3 * size.Length;
        size = new Vector3D(Math.Max(size.X, least), Math.Max(size.Y, least), Math.Max(size.Z, least));
        return new PartShape(ShapeEntry.Ellipsoid, new AffineMap(axes, centre), size);
    }

    private PartShape? Enclose(ModelLink link, ModelShape[] shapes)
    {
        Vector3D[] corners = [.. shapes.SelectMany(shape => shape.Corners)];
        MassSpread surface = Triangles.Surface(corners);
        if (surface.Amount == 0)
        {
            return null;
        }

        PartShape own = Around(
            corners,
            NearestUpright([.. shapes[0].Frame.Matrix.Columns.Select(axis => axis.Normalised)])
        );
        PartShape principal = Around(
            corners,
            NearestUpright([.. surface.Spread.Principal().Select(each => each.Axis)])
        );
        Colour? colour = shapes.Select(shape => shape.Colour).FirstOrDefault(each => each is not null);
        if (shapes is [{ Type: "box" }])
        {
            return own with { Kind = ShapeEntry.Box, Colour = colour };
        }

        PartShape fitted = principal.Volume < 0.9 * own.Volume ? principal : own;
        PartShape even = OfInertia(link.Mass);
        bool isSwollen = fitted.Volume > MostSwelling * even.Volume && fitted.Size.Length < 10 * even.Size.Length;
        if (shapes.Any(shape => shape.Type == "mesh") && link.Plates.Count == 0 && isSwollen)
        {
            notes.Guess(
                "The mesh of these links is much larger than their inertia suggests, so their size comes from the inertia",
                link.Name
            );
            fitted = even;
        }

        // A frame or a bent spar covers only some of its ellipsoid, and has that share of the drag.
        (Vector3D thinnest, double depth) = fitted
            .Frame.Matrix.Columns.Zip([fitted.Size.X, fitted.Size.Y, fitted.Size.Z])
            .MinBy(axis => axis.Second);
        double broadside = 1.5 * fitted.Volume / depth;
        double cover = Math.Min(1, Triangles.Shadow(corners, thinnest) / broadside);
        notes.Guess("These links become ellipsoids, with a guessed drag_coefficient", link.Name);
        return fitted with { DragCoefficient = Math.Round(DragCoefficient * cover, 2), Colour = colour };
    }

    /// <summary>Some shapes, and the thin pieces that they make.</summary>
    private sealed record Sheet(ModelShape[] Shapes, ThinPiece[] Pieces);
}
