using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>The top of a run's report: what was evolved, and whether it works.</summary>
internal static class RunAnswer
{
    private const double ReliableSuccess = 0.9;
    private const int MaxEvolvedValues = 8;
    private const int MaxDeedInHeadline = 150;

    /// <summary><paramref name="best"/> is null if no seed has a champion, and <paramref name="map"/> if none has elites.</summary>
    public static PageContent Of(RunGroup group, Replay? best, EliteMap? map, Edition edition)
    {
        var page = new PageContent(group.Label, Subject(group), "No seed has a champion.", Shortfalls(group).Trim());
        if (best is null)
        {
            return page;
        }

        Champion champion = best.Champion;
        FlightSummary flight = edition.IsDraft ? FlightSummary.None : best.MeasureFlight();
        string deed = best.Experiment.Problem.Describe(champion.Outcome, champion.Episodes.Count);
        string stage = champion.Stage is null ? "" : $", in stage {UserText.Quote(champion.Stage)}";
        string manner = string.Concat(flight.Remarkable.Select(trait => $" It {trait.Remark}."));
        string origin = Invariant($"is from seed {best.Seed.Seed}, generation {champion.Generation:N0}{stage}");
        (string headline, string grounds) =
            map is not null ? (Harvest(group, map), $"The best champion {origin}. It {deed}.")
            : deed.Length > MaxDeedInHeadline
                ? (
                    $"{Verdict(group, best)}The best champion scores {Wording.Rounded(champion.Score)}.",
                    $"It {origin}. It {deed}."
                )
            : ($"{Verdict(group, best)}The best champion {deed}.", $"It {origin}.");
        return page with
        {
            Headline = headline,
            Grounds = grounds + manner + OtherSeeds(group) + Shortfalls(group),
            Figures =
            [
                ("score", Wording.Rounded(champion.Score)),
                .. Evolved(best.Experiment.Problem)
                    .Take(MaxEvolvedValues)
                    .Select(value => (value.Column.Words, Wording.Amount(value.Of(champion.Outcome), value.Column))),
                .. flight.Readings.Where(reading => reading.Applies).Select(reading => (reading.Label, reading.Text)),
            ],
        };
    }

    /// <summary>The parameters of a body, or the tuned settings, that a genome holds.</summary>
    public static IEnumerable<Quantity> Evolved(IProblem problem) =>
        problem
            .BodyParameters.Select(body => body.Name)
            .Concat((problem as TuningProblem)?.Genes.Select(gene => gene.Name) ?? [])
            .Select(name => Quantity.Find(name, problem.MeasureColumns, default));

    private static string Subject(RunGroup group)
    {
        SettingTexts settings = group.ReadStageSettings();

        string[] values = [.. Evolved(group.Experiment.Problem).Select(value => value.Column.Words)];
        string evolved = Wording.List(values);
        string what = (settings["creature.name"], evolved) switch
        {
            ({ } creature, "") => $"A controller for {creature}",
            ({ } creature, _) => $"A controller and a body ({evolved}) for {creature}",
            (null, "") => $"Genomes for the model {settings["model"]}",
            _ => $"{Wording.Count(values.Length, "value")} in the settings of the model {settings["model"]}",
        };
        string task = settings["task.kind"] is { } kind ? $", on the task “{kind}”" : "";
        string method = group.Run.Experiment.Stages is { } plan
            ? $"in {Wording.Count(plan.All.Count, "stage")}"
            : $"by {settings["optimiser.kind"]}";
        string seeds = Wording.Count(group.Seeds.Count + group.NotStarted.Count, "seed");
        return group.HasKnownSettings ? $"{what}{task}, evolved {method} from {seeds}." : $"{seeds}.";
    }

    private static string Harvest(RunGroup group, EliteMap map)
    {
        string Range(Quantity quantity)
        {
            var values = new Sample(map.Points.Select(point => quantity.Of(point.Outcome)));
            return $"{quantity.Column.Words} from {Wording.Rounded(values.Min)} to {Wording.Amount(values.Max, quantity.Column)}";
        }

        string owner = group.Seeds.Count > 1 ? Invariant($" of seed {map.Seed.Seed}") : "";
        return $"The {map.Noun}{owner} holds {Wording.Count(map.Count, "elite")}, with {Range(map.X)} and {Range(map.Y)}.";
    }

    // Not every model says what success is, so none at all is no verdict.
    private static string Verdict(RunGroup group, Replay best)
    {
        if (group.Seeds.All(seed => seed.Status.State == SeedState.FellShort))
        {
            return "It falls short. ";
        }

        bool isOnTheWay = group.Run.Experiment.Stages is { } plan && best.Champion.Stage != plan.All[^1].Name;
        return best.Champion.Success switch
        {
            _ when isOnTheWay => "",
            >= ReliableSuccess => "It works. ",
            > 0 => "It works in part. ",
            _ => "No success is recorded. ",
        };
    }

    private static string OtherSeeds(RunGroup group)
    {
        var scores = new Sample(group.Seeds.Select(seed => seed.Final(CommonColumns.Champion)));
        int reliable = group.Seeds.Count(seed => seed.Final(CommonColumns.ChampionSuccess) >= ReliableSuccess);
        return group.Seeds.Count == 1
            ? ""
            : $" The seeds' champions score {Wording.Range(scores.Min, scores.Max)}, and "
                + Invariant($"{reliable} of {group.Seeds.Count} succeed at least nine times in ten.");
    }

    private static string Shortfalls(RunGroup group)
    {
        SeedSeries[] seeds = [.. group.Seeds.Where(seed => seed.Status.State == SeedState.FellShort)];
        string numbers = Wording.List(seeds.Select(seed => Invariant($"{seed.Folder.Seed}")));
        return seeds is [var first, ..]
            ? $" {(seeds.Length == 1 ? "Seed" : "Seeds")} {numbers} fell short. "
                + Invariant(
                    $"Seed {first.Folder.Seed}, in stage {UserText.Quote(first.Stage?.Name ?? "")}: {first.Status.Error}"
                )
            : "";
    }
}
