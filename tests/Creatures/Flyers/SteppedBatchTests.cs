using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Physics;

namespace Evolve.Tests;

public sealed class SteppedBatchTests
{
    // More than the widest batch holds.
    private const int Count = 19;

    private static readonly string[] Short =
    [
        "task.steps=59",
        "task.floor=18",
        "air.gust_speed=1",
        "task.speed_spread=2",
    ];

    [Fact]
    public void ActionsOfZeroEarnWhatANetworkOfZerosScores()
    {
        var experiment = Experiment.Load("navigate", Short);
        Episode[] episodes = Episode.Unseen(Count);
        using IEvaluator evaluator = experiment.Problem.CreateEvaluator();
        Outcome[] expected = TrialList.Play(
            evaluator,
            new Genome(new double[experiment.Problem.Shape.Length]),
            episodes
        );

        using ISteppedBatch batch = experiment.CreateBatch(Count);
        batch.Reset([.. episodes.Select(episode => episode.Key)]);
        Assert.Equal(expected.Select(outcome => outcome.Score.Value), FlyToTheEnd(batch), (a, b) =>
            Math.Abs(a - b) < 1e-9
        );
        Assert.All(expected, (outcome, i) => Assert.Equal(outcome.Measures, batch.Measures(i).ToArray()));
        Assert.Equal([EpisodeState.Ended, EpisodeState.TimedOut], batch.States.ToArray().Distinct().Order());
    }

    [Fact]
    public void ARestartedSimulationForgetsItsLastEpisode()
    {
        using ISteppedBatch batch = Experiment.Load("navigate", Short).CreateBatch(2);
        batch.Reset([7, 8]);
        double[] first = FlyToTheEnd(batch);
        batch.Restart(0, 8);
        batch.Advance(new float[2 * batch.ActionNames.Count]);
        Assert.Equal([first[1], 0], FlyToTheEnd(batch));
    }

    [Fact]
    public void WrongActionsAreRefusedBeforeAnythingMoves()
    {
        using ISteppedBatch batch = Experiment.Load("navigate", Short).CreateBatch(2);
        float[] actions = new float[2 * batch.ActionNames.Count];
        Assert.Throws<InvalidOperationException>(() => batch.Advance(actions));
        batch.Reset([1, 2]);
        float[] before = batch.Observations.ToArray();
        actions[^1] = float.NaN;
        Assert.Contains(
            "simulation 1",
            Assert.Throws<ArgumentException>(() => batch.Advance(actions)).Message,
            StringComparison.Ordinal
        );
        Assert.Throws<ArgumentException>(() => batch.Advance(new float[3]));
        Assert.Equal(before, batch.Observations.ToArray());
        Assert.Throws<InputException>(() => Experiment.Load("xor").CreateBatch(1));
    }

    [Fact]
    public void AnAddedTaskGaitAndSensorUseTheirOwnSettingsAndMemory()
    {
        Setting<double> drift = Setting.Number("task.drift", 1, "m", 0, 9, "How far the goal moves in a step.");
        Setting<double> angle = Setting.Number("gait.angle", 0, "rad", -1, 1, "Of every servo.");
        Setting<double> stride = Setting.Number("sensors.stride", 1, "", 0, 9, "What the counter adds.");
        Extensions extensions = Extensions
            .None.WithTask(
                new FlightTask("drift", _ => [new Vector3D(0, 30, 50)])
                {
                    Settings = [drift],
                    MoveGoal = view => view.Goal + new LaneVector(view.Settings.Get(drift), 0, 0),
                    EndWhen = view => view.Goal.X - 39,
                }
            )
            .WithGait(
                new Gait("held", view => view.Aim(view.Servos[0][0], view.Settings.Get(angle) * view.Output("share")))
                {
                    Settings = [angle],
                }
            )
            .WithSensor(
                new Sensor("counter", "Counts.", view =>
                    [view.Remember(5, count => count + view.Settings.Get(stride)), view.Goal.X, view.JointAngles[0]]
                )
                {
                    Settings = [stride],
                }
            );
        string[] settings =
        [
            "task.kind=drift",
            "task.drift=2",
            "gait.kind=held",
            "gait.angle=0.5",
            "sensors.inputs=counter",
            "sensors.stride=3",
        ];
        using ISteppedBatch batch = Experiment.Load("navigate", settings, extensions).CreateBatch(1);
        for (int episode = 0; episode < 2; episode++)
        {
            batch.Reset([1]);
            while (batch.States[0] == EpisodeState.Running)
            {
                batch.Advance([0, 0.5f]);
            }

            Assert.Equal([5 + (3 * 21), 40, 0.25f], batch.Observations.ToArray(), (a, b) => Math.Abs(a - b) < 0.01);
        }

        Assert.Throws<ArgumentException>(() =>
            extensions.WithTask(new FlightTask("other", _ => []) { Settings = [angle] })
        );
    }

    private static double[] FlyToTheEnd(ISteppedBatch batch)
    {
        double[] totals = new double[batch.Count];
        while (batch.States.Contains(EpisodeState.Running))
        {
            batch.Advance(new float[batch.Count * batch.ActionNames.Count]);
            for (int i = 0; i < totals.Length; i++)
            {
                totals[i] += batch.Rewards[i];
            }
        }

        return totals;
    }
}
