using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A formula, summarised over the ends of an episode's control steps.</summary>
internal sealed record OwnMeasure(Column Column, OwnMeasure.Reduction Summary, Formula Argument)
{
    public enum Reduction
    {
        Mean,
        Min,
        Max,
        Sum,
        Last,

        /// <summary>Worked out once, when the episode has ended, from other measures and the body.</summary>
        Final,
    }

    public string Name => Column.Name;

    public bool IsFinal => Summary == Reduction.Final;

    /// <exception cref="InputException">The name or the formula is malformed.</exception>
    public static OwnMeasure Parse(string name, Node node)
    {
        if (Formula.Spell(name) != name)
        {
            throw new InputException(
                node.At,
                $"{UserText.Quote(name)} cannot be a measure's name.",
                "Use letters, digits and underscores, starting with a letter."
            );
        }

        var entry = LabelledEntry.Read(name, node);
        (string function, Formula argument) = Formula.ParseWrapped(
            entry.Value,
            ["mean", "min", "max", "sum", "last", "final"]
        );
        return new OwnMeasure(entry.Column, Enum.Parse<Reduction>(function, ignoreCase: true), argument);
    }

    /// <summary>Takes one more value into the tally.</summary>
    /// <param name="graph">Receives the code.</param>
    /// <param name="tally">Zero before the first.</param>
    /// <param name="value">This step's.</param>
    /// <param name="steps">Completed, this one included.</param>
    public void Update(LaneGraph graph, RunningSum tally, Lane value, Lane steps)
    {
        if (Summary is Reduction.Mean or Reduction.Sum)
        {
            tally.Add(graph, value);
            return;
        }

        graph[tally.Rounded] = Summary switch
        {
            Reduction.Min => Lane.IfLess(1, steps, Lane.Min(graph[tally.Rounded], value), value),
            Reduction.Max => Lane.IfLess(1, steps, Lane.Max(graph[tally.Rounded], value), value),
            _ => value,
        };
    }

    public double Conclude(double tally, double steps) => Summary == Reduction.Mean ? tally / steps : tally;
}
