using Evolve.Core;

namespace Evolve.Physics;

/// <summary>What the formulas of one kernel need to know of the flight, and where they report back.</summary>
/// <param name="Clock">The time since the episode began.</param>
/// <param name="NoteCorrected">Is given a number that is above zero where <see cref="Correction"/> changed a result.</param>
internal sealed record FormulaWatch(Lane Clock, Action<Lane> NoteCorrected)
{
    public static Correction Correction { get; } =
        new(
            "formulas",
            "1.2.0",
            "Rounding could decide a comparison with the time, the sine of a huge angle was nonsense, and an undefined "
                + "task.success_when counted as false."
        );

    /// <summary>Whether a value follows from the clock and the body alone, so that it can equal a round number exactly.</summary>
    public bool IsClockwork(Lane value)
    {
        if (value.Graph is null or { IsHoisted: true })
        {
            return true;
        }

        Instruction[] instructions = value.Graph.Snapshot();
        HashSet<int> seen = [Clock.Node];
        var waiting = new Stack<int>([value.Node]);
        while (waiting.TryPop(out int node))
        {
            if (!seen.Add(node))
            {
                continue;
            }

            // A body's numbers have negative slots until the layout is known.
            if (instructions[node] is { Operation: Operation.Load, Slot.Index: >= 0 })
            {
                return false;
            }

            Array.ForEach(instructions[node].Operands, waiting.Push);
        }

        return true;
    }
}
