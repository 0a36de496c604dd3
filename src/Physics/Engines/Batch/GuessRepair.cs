using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Finds the right <see cref="ActiveSet"/> for lanes in which the quick search did not settle. It corrects only the first
/// wrong guess after each solve. That is the rule of Murty's "Note on a Bard-type scheme for solving the
/// complementarity problem": slow, but it cannot cycle, because the mass matrix is positive definite.
/// </summary>
/// <param name="solve">Solves the stage for the guesses, and replaces them with those that the answer calls for.</param>
/// <param name="guesses">Of all limits and stops.</param>
/// <param name="rates">The joints' rates that it writes.</param>
/// <param name="torques">The torques that it writes.</param>
internal sealed class GuessRepair(Action<LaneMemory> solve, Slot[] guesses, Slot[] rates, Slot[] torques)
{
    // Answers that move no joint further apart than this in a step differ only by rounding, rad.
    private const double SameAngle = 1e-4;

    private readonly Slot[] answer = [.. guesses, .. rates, .. torques];
    private readonly int mostSolves = 32 * guesses.Length;

    /// <summary>
    /// Where surfaces act: how many of the guesses, from the first, are stops. Friction makes the search able to cycle
    /// after all. It then takes the best answer that it met with every stop right, since a wrong stop creates energy
    /// while a wrong limit only spends it. The best passes the fewest limits, and then turns the joints least.
    /// </summary>
    public int? StopsIfInContact { get; init; }

    public static Correction Correction { get; } =
        new(
            "joint solver",
            "1.2.0",
            "The batch engine could hold a joint at a torque limit or a stop that it should have left, which made light limbs flip."
        );

    /// <summary>
    /// Checks the present answers of some lanes, and replaces those that are wrong. Where it finds no right answer, the
    /// rates become NaN, so that the flight counts as diverged.
    /// </summary>
    /// <param name="memory">The batch, whose other lanes have settled.</param>
    /// <param name="lanes">Those in doubt.</param>
    /// <param name="step">The physics step, s.</param>
    /// <returns>The lanes whose answers were wrong.</returns>
    public List<int> Run(LaneMemory memory, int[] lanes, double step)
    {
        // A solve changes every lane that is in doubt, so each one's answer is kept outside the memory until the end.
        float[][] answers = Array.ConvertAll(lanes, lane => Read(memory, lane, answer));
        List<int> wrong = [];
        foreach ((int i, int lane) in lanes.Index())
        {
            Write(memory, lane, answer, answers[i]);
            float[] doubted = Read(memory, lane, rates);
            bool settled = Search(memory, lane);
            if (rates.Zip(doubted).Any(joint => Math.Abs(memory[joint.First, lane] - joint.Second) * step > SameAngle))
            {
                if (!settled)
                {
                    Array.ForEach(rates, rate => memory[rate, lane] = float.NaN);
                }

                answers[i] = Read(memory, lane, answer);
                wrong.Add(lane);
            }
        }

        foreach ((int lane, float[] values) in lanes.Zip(answers))
        {
            Write(memory, lane, answer, values);
        }

        return wrong;
    }

    private static float[] Read(LaneMemory memory, int lane, Slot[] slots)
    {
        float[] values = new float[slots.Length];
        memory.CopyLane(lane, slots, values);
        return values;
    }

    private static void Write(LaneMemory memory, int lane, Slot[] slots, float[] values)
    {
        for (int i = 0; i < slots.Length; i++)
        {
            memory[slots[i], lane] = values[i];
        }
    }

    private bool Search(LaneMemory memory, int lane)
    {
        float[] guess = Read(memory, lane, guesses);
        (int Index, float Value) undo = (-1, 0);
        (float[]? Answer, (int Passed, double Motion) Faults) best = (null, (int.MaxValue, 0));
        for (int solves = 0; solves < mostSolves; solves++)
        {
            solve(memory);
            float[] wanted = Read(memory, lane, guesses);

            if (StopsIfInContact is { } stops && wanted.AsSpan(0, stops).SequenceEqual(guess.AsSpan(0, stops)))
            {
                int passed = wanted.Zip(guess).Count(pair => pair.Second == 0 && pair.First != 0);
                (int, double) faults = (passed, rates.Sum(rate => Math.Abs(memory[rate, lane])));
                Write(memory, lane, guesses, guess);
                best = faults.CompareTo(best.Faults) < 0 ? (Read(memory, lane, answer), faults) : best;
            }

            // Only rounding can ask to undo the last change at once. That constraint is on its edge, and either guess is right.
            int first = Enumerable
                .Range(0, guess.Length)
                .FirstOrDefault(i => wanted[i] != guess[i] && (i, wanted[i]) != undo, -1);
            if (first >= 0)
            {
                undo = (first, guess[first]);
                guess[first] = wanted[first];
            }

            Write(memory, lane, guesses, guess);
            if (first < 0)
            {
                return true;
            }
        }

        if (best.Answer is not null)
        {
            Write(memory, lane, answer, best.Answer);
        }

        return best.Answer is not null;
    }
}
