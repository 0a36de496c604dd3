using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Physics;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

/// <summary>The unsteady air on the engines.</summary>
public sealed class UnsteadyFlightTests(ITestOutputHelper output)
{
    private const string Unsteady = "air.model=unsteady";

    private static readonly Articulation Gull = Bodies.Shipped("herring-gull");
    private static readonly Launch Thrown = new(default, Velocity: new(0, 0, 11));

    public static TheoryData<string> Methods => ["euler", "second-order", "jitter", "leapfrog"];

    [Theory]
    [InlineData("second-order")]
    [InlineData("leapfrog")]
    public void BothEnginesConvergeOnOneFlightAtSecondOrder(string engine)
    {
        using Rig fine = Gull.On("second-order", Unsteady);
        using Rig rig = Gull.On(engine, Unsteady);
        Vector3D[] exact = fine.Start(Thrown).Fly(0.5, 512, Beat);
        double Error(int substeps) => GreatestGap(exact, rig.Start(Thrown).Fly(0.5, substeps, Beat));
        output.WriteLine(Invariant($"{engine}: {Error(4):G3}, {Error(8):G3}, {Error(32):G3}, {Error(64):G3} m"));

        // The flow about the short tail settles within a millisecond, and the order shows only in shorter steps.
        Assert.InRange(Error(4), 0, 0.004);
        Assert.InRange(Math.Log2(Error(32) / Error(64)), 1.7, 2.3);
    }

    [Fact]
    public void TheGullsStepHasAtMostHalfAgainTheOperationsThatItHasInBladeAir()
    {
        int Operations(string model)
        {
            using Rig rig = Gull.On("second-order", $"air.model={model}");
            return ((BatchPlan)rig.Plan).Integrator.Operations;
        }

        output.WriteLine(Invariant($"{Operations("unsteady")} operations against {Operations("blade")}"));
        Assert.InRange((double)Operations("unsteady") / Operations("blade"), 1, 1.5);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void RecordingDisturbsNothingAndShowsTheForcesThatActed(string engine)
    {
        var world = new World(Bodies.Settings([.. Bodies.EngineSettings(engine), Unsteady, Bodies.Weightless]));
        using var plain = new Rig(Gull, world.Plan, width: 4);
        using var recorded = new Rig(
            Gull,
            (body, ports, layout) => new LoadMeter(world.Plan(body, ports, layout), ports, layout),
            width: 8
        );
        recorded.Start(Thrown with { Heading = 1 }).Fly(0.1, 8, Beat);
        Vector3D before = recorded.Start(Thrown).Momentum().Linear;
        Vector3D impulse = default;
        List<Vector3D> path = [];
        foreach (double _ in recorded.Steps(0.5, 16, Beat))
        {
            path.Add(recorded.Position());
            impulse = recorded.Ports.MeanLoads.AirForces.Aggregate(impulse, (sum, force) =>
                sum + (recorded.Memory[force, 0] * ControlStep)
            );
        }

        Assert.Equal(plain.Start(Thrown).Fly(0.5, 16, Beat), path);
        AssertNear(recorded.Momentum().Linear - before, impulse, 0.02 * impulse.Length);
    }

    [Fact]
    public void AnInsectFliesAsInBladeAir()
    {
        Vector3D[] Path(string model)
        {
            using Rig rig = Gull.On("second-order", $"air.model={model}", "air.polar=insect");
            return rig.Start(Thrown).Fly(0.2, 8, Beat);
        }

        Assert.Equal(Path("blade"), Path("unsteady"));
    }

    [Theory]
    [InlineData("air.density=0")]
    [InlineData("air.density=1.2")]
    public void ABodyAtRestStaysAtRest(string density)
    {
        using Rig rig = Gull.On("second-order", Unsteady, Bodies.Weightless, density);
        AssertNear(default, rig.Start().Fly(0.1, 4)[^1], 1e-6);
    }

    [Fact]
    public void ABodyFliesInALaneAsItDoesAlone()
    {
        var problem = (FlyerProblem)Experiment.Load("wing-shape", [Unsteady, "task.steps=20"]).Problem;
        var genome = new Genome([.. new double[problem.Shape.Length - 2], 0.2, -0.1]);
        Assert.NotNull(problem.Setup.LaneBodies!.InputsFor(problem.Setup.BodyOf(genome)));
        double alone = problem.Alone(genome).Play(genome, new Episode(1)).Score.Value;
        Assert.Equal(1, problem.Play(genome, new Episode(1)).Score.Value / alone, 1e-3);
    }

    [Fact]
    public void AStepThatIsTooLongIsWarnedOfBeforeTheRun()
    {
        IReadOnlyList<string> Warnings(params string[] settings) =>
            ((FlyerProblem)Experiment.Load("gull", settings).Problem).Warnings;
        Assert.Contains(Warnings(Unsteady, "physics.substeps=1"), warning =>
            warning.Contains("at least 2 for physics.substeps", StringComparison.Ordinal)
        );
        Assert.Empty(Warnings(Unsteady, "physics.substeps=2"));
        Assert.Empty(Warnings("air.model=blade", "physics.substeps=1"));
    }

    // Gentle enough to stay off the stops, and smooth from rest.
    private static double Beat(int joint, double time) =>
        0.15 * (1 - Math.Cos((18 + joint) * time)) * (joint % 3 == 0 ? 1 : -0.3);
}
