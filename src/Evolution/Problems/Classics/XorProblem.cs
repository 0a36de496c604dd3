using System.Numerics;
using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>
/// Exclusive or, which no network without a hidden node can compute. The output is limited to [0, 1], and above ½ it
/// means true.
/// </summary>
internal sealed class XorProblem() : NetworkProblem(["a", "b"], ["a xor b"])
{
    // More than any unsolved score, so that run.target_score can ask for a solution.
    private const double SolvedBonus = 100;

    private static readonly (int A, int B)[] Cases = [(0, 0), (0, 1), (1, 1), (1, 0)];

    public override IReadOnlyList<Column> MeasureColumns { get; } =
    [new("correct", "cases right", "", Better.Higher), new("error", "sum of errors", "", Better.Lower)];

    public override Outcome Play(Network network, RandomStream random, Recorder? recorder)
    {
        double Answer((int A, int B) inputs)
        {
            // Or a recurrent network could learn the cases' order.
            network.Reset();
            return Math.Clamp(network.Activate(inputs.A, inputs.B)[0], 0, 1);
        }

        double[] answers = Array.ConvertAll(Cases, Answer);
        double[] errors = [.. Cases.Select((inputs, i) => Math.Abs(answers[i] - (inputs.A ^ inputs.B)))];
        if (recorder is not null)
        {
            Record(answers, recorder);
        }

        int correct = errors.Count(error => error < 0.5);
        double merit = Cases.Length - errors.Sum();
        int solved = correct == Cases.Length ? 1 : 0;
        return new Outcome(
            new Score((merit * merit) + (solved * SolvedBonus)),
            Cases.Length,
            solved,
            [correct, errors.Sum()]
        );
    }

    public override string Describe(Outcome outcome) =>
        Invariant($"gets {outcome.Measures[0]} of the 4 cases right, with errors that sum to {outcome.Measures[1]:G3}");

    // A cube visits each case (x, z) at the height y of the network's answer; markers show the right answers.
    private static void Record(double[] answers, Recorder recorder)
    {
        var scene = new Scene(frameInterval: 1)
        {
            Actors = [new Actor("answer", [Shape.Box("answer", new Vector3(0.1f), new Colour(0xd55e00))])],
            Markers =
            [
                .. Cases.Select(inputs => new Marker(
                    Invariant($"({inputs.A},{inputs.B})"),
                    new Vector3(inputs.A, inputs.A ^ inputs.B, inputs.B),
                    0.1f
                )),
            ],
            Channels =
            [
                new("x", "", "Inputs"),
                new("y", "", "Answer"),
                new("z", "", "Inputs"),
                new("target", "", "Answer"),
            ],
            LengthUnit = "",
            TimeUnit = "",
        };
        recorder.Begin(scene);
        foreach ((int i, (int a, int b)) in Cases.Index())
        {
            var pose = new Pose(new Vector3(a, (float)answers[i], b), Quaternion.Identity);
            recorder.Add(i, [pose], a, answers[i], b, a ^ b);
        }
    }
}
