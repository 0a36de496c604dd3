using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public class ClassicProblemTests
{
    // A sample, for speed: docs/validation/neat.md has the figures for a hundred seeds.
    [Theory, InlineData("xor", 10, 7000), InlineData("double-pole", 4, 6000)]
    [Slow]
    public void NeatSolvesEverySeedInAboutThePublishedNumberOfEvaluations(string preset, int seeds, int limit)
    {
        var experiment = Experiment.Load(preset);
        int Evaluations(int seed)
        {
            IOptimiser optimiser = experiment.CreateOptimiser();
            for (
                int generation = 1, count = 0;
                generation <= experiment.Settings.Get(RunSettings.Generations);
                generation++
            )
            {
                List<Score> scores = [];
                foreach (
                    Genome genome in optimiser.Ask(
                        new RandomStream((ulong)Purpose.Optimiser, (ulong)seed, (ulong)generation)
                    )
                )
                {
                    Outcome outcome = experiment.Problem.Play(genome, default);
                    count++;
                    if (outcome.Success == 1)
                    {
                        Assert.InRange(
                            outcome.Score.Value,
                            experiment.Settings.Get(RunSettings.TargetScore),
                            double.MaxValue
                        );
                        return count;
                    }

                    scores.Add(outcome.Score);
                }

                optimiser.Tell([.. scores]);
            }

            return int.MaxValue;
        }

        Assert.InRange(Enumerable.Range(1, seeds).Average(Evaluations), 300, limit);
    }

    [Fact]
    public void XorRewardsOnlyFourRightAnswersWithTheTargetScore()
    {
        Outcome Play(params Connection[] connections) =>
            Experiment
                .Load("xor")
                .Problem.Play(new NetworkGenome(NetworkGraph.Create(3, 1, 0, Activation.ReLU, connections)!), default);
        Connection[] or = [new(1, 3, 1), new(2, 3, 1)];
        Assert.Equal((9, 0), (Play(or).Score.Value, Play(or).Success));
        Outcome solved = Play([.. or, new(0, 4, -1), new(1, 4, 1), new(2, 4, 1), new(4, 3, -2)]);
        Assert.Equal((116, 1), (solved.Score.Value, solved.Success));
    }

    [Fact]
    public void TheCartAndPolesObeyTheLawsOfMomentumAndEnergy()
    {
        const double Step = 1e-4,
            Force = 3;
        CartPoles start = new(new(0, 0.5), new(0.3, -1), new(-0.2, 2)),
            state = start;
        double heat = 0;
        for (int i = 0; i < 5000; i++, state = state.After(Step, Force))
        {
            heat +=
                Step
                * (
                    (5e-4 * state.Cart.Rate)
                    + (
                        2e-6
                        * ((state.LongPole.Rate * state.LongPole.Rate) + (state.ShortPole.Rate * state.ShortPole.Rate))
                    )
                );
        }

        Assert.Equal((Force - 5e-4) * 0.5, Totals(state).Momentum - Totals(start).Momentum, 1e-9);
        Assert.Equal((Force * state.Cart.Value) - heat, Totals(state).Energy - Totals(start).Energy, 1e-6);
    }

    [Fact]
    public void WithoutControlThePolesFallAndTheRecordingShowsIt()
    {
        var recording = new Recording();
        IProblem problem = Experiment.Load("double-pole").Problem;
        Outcome outcome = problem.Play(new Genome(new double[problem.Shape.Length]), default, recording);
        Assert.Equal(outcome.Score.Value + 2, recording.Frames.Count);
        Assert.InRange(
            Math.Max(recording.Series("long_angle")[^1], Math.Abs(recording.Series("short_angle")[^1])),
            36,
            60
        );
        Pose pole = recording.Frames[^1].Poses[1];
        System.Numerics.Vector3 foot = pole.Apply(new(0, -0.5f, 0)),
            tip = pole.Apply(new(0, 0.5f, 0));
        Assert.Equal(
            recording.Series("long_angle")[^1],
            double.RadiansToDegrees(Math.Atan2(tip.X - foot.X, tip.Y - foot.Y)),
            1e-3
        );
        Assert.Equal(recording.Series("x")[^1] - 0.1, foot.X, 1e-5);
    }

    // A cart of 1 kg, and uniform rods of 1 m and 0.1 m at 0.1 kg/m.
    private static (double Momentum, double Energy) Totals(CartPoles state)
    {
        (double momentum, double energy) = (state.Cart.Rate, state.Cart.Rate * state.Cart.Rate / 2);
        foreach (((double angle, double rate), double length) in new[] { (state.LongPole, 1), (state.ShortPole, 0.1) })
        {
            double mass = length / 10,
                vx = state.Cart.Rate + (length / 2 * rate * Math.Cos(angle)),
                vy = -length / 2 * rate * Math.Sin(angle);
            momentum += mass * vx;
            energy +=
                mass
                * (
                    (((vx * vx) + (vy * vy)) / 2)
                    + (length * length * rate * rate / 24)
                    + (9.8 * length / 2 * Math.Cos(angle))
                );
        }

        return (momentum, energy);
    }
}
