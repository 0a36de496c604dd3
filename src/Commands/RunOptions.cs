using System.CommandLine;
using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Commands;

/// <summary>What starting an evolution takes, for every command that starts one.</summary>
internal sealed class RunOptions
{
    private readonly Argument<string> experiment = Options.Experiment();
    private readonly Option<string> seeds = new("--seeds")
    {
        Description = "The seeds themselves, not a count: 7, 1-8 or 1,4,9. By default 1.",
        HelpName = "LIST",
    };
    private readonly Option<int?> generations = Options.Generations(
        "Generations to evolve, in place of run.generations. With stages, those of all stages together."
    );
    private readonly Option<string> folder = new("--out", "-o")
    {
        Description = "A new or empty folder; by default a new one in runs/.",
        HelpName = "DIR",
    };
    private readonly Option<string> from = new("--from")
    {
        Description = "Start from the best champion of an earlier run.",
        HelpName = "RUN",
    };
    private readonly Option<bool> pairSeeds = new("--pair-seeds")
    {
        Description =
            "With --from: start each seed from the champion of the same seed. By default all that have one run.",
    };
    private readonly Option<string[]> set = Options.Set();

    private readonly Terminal terminal;
    private readonly Extensions extensions;
    private RunFolder? earlier;

    public RunOptions(Command command, Terminal terminal, Extensions extensions)
    {
        this.terminal = terminal;
        this.extensions = extensions;
        command.Add(experiment);
        Array.ForEach<Option>([seeds, generations, Threads, folder, from, pairSeeds, set, Open, Json], command.Add);
    }

    public Option<int?> Threads { get; } = Options.Threads();

    public Option<bool> Open { get; } = Options.Open();

    public Option<bool> Json { get; } = Options.Json();

    public int[] Seeds(ParseResult parsed) =>
        parsed.GetValue(seeds) is { } list ? Options.ParseSeeds(list)
        : parsed.GetValue(pairSeeds) ? [.. Origins(parsed).Select(seed => seed.Seed)]
        : [1];

    /// <summary>The experiment with the options' <see cref="Overrides"/> applied, or else with those given.</summary>
    public Experiment Load(ParseResult parsed, IEnumerable<(string Key, Node Value)>? overrides = null) =>
        Experiment.Open(parsed.GetRequiredValue(experiment), [.. overrides ?? Overrides(parsed)], extensions);

    /// <summary>The settings that --set, --generations and --from change.</summary>
    public (string Key, Node Value)[] Overrides(ParseResult parsed)
    {
        List<(string, Node)> overrides = [.. Options.Assignments(parsed.GetValue(set))];
        if (parsed.GetValue(generations) is { } count)
        {
            overrides.Add((RunSettings.Generations.Key, new NumberNode(count) { At = new Location("--generations") }));
        }

        if (Origins(parsed) is [_, ..] origins)
        {
            var at = new Location(from.Name);
            IEnumerable<string> files = origins.Select(seed => seed.FinalChampionPath() ?? seed.ChampionsPath);
            overrides.Add(
                (
                    RunSettings.From.Key,
                    new ListNode([.. files.Select(file => new TextNode(file) { At = at })]) { At = at }
                )
            );
            if (parsed.GetValue(pairSeeds))
            {
                overrides.Add(
                    (RunSettings.FromSeeds.Key, ListNode.Of(origins.Select(seed => (double)seed.Seed)) with { At = at })
                );
            }
        }

        return [.. overrides];
    }

    /// <summary>
    /// The folder asked for, or else runs/NAME, runs/NAME-2 and so on, whichever is the first that is free.
    /// </summary>
    public string Folder(ParseResult parsed, string name)
    {
        if (parsed.GetValue(folder) is { } given)
        {
            return given.Length > 0
                ? Path.TrimEndingDirectorySeparator(given)
                : throw new InputException("--out", "the folder's name is empty.", "Name a folder.");
        }

        string stem = string.Concat(name.Take(60).Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : '-')).Trim('-')
            is { Length: > 0 } safe
            ? safe
            : "run";
        return Enumerable
            .Range(1, int.MaxValue)
            .Select(n => Path.Combine("runs", n == 1 ? stem : Invariant($"{stem}-{n}")))
            .First(path => !Path.Exists(path));
    }

    /// <summary>The seeds whose champions start the run; none without --from.</summary>
    private SeedFolder[] Origins(ParseResult parsed)
    {
        if (parsed.GetValue(from) is not { } path)
        {
            return parsed.GetValue(pairSeeds)
                ? throw new InputException(
                    pairSeeds.Name,
                    "there is no run to pair the seeds with.",
                    "Name one with --from."
                )
                : [];
        }

        earlier ??= terminal.OpenRun(path, extensions);
        (SeedFolder best, Champion champion) = earlier.BestChampion();
        if (!parsed.GetValue(pairSeeds))
        {
            return [best];
        }

        // A seed that stopped in an earlier stage is no replicate of those that went on.
        SeedFolder[] able =
        [
            .. earlier.Seeds.Where(seed => seed.ReadChampion() is { } own && own.Stage == champion.Stage),
        ];
        SeedFolder Partner(int number) =>
            Array.Find(able, seed => seed.Seed == number)
            ?? throw new InputException(
                pairSeeds.Name,
                Invariant(
                    $"seed {number} has no champion in {earlier.NamedPath}{(champion.Stage is null ? "" : $", stage {UserText.Quote(champion.Stage)}")}."
                ),
                "Leave out --seeds to run all that have one."
            );

        return parsed.GetValue(seeds) is { } list ? [.. Options.ParseSeeds(list).Distinct().Select(Partner)] : able;
    }
}
