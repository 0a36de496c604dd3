using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Physics;

namespace Evolve.Tests;

public sealed class BodyEvolutionTests : IDisposable
{
    // Every kind of number varies, and a large notch makes the outline concave, and then cross itself.
    private const string Morph = """
        format = 2
        [parameters]
        span = 1.4
        notch = 0
        dihedral = 5

        [[parts]]
        name = "body"
        ellipsoid = [0.1, 0.1, "0.3 * span"]
        density = 300

        [[parts]]
        name = "wing"
        parent = "body"
        mirror = true
        plate = [[0, 0.1], ["span / 2", 0.1], ["span / 2", -0.1], ["span / 4", "notch - 0.15"], [0, -0.1]]
        rotation_deg = [0, 0, "dihedral"]
        centre = ["0.03 * span", 0, 0]
        pivot = ["0.03 * span", 0, 0]
        mass = "0.03 * span^2"
        strips = 3
        joints = [{ name = "flap", role = "flap", axis = [0, "dihedral / 50", 1], range_deg = [-40, "30 * span"] }]

        [[parts]]
        name = "tail"
        parent = "body"
        box = [0.2, 0.004, "0.1 * span"]
        centre = [0, 0, "-0.3 * span"]
        """;

    private static readonly string[] Ranges = ["body.span=[1, 2]", "body.notch=[0, 0.3]", "body.dihedral=[-10, 20]"];

    private static readonly string[] Flight =
    [
        "format=2",
        "task.steps=30",
        "task.start_speed=6 * sqrt(span)",
        "task.floor=-100",
        "task.success_when=high > 0",
        "physics.torque_limit=0.1 * mass * 9.8 * span",
        "physics.training_substeps=[]",
        "physics.substeps=4",
        "gait.max_phase_rate=12 * wingbeat",
        "scale.length=1",
        "scale.time=1",
        "scale.mass=1",
        "network.hidden=[]",
        "sensors.inputs=up",
        "measures.far=last(z)",
        "measures.high=last(y)",
        "measures.loading=mean(mass / wing_area)",
    ];

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("pressure", "euler")]
    [InlineData("lift", "second-order")]
    [InlineData("blade", "second-order")]
    public void EachLaneFliesAsItsOwnBodyWouldAlone(string air, string integrator)
    {
        string[] physics = [$"air.model={air}", $"physics.integrator={integrator}"];
        FlyerProblem evolving = Problem([.. Ranges, .. physics]);
        Genome[] genomes =
        [
            WithBody(evolving, -0.7, -1, 0.9),
            WithBody(evolving, 0.8, 0.55, 0.9),
            WithBody(evolving, 0, 0, 0),
        ];
        Outcome[] together = Fly(evolving, genomes);

        // The genes are in the order of their names.
        FlyerProblem alone = Problem([.. physics, "body.dihedral=17", "body.notch=0.2325", "body.span=1.95"]);
        Outcome expected = alone.Play(new Genome(new double[alone.Shape.Length]), new Episode(1));
        Assert.All(["far", "high", "power", "loading"], name =>
        {
            double own = Measure(evolving, together[1], name);
            Assert.Equal(1, own / Measure(alone, expected, name), 1e-4);
            Assert.NotEqual(1, own / Measure(evolving, together[0], name), 1e-3);
        });
        Assert.Equal(0.2325, Measure(evolving, together[1], "notch"), 1e-12);
        Assert.Equal(together[1].Measures, evolving.Play(genomes[1], new Episode(1)).Measures);
        Assert.All(genomes, genome =>
            Assert.NotNull(evolving.Setup.LaneBodies!.InputsFor(evolving.Setup.BodyOf(genome)))
        );
    }

    [Fact]
    public void WhatDoesNotVaryIsFoldedAway()
    {
        static (int Operations, int Slots) Cost(FlyerProblem problem) =>
            new FlightProgram(problem.Setup) is var program
                ? (((BatchPlan)program.Engine).Integrator.Operations, program.Layout.Hoisted.Count)
                : default;
        (int operations, int slots) = Cost(Problem());
        (int Operations, int Slots) evolving = Cost(Problem("body.span=[1, 2]"));
        Assert.Equal(0, slots);
        Assert.InRange(evolving.Operations, operations * 0.95, operations * 1.05);
        Assert.InRange(evolving.Slots, 1, Cost(Problem(Ranges)).Slots - 1);
    }

    [Fact]
    public void AnImpossibleBodyFailsAndLeavesItsNeighboursAlone()
    {
        FlyerProblem problem = Problem(Ranges);
        Outcome[] outcomes = Fly(problem, [WithBody(problem, 0, 1, 0), WithBody(problem, 0, -1, 0)]);
        Assert.Equal([true, false], outcomes.Select(outcome => outcome.Score.Failed));
    }

    [Fact]
    public void ABodyThatTheSampleMissedStillFliesAsItself()
    {
        const string Rare = "body.dihedral=if(abs(span - 1.5) < 1e-6, 30, 5)";
        FlyerProblem evolving = Problem("body.span=[1, 2]", Rare);
        FlyerProblem alone = Problem("body.span=1.5", Rare);
        Genome genome = WithBody(evolving, 0);
        Assert.Null(evolving.Setup.LaneBodies!.InputsFor(evolving.Setup.BodyOf(genome)));
        Assert.Equal(
            Measure(alone, alone.Play(new Genome(new double[alone.Shape.Length]), new Episode(1)), "high"),
            Measure(evolving, Fly(evolving, [WithBody(evolving, 0.5), genome])[1], "high")
        );
    }

    [Theory]
    [InlineData("body.span=[2, 1]", "body.span has a reversed range: 2 is above 1.")]
    [InlineData("body.span=[1, 1]", "a range of no width")]
    [InlineData("body.span=[1, inf]", "needs two finite numbers")]
    [InlineData("body.notch=[0, 1, \"log\"]", "its range must be above zero")]
    [InlineData("body.span={ range = [1, 2], start = 3 }", "starts outside its range")]
    [InlineData("body.span={ rang = [1, 2] }", "Did you mean \"range\"?")]
    [InlineData("body.notch=[0.3, 0.4]", "its outline crosses itself")]
    public void ABadRangeIsRefused(string assignment, string message) =>
        Assert.Contains(message, Cli.Refuse(Run(assignment)));

    // A parachute whose cloth is heavy falls slowest at some size, and its shape decides how much rim it must carry.
    [Theory]
    [InlineData("cma-es")]
    [InlineData("ga")]
    [InlineData("neat")]
    public void EvolutionFindsTheOptimumOfAGrid(string optimiser)
    {
        string parachute = work.Write(
            "parachute.toml",
            """
            format = 2
            parameters = { width = 0.4, length = 2.5 }
            [[parts]]
            name = "canopy"
            plate = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]]
            scale = ["width", 1, "length"]
            mass = "0.2 + 0.05 * width^3 + 0.2 * length^3"
            [[parts]]
            name = "load"
            parent = "canopy"
            ellipsoid = [0.1, 0.1, 0.1]
            mass = 0.1
            pivot = [0, 0, 0]
            joints = [{ name = "idle" }]
            """
        );
        string[] settings =
        [
            "format=2",
            "body.width=[0.3, 3]",
            "body.length=[0.3, 3]",
            "gait.kind=symmetric",
            "gait.stroke=0",
            "network.hidden=[]",
            "sensors.inputs=pitch",
            "task.steps=30",
            "physics.substeps=1",
            "measures.sink=last(-vy)",
            "fitness={ sink = -1, distance = 0, proximity = 0, facing = 0 }",
            $"optimiser.kind={optimiser}",
            "optimiser.population=32",
        ];
        var problem = (FlyerProblem)Experiment.Load(parachute, settings).Problem;
        const int Cells = 20;
        double[] axis = [.. Enumerable.Range(0, Cells + 1).Select(i => (2.0 * i / Cells) - 1)];
        Outcome best = Fly(problem, [.. axis.SelectMany(_ => axis, (a, b) => WithBody(problem, a, b))])
            .MaxBy(outcome => outcome.Score.Value)!;

        Cli.Succeed(["run", parachute, .. Cli.Set(settings), "--generations", "25", "--out", work["run"]]);
        Outcome evolved = Replay.OfBest(RunFolder.Open(work["run"])).Rescore();
        Assert.InRange(evolved.Score.Value, best.Score.Value * 1.001, best.Score.Value * 0.99);
        Assert.All(["width", "length"], name =>
        {
            Assert.InRange(Measure(problem, best, name), 0.6, 2.7);
            Assert.Equal(Measure(problem, best, name), Measure(problem, evolved, name), 2.7 / Cells);
        });
    }

    [Fact]
    public void AChampionIsReplayedVerifiedAndExportedWithItsOwnBody()
    {
        Cli.Succeed(Run("body.span=[1.7, 2]", "body.dihedral=[10, 20]"));
        var replay = Replay.OfBest(RunFolder.Open(work["run"]));
        IProblem problem = replay.Experiment.Problem;
        var recording = new Recording();
        Outcome outcome = replay.Play(recording);
        Assert.Equal(replay.Champion.Score, replay.Rescore().Score.Value);

        Cli.Succeed("export", work["run"], "--out", work["champion.toml"]);
        Creature exported = FlyerModel.CreatureOf(Experiment.Load(work["champion.toml"]).Settings);
        Assert.Equal(Measure(problem, outcome, "span"), exported.Parameters["span"]);
        Assert.NotEqual(1.85, exported.Parameters["span"]);
        Assert.Equal(exported.ToActor().Shapes[1].Corners, recording.Scene.Actors[0].Shapes[1].Corners);

        // With another body's masses, the centre of mass would seem to drift in a vacuum.
        CliResult verdict = Cli.Run("verify", work["run"]);
        Assert.True(verdict.Code == 0, verdict.Out + verdict.Error);
    }

    [Theory]
    [InlineData("ga")]
    [InlineData("neat")]
    public void AControllerCarriesOverToOtherBodies(string optimiser)
    {
        Cli.Succeed(Run("body.span=[1.7, 2]", "body.dihedral=[10, 20]", $"optimiser.kind={optimiser}"));
        var replay = Replay.OfBest(RunFolder.Open(work["run"]));
        double Own(string name) => Measure(replay.Experiment.Problem, replay.Champion.Outcome, name);
        double Under(string name, params string[] changes)
        {
            Replay changed = replay.Under(Experiment.Load(work["run/experiment.toml"], changes));
            return Measure(changed.Experiment.Problem, changed.Rescore(), name);
        }

        Cli.Succeed("export", work["run"], "--out", work["champion.toml"]);
        string[] exported = [$"creature={work["champion.toml"]}", "body.span=default", "body.dihedral=default"];
        Assert.Equal(1, Under("high", exported) / Own("high"), 1e-5);
        Assert.Equal(Own("far"), Under("far", "run.generations=9"));
        Assert.Equal(Own("span"), Under("span", "body.dihedral=0", "body.span=[1, 3, \"log\"]"), 1e-12);
        Assert.Equal(1.5, Under("span", "body.span=[1, 1.5]"));
        Assert.Equal(0.1, Under("notch", "body.notch={ range = [0, 0.2], start = 0.1 }"), 1e-12);

        string[] frozen = [.. Cli.Set(exported), "--from", work["run"], "--generations", "1", "--out", work["frozen"]];
        Cli.Succeed(["run", work["run/experiment.toml"], .. frozen]);
        Cli.Succeed("resume", work["frozen"], "--generations", "2");
        Assert.Contains("already exists", Cli.Refuse("export", work["run"], "--out", work["morph.toml"]));
    }

    private static double Measure(IProblem problem, Outcome outcome, string name) =>
        outcome.Measures[problem.Measures.ToList().IndexOf(name)];

    private static Genome WithBody(FlyerProblem problem, params double[] genes) =>
        problem.Shape.ReplaceBodyGenes(new Genome(new double[problem.Shape.Length]), genes);

    private static Outcome[] Fly(FlyerProblem problem, Genome[] genomes)
    {
        var outcomes = new Outcome[genomes.Length];
        using IEvaluator evaluator = problem.CreateEvaluator();
        evaluator.Run(
            new TrialList(
                genomes.Select((genome, i) => new Trial(genome, new Episode(1), outcome => outcomes[i] = outcome))
            )
        );
        return outcomes;
    }

    private string[] Settings(string[] changes) =>
        [$"creature={work.Write("morph.toml", Morph)}", .. Flight, .. changes];

    private FlyerProblem Problem(params string[] changes) =>
        (FlyerProblem)Experiment.Load("navigate", Settings(changes)).Problem;

    private string[] Run(params string[] changes) =>
        [
            "run",
            "navigate",
            .. Cli.Set(Settings([.. changes, "optimiser.population=8", "run.validation_episodes=2"])),
            "--generations",
            "2",
            "--out",
            work["run"],
        ];
}
