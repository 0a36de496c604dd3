using Evolve.Evolution;

namespace Evolve.Reports;

/// <summary>One experiment against another that was named before it.</summary>
/// <param name="Experiment">The later one.</param>
/// <param name="Baseline">The earlier one.</param>
/// <param name="Test">Of <paramref name="Experiment"/> being the higher.</param>
internal sealed record PairResult(GroupResult Experiment, GroupResult Baseline, MannWhitney Test)
{
    /// <summary>False if the two sets of values do not mean the same.</summary>
    public bool SameScale { get; } = Experiment.Scale.Matches(Baseline.Scale);

    /// <summary>For all the comparable pairs of the comparison; NaN for any other.</summary>
    public double CorrectedP { get; private init; } = double.NaN;

    /// <summary>Whether no values at all could make it significant after correction.</summary>
    public bool HasTooFewSeeds { get; private init; }

    public bool IsSignificant => CorrectedP < Confidence.Alpha;

    public string Verdict =>
        !SameScale ? "scores not comparable"
        : IsSignificant ? (Test.Probability > 0.5 ? "higher" : "lower")
        : HasTooFewSeeds ? "too few seeds"
        : "no difference shown";

    public bool Includes(GroupResult result) =>
        ReferenceEquals(Experiment, result) || ReferenceEquals(Baseline, result);

    public static PairResult[] OfAll(IEnumerable<GroupResult> results)
    {
        GroupResult[] tested = [.. results.Where(result => result.Finals.Count > 0)];
        PairResult[] pairs = InParallel.Map(
            tested.SelectMany((earlier, i) => tested.Skip(i + 1).Select(later => (Later: later, Earlier: earlier))),
            pair => new PairResult(pair.Later, pair.Earlier, MannWhitney.Test(pair.Later.Finals, pair.Earlier.Finals))
        );
        int[] family = [.. Enumerable.Range(0, pairs.Length).Where(i => pairs[i].SameScale)];
        double[] corrected = Holm.Adjust([.. family.Select(i => pairs[i].Test.P)]);

        // A corrected p-value never falls when another p-value rises, so it is least when all are.
        double[] least = Holm.Adjust([
            .. family.Select(i =>
                MannWhitney.SmallestP(pairs[i].Experiment.Finals.Count, pairs[i].Baseline.Finals.Count)
            ),
        ]);
        foreach ((int place, int i) in family.Index())
        {
            pairs[i] = pairs[i] with
            {
                CorrectedP = corrected[place],
                HasTooFewSeeds = least[place] >= Confidence.Alpha,
            };
        }

        return pairs;
    }

    /// <summary>The fewest seeds in each experiment with which any of so many pairs can be significant.</summary>
    public static int SeedsNeeded(int pairs) =>
        Enumerable
            .Range(1, int.MaxValue)
            .First(seeds => pairs * MannWhitney.SmallestP(seeds, seeds) < Confidence.Alpha);
}
