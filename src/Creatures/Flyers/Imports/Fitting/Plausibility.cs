using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Warns of sizes, densities and inertias that suggest a mistake in a model's units.</summary>
internal sealed class Plausibility(ModelBody body, ImportNotes notes)
{
    private const string UnitAdvice =
        "If the model is not in metres and kilograms, give --length-unit and --mass-unit, such as mm and g";

    // From the smallest flying insect to a large drone, m.
    private const double LeastSize = 2e-4;
    private const double GreatestSize = 8;

    // From a hollow shell of foam to the densest metal, kg/m³.
    private const double LeastDensity = 3;
    private const double GreatestDensity = 23_000;

    /// <summary>The greatest width of the model along an axis, m.</summary>
    public double Size { get; } = SizeOf(body.Links);

    /// <exception cref="InputException">The model has no mass, or is too large for a creature.</exception>
    public void CheckSize()
    {
        Location at = body.Links[0].At with { Line = 0 };
        if (body.Links.All(link => link.Mass.Amount == 0))
        {
            throw new InputException(at, "nothing in the model has a mass.", "Give its links an <inertial>.");
        }

        const string MeshAdvice = "If only its meshes are in millimetres, give them scale=\"0.001 0.001 0.001\"";
        if (Size is not (> 0 and <= ShapeEntry.MaxSize))
        {
            throw new InputException(
                at,
                Invariant(
                    $"the model is {Size:G4} m across, but a creature has a size of at most {ShapeEntry.MaxSize} m, and above zero."
                ),
                $"{UnitAdvice}. {MeshAdvice}."
            );
        }

        if (Size is < LeastSize or > GreatestSize)
        {
            notes.Warn(Invariant($"The model is {Size:G4} m across. {UnitAdvice}"));
        }

        foreach (ModelLink link in body.Links.Where(link => link.Shapes.Count > 0 && link.Mass.Radius > 0))
        {
            double size = WidthOf([.. link.Shapes.SelectMany(shape => shape.Corners)]);
            if (link.Mass.Radius > 2 * size)
            {
                notes.Warn("The inertia of these links is too great for their size. Check its units", link.Name);
            }
            else if (link.Mass.Radius < size / 200)
            {
                notes.Warn($"These links are far larger than their inertia suggests. {MeshAdvice}", link.Name);
            }
        }
    }

    public void CheckDensity()
    {
        ModelLink[] shaped = [.. body.Links.Where(link => link.Bulk is not null)];
        double density = shaped.Sum(link => link.Mass.Amount) / shaped.Sum(link => link.Bulk!.Volume);
        if (density is > 0 and (< LeastDensity or > GreatestDensity))
        {
            notes.Warn(Invariant($"The body has a density of {density:G3} kg/m³, where water has 1000. {UnitAdvice}"));
        }
    }

    /// <summary>Gives each link the nearest inertia that a body can have.</summary>
    public void MendInertias()
    {
        foreach (ModelLink link in body.Links.Where(link => link.Mass.Amount > 0))
        {
            (Vector3D Axis, double Value)[] spread = link.Mass.Spread.Principal();
            double greatest = spread[2].Value;
            if (greatest <= 0)
            {
                link.Mass = link.Mass with { Spread = default };
                notes.Guess("These links have no inertia, so they get that of their shape", link.Name);
                continue;
            }

            // The rounded moments of a flat wing can just miss, and a rod needs a trace of inertia about its length.
            if (spread[0].Value < -0.01 * greatest)
            {
                notes.Warn(
                    "No body can have the inertia of these links, so they get the nearest that is possible",
                    link.Name
                );
            }

            Matrix3 flat = Matrix3.Outer(spread[0].Axis) * Math.Max(0, -spread[0].Value);
            Matrix3 rod = Matrix3.Outer(spread[1].Axis) * Math.Max(0, (1e-7 * greatest) - spread[1].Value);
            link.Mass = link.Mass with { Spread = link.Mass.Spread + flat + rod };
        }
    }

    private static double SizeOf(List<ModelLink> links)
    {
        IEnumerable<Vector3D> Reach(ModelLink link) =>
            link.Shapes.Count > 0 ? link.Shapes.SelectMany(shape => shape.Corners)
            : link.Mass.Amount > 0
                ?
                [
                    link.Mass.Centre - (Vector3D.UnitX * link.Mass.Radius),
                    link.Mass.Centre + (Vector3D.UnitX * link.Mass.Radius),
                ]
            : [];
        return WidthOf([.. links.SelectMany(Reach)]);
    }

    private static double WidthOf(Vector3D[] points) =>
        points.Length == 0 ? 0 : Matrix3.Identity.Columns.Max(axis => Triangles.Extent(points, axis).Width);
}
