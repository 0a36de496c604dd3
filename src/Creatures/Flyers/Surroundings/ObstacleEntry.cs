using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>One <c>[[obstacles]]</c> table of an experiment, checked by itself.</summary>
internal sealed class ObstacleEntry
{
    /// <summary>What formulas call the number of a copy, which counts from 0.</summary>
    public const string Index = "index";

    private const double Far = Setting.MaxCoordinate;
    private const double Thinnest = 1e-6;

    private static readonly Setting<string> Title = Setting.Text(
        "name",
        "obstacle",
        CreatureFile.MaxNameLength,
        "What settings and formulas call it. Several tables may share a name."
    );

    private static readonly Setting<int> Copies = Setting.Integer(
        "count",
        1,
        "",
        0,
        100_000,
        "How many there are. Each copy draws its own numbers from [random], and its formulas may use index."
    );

    private static readonly Setting<double> Friction = Setting.Number(
        "friction",
        Obstacle.DefaultFriction,
        "",
        0,
        10,
        "The coefficient of friction on it."
    );

    private static readonly Setting<Colour> Tint = Setting.Colour("colour", Obstacle.DefaultColour, "In pictures.");
    private static readonly Setting<Vector3D> BoxCentre = Place("box.centre", "The centre of a box.");

    private static readonly Setting<Vector3D> BoxSize = Setting
        .Vector("box.size", new(1, 1, 1), "m", Thinnest, Far, "Its whole width, height and length.")
        .Required();

    private static readonly Setting<Vector3D> BoxRotation = Setting.Vector(
        "box.rotation_deg",
        default,
        "°",
        -360,
        360,
        "Turns it about its centre: about x, then y, then z."
    );

    private static readonly Setting<Vector3D> SphereCentre = Place("sphere.centre", "The centre of a sphere.");
    private static readonly Setting<double> SphereRadius = Radius("sphere.radius");
    private static readonly Setting<Vector3D> CapsuleFrom = Place(
        "capsule.from",
        "The centre of one rounded end of a capsule."
    );
    private static readonly Setting<Vector3D> CapsuleTo = Place("capsule.to", "The centre of its other end.");
    private static readonly Setting<double> CapsuleRadius = Radius("capsule.radius");
    private static readonly string[] Shapes = ["box", "sphere", "capsule"];

    private readonly TableNode table;
    private readonly SettingValues values;
    private readonly string shape;

    /// <param name="table">As written.</param>
    /// <param name="names">What its formulas may use, at their nominal values.</param>
    /// <exception cref="InputException">It is not one whole shape.</exception>
    public ObstacleEntry(TableNode table, IReadOnlyDictionary<string, double> names)
    {
        this.table = table;
        Name = NameIn(table);
        shape =
            Shapes.Where(table.Entries.ContainsKey).ToArray() is [var only] && table.Entries[only] is TableNode
                ? only
                : throw Refuse(
                    "needs exactly one shape, as a table: a box, a sphere or a capsule.",
                    "Write, for example, sphere = { centre = [0, 5, 20], radius = 1 }."
                );
        values = CreatureFile.Naming(table, "obstacle", () => SettingValues.Read(table, Schema, WithIndex(names, 0)));
        Count = values.Get(Copies);
        bool IsMissing(Setting setting) =>
            setting.IsRequired && setting.Key.StartsWith(shape, StringComparison.Ordinal) && !values.IsGiven(setting);
        if (Schema.FirstOrDefault(IsMissing) is { } missing)
        {
            throw Refuse(
                $"has no {missing.Key}.",
                $"Add {missing.Key.Split('.')[1]} = {missing.DefaultText} to its {shape}, in metres."
            );
        }
    }

    public static IReadOnlyList<Setting> Schema { get; } =
    [
        Title,
        Copies,
        BoxCentre,
        BoxSize,
        BoxRotation,
        SphereCentre,
        SphereRadius,
        CapsuleFrom,
        CapsuleTo,
        CapsuleRadius,
        Friction,
        Tint,
    ];

    public string Name { get; }

    public int Count { get; }

    public Location At => table.At;

    /// <summary>Those that its formulas use.</summary>
    public IReadOnlyList<string> UsedNames => values.UsedNames;

    /// <summary>Those that its count uses.</summary>
    public IReadOnlyList<string> NamesOfCount => values.NamesUsedBy(Copies);

    /// <summary>In lower case.</summary>
    /// <exception cref="InputException">It is not a name that a formula could use.</exception>
    public static string NameIn(TableNode table)
    {
        Node? written = table.Entries.GetValueOrDefault(Title.Key);
        string name = written is null ? Title.Default : ((string)Title.Read(written)).Trim().ToLowerInvariant();
        return IsAllowed(name)
            ? name
            : throw new InputException(
                written!.At,
                $"an obstacle cannot be called {UserText.Quote(name)}.",
                "Use letters, digits and underscores, as in \"tall_pillar\". The names \"ground\" and \"none\" are taken."
            );
    }

    public static bool IsAllowed(string name) =>
        FormulaGrammar.IsPlainName(name)
        && !name.Any(char.IsUpper)
        && name is not (World.GroundName or WorldSettings.Nowhere);

    /// <exception cref="InputException">A formula's result is out of range.</exception>
    public Obstacle Make(IReadOnlyDictionary<string, double> names, int copy)
    {
        SettingValues own =
            UsedNames.Count == 0
                ? values
                : CreatureFile.Naming(table, "obstacle", () => values.WithNames(WithIndex(names, copy)));
        Obstacle obstacle = shape switch
        {
            "box" => Obstacle.Box(Name, own.Get(BoxCentre), own.Get(BoxSize), own.Get(BoxRotation)),
            "sphere" => Obstacle.Sphere(Name, own.Get(SphereCentre), own.Get(SphereRadius)),
            _ => Obstacle.Capsule(Name, own.Get(CapsuleFrom), own.Get(CapsuleTo), own.Get(CapsuleRadius)),
        };
        return obstacle with { Friction = own.Get(Friction), Colour = own.Get(Tint) };
    }

    /// <summary>The cause continues "obstacle NAME".</summary>
    public InputException Refuse(string cause, string fix) => new(At, $"obstacle {UserText.Quote(Name)} {cause}", fix);

    private static OrderedDictionary<string, double> WithIndex(IReadOnlyDictionary<string, double> names, int copy)
    {
        OrderedDictionary<string, double> all = new(names);
        all.TryAdd(Index, copy);
        return all;
    }

    private static Setting<Vector3D> Place(string key, string description) =>
        Setting.Vector(key, new(0, 5, 20), "m", -Far, Far, description).Required();

    private static Setting<double> Radius(string key) =>
        Setting.Number(key, 0.5, "m", Thinnest, Far, "Its radius.").Required();
}
