using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Forces, torques and powers in a recording are means over the frame, so they must add up.</summary>
public sealed class RecordedLoadTests
{
    private static readonly string[] Parts = ["body", "head", "tail", "left_wing", "right_wing"];

    [Theory]
    [InlineData("physics.integrator=euler", false)]
    [InlineData("physics.integrator=euler", true)]
    [InlineData("physics.integrator=second-order", false)]
    [InlineData("physics.integrator=second-order", true)]
    [InlineData("physics.engine=jitter", true)]
    public void TheAirsImpulseAndTheWeightGiveTheCentreItsMotion(string engine, bool smooth)
    {
        // The paper's targets jump at each control step, so a force sampled in time with them is far from its mean.
        Log log = Fly(smooth, engine);
        double[] masses = [.. Bodies.Flyer.Parts.Select(part => part.Mass)];
        double Height(Pose[] poses) => poses.Zip(masses, (pose, mass) => pose.Position.Y * mass).Sum() / masses.Sum();
        double height = Height(log.Poses[0]);
        double climb = 0;
        foreach (int row in Enumerable.Range(1, log.Poses.Count - 1))
        {
            double gain = ((Parts.Sum(part => log[$"{part}_force_y"][row]) / masses.Sum()) - 9.8) * log.Interval;
            height += (climb + (gain / 2)) * log.Interval;
            climb += gain;
        }

        Assert.True(height - 20 > -9.8 / 2 + 1, "The air must matter.");
        Assert.Equal(Height(log.Poses[^1]), height, engine.Contains("jitter", StringComparison.Ordinal) ? 0.1 : 0.01);
    }

    [Theory]
    [InlineData("left_flap_torque")]
    [InlineData("left_flap_power")]
    [InlineData("left_wing_force_z")]
    [InlineData("power")]
    [InlineData("muscle_power")]
    [InlineData("air_power")]
    public void ALongFrameIsTheMeanOfTheShortOnesInItAndWhatAFormulaSees(string column)
    {
        Log coarse = Fly(smooth: false, $"formulas.seen={column}");
        double[] fine = Fly(smooth: true)[column];
        Assert.Equal(coarse[column], coarse["seen"]);
        Assert.Contains(fine[1..].Chunk(4), frames => frames.Max() - frames.Min() > 1);
        Assert.All(coarse[column][1..].Zip(fine[1..].Chunk(4)), step =>
            Assert.Equal(step.First, step.Second.Average(), 1e-3)
        );
    }

    [Fact]
    public void TheMeasuresOfPowerAreTheMeansOfTheirColumns()
    {
        var log = new Log(smooth: false);
        IProblem problem = Experiment.Load("paper", ["format=2", "task.steps=60"]).Problem;
        Outcome outcome = problem.Play(new Genome(new double[problem.Shape.Length]), new Episode(1), log);
        Dictionary<string, double> measures = problem.Measures.Zip(outcome.Measures).ToDictionary();
        Assert.InRange(measures["air_power"], 100, measures["muscle_power"]);
        Assert.InRange(measures["muscle_power"], 100, 0.99 * measures["power"]);
        Assert.All(["muscle_power", "air_power"], name => Assert.Equal(log[name][1..].Average(), measures[name], 0.01));
    }

    [Theory]
    [InlineData("physics.engine=batch", "physics.integrator=second-order")]
    [InlineData("physics.engine=jitter", "physics.integrator=second-order")]
    public void TheSignedPowersOfAnInsectsJointsAddUpToWhatGoesIntoTheAir(string engine, string integrator)
    {
        var log = new Log(smooth: false);
        var problem = (FlyerProblem)Experiment.Load("bumblebee", [engine, integrator]).Problem;
        problem.Play(new Genome(new double[problem.Shape.Length]), new Episode(1), log);

        // Over whole beats on a tether, the wings' inertia gives back all that it takes.
        int beat = (int)Math.Round(1 / (problem.Setup.Creature.Wingbeat * log.Interval));
        double Mean(string column) => log[column][^(2 * beat)..].Average();
        double shaft = problem.Setup.Creature.Body.Joints.Sum(joint => Mean($"{joint.Name}_power"));
        Assert.Equal(1, shaft / Mean("air_power"), 0.03);
        Assert.Equal(1, shaft / ((2 * Mean("muscle_power")) - Mean("power")), 1e-3);
        Assert.True(Mean("power") > 1.05 * shaft, "The servos must brake too.");
    }

    [Fact]
    public void AFormulaThatIsCalledLikeAJointsPowerKeepsItsNameAndItsMeaning()
    {
        Log log = Fly(smooth: false, "formulas.left_flap_power=7", "formulas.seen=left_flap_power");
        Assert.All([.. log["left_flap_power"], .. log["seen"]], value => Assert.Equal(7, value));
        Assert.Equal(Fly(smooth: false)["left_flap_power"], log["total_left_flap_power"]);
    }

    private static Log Fly(bool smooth, params string[] settings)
    {
        var log = new Log(smooth);
        IProblem problem = Experiment.Load("paper", ["task.steps=60", .. settings]).Problem;
        problem.Play(new Genome(new double[problem.Shape.Length]), new Episode(1), log);
        return log;
    }

    private sealed class Log(bool smooth) : IRecorder
    {
        private readonly List<double[]> rows = [];
        private List<string> names = [];

        public bool WantsSmoothMotion => smooth;

        public double Interval { get; private set; }

        public List<Pose[]> Poses { get; } = [];

        public double[] this[string column] => [.. rows.Select(row => row[names.IndexOf(column)])];

        public void Begin(Scene scene)
        {
            names = [.. scene.Channels.Select(channel => channel.Name)];
            Interval = scene.FrameInterval;
        }

        public void Add(Frame frame)
        {
            rows.Add([.. frame.Values]);
            Poses.Add([.. frame.Poses]);
        }
    }
}
