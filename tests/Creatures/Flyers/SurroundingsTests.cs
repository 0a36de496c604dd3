using System.Numerics;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>The world as an experiment's file and a program's task describe it.</summary>
public sealed class SurroundingsTests : IDisposable
{
    private const string Wall = "obstacles=[{name='wall', box={centre=[0, 20, 2.5], size=[40, 40, 1]}}]";
    private const string Ledge = "obstacles=[{name='ledge', box={centre=[0, 2, 0], size=[3, 1, 3]}}]";
    private const string Forest =
        "obstacles=[{name='tree', count=40, capsule={from=['px', 0, 'pz'], to=['px', 30, 'pz'], radius='0.1 + index / 400'}}]";

    private static readonly string[] Scatter = ["random.px=[-4, 4]", "random.pz=[-2, 6]"];
    private static readonly string[] Still = ["gait.targets.flap=0", "air.density=0", "task.start_speed=0"];
    private static readonly string[] Coasting = ["gait.targets.flap=0", "air.density=0", "physics.gravity=0"];

    private readonly Glider glider = new();

    public static TheoryData<string, string[]> Faults =>
        new()
        {
            {
                "with its part \"left_wing\" inside the obstacle \"ball\"",
                ["obstacles=[{name='ball', sphere={centre=[0.3, 20, 0], radius=0.01}}]"]
            },
            { "inside the obstacle \"wall\"", [Wall, "task.start_spread=3"] },
            { "under the ground", ["physics.ground=19.99"] },
            {
                "inside every copy",
                ["random.px=[0, 0.1]", "obstacles=[{count=3, sphere={centre=['px', 20, 0], radius=1}}]"]
            },
            {
                "obstacles to 1001, but the limit is 1000",
                ["obstacles=[{count=1001, sphere={centre=[9, 0, 0], radius=1}}]"]
            },
            { "there are 65 rays", [$"sensors.rays_deg=[{string.Join(',', Enumerable.Repeat("[0, 0]", 65))}]"] },
            { "needs two angles", ["sensors.rays_deg=[[0, 0, 1]]"] },
            { "needs exactly one shape", ["obstacles=[{name='none_given'}]"] },
            { "has no sphere.radius", ["obstacles=[{sphere={centre=[9, 0, 0]}}]"] },
            { "sphere.radius comes to", ["random.r=[-1, 3]", "obstacles=[{sphere={centre=[9, 0, 0], radius='r'}}]"] },
            { "cannot be called \"ground\"", ["obstacles=[{name='Ground', sphere={centre=[9, 0, 0], radius=1}}]"] },
            { "\"wall\"", [Wall, "task.end_on_touch='wal'"] },
            { "Set physics.ground", ["task.start_on=ground"] },
            { "no part of it would meet", [Ledge, "task.start_on=ledge", "task.start=[5, 20, 0]"] },
            { "at or below task.floor", [Ledge, "task.start_on=ledge", "task.floor=10"] },
            { "would end at once", [Ledge, "task.start_on=ledge", "task.end_on_touch='ledge'"] },
            { "from -40 to 40", ["task.start_pose_deg.flap=50"] },
            { "no part called \"foot\"", ["sensors.inputs=['touch']", "sensors.touch_parts='foot'"] },
            {
                "mirror",
                [Wall, "network.mirror=true", "sensors.inputs=['rays']", "sensors.rays_deg=[[10, 0], [-20, 0]]"]
            },
        };

    [Theory]
    [MemberData(nameof(Faults))]
    public void AWorldThatCannotBeIsRefusedWithItsCause(string cause, string[] changes) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => glider.Problem(changes)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void AFixedGoalAmongRandomObstaclesIsJudgedOnUnseenEpisodes()
    {
        Assert.NotNull(FlyerChecks.Plan(glider.Problem("task.kind=fixed", Wall)).Broader);
        Assert.Null(FlyerChecks.Plan(glider.Problem(["task.kind=fixed", Forest, .. Scatter])).Broader);
    }

    [Theory]
    [InlineData("batch")]
    [InlineData("jitter")]
    public void AFlightEndsAtAWallThatItsRaysAndClearanceSawComing(string engine)
    {
        Recording flight = Record([
            .. Coasting,
            Wall,
            $"physics.engine={engine}",
            "task.end_on_touch='wall'",
            "sensors.inputs=['rays', 'touch', 'clearance']",
            "sensors.rays_deg=[[60, 0], [0, 0], [180, 0]]",
        ]);

        // The nose is 0.2 m before the centre, and so has 1.8 m to go at 6 m/s.
        Frame first = flight.Frames[0];
        Assert.Equal([4, 2, 20], first.Rays.Select(ray => Math.Round((ray.To - ray.From).Length(), 4)));
        Assert.Equal([true, true, false], first.Rays.Select(ray => ray.Hits));
        Assert.True(first.Rays[0].To.X > 3);
        Assert.Equal(1.8, Column(flight, "clearance")[0], 1e-5);
        Assert.InRange(flight.Frames[^1].Time, 0.299, 0.321);
        Assert.Equal(6, Column(flight, "impact_speed").Max(), 0.01);
        Assert.Equal(1, Column(flight, "touch_wall")[^1]);
        Assert.Equal(0, Column(flight, "left_wing_touch").Max());
        Assert.Equal(
            0.24 * (Column(flight, "vz")[^1] - 6),
            Column(flight, "contact_z").Sum() * flight.Scene.FrameInterval,
            0.02
        );
        Assert.Equal(
            2,
            flight.Frames.Select(frame => frame.Contacts[0]).First(push => push.Force != default).Point.Z,
            0.04
        );
        PlacedShape wall = Assert.Single(flight.Scene.Obstacles);
        Assert.Equal(new Vector3(20, 40, 3), wall.Shape.Corners.Select(wall.Pose.Apply).Aggregate(Vector3.Max));
    }

    [Theory]
    [InlineData("batch", "ground", 0)]
    [InlineData("batch", "ledge", 2.5)]
    [InlineData("jitter", "ledge", 2.5)]
    public void ACreatureStartsAtRestInItsPose(string engine, string surface, double height)
    {
        Recording flight = Record([
            .. Still,
            "gait.targets.flap=-30",
            "body.gain=200",
            Ledge,
            "physics.ground=0",
            $"physics.engine={engine}",
            $"task.start_on={surface}",
            surface == "ground" ? "task.start=[5, 0, 0]" : "task.start=[0, 0, 0]",
            "task.start_pose_deg.flap=-30",
        ]);

        // It stands on the tips of its wings, which are 0.5 m long and 2 mm thick at most.
        Assert.Equal(-30, Column(flight, "right_flap")[0], 1e-4);
        Assert.Equal(height + 0.25, Column(flight, "y")[0], 0.005);
        Assert.Equal(Column(flight, "y")[0], Column(flight, "y")[^1], engine == "batch" ? 0.002 : 0.01);
        Assert.Equal(0.12 * 9.8, Column(flight, "left_wing_contact_y")[^1], 0.03);
    }

    [Fact]
    public void EachEpisodeHasAForestOfItsOwnThatLeavesRoomForTheStart()
    {
        FlightSetup setup = glider.Problem([.. Scatter, Forest]).Setup;
        Obstacle[] Trees(ulong episode) =>
            [
                .. setup
                    .Surroundings.Begin(setup.BodyOf(null, new Episode(episode)), episode, new RandomStream(episode))
                    .Launch.Obstacles!,
            ];

        Obstacle[][] forests = [.. Enumerable.Range(1, 20).Select(episode => Trees((ulong)episode))];
        Assert.Equal(forests[0], Trees(1));
        Assert.Equal(
            forests.Sum(trees => trees.Length),
            forests.SelectMany(trees => trees).DistinctBy(tree => tree.Place.Origin).Count()
        );
        Assert.InRange(forests.Average(trees => trees.Length), 38, 39.9);
        Assert.All(forests.SelectMany(trees => trees), tree => Assert.True(tree.DistanceTo(new(0.4, 20, 0)) > 0));
        Assert.Equal(0.1975, forests.Max(trees => trees[^1].Radius), 1e-12);
    }

    [Fact]
    public void ASingleObstacleSharesTheDrawsOfItsEpisode()
    {
        string[] changes =
        [
            "random.far_end=[3, 9]",
            "obstacles=[{sphere={centre=[0, 20, 'far_end'], radius=1}}]",
            "measures.gap='last(far_end - 1.2 - z - clearance)'",
        ];
        Assert.All(Glider.Fly(glider.Problem([.. Coasting, "task.steps=2", .. changes]), 1, 2, 3), measures =>
            Assert.Equal(0, measures["gap"], 1e-4)
        );
    }

    [Fact]
    public void EachLaneStandsOnTheProbesOfItsOwnBody()
    {
        string legged = glider.Work.Write(
            "legged.toml",
            File.ReadAllText(glider.Work["glider.toml"])
                .Replace("gain = 2", "gain = 2\nleg = 0.1", StringComparison.Ordinal)
                .Replace(
                    "mass = \"cargo\"",
                    "mass = \"cargo\"\nprobes = [[0.1, '-leg', 0.1, 0.01], [-0.1, '-leg', 0.1, 0.01], [0, '-leg', -0.2, 0.01]]",
                    StringComparison.Ordinal
                )
        );
        FlyerProblem problem = glider.Problem([
            .. Still,
            $"creature={legged}",
            "random.leg=[0.1, 0.3]",
            "physics.ground=19.6",
            "measures.gap='last(y - leg)'",
        ]);
        Assert.All(Glider.Fly(problem, 1, 2, 3, 4, 5), measures => Assert.Equal(19.61, measures["gap"], 1e-3));
    }

    [Fact]
    public void AProgramsTaskAddsObstaclesMarkersAndColumns()
    {
        var task = new FlightTask("gate", start =>
        {
            start.Add(Obstacle.Sphere("ball", start.Position + new Vector3D(0, 0, 2.2), 1));
            start.Add(new Marker("gate", new Vector3(1, 2, 3), 0.5f));
            return [];
        })
        {
            ObstacleNames = ["ball"],
            Columns = [new FlightColumn("room", "cm", view => 100 * view.Clearance)],
            EndWhen = view => view.Touches("ball"),
        };
        FlyerCatalogue catalogue = FlyerCatalogue.BuiltIn with { Tasks = FlyerCatalogue.BuiltIn.Tasks.With(task.Kind) };
        SettingValues settings = glider.Load([.. Coasting]).Settings.With(catalogue.Tasks.Selector, "gate");
        Recording flight = Record(new FlyerProblem(new FlightSetup(settings, catalogue)));

        Assert.Equal(100, Column(flight, "room")[0], 1e-2);
        Assert.Equal("gate", Assert.Single(flight.Scene.Markers).Name);
        Assert.Equal("ball", Assert.Single(flight.Scene.Obstacles).Shape.Name);
        Assert.Equal(0.18, flight.Frames[^1].Time, 1e-6);
    }

    [Fact]
    [Slow]
    public void ARunInAForestRepeatsOnOtherThreadsAndAfterAResumeAndCanBeVerifiedAndExported()
    {
        string[] changes =
        [
            .. Scatter,
            Forest,
            "physics.ground=19.2",
            "sensors.inputs=['rays', 'touch', 'clearance']",
            "network.mirror=true",
            "formulas.hit='touch_tree'",
            "fitness.hit=-1",
        ];
        string whole = glider.Run("whole", 4, changes);
        Cli.Succeed([
            "run",
            glider.File,
            .. Cli.Set(changes),
            "--generations",
            "2",
            "--threads",
            "1",
            "--out",
            glider.Work["halves"],
        ]);
        Cli.Succeed("resume", glider.Work["halves"], "--generations", "4", "--threads", "3");
        string History(string run) => File.ReadAllText(Path.Combine(run, "seed-1", "generations.csv"));
        Assert.Equal(History(whole), History(glider.Work["halves"]));

        Assert.Contains("jitter", Cli.Run("verify", whole).Out, StringComparison.Ordinal);
        Cli.Succeed("export", whole, "--out", glider.Work["pilot.json"]);
        Assert.All(["ray_4", "left_wing_pressing", "clearance"], signal =>
            Assert.Contains(signal, File.ReadAllText(glider.Work["pilot.json"]), StringComparison.Ordinal)
        );
    }

    public void Dispose() => glider.Dispose();

    private static double[] Column(Recording flight, string name)
    {
        int index = flight.Scene.Channels.Index().Single(channel => channel.Item.Name == name).Index;
        return [.. flight.Frames.Select(frame => frame.Values[index])];
    }

    private static Recording Record(FlyerProblem problem)
    {
        var recording = new Recording();
        Assert.False(problem.Play(Glider.Untrained(problem), new Episode(1), recording).Score.Failed);
        return recording;
    }

    private Recording Record(string[] changes) => Record(glider.Problem(changes));
}
