using System.Numerics;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Physics;

namespace Evolve.Tests;

public sealed class PartTests
{
    [Fact]
    public void AnEllipsoidHasTheTextbooksMassAndInertia()
    {
        Mass mass = Read("ellipsoid = [0.2, 0.4, 0.6]\ndensity = 1000\nrotation_deg = [0, 90, 0]").Body.AtRest;
        double kilograms = 1000 * 4 / 3.0 * Math.PI * 0.1 * 0.2 * 0.3;
        Assert.Equal(kilograms, mass.Total.Constant, 1e-12);
        Assert.Equal(kilograms * (0.01 + 0.04) / 5, mass.Inertia.XX.Constant, 1e-12);
        Assert.Equal(kilograms * (0.04 + 0.09) / 5, mass.Inertia.ZZ.Constant, 1e-12);
    }

    [Fact]
    public void AGivenInertiaIsKeptAndTheShapeStaysWhereItWas()
    {
        const string Wing = "plate = [[0, 0], [1, 0], [0, 1]]\nmass = 2\ncentre = [1, 0, 0]\n";
        Creature even = Read(Wing);
        Creature uneven = Read(Wing + "centre_of_mass = [0.1, 0, 0.2]\ninertia = [0.3, 0.5, 0.4, 0.01, -0.05, 0.02]");
        LaneSymmetric inertia = uneven.Body.AtRest.Inertia;
        Rigs.AssertNear(new(1.1, 0, 0.2), uneven.Body.AtRest.Centre.Constant, 1e-12);
        Rigs.AssertNear(new(0.3, 0.5, 0.4), new LaneVector(inertia.XX, inertia.YY, inertia.ZZ).Constant, 1e-12);
        Rigs.AssertNear(new(0.01, -0.05, 0.02), new LaneVector(inertia.XY, inertia.XZ, inertia.YZ).Constant, 1e-12);

        static Vector3D[] Places(Solid solid) =>
            [
                .. solid
                    .Corners.Concat(solid.Panels.Select(panel => panel.Centroid))
                    .Append(solid.Planform!.Origin)
                    .Select(point => point + solid.Centre),
            ];
        Assert.InRange(
            Rigs.GreatestGap(Places(even.Body.Parts[0].Solid), Places(uneven.Body.Parts[0].Solid)),
            0,
            1e-12
        );
    }

    [Theory]
    [InlineData("box = [1, 1, 1]\ninertia = [1, 1, 3]", "c.toml:5: part \"p\" has an inertia that no body can have")]
    [InlineData("box = [1, 1, 1]\ninertia = [1, 0, 1]", "has an inertia that no body can have")]
    [InlineData("box = [1, 1, 1]\ninertia = [2, 2, 2, 3, 0, 0]", "has an inertia that no body can have")]
    [InlineData("box = [1, 1, 1]\ninertia = [1, 1]", "neither three numbers nor six")]
    [InlineData("box = [1, 1, 1]\nellipsoid = [1, 1, 1]", "c.toml:5: part \"p\" has two shapes, box and ellipsoid")]
    [InlineData("box = [1, 1, 1]\ndrag_coefficient = 0.1", "which only an ellipsoid can have")]
    [InlineData("box = [1, 1, 1]\nscale = [1, 2]", "a scale that is neither one number nor three")]
    [InlineData("plate = \"missing.csv\"", "missing.csv")]
    [InlineData("box = [1, 1, 1]\ndecorations = [{ colour = \"#000000\" }]", "part \"p\": a decoration has no shape")]
    public void AnImpossiblePartIsRefused(string keys, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(keys)).Message);

    [Fact]
    public void LooksAreDrawnAndChangeNothingElse()
    {
        const string Plain = "box = [2, 0.1, 1]\ncolour = \"#ffffff\"\n";
        Creature dressed = Read(
            Plain
                + """
                markings = [{ along = "x", between = [0.75, 1], colour = "#000000" }]
                decorations = [{ cone = [0.2, 0.2, 1], centre = [3, 0, 0], mirror = true, colour = "#ff0000" }]
                """
        );
        Assert.Equal(Read(Plain).Names, dressed.Names);

        Shape shape = dressed.ToActor().Shapes[0];
        Vector3[] Painted(int rgb) => [.. shape.Corners.Where((_, i) => shape.CornerColours![i].Rgb == rgb)];
        Assert.Equal((0.5f, 1), (Painted(0).Min(corner => corner.X), Painted(0).Max(corner => corner.X)));
        Assert.Equal(
            (-3.1f, 3.1f),
            (Painted(0xff0000).Min(corner => corner.X), Painted(0xff0000).Max(corner => corner.X))
        );

        // The divergence theorem gives the volume only of a closed surface that faces outwards.
        double volume = shape.Corners.Chunk(3).Sum(t => Vector3.Dot(t[0], Vector3.Cross(t[1], t[2]))) / 6;
        Assert.Equal(0.2 + (2 * Math.PI * 0.01 / 3), volume, 1e-3);
    }

    [Fact]
    public void AFruitFlysWingPitchesOnItsSpringAndSoLifts()
    {
        const double Beat = 234;
        using var work = new Workspace();
        string fly = work.Write(
            "fly.toml",
            """
            format = 2
            wingbeat = 234
            [[parts]]
            name = "body"
            ellipsoid = [0.8e-3, 0.8e-3, 2.2e-3]
            mass = 0.72e-6
            [[parts]]
            name = "bristle"
            parent = "body"
            box = [1e-5, 1e-5, 1e-4]
            mass = 1e-12
            [[parts]]
            name = "wing"
            parent = "body"
            mirror = true
            plate = [[0, 0], [2.02e-3, 0], [2.02e-3, -0.67e-3], [0, -0.67e-3]]
            rotation_deg = [-90, 0, 0]
            mass = 0.86e-9
            pivot = [0, 0, 0]
            joints = [
                { name = "stroke", role = "flap", axis = [0, 1, 0], range_deg = [-90, 90] },
                { name = "pitch", kind = "spring", axis = [1, 0, 0], range_deg = [-89, 89] },
            ]
            """
        );
        IEnumerable<string> rows =
            from step in Enumerable.Range(0, 401)
            let angle = 70 * Math.Sin(Math.Tau * step / 100)
            select Invariant($"{step / Beat / 100},{angle},{angle}");
        string gait = work.Write("gait.csv", string.Join('\n', rows.Prepend("time,left_stroke,right_stroke")));
        string[] settings =
        [
            "format=2",
            "air.model=blade",
            "air.polar=insect",
            "physics.tethered=true",
            "physics.control_rate=100 * wingbeat",
        ];
        Cli.Succeed(["simulate", fly, "--gait", gait, "--out", work["f.csv"], .. Cli.Set(settings)]);

        double[][] beats =
        [
            .. NumberTable
                .Read(work["f.csv"], ["left_pitch", "left_wing_force_y"], 1000)
                .TakeLast(200)
                .Select(row => row.Values),
        ];
        Assert.InRange(beats.Max(row => row[0]), 30, 80);
        Assert.InRange(beats.Min(row => row[0]), -80, -30);
        Assert.InRange(2 * beats.Average(row => row[1]) / (0.72e-6 * 9.8), 0.5, 1.5);
    }

    private static Creature Read(string keys) =>
        CreatureFile.Read(TomlReader.Parse($"format = 2\n[[parts]]\nname = \"p\"\n{keys}", new Location("c.toml")));
}
