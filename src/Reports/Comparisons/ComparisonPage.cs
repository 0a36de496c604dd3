namespace Evolve.Reports;

/// <summary>The page of <c>compare</c>. Those of a run and a sweep are made from it.</summary>
internal static class ComparisonPage
{
    private const int MaxPairs = 300;
    private const int MaxSettings = 300;
    private const int MaxValueLength = 200;

    public static string Write(Comparison comparison, bool? scripts = null)
    {
        var edition = Edition.Full();
        return PageLayout.Write(Describe(comparison, edition), edition, scripts);
    }

    public static PageContent Describe(Comparison comparison, Edition edition)
    {
        string[] labels = [.. comparison.Groups.Select(group => group.Label)];
        string title = labels is [var first, var second] ? $"{first} against {second}" : Wording.List(labels);
        string seeds = Wording.Count(comparison.Groups.Sum(group => group.Seeds.Count), "seed");
        string experiments = labels.Length > 1 ? $" of {Wording.Count(labels.Length, "experiment")}" : "";
        Conclusion conclusion = comparison.Conclusion;
        return new(
            title,
            $"{seeds}{experiments}, judged by {comparison.Subject}.",
            conclusion.Headline,
            conclusion.Grounds
        )
        {
            Comparison = comparison,
            Ranking = Ranking.ByLabel,
            Flights = edition.Flights.Stock(FlightChoice.BestOfEach(comparison)),
            Details = [.. Tables(comparison)],
        };
    }

    /// <summary>Those that every page ends with.</summary>
    public static IEnumerable<PageSection> Tables(Comparison comparison)
    {
        yield return PageSection.Of("Statistics", ComparisonTables.Results(comparison));
        if (comparison.Pairs.Count > 0)
        {
            yield return PageSection.Of("Pairs", ComparisonTables.Pairs(comparison, MaxPairs));
        }

        yield return PageSection.Of("Each seed", ComparisonTables.Seeds(comparison));
        if (comparison.DifferingSettings.Count > 0)
        {
            yield return PageSection.Of(
                "Settings that differ",
                ComparisonTables.DifferingSettings(comparison, MaxSettings, MaxValueLength)
            );
        }

        string heading = comparison.Groups.Count > 1 ? "Settings in common" : "Settings";
        yield return PageSection.Of(heading, ComparisonTables.SharedSettings(comparison));
    }
}
