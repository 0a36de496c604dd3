using System.Globalization;
using System.Xml.Linq;
using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Physics;
using static Evolve.Tests.Worlds;

namespace Evolve.Tests;

/// <summary>A heavy body on a light leg, against MuJoCo and against a search for free energy.</summary>
public class HopperTests(ITestOutputHelper output)
{
    private const double Crouch = 55;

    private static readonly string[] Grounded =
    [
        $"creature={Repository.Data("creatures/hopper.toml")}",
        "gait.kind=direct",
        "air.density=0",
        "physics.control_rate=60",
        "physics.ground=0",
        "physics.torque_limit=3",
        "task.floor=-1",
        "task.start_on=ground",
        Invariant($"task.start_pose_deg={{hip={-Crouch}, knee={2 * Crouch}, ankle={-Crouch}}}"),
    ];

    [Theory]
    [InlineData("ground", 0.05, "second-order")]
    [InlineData("step", 0.05, "second-order")]
    [InlineData("step", 0.05, "leapfrog")]
    public void AJumpRisesAsHighAsInMujoco(string surface, double tolerance, string engine)
    {
        FlightSetup setup = SetUp([
            .. Bodies.EngineSettings(engine),
            "obstacles=[{name='step', box={centre=[3, 0.1, 0], size=[1, 0.2, 2], rotation_deg=[0, 30, 0]}}]",
            $"task.start=[{(surface == "step" ? 3 : 0)}, 1, 0]",
            $"task.start_on={surface}",
        ]);
        (double[] ours, double[] theirs) = Heights(setup, lift: 0, bend: 10, seconds: 0.5);
        output.WriteLine(
            Invariant($"Rise: {ours.Max() - ours[0]:F4} m, and {theirs.Max() - theirs[0]:F4} m in MuJoCo.")
        );
        Assert.InRange(theirs.Max() - theirs[0], 0.1, 1);
        Assert.Equal(1, (ours.Max() - ours[0]) / (theirs.Max() - theirs[0]), tolerance);
    }

    [Fact]
    public void ADropBendsTheLegAsFarAsInMujoco()
    {
        const double Bend = 25;
        FlightSetup setup = SetUp([Invariant($"task.start_pose_deg={{hip={-Bend}, knee={2 * Bend}, ankle={-Bend}}}")]);
        (double[] ours, double[] theirs) = Heights(setup, lift: 0.3, Bend, seconds: 0.6);
        double standing = ours[0] - 0.3;
        output.WriteLine(
            Invariant($"Sink: {standing - ours.Min():F4} m, and {standing - theirs.Min():F4} m in MuJoCo.")
        );
        Assert.InRange(standing - theirs.Min(), 0.03, 0.2);
        Assert.Equal(1, (standing - ours.Min()) / (standing - theirs.Min()), 0.05);
        Assert.InRange(ours.Zip(theirs, (a, b) => Math.Abs(a - b)).Max(), 0, 0.05 * 0.3);
    }

    // The search sets the servos' targets freely, and is paid for energy that their net work does not account for. Limbs
    // that whirl at 300 rad/s gain some in empty space too, from the step's error. That is the first row.
    [Theory]
    [Slow]
    [InlineData("none", false, 1)]
    [InlineData("ground", false, 1)]
    [InlineData("ground", true, 0.05)]
    [InlineData("perches", true, 0.05)]
    public void ASearchFindsNoEnergyInContact(string surface, bool onlyWhileTouching, double most)
    {
        const int Knots = 8;
        const int Lanes = 16;
        const int Steps = 48;
        int generations = int.Parse(
            Environment.GetEnvironmentVariable("EVOLVE_GENERATIONS") ?? "15",
            CultureInfo.InvariantCulture
        );
        FlightSetup setup = SetUp([
            surface == "none" ? "physics.ground=none" : "physics.ground=0",
            .. surface != "perches"
                ? []
                : (string[])
                    [
                        "obstacles=[{name='perches', count=2, capsule={from=[-1, 0.05, '0.14 * index - 0.07'], to=[1, 0.05, '0.14 * index - 0.07'], radius=0.015}}]",
                    ],
            $"task.start_on={surface}",
        ]);
        (Rig rig, Func<int, double> energyOf) = Metered(setup, Lanes);
        IOptimiser search = Search.Create("cma-es", Search.Box(3 * Knots, 2), null, $"population={Lanes}", "sigma=0.5");
        int failed = 0;
        (double Gain, double Work) best = (double.NegativeInfinity, 0);
        for (int generation = 0; generation < generations; generation++)
        {
            IReadOnlyList<Genome> genomes = search.Ask(new RandomStream(1, (ulong)generation));
            rig.Launch(StartOf(setup));
            double[] energies = [.. Enumerable.Range(0, Lanes).Select(energyOf)];
            double[] surplus = new double[Lanes];
            double[] gains = [.. energies.Select(_ => double.NegativeInfinity)];
            double[] works = new double[Lanes];
            for (int step = 0; step < Steps; step++)
            {
                foreach ((int lane, Genome genome) in genomes.Index())
                {
                    foreach ((int joint, Slot target) in rig.Ports.Targets.Index())
                    {
                        rig.Memory[target, lane] = (float)(
                            2 * Math.Tanh(genome.Genes[(3 * (step * Knots / Steps)) + joint])
                        );
                    }
                }

                rig.Engine.Advance(Rigs.ControlStep, 4);
                for (int lane = 0; lane < Lanes; lane++)
                {
                    double work = Rigs.ControlStep * rig.Ports.MeanLoads.Powers.Sum(power => rig.Memory[power, lane]);
                    double energy = energyOf(lane);
                    bool counts = !onlyWhileTouching || rig.ContactForce(lane) != default;
                    surplus[lane] += counts ? energy - energies[lane] - work : 0;
                    energies[lane] = energy;
                    works[lane] += Rigs.ControlStep * rig.Memory[rig.Ports.MusclePower, lane];
                    gains[lane] = step < Steps / Knots ? gains[lane] : Math.Max(gains[lane], surplus[lane]);
                }
            }

            failed += energies.Count(double.IsNaN);
            best = gains.Zip(works).Append(best).Max();
            search.Tell([.. gains.Select(gain => new Score(gain))]);
        }

        output.WriteLine(
            Invariant(
                $"The greatest gain was {best.Gain:G3} J, in a flight with {best.Work:G3} J of positive work. {failed} flights failed."
            )
        );
        Assert.InRange(best.Gain, -1, most);
        Assert.InRange(failed, 0, generations * Lanes / 100);
    }

    private static FlightSetup SetUp(string[] changes) =>
        new(Experiment.Load("flyer", [.. Grounded, .. changes]).Settings, FlyerCatalogue.BuiltIn);

    private static Launch StartOf(FlightSetup setup) =>
        setup.Surroundings.Begin(setup.BodyGenes.Start, 1, new RandomStream(1)).Launch;

    private static (Rig Rig, Func<int, double> EnergyOf) Metered(FlightSetup setup, int lanes)
    {
        Slot energy = default;
        LaneKernel? weigh = null;
        var rig = new Rig(
            setup.Creature.Body,
            (body, ports, layout) =>
            {
                static Lane EnergyOf(Part part, PartState state)
                {
                    LaneVector spin = state.Rotation.ToInner(state.Spin);
                    Lane turning = 0.5 * spin.Dot(part.Solid.Inertia(part.Mass) * spin);
                    return turning
                        + (part.Mass * ((0.5 * state.Velocity.Dot(state.Velocity)) + (Gravity * state.Position.Y)));
                }

                energy = layout.Add();
                weigh = LaneKernel.Compile(layout, graph =>
                    graph[energy] = Lane.Sum(body.Parts.Zip(ports.Parts(graph), EnergyOf))
                );
                return new LoadMeter(setup.World.Plan(body, ports, layout), ports, layout);
            },
            lanes
        );

        double Read(int lane)
        {
            if (lane == 0)
            {
                weigh!.Run(rig.Memory);
            }

            return rig.Memory[energy, lane];
        }

        return (rig, Read);
    }

    // Of the body after each control step, with the leg aimed at one bend. MuJoCo flies our export, from its keyframe.
    private static unsafe (double[] Ours, double[] Theirs) Heights(
        FlightSetup setup,
        double lift,
        double bend,
        double seconds
    )
    {
        double[] targets =
        [
            .. new[] { -bend, 2 * bend, -bend }.Select(degrees => degrees * PortableMath.RadiansPerDegree),
        ];
        Launch start = StartOf(setup);
        start = start with { Position = start.Position + (Vector3D.UnitY * lift) };
        using var rig = new Rig(setup.Creature.Body, setup.World.Plan);
        double[] ours =
        [
            start.Position.Y,
            .. rig.Start(start).Fly(seconds, 64, (joint, _) => targets[joint]).Select(place => place.Y),
        ];

        string xml = new Mjcf(setup.BodyGenes.Start, start).Write("hopper");
        Mujocos.Debian.Load(xml).Dispose();
        using MujocoModel model = Mujocos.Current.Load(xml);
        using MujocoState state = model.MakeState();
        string[] key = XElement
            .Parse(xml)
            .Descendants("key")
            .Single()
            .Attribute("qpos")!
            .Value.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Array
            .ConvertAll(key, number => double.Parse(number, CultureInfo.InvariantCulture))
            .CopyTo(new Span<double>(state.Positions, key.Length));
        targets.CopyTo(new Span<double>(state.Controls, targets.Length));
        double[] theirs = new double[ours.Length];
        for (int row = 0; row < theirs.Length; row++)
        {
            theirs[row] = state.Positions[2];
            for (int step = 0; step < Math.Round(Rigs.ControlStep / model.Step); step++)
            {
                state.Step();
            }
        }

        return (ours, theirs);
    }
}
