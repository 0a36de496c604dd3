using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>The keys that give a part or a decoration its shape and place.</summary>
/// <param name="values">Of its table.</param>
/// <param name="owner">What errors call it, such as <c>part "wing"</c>.</param>
internal sealed class ShapeEntry(SettingValues values, string owner)
{
    public const double MaxSize = 100;
    private const double MinSize = 1e-9;

    // Of the side of a square with the plate's area.
    private const double DefaultThinness = 0.01;

    public static readonly Setting<Vector3D> Box = Size("box", "The size of a box. Give one shape.");

    public static readonly Setting<Vector3D> Ellipsoid = Size("ellipsoid", "The three diameters of an ellipsoid.");

    public static readonly Setting<Vector3D> Cone = Size("cone", "The size of a cone that points along +z.");

    public static readonly Setting<double[][]> Plate = Outline();

    public static readonly Setting<double> Thickness = Setting
        .Number(
            "thickness",
            0.01,
            "m",
            MinSize,
            1,
            "A plate's thickness. The default is a hundredth of the square root of its area."
        )
        .WithComputedDefault();

    public static readonly Setting<double[]> Scale = Setting.Numbers(
        "scale",
        [1],
        "",
        -1e6,
        1e6,
        3,
        "Stretches the shape, but not a plate's thickness: one factor, or [x, y, z]. A negative one flips a plate's outline."
    ) with
    {
        DefaultText = "1",
    };

    public static readonly Setting<Vector3D> Centre = Setting.Vector(
        "centre",
        default,
        "m",
        -MaxSize,
        MaxSize,
        "Where the middle of the shape, or a plate's [0, 0], lies."
    );

    public static readonly Setting<Vector3D> Rotation = Setting.Vector(
        "rotation_deg",
        default,
        "°",
        -360,
        360,
        "Turns the shape about centre: about x, then y, then z."
    );

    private static readonly Setting[] Kinds = [Box, Ellipsoid, Cone, Plate];

    private readonly double[] scale = values.Get(Scale);

    /// <summary>The shape in its own axes, with <see cref="Centre"/> at the origin.</summary>
    /// <param name="subdivisions">Of each triangle's sides.</param>
    public Solid Read(int subdivisions)
    {
        Setting[] given = Array.FindAll(Kinds, values.IsGiven);
        if (given.Length != 1)
        {
            throw Refuse(
                given.Length == 0 ? Plate : given[1],
                given.Length == 0 ? "has no shape." : $"has two shapes, {given[0].Key} and {given[1].Key}.",
                "Give one of box = [x, y, z], ellipsoid = [x, y, z] and plate = [[x, z], ...]."
            );
        }

        if (scale.Any(factor => (values.IsGiven(Plate) ? Math.Abs(factor) : factor) < MinSize))
        {
            throw Refuse(
                Scale,
                "has a scale of zero or less.",
                "Use factors above zero; only a plate's may be negative."
            );
        }

        return values.IsGiven(Box) ? Solid.Box(Stretched(values.Get(Box)), subdivisions)
            : values.IsGiven(Ellipsoid) ? RoundSolids.Ellipsoid(Stretched(values.Get(Ellipsoid)))
            : values.IsGiven(Cone) ? RoundSolids.Cone(Stretched(values.Get(Cone)))
            : ReadPlate(subdivisions);
    }

    /// <summary>From the shape's own axes into the creature's frame.</summary>
    public Solid Place(Solid solid)
    {
        Vector3D turn = values.Get(Rotation);
        return solid
            .Turned(Vector3D.UnitX, turn.X)
            .Turned(Vector3D.UnitY, turn.Y)
            .Turned(Vector3D.UnitZ, turn.Z)
            .Moved(values.Get(Centre));
    }

    public InputException Refuse(Setting setting, string predicate, string fix) =>
        values.Refuse(setting, $"{owner} {predicate}", fix);

    private static Setting<Vector3D> Size(string key, string description) =>
        Setting.Vector(key, new(0.2, 0.2, 0.8), "m", MinSize, MaxSize, description).Required();

    private static Setting<double[][]> Outline()
    {
        Setting<double[][]> listed = Setting.Rows(
            "plate",
            [
                [0, 0],
                [1, 0],
                [0, 1],
            ],
            "m",
            -OutlineFile.MaxCoordinate,
            OutlineFile.MaxCoordinate,
            OutlineFile.MaxCorners + 1,
            "The corners [x, z] of a flat, level plate, in order round its edge."
        );
        return listed.Required() with
        {
            Range = Invariant(
                $"a list of up to {OutlineFile.MaxCorners} corners [x, z], or the path of a CSV file with columns x, z or x, y"
            ),
            Parse = node => node is TextNode path ? ReadOutline(path) : listed.Parse(node),
            MayNameFile = true,
        };
    }

    private static double[][] ReadOutline(TextNode path) =>
        !Path.HasExtension(path.Value)
            ? throw new InputException(
                path.At,
                $"plate is {path.Describe()}, which is not the name of a CSV file.",
                "Write plate = \"wing.csv\", or list the corners."
            )
            : OutlineFile.Read(path.At.Resolve(path.Value));

    // A concave outline is cut into fewer triangles. Empty ones make up the number, so that both fit one compiled step.
    private static Solid Padded(Solid plate, int panels) =>
        plate with
        {
            Panels =
            [
                .. plate.Panels,
                .. Enumerable.Repeat(plate.Panels[0] with { Area = 0 }, panels - plate.Panels.Length),
            ],
        };

    private Vector3D Stretched(Vector3D size)
    {
        Vector3D stretched = scale switch
        {
            [var all] => size * all,
            [var x, var y, var z] => new Vector3D(size.X * x, size.Y * y, size.Z * z),
            _ => throw Refuse(Scale, "has a scale that is neither one number nor three.", "Write scale = [x, y, z]."),
        };
        return Math.Max(Math.Abs(stretched.X), Math.Max(stretched.Y, Math.Abs(stretched.Z))) <= MaxSize
            ? stretched
            : throw Refuse(
                values.IsGiven(Scale) ? Scale : Plate,
                Invariant($"reaches past the limit of {MaxSize} m."),
                "Use a smaller scale. For an outline in pixels, set scale to the metres that a pixel stands for."
            );
    }

    private Solid ReadPlate(int subdivisions)
    {
        (double, double) Corner(double[] numbers)
        {
            Vector3D corner = numbers is [var x, var z]
                ? Stretched(new Vector3D(x, 0, z))
                : throw Refuse(Plate, "has a corner that is not two numbers.", "Write each as [x, z].");
            return (corner.X, corner.Z);
        }

        // Corners that follow a parameter must stay as many, even where two of them meet.
        bool isFixed = values.NamesUsedBy(Plate).Count == 0;
        double[][] corners = isFixed ? OutlineFile.WithoutRepeats(values.Get(Plate)) : values.Get(Plate);
        (double, double)[] outline = Array.ConvertAll(corners, Corner);
        outline = outline.Length > 1 && outline[0] == outline[^1] ? outline[..^1] : outline;
        if (outline.Length > OutlineFile.MaxCorners)
        {
            string predicate = Invariant($"has {outline.Length} corners, but the limit is {OutlineFile.MaxCorners}.");
            throw Refuse(Plate, predicate, "List fewer.");
        }

        if (Polygon.Fault(outline) is { } fault)
        {
            throw Refuse(
                Plate,
                $"is a degenerate plate: its outline {fault}.",
                "List at least three corners, in order round the edge."
            );
        }

        double thickness = values.IsStated(Thickness)
            ? values.Get(Thickness)
            : DefaultThinness * Math.Sqrt(Math.Abs(Polygon.SignedArea(outline)));
        Solid plate = Solid.Plate(outline, thickness, subdivisions);
        return isFixed ? plate : Padded(plate, outline.Length * subdivisions * subdivisions);
    }
}
