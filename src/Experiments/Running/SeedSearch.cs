using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// The optimisers that a seed has at one time: one for each try of its present stage, or just one if there are no
/// stages. The tries go through the generations side by side, so that their trials can fill the lanes together.
/// </summary>
internal sealed class SeedSearch
{
    private readonly SeedFolder seed;
    private readonly StagePlan? plan;

    public SeedSearch(SeedFolder seed)
    {
        this.seed = seed;
        Experiment experiment = seed.Run.Experiment;
        plan = experiment.Stages;
        Stage = plan?.All[0];
        Tries = Stage is null
            ? [new Attempt(experiment, experiment.CreateOptimiser(experiment.StartOf(seed.Seed)), null)]
            : TriesOf(Stage, null);
    }

    /// <summary>Null if there are no stages.</summary>
    public Stage? Stage { get; private set; }

    /// <summary>At least one.</summary>
    public IReadOnlyList<Attempt> Tries { get; private set; }

    /// <summary>The same for all tries.</summary>
    public int ValidationEpisodes => Tries[0].Experiment.Settings.Get(RunSettings.ValidationEpisodes);

    /// <summary>Whether no stage follows.</summary>
    public bool IsFinal => plan is null || Stage!.Index == plan.All.Count - 1;

    /// <summary>Whether a champion has the present stage's scale of scores.</summary>
    public bool Owns(Champion? champion) => champion is not null && champion.Stage == Stage?.Name;

    /// <summary>Begins the next stage if this generation is its first.</summary>
    /// <param name="generation">The one that is about to be played.</param>
    /// <param name="champion">Of the stage before.</param>
    public void Reach(int generation, Champion? champion)
    {
        if (plan?.At(generation) is { } stage && stage.Index != Stage!.Index)
        {
            Tries = TriesOf(stage, champion);
            Stage = stage;
        }
    }

    /// <summary>Stops the worse half of the tries if that is due, and returns the former places of those that go on.</summary>
    /// <param name="generation">The one that has just been played.</param>
    /// <param name="training">Its rounds, one for each try.</param>
    public int[] Halve(int generation, Round[] training)
    {
        if (Stage?.HalvesAfter(generation) != true)
        {
            return [.. Enumerable.Range(0, Tries.Count)];
        }

        static Score Best(Round round)
        {
            Score[] scores = [.. round.Means().Select(outcome => outcome.Score)];
            return scores[Score.Rank(scores)[0]];
        }

        Score[] bests = Array.ConvertAll(training, Best);
        int[] kept = [.. Score.Rank(bests).Take((Tries.Count + 1) / 2).Order()];
        Tries = [.. kept.Select(place => Tries[place])];
        return kept;
    }

    /// <summary>Reads what <see cref="SearchState"/> wrote. The seed's champions.jsonl must be sound.</summary>
    public void Load(BinaryReader reader)
    {
        if (plan is null)
        {
            Tries[0].Optimiser.Load(reader);
            return;
        }

        int first = plan.All[reader.ReadInt32()].First;
        Reach(first, Champion.Read(seed.ChampionsPath, first - 1));
        Tries = [.. reader.ReadBytes(reader.ReadInt32()).Select(number => Tries[number])];
        foreach (Attempt attempt in Tries)
        {
            // An optimiser may read to the end of the stream.
            using var own = new BinaryReader(new MemoryStream(reader.ReadBytes(reader.ReadInt32())));
            attempt.Optimiser.Load(own);
        }
    }

    /// <summary>The cells of generations.csv that follow the champion's. Those of other stages are empty.</summary>
    /// <param name="leader">The try with the generation's best genome.</param>
    /// <param name="best">That genome's outcome.</param>
    public IEnumerable<(string Name, double Value)> Cells(Attempt leader, Outcome best)
    {
        IEnumerable<(string Name, double Value)> measures = leader.Experiment.Problem.Measures.Zip(best.Measures);
        IEnumerable<(string Name, double Value)> statistics = leader.Optimiser.Statistics;
        if (plan is not null)
        {
            measures = Among(plan.Measures.Select(column => column.Name), measures);
            statistics = Among(plan.Rehearsal.Statistics.Except([SearchColumns.Stage.Name]), statistics)
                .Append(SearchColumns.Stage.Cell(Stage!.Index + 1));
        }

        string[] searchNames = [.. statistics.Select(cell => cell.Name)];
        return measures
            .Select(cell => (RunColumns.NameOfMeasure(cell.Name, searchNames), cell.Value))
            .Concat(statistics);
    }

    private static IEnumerable<(string Name, double Value)> Among(
        IEnumerable<string> names,
        IEnumerable<(string Name, double Value)> cells
    )
    {
        var values = cells.DistinctBy(cell => cell.Name).ToDictionary();
        return names.Select(name => (name, values.GetValueOrDefault(name, double.NaN)));
    }

    private Attempt[] TriesOf(Stage stage, Champion? before)
    {
        Attempt Begin(int number)
        {
            var lineage = Lineage.After(before?.Lineage, stage, number / stage.Tries);
            Experiment experiment = plan!.ExperimentOf(lineage);
            var random = new RandomStream((ulong)Purpose.Handover, (ulong)seed.Seed, (ulong)stage.Index, (ulong)number);
            Genome? start = before is null
                ? experiment.StartOf(seed.Seed)
                : Handover.Carry(before, seed.Run.Experiment.Of(before).Problem, experiment.Problem, random);
            return new Attempt(experiment, experiment.CreateOptimiser(start), lineage, number);
        }

        return [.. Enumerable.Range(0, stage.Combinations * stage.Tries).Select(Begin)];
    }
}

/// <summary>One try: an optimiser, and the settings that it searches under.</summary>
/// <param name="Experiment">Has no stages.</param>
/// <param name="Optimiser">Its own.</param>
/// <param name="Lineage">Null if the run has no stages.</param>
/// <param name="Number">Its place among all the tries that its stage began with.</param>
internal sealed record Attempt(Experiment Experiment, IOptimiser Optimiser, Lineage? Lineage, int Number = 0);
