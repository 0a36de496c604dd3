using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>
/// Where an experiment's stages lie along an axis. Each stage has its own scale, so its curves are kept apart from the
/// next one's by a point that has no values.
/// </summary>
internal sealed class StageBreaks
{
    /// <param name="longest">The seed that got furthest.</param>
    /// <param name="axis">What the places are counted in.</param>
    public StageBreaks(SeedSeries longest, ProgressAxis axis)
    {
        if (longest.Folder.Run.Experiment.Stages is not { } plan)
        {
            return;
        }

        List<StageSpan> spans = [];
        foreach ((int index, double[] row) in longest.ReadRows().Index())
        {
            Stage stage = plan.At(index + 1);
            if (stage.Index == spans.Count)
            {
                spans.Add(new StageSpan(stage.Name, axis.Of(row), axis.Of(row)));
            }

            spans[^1] = spans[^1] with { To = axis.Of(row) };
        }

        Spans = spans;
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
