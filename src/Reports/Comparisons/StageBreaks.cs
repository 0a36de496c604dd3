using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>
/// Where an experiment's stages lie along an axis. Each stage has its own scale, so its curves are kept apart from the
/// next one's by a point that has no values.
/// </summary>
internal sealed class StageBreaks
{
    /// <param name="plan">Null if there are no stages.</param>
    /// <param name="rows">Some of those of the seed that got furthest, in order. They include each stage's ends.</param>
    public StageBreaks(StagePlan? plan, IEnumerable<(int Generation, double Place)> rows)
    {
        if (plan is not null)
        {
            Spans =
            [
                .. rows.GroupBy(
                    row => plan.At(row.Generation).Name,
                    (name, own) => new StageSpan(name, own.First().Place, own.Last().Place)
                ),
            ];
        }
    }

    /// <summary>Empty if the experiment has no stages.</summary>
    public IReadOnlyList<StageSpan> Spans { get; } = [];

    /// <summary>Each stage's ends, and a point between each stage and the next.</summary>
    public IEnumerable<double> Points =>
        Spans
            .SelectMany(span => new[] { span.From, span.To })
            .Concat(Spans.Zip(Spans.Skip(1), (before, after) => (before.To + after.From) / 2));

    /// <summary>Whether a seed that ends at one place has a value at another: not between stages, nor in a later one.</summary>
    public bool HasValue(double end, double place) =>
        Spans.Count == 0 || Spans.Any(span => span.From <= place && place <= span.To && span.From <= end);
}

/// <summary>A stage's name, and the places of its first and last generations.</summary>
internal sealed record StageSpan(string Name, double From, double To);
