using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Whole episodes must not depend on where they happen, nor lose anything by lasting long.</summary>
public sealed class FarAndLongFlightTests
{
    private static readonly string[] Thrown =
    [
        "air.density=0",
        "physics.gravity=0",
        "task.start=[0,20,5000]",
        "task.start_speed=1",
        "physics.substeps=128",
        "task.steps=30",
    ];

    [Fact]
    public void AGoalIsSeenAsExactlyFromFiftyKilometresAway()
    {
        static Dictionary<string, double> From(double z) =>
            Measure("task.steps=60", Invariant($"task.start=[0,20,{z}]"), Invariant($"task.goal=[0,19,{z + 0.3}]"));

        Assert.Equal(From(0)["rms_distance"], From(50_000.001)["rms_distance"], 1e-6);
    }

    [Fact]
    public void RewardsMeasuresAndThePhaseHoldOverAMillionControlSteps()
    {
        Dictionary<string, double> measures = Measure(
            "task.steps=1000000",
            "physics.substeps=1",
            "physics.control_rate=1024",
            "physics.tethered=true",
            "gait.max_phase_rate=6.2",
            "formulas.tenth=0.1 + 0 * y",
            "fitness.tenth=1",
            "measures.total=sum(tenth)",
            "measures.last_phase=last(phase)",
            "measures.last_time=last(time)"
        );
        Assert.Equal(1e5, measures["fitness_tenth"], 0.01);
        Assert.Equal(1e5, measures["total"], 0.01);
        Assert.Equal(measures["closest"], measures["rms_distance"], 1e-5);
        Assert.Equal(1e6 / 1024, measures["last_time"], 1e-4);
        Assert.Equal(Math.IEEERemainder(3.1f * 1e6 / 1024, Math.Tau), measures["last_phase"], 1e-5);
    }

    [Theory]
    [InlineData("euler", true)]
    [InlineData("second-order", false)]
    public void StepsThatAreRoundedAwayDrawAWarning(string integrator, bool warns)
    {
        using var workspace = new Workspace();
        string[] settings = [.. Cli.Set(Thrown.Append($"physics.integrator={integrator}"))];
        string[] run =
        [
            "run",
            "paper",
            "--generations",
            "1",
            "--set",
            "optimiser.population=4",
            "--out",
            workspace["run"],
        ];
        Assert.Equal(
            warns,
            Cli.Succeed(["simulate", "paper", .. settings])
                .Error.Contains("rounded away 0.5 m", StringComparison.Ordinal)
        );
        Assert.Equal(
            warns,
            Cli.Succeed([.. run, .. settings]).Error.Contains("slower than 1.88 m/s", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void JitterMeasuresPlacesFromTheStartAndDrawsNone() =>
        Assert.Empty(Experiment.Load("paper", [.. Thrown, "physics.engine=jitter"]).Problem.Warnings);

    [Fact]
    public void AnOrdinaryEulerFlightDrawsNone()
    {
        Assert.DoesNotContain(
            "warning",
            Cli.Succeed("simulate", "paper", "--set", "physics.substeps=64").Error,
            StringComparison.Ordinal
        );
        Assert.Empty(Experiment.Load("paper", ["physics.substeps=64"]).Problem.Warnings);
    }

    private static Dictionary<string, double> Measure(params string[] settings)
    {
        IProblem problem = Experiment.Load("paper", ["physics.integrator=second-order", .. settings]).Problem;
        Outcome outcome = problem.Play(new Genome(new double[problem.Shape.Length]), new Episode(1));
        return problem.Measures.Zip(outcome.Measures).ToDictionary();
    }
}
