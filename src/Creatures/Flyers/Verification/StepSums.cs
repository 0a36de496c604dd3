using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>The parts of an outcome that grow with the number of control steps: the terms, and measures that are sums.</summary>
internal static class StepSums
{
    /// <summary>
    /// The outcome had each step counted <paramref name="factor"/> times. Final measures, the score and the success
    /// follow; means, extremes and last values stay.
    /// </summary>
    public static Outcome Multiply(FlightSetup setup, Outcome outcome, double factor)
    {
        if (outcome.Score.Failed)
        {
            return outcome;
        }

        List<string> names = [.. setup.Measures];
        double[] measures = [.. outcome.Measures];
        FlightFormulas formulas = setup.Formulas;
        int firstOwn = names.Count - formulas.Measures.Count;
        double[] tallies =
        [
            .. formulas.Measures.Select(
                (measure, i) => measures[firstOwn + i] * (measure.Summary == OwnMeasure.Reduction.Sum ? factor : 1)
            ),
        ];
        double[] bodyGenes = [.. setup.BodyGenes.All.Select(gene => gene.GeneOf(measures[names.IndexOf(gene.Name)]))];
        FlownBody body = setup.EvolvesBody ? setup.BodyGenes.Express(bodyGenes) : setup.Flown;
        double[] own = formulas.Measure(tallies, steps: 1, body.Settings.Names);
        own.CopyTo(measures, firstOwn);

        int firstEarned = names.IndexOf($"fitness_{setup.Weighted[0]}");
        double[] earned =
        [
            .. measures
                .Skip(firstEarned)
                .Zip(setup.Terms, (sum, weighted) => weighted.Term.CountsOnce ? sum : sum * factor),
            .. formulas.Earned(own),
        ];
        earned.CopyTo(measures, firstEarned);

        double success = formulas.Success(setup.Measures, measures) ?? outcome.Success;
        Score score = double.IsNaN(success) ? Score.Failure : new Score(earned.Sum());
        return new Outcome(score, outcome.Steps, score.Failed ? 0 : success, measures);
    }
}
