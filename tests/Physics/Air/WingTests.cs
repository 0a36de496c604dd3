using CsCheck;
using Evolve.Core;
using Evolve.Physics;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

public sealed class WingTests
{
    private static readonly Part Trunk = new("trunk", -1, RoundSolids.Ellipsoid(new(0.01, 0.01, 0.01)), 1, default, []);
    private static readonly Joint Hinge = Bodies.Flyer.Joints[0];

    // Prandtl's lifting line for two rectangles of 0.5 by 0.2 m at 4°. Our slope is an ellipse's, which is 4% more.
    [Theory]
    [InlineData(0, 0.301, 0.0060)]
    [InlineData(0.3, 0.241, 0.0071)]
    [InlineData(3, 0.235, 0.0071)]
    public void WingsWithAGapHaveTheLiftAndDragOfALiftingLine(double gap, double lift, double inducedDrag)
    {
        using var workspace = new Workspace();
        Cli.Succeed(
            "simulate",
            Repository.Data("air/gap.toml"),
            "--set",
            Invariant($"body.gap={gap}"),
            "--out",
            workspace["o.csv"]
        );
        double[] force = NumberTable.Read(workspace["o.csv"], ["left_wing_force_y", "left_wing_force_z"], 9)[^1].Values;

        // The file's wind is 10 m/s and its air 1 kg/m³, on 0.1 m².
        (double sin, double cos) = Math.SinCos(4 * Math.PI / 180);
        Assert.InRange(((force[0] * cos) + (force[1] * sin)) / 5 / lift, 1, 1.05);
        Assert.InRange(((((force[0] * sin) - (force[1] * cos)) / 5) - 0.02) / inducedDrag, 1, 1.11);
    }

    [Fact]
    public void AWiderGapNeverGivesMoreLift()
    {
        double[] ratios = [.. Enumerable.Range(0, 200).Select(i => Wing.AllOf(Pair(i * 0.0025))[0].AspectRatio)];
        Assert.All(ratios.Zip(ratios[1..]), step => Assert.InRange(step.Second / step.First, 0.85, 1 + 1e-12));
        Assert.Equal(2.5, ratios[^1], 0.06);
    }

    [Theory]
    [InlineData(0.3, 0.4, 0, 0, true)]
    [InlineData(0.1, 0.4, 0, 0, false)]
    [InlineData(0.3, 0.004, 0, 0, false)]
    [InlineData(0.5, 0.004, 0, 40, false)]
    [InlineData(0.3, 0.4, -0.5, 0, false)]
    public void OnlyABodyThatFillsTheGapBridgesIt(double width, double length, double height, double yaw, bool bridges)
    {
        Solid body = RoundSolids
            .Ellipsoid(new(width, 0.004, length))
            .Turned(Vector3D.UnitY, yaw)
            .Moved(new(0, height, 0));
        Wing[] wings = Wing.AllOf([Trunk with { Solid = body }, .. Pair(0.3)[1..]]);
        Assert.Equal(bridges ? 1 : 2, wings.Length);
        Assert.Equal(bridges ? 1.3 * 1.3 / 0.2 : 2.6, wings[0].AspectRatio, bridges ? 1e-9 : 0.3);
    }

    [Fact]
    public void SiblingPanelsLiftAlike()
    {
        using var workspace = new Workspace();
        Cli.Succeed("simulate", Repository.Data("air/sibling-panels.toml"), "--out", workspace["o.csv"]);
        string[] columns = [.. "abcd".Select(panel => $"left_{panel}_force_y")];
        Assert.All(NumberTable.Read(workspace["o.csv"], columns, 9)[^1].Values, lift =>
            Assert.Equal(0.384, lift, 0.002)
        );
    }

    [Fact]
    public void AWingFeelsTheSameLoadHoweverItIsCutAndHung()
    {
        Gen.Select(Gen.Double[0.1, 0.4], Gen.Double[-0.08, 0.08], Gen.Double[0, 35], Gen.Int[0, 99].Array[4])
            .Holds(drawn =>
            {
                (double across, double along, double dihedral, int[] parents) = drawn;
                Solid[] quarters =
                [
                    Rectangle(0, across, along, 0.1),
                    Rectangle(across, 0.5, -0.1, along),
                    Rectangle(0, across, -0.1, along),
                    Rectangle(across, 0.5, along, 0.1),
                ];
                SpatialVector Load(Solid[] left)
                {
                    Part[] side =
                    [
                        .. left.Select(
                            (solid, i) => Plate(solid.Turned(Vector3D.UnitZ, dihedral), parents[i] % (i + 1))
                        ),
                    ];
                    return LoadOn([Trunk, .. side, .. side.Select(part => part.Mirrored())]);
                }

                SpatialVector whole = Load([Rectangle(0, 0.5, -0.1, 0.1)]);
                SpatialVector cut = Load(quarters);
                return (whole.Linear - cut.Linear).Length.Constant < 2e-3
                    && (whole.Angular - cut.Angular).Length.Constant < 2e-3;
            });
    }

    [Fact]
    public void ATiltedWingCutAlongADiagonalIsTheSameWing()
    {
        static Part Tilted(params (double, double)[] outline) =>
            Plate(Solid.Plate(outline, 1e-3).Turned(Vector3D.UnitZ, 30));
        SpatialVector whole = LoadOn([Trunk, Tilted((0, 0), (1, 0), (1, 0.2), (0, 0.2))]);
        SpatialVector cut = LoadOn([Trunk, Tilted((0, 0), (1, 0), (1, 0.2)), Tilted((0, 0), (1, 0.2), (0, 0.2))]);
        AssertNear(whole.Linear.Constant, cut.Linear.Constant, 2e-3);
    }

    [Fact]
    public void AHingedFlapIsOfItsWingButKeepsItsOwnChord()
    {
        Part[] parts =
        [
            Trunk,
            Plate(Rectangle(-1, 1, 0, 0.15)),
            Plate(Rectangle(-1, 1, -0.05, 0), 1) with
            {
                Joints = [Hinge],
            },
        ];
        Blade flap = Blade.Of(parts)[2]!;
        Assert.Equal(10, flap.Wing.AspectRatio.Constant, 1e-9);
        Assert.All(flap.Strips, strip => Assert.Equal(0.05, strip.Chord.Constant, 1e-9));
        Assert.All(flap.Strips, strip => Assert.Equal(0.2, strip.SectionChord.Constant, 1e-9));
        Assert.Equal(-7.0 / 8, flap.Strips[0].Place.Constant, 1e-9);
    }

    [Theory]
    [InlineData(0, -0.25)]
    [InlineData(0.1, 0)]
    [InlineData(0.03, -0.15)]
    public void ASecondPairBehindOrAboveIsAnotherWingEvenIfItHangsOnTheFirst(double up, double ahead)
    {
        Part[] first = Pair(0);
        IEnumerable<Part> second = first[1..].Select((part, i) => Plate(part.Solid.Moved(new(0, up, ahead)), i + 1));
        Assert.Equal(
            [
                [1, 2],
                [3, 4],
            ],
            Wing.AllOf([.. first, .. second]).Select(wing => wing.Parts)
        );
    }

    [Theory]
    [InlineData("flyer", 2)]
    [InlineData("bird", 3)]
    [InlineData("dragonfly", 2)]
    [InlineData("herring-gull", 2)]
    [InlineData("manduca", 1)]
    [InlineData("bombus", 1)]
    public void NoCorrectionTouchesAShippedCreature(string name, int wings)
    {
        IReadOnlyList<Part> parts = Bodies.Shipped(name).Parts;
        Assert.Equal(wings, Wing.AllOf(parts).Length);
        Assert.Empty(AirCorrections.Touching(parts, Bodies.Settings("air.model=blade")));
    }

    [Fact]
    public void ACorrectionTouchesOnlyRunsThatMetItsFault()
    {
        Assert.Equal(
            [AirCorrections.WholeWings],
            AirCorrections.Touching(Pair(0.3), Bodies.Settings("air.model=blade"))
        );
        Assert.Empty(AirCorrections.Touching(Pair(0.3), Bodies.Settings("air.model=lift")));
        Assert.Empty(AirCorrections.Touching(Pair(0.3), Bodies.Settings("air.model=blade", "air.polar=insect")));
        Assert.Empty(
            AirCorrections.Touching(Pair(0), Bodies.Settings("air.model=blade", "air.polar=[[0,0,0.1],[9,1,0.1]]"))
        );
        Assert.Equal(
            [AirCorrections.CamberedPolars],
            AirCorrections.Touching(Pair(0), Bodies.Settings("air.model=blade", "air.polar=[[0,0.3,0.1],[9,1,0.1]]"))
        );
    }

    private static Solid Rectangle(double root, double tip, double back, double front) =>
        Solid.Plate([(root, back), (tip, back), (tip, front), (root, front)], 1e-3);

    private static Part Plate(Solid solid, int parent = 0) => new("plate", parent, solid, 1, default, []);

    private static Part[] Pair(double gap)
    {
        Part left = Plate(Rectangle(gap / 2, 0.5 + (gap / 2), -0.1, 0.1));
        return [Trunk, left, left.Mirrored()];
    }

    // Advancing, sinking and pitching. Strips fall elsewhere in a cut wing, which leaves a small difference.
    private static SpatialVector LoadOn(Part[] parts)
    {
        var air = new Aerodynamics(Bodies.Settings("air.model=blade"));
        IEnumerable<Surface> surfaces = Surface
            .Of(parts)
            .Zip(parts, (surface, part) => surface.Rebased(LaneVector.Of(part.Solid.Centre), default));
        return air.On(Surface.Join([.. surfaces]), new(-2, 0, 0), new(0, -0.5, 8));
    }
}
