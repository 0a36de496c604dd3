using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A part's colour, markings and decorations. They are only drawn: they have no mass, and meet no air.</summary>
internal sealed class Look
{
    public const int MaxDecorations = 100;

    public static readonly Setting<Colour> Paint = Setting.Colour(
        "colour",
        new Colour(0x4c78a8),
        "Its colour in pictures."
    );

    public static readonly Setting<TableNode[]> Markings = Setting.Tables(
        "markings",
        12,
        "Bands of other colours, each painted over those before it."
    );

    public static readonly Setting<TableNode[]> DecorationTables = Setting.Tables(
        "decorations",
        MaxDecorations,
        "Shapes that move with the part and are only drawn, such as a beak or eyes."
    );

    private static readonly Setting<bool> Mirror = Setting.Flag("mirror", false, "Draws its mirror image too.");

    private readonly Coat coat;
    private readonly Decoration[] decorations;

    /// <param name="part">The values of the part's table.</param>
    public Look(SettingValues part)
    {
        coat = new Coat(part);
        decorations = [.. part.Get(DecorationTables).Select(table => ReadDecoration(table, part.Names))];
    }

    /// <summary>The keys of a part.</summary>
    public static IReadOnlyList<Setting> Schema { get; } = [Paint, Markings, DecorationTables];

    public static IReadOnlyList<Setting> DecorationSchema { get; } =
    [
        ShapeEntry.Box,
        ShapeEntry.Ellipsoid,
        ShapeEntry.Cone,
        ShapeEntry.Plate,
        ShapeEntry.Thickness,
        ShapeEntry.Scale,
        ShapeEntry.Centre,
        ShapeEntry.Rotation,
        Mirror,
        Paint,
        Markings,
    ];

    public int Decorations => decorations.Length;

    public IEnumerable<string> FilesRead =>
        decorations.SelectMany(decoration => CreatureFile.FilesNamed(decoration.Table, decoration.Values));

    /// <summary>Puts the contents of the files that decorations name into the part's table, and returns that.</summary>
    public TableNode Inlined(TableNode part)
    {
        if (decorations.Length > 0)
        {
            part.Entries[DecorationTables.Key] = new ListNode([
                .. decorations.Select(decoration => CreatureFile.Inlined(decoration.Table, decoration.Values)),
            ]);
        }

        return part;
    }

    /// <summary>The part and its decorations, about its centre of mass.</summary>
    public Mesh Draw(ShapeEntry shape, Solid solid, IReadOnlyDictionary<string, double> parameters)
    {
        Mesh mesh = coat.Paint(solid.Corners, shape.Read(1), parameters);
        foreach (Decoration decoration in decorations)
        {
            // A body may be possible while its ornament is not, and a picture is no reason to fail a flight.
            try
            {
                mesh = mesh.Joined(Draw(decoration, parameters).Moved(-solid.Centre));
            }
            catch (InputException)
            {
                continue;
            }
        }

        return mesh;
    }

    private static Decoration ReadDecoration(TableNode table, IReadOnlyDictionary<string, double> parameters)
    {
        var values = SettingValues.Read(table, DecorationSchema, parameters);
        new ShapeEntry(values, "a decoration").Read(1);
        return new Decoration(table, values, new Coat(values));
    }

    private static Mesh Draw(Decoration decoration, IReadOnlyDictionary<string, double> parameters)
    {
        var shape = new ShapeEntry(CreatureFile.Evaluate(decoration.Values, parameters), "a decoration");
        Solid unplaced = shape.Read(1);
        Solid placed = shape.Place(unplaced);
        Mesh mesh = decoration.Coat.Paint(placed.Corners, unplaced, parameters).Moved(placed.Centre);
        return decoration.Values.Get(Mirror) ? mesh.Joined(mesh.Mirrored()) : mesh;
    }

    private sealed record Decoration(TableNode Table, SettingValues Values, Coat Coat);
}
