using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class SensorFlawTests : IDisposable
{
    // A sensor that reads the time shows exactly how old a reading is.
    private static readonly string[] Clock =
    [
        "formulas.clock=time",
        "formulas.zero=0",
        "sensors.inputs=[\"clock\", \"zero\"]",
    ];

    private readonly Glider glider = new();

    public void Dispose() => glider.Dispose();

    [Theory]
    [InlineData(0.04, 100)]
    [InlineData(0.033, 100)]
    [InlineData(0.033, 110)]
    public void AReadingIsAsOldAsTheDelayAtAnyControlRate(double delay, int ratePercent)
    {
        FlyerProblem problem = glider
            .Problem([.. Clock, FormattableString.Invariant($"sensors.delay={delay}")])
            .AtRate(ratePercent);
        foreach ((int step, float[] inputs) in Observe(problem, 1).Index())
        {
            Assert.Equal(Math.Max(0, (step * problem.Setup.World.ControlStep) - delay), inputs[0], 1e-6);
        }
    }

    [Fact]
    public void ASlowSensorHoldsEachReadingFromWhenItArrives()
    {
        float[][] seen = Observe(
            glider.Problem([.. Clock, "sensors.delay=1", "sensors.each.clock={ delay = 0.05, rate = 8 }"]),
            1
        );
        double[] expected = [.. seen.Select((_, step) => Math.Max(0, Math.Floor(((step * 0.02) - 0.05) * 8)) / 8)];
        Assert.Equal(expected, seen.Select(inputs => (double)inputs[0]), (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void EachEpisodeHasTheDelayThatItDrew()
    {
        FlyerProblem problem = glider.Problem([
            .. Clock,
            "random.late=[0.02, 0.12]",
            "sensors.delay=late",
            "measures.drawn=final(late)",
        ]);
        Assert.All([1UL, 2UL], key =>
            Assert.Equal(Glider.Fly(problem, key)[0]["drawn"], 0.4 - Observe(problem, key)[20][0], 1e-6)
        );
    }

    [Fact]
    public void BiasLastsAnEpisodeAndNoiseDoesNot()
    {
        static double Spread(IEnumerable<float> values) => Math.Sqrt(values.Average(value => value * value));
        float[][] Errors(params string[] flaws)
        {
            FlyerProblem problem = glider.Problem([.. Clock, .. flaws]);
            return
            [
                .. Enumerable
                    .Range(0, 200)
                    .Select(key => Observe(problem, (ulong)key, 5).Select(inputs => inputs[1]).ToArray()),
            ];
        }

        float[][] biased = Errors("sensors.noise=1", "sensors.each.zero={ bias = 0.1, noise = 0 }");
        Assert.All(biased, episode => Assert.Single(episode.Distinct()));
        Assert.InRange(Spread(biased.Select(episode => episode[0])), 0.085, 0.115);
        float[][] noisy = Errors("sensors.noise=0.3", "sensors.delay=0.03");
        Assert.All(noisy, episode => Assert.Equal(5, episode.Distinct().Count()));
        Assert.InRange(Spread(noisy.SelectMany(episode => episode)), 0.28, 0.32);
    }

    [Fact]
    public void ALesionSilencesTheFlawsToo() =>
        Assert.Equal(
            0,
            Observe(glider.Problem([.. Clock, "sensors.each.clock.bias=1", "network.lesions=[\"clock\"]"]), 1)[9][0]
        );

    [Fact]
    public void RestartingOneSimulationLeavesTheDelayOfAnotherAlone()
    {
        using var batch = (ILearningBatch)glider.Problem([.. Clock, "sensors.delay=0.04"]).CreateBatch(2);
        batch.Reset([1, 2]);
        for (int step = 1; step <= 8; step++)
        {
            batch.Advance([0, 0]);
            batch.ResetSome([null, step == 5 ? 3 : null]);
        }

        Assert.Equal(0.12, batch.Observations[0], 1e-6);
        Assert.Equal(0.02, batch.Observations[2], 1e-6);
    }

    [Theory]
    [InlineData("batch")]
    [InlineData("jitter")]
    public void AnAccelerometerFeelsItsSupportAndNotFreeFall(string engine)
    {
        string[] still =
        [
            $"physics.engine={engine}",
            "sensors.inputs=accelerometer",
            "gait.targets.flap=0",
            "task.start_pitch_deg=30",
        ];
        float[] held = Observe(glider.Problem([.. still, "physics.tethered=true"]), 1)[10];
        float[] falling = Observe(glider.Problem([.. still, "air.density=0"]), 1)[10];
        Assert.Equal([0, MathF.Sqrt(0.75f), 0.5f], held, (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.All(falling, reading => Assert.Equal(0, reading, 1e-3));
    }

    [Theory]
    [InlineData("names \"spun\"", "sensors.each.spun.noise=1")]
    [InlineData("sensors.each.spin.noise", "sensors.each.spin.nose=1")]
    [InlineData("sensors.each.spin.rate is 0", "sensors.each.spin.rate=0")]
    [InlineData("when random.late is -1", "random.late=[-1, 2]", "sensors.each.spin.delay=late")]
    public void AMistakeIsRefusedByName(string cause, params string[] changes) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => glider.Problem(changes)).Message);

    [Fact]
    public void ASensorThatIsNotUsedIsWarnedOf() =>
        Assert.Contains("sensors.each.roll", Assert.Single(glider.Load("sensors.each.roll.bias=1").Warnings));

    [Fact]
    public void AProgramsOwnKeyHidesABuiltInOneThatCameLater()
    {
        Setting<double> own = Setting.Number("sensors.delay", 0, "", 0, 10, "Added to the time.");
        var sensor = new Sensor("shifted", "The time.", view => [view.Time + view.Settings.Get(own)])
        {
            Settings = [own],
        };
        var experiment = Experiment.Load(
            glider.File,
            ["sensors.inputs=shifted", "sensors.delay=7"],
            Extensions.None.WithSensor(sensor)
        );
        Assert.Equal(7.2, Observe((FlyerProblem)experiment.Problem, 1)[10][0], 1e-6);
    }

    /// <summary>The inputs at each step.</summary>
    private static float[][] Observe(FlyerProblem problem, ulong episode, int steps = 25)
    {
        using ISteppedBatch batch = problem.CreateBatch(1);
        batch.Reset([episode]);
        float[][] seen = new float[steps][];
        for (int step = 0; step < steps; step++)
        {
            seen[step] = batch.Observations.ToArray();
            batch.Advance([0]);
        }

        return seen;
    }
}
