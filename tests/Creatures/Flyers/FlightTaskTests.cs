using System.Numerics;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>The kernels against the published formulas, worked out here in double precision from recordings.</summary>
public sealed class FlightTaskTests
{
    [Fact]
    public void EachFitnessTermIsTheSumOfItsFormula()
    {
        (FlyerProblem problem, Outcome outcome, Recording flight) = Fly(
            "paper",
            "fitness.distance=3",
            "fitness.uprightness=5",
            "fitness.energy=0.5",
            "fitness.survival=2"
        );
        var goal = new Vector3(40, 40, 40);
        double Sum(Func<Frame, double, double> term) =>
            flight.Frames.Skip(1).Sum(frame => term(frame, Vector3.Distance(goal, frame.Poses[1].Position)));
        double Facing(Frame frame, double d) =>
            Vector3.Dot(Vector3.Transform(Vector3.UnitZ, frame.Poses[1].Orientation), goal - frame.Poses[1].Position)
            / d;
        Dictionary<string, double> expected = new()
        {
            ["fitness_proximity"] = Sum((_, d) => 900 / (1 + (d * d))),
            ["fitness_distance"] = Sum((_, d) => 3 * 10 / (10 + d)),
            ["fitness_facing"] = Sum((frame, d) => Math.Sign(Facing(frame, d)) * Math.Pow(Facing(frame, d), 2)),
            ["fitness_uprightness"] = Sum(
                (frame, _) => 5 * Vector3.Transform(Vector3.UnitY, frame.Poses[0].Orientation).Y
            ),
            ["fitness_energy"] = -0.5 * flight.Series("power").Sum() / 1000,
            ["fitness_survival"] = 2 * (flight.Frames.Count - 1),
        };
        Assert.Equal(expected.Values.Sum(), outcome.Score.Value, 0.01);
        Assert.All(expected, term =>
            Assert.Equal(
                term.Value,
                problem.Measures.Zip(outcome.Measures).Single(measure => measure.First == term.Key).Second,
                0.01
            )
        );
    }

    [Fact]
    public void AnEpisodeEndsAtTheFirstStepWithTheHeadAtTheFloor()
    {
        float[] heights = [.. Fly("paper").Flight.Frames.Select(frame => frame.Poses[1].Position.Y)];
        Assert.True(heights[^1] <= 10 && heights[..^1].All(height => height > 10));
    }

    [Fact]
    public void ThePapersSensorsReadWhatThePaperSays()
    {
        (FlyerProblem problem, _, Recording flight) = Fly("paper", "task.steps=30");
        var program = new FlightProgram(problem.Setup);
        var memory = new LaneMemory(program.Layout);
        (Frame before, Frame now) = (flight.Frames[^2], flight.Frames[^1]);
        (memory[program.Ports.Position, 0], memory[program.Ports.Orientation, 0]) = (
            new Vector3D(now.Values[0], now.Values[1], now.Values[2]),
            now.Poses[0].Orientation
        );
        memory[program.Slots.Goal, 0] = new Vector3D(10, 30, -5);
        double Angle(Frame frame, int joint) => double.DegreesToRadians(frame.Values[7 + joint]);
        foreach (Frame frame in new[] { before, now })
        {
            memory[program.Ports.Angles[0], 0] = (float)Angle(frame, 0);
            memory[program.Ports.Angles[2], 0] = (float)Angle(frame, 2);
            program.Sense.Run(memory);
        }

        Vector3 goal = Vector3.Transform(
            new Vector3(10, 30, -5) - now.Poses[1].Position,
            Quaternion.Conjugate(now.Poses[1].Orientation)
        );
        Vector3 forward = Vector3.Transform(Vector3.UnitZ, now.Poses[0].Orientation);
        double[] expected =
        [
            Math.Asin(goal.Y / goal.Length()),
            Math.Atan2(goal.X, goal.Z),
            goal.Length() / 30,
            Angle(now, 0),
            Angle(now, 2),
            Angle(now, 0) - Angle(before, 0),
            Angle(now, 2) - Angle(before, 2),
            Math.Asin(forward.Y),
            Math.Atan2(forward.X, forward.Z),
        ];
        Assert.Equal(expected, program.Inputs.Select(slot => (double)memory[slot, 0]), (a, b) =>
            Math.Abs(a - b) < 1e-4
        );
    }

    [Fact]
    public void ThePaperGaitIsThePublishedFormula()
    {
        double[] o = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
        const double H = 2.2,
            Flap = 4 * Math.PI / 9,
            Feather = 2 * Math.PI / 9;
        AssertGait(
            "paper",
            [.. o.Select(output => (2 * output) - 1)],
            H,
            o[0],
            [
                Flap * o[3] * Math.Sin(H - o[4]),
                Feather * o[7] * Math.Sin(H - o[8]),
                Flap * o[1] * Math.Sin(H - o[2]),
                Feather * o[5] * Math.Sin(H - o[6]),
            ]
        );
    }

    [Fact]
    public void TheSymmetricGaitIsItsDocumentedFormula()
    {
        double[] y = [0.3, -0.2, 0.4, 0.1, -0.5, 0.25, 0.6, 0.15, -0.35];
        const double H = -0.7;
        double Flap(double s) =>
            (double.DegreesToRadians(80) * (1 + y[1] + (s * y[2])) / 2 * Math.Sin(H)) + (0.5 * y[3]);
        double Feather(double s) =>
            double.DegreesToRadians(40) * (((y[4] + (s * y[5])) * Math.Cos(H + y[6])) + y[7] + (s * y[8]));
        AssertGait("navigate", y, H, (y[0] + 1) / 4, [Flap(0.5), Feather(0.5), Flap(-0.5), Feather(-0.5)]);
    }

    [Fact]
    public void DirectTargetsSpanEachJointsRange() =>
        AssertGait(
            "navigate",
            [1, -0.5, -1, 0],
            0,
            0.25,
            [Math.PI / 2, -Math.PI / 4, -Math.PI / 4, 0],
            "gait.kind=direct"
        );

    [Theory]
    [InlineData("x;y;z\n0;16;0\n0;12,5;0\n", 2)]
    [InlineData("x,y,z\n0,12.5,0\n0,18,0\n", 1)]
    public void WaypointsFromAFileCountOnlyInOrder(string course, int passed)
    {
        // In a vacuum the flyer drops straight down from 20 m.
        using var workspace = new Workspace();
        Outcome outcome = Fly(
            "course",
            "air.density=0",
            $"task.waypoints='{workspace.Write("course.csv", course)}'"
        ).Outcome;
        Assert.Equal((passed, passed == 2 ? 1 : 0), (FlightMeasures.From(outcome.Measures).Goals, outcome.Success));
    }

    [Fact]
    public void AThrownFlyerStartsAlongItsHeading()
    {
        Recording flight = Fly("navigate", "task.start_speed=6", "task.heading_spread_deg=180", "task.steps=1").Flight;
        var velocity = new Vector3(
            (float)flight.Series("vx")[0],
            (float)flight.Series("vy")[0],
            (float)flight.Series("vz")[0]
        );
        Assert.InRange(
            Vector3.Distance(velocity, Vector3.Transform(6 * Vector3.UnitZ, flight.Frames[0].Poses[0].Orientation)),
            0,
            1e-5
        );
    }

    [Fact]
    public void RandomGoalsCoverTheStatedRing()
    {
        SettingValues settings = Experiment.Load("navigate").Settings;
        Vector3D[] goals =
        [
            .. Episode
                .Unseen(400)
                .Select(episode =>
                    new FlightSetup(settings, FlyerCatalogue.BuiltIn)
                        .Surroundings.Begin(FlownBody.Of(settings), episode.Key, new RandomStream(episode.Key))
                        .Goals.Single()
                ),
        ];
        Assert.All(goals, goal =>
            Assert.True(double.Hypot(goal.X, goal.Z) is >= 30 and <= 60 && goal.Y is >= 20 and <= 40)
        );
        Assert.All(goals.CountBy(goal => (goal.X > 0, goal.Z > 0)), quadrant =>
            Assert.InRange(quadrant.Value, 70, 130)
        );
    }

    private static void AssertGait(
        string preset,
        double[] outputs,
        double phase,
        double phaseStep,
        double[] targets,
        params string[] settings
    )
    {
        FittedGait gait = ((FlyerProblem)Experiment.Load(preset, settings).Problem).Setup.Gait;
        Lane[] lanes = [.. outputs.Select(output => (Lane)output)];
        Assert.Equal(phaseStep, gait.PhaseRate(lanes, phase).Constant / 60, 1e-12);
        Assert.Equal(targets, gait.Targets(lanes, phase).Select(target => target.Constant), (a, b) =>
            Math.Abs(a - b) < 1e-6
        );
    }

    private static (FlyerProblem Problem, Outcome Outcome, Recording Flight) Fly(
        string preset,
        params string[] settings
    )
    {
        var problem = (FlyerProblem)Experiment.Load(preset, settings).Problem;
        var flight = new Recording();
        return (problem, problem.Play(problem.Shape.Draw(new RandomStream(3)), new Episode(1), flight), flight);
    }
}
