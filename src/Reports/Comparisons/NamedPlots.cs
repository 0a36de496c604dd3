using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>The figures of runs and of a sweep, by the names that they have in the folder plots.</summary>
internal static class NamedPlots
{
    public const string Curves = "curves";

    /// <exception cref="InputException">The runs have no such plot.</exception>
    public static Figure Draw(string name, Comparison comparison, SweepFolder? sweep, FigureStyle style)
    {
        (string Name, Func<Figure> Draw)[] plots = [.. All(comparison, sweep, style)];
        return plots.FirstOrDefault(plot => plot.Name == name).Draw?.Invoke()
            ?? throw new InputException(
                $"--plot {UserText.Quote(name)}",
                "there is no such plot of these runs.",
                $"Choose among: {string.Join(", ", plots.Select(plot => plot.Name))}."
            );
    }

    private static IEnumerable<(string, Func<Figure>)> All(Comparison comparison, SweepFolder? sweep, FigureStyle style)
    {
        yield return (Curves, () => ComparisonFigure.Draw(comparison, style));
        foreach ((int key, Variation variation) in sweep?.Grid.Variations.Index() ?? [])
        {
            yield return (variation.Key, () => SweepFigure.Draw(sweep!, comparison, key, style));
        }

        if (comparison.Groups is not [var group])
        {
            yield break;
        }

        if (EliteMap.Of(group, comparison.Column) is { } map)
        {
            yield return (map.Noun, () => EliteFigure.Draw(map, style));
        }

        if (group.Experiment.Problem.BodyParameters.Count > 0)
        {
            yield return ("body", () => BodyFigure.Draw(group, new BodyHistory(group), style));
        }
    }
}
