using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>The settings that every experiment has, whatever its model.</summary>
internal static class RunSettings
{
    public const int MaxGenerations = 10_000_000;

    public static readonly Setting<string> Name = Setting.Text(
        "name",
        "",
        200,
        "Shown in tables and pictures. By default, the name of the file or preset."
    );

    public static readonly Setting<int> Generations = Setting.Integer(
        "run.generations",
        1000,
        "",
        1,
        MaxGenerations,
        "Generations to evolve. With stages it counts them all, and is by default their sum."
    );

    public static readonly Setting<int> Episodes = Setting.Integer(
        "run.episodes",
        1,
        "",
        1,
        1000,
        "Episodes that each genome plays; its score is their mean. They are drawn anew for each generation and shared by its genomes."
    );

    public static readonly Setting<int> ValidationEpisodes = Setting.Integer(
        "run.validation_episodes",
        0,
        "",
        0,
        10_000,
        "Fixed episodes that choose the champion. With 0, the best training score does."
    );

    public static readonly Setting<int> ValidateEvery = Setting
        .Integer(
            "run.validate_every",
            10,
            "",
            1,
            100_000,
            "Validation takes place in generation 1 and in the multiples of this."
        )
        .IdleWhen(settings => settings.Get(ValidationEpisodes) == 0, "run.validation_episodes is 0");

    public static readonly Setting<double> TargetScore = Setting.OptionalNumber(
        "run.target_score",
        "",
        -1e300,
        1e300,
        "A seed stops when its champion scores this much."
    );

    public static readonly Setting<double> TimeBudget = Setting.OptionalNumber(
        "run.time_budget",
        "s",
        0,
        1e9,
        "A seed stops after this much clock time. Resuming grants it again."
    );

    public static readonly Setting<FileReference[]> From = Setting.Files(
        "run.from",
        "A champions.jsonl whose last champion starts the search. --from RUN sets it."
    );

    public static readonly Setting<int[]> FromSeeds = Setting
        .Integers(
            "run.from_seeds",
            [],
            "",
            0,
            int.MaxValue,
            RunFolder.MaxSeeds,
            "If run.from lists several files: the seed that starts from each. --pair-seeds sets it."
        )
        .Added() with
    {
        IsWrittenOnlyIfGiven = true,
    };

    public static readonly Setting<bool> FromSettings = Setting.Flag(
        "run.from_settings",
        false,
        "With [genes]: the search starts from the values that the experiment gives those settings, not at random."
    );

    public static IReadOnlyList<Setting> Schema { get; } =
    [
        Name,
        Generations,
        Episodes,
        ValidationEpisodes,
        ValidateEvery,
        TargetScore,
        TimeBudget,
        From,
        FromSeeds.IdleWhen(settings => settings.Get(From).Length == 0, "run.from names no file"),
        FromSettings.IdleWhen(HasNoStartInSettings, "it needs a [genes] table, and no run.from"),
    ];

    // Only a run folder's experiment.toml states all of these.
    private static Setting[] Seldom => [ValidateEvery, TargetScore, TimeBudget, From, FromSettings];

    /// <summary>Whether a file is a run folder's experiment.toml, or is made from one.</summary>
    public static bool AreAllStated(TableNode file) => !Seldom.Any(setting => file.LeavesOut(setting.Key));

    /// <summary>The source of the run folder's experiment.toml that the settings come from, if any.</summary>
    public static string? FileStatingAll(SettingValues settings) =>
        Seldom.All(settings.IsGiven)
            ? Seldom.CountBy(setting => settings.Where(setting).Source).MaxBy(source => source.Value).Key
            : null;

    /// <summary>These say when to stop and what to call the run, so changing them leaves a checkpoint valid.</summary>
    public static bool LeavesResultsAlone(string key) =>
        key == Name.Key || key == Generations.Key || key == TargetScore.Key || key == TimeBudget.Key;

    private static bool HasNoStartInSettings(SettingValues settings) =>
        settings.Get(FromSettings) && (settings.Get(GeneTable.Genes).Length == 0 || settings.Get(From).Length > 0);
}
