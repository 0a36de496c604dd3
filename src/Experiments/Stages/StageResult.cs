using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>What one stage came to in one seed.</summary>
/// <param name="Stage">Which.</param>
/// <param name="Last">The last generation that the seed has run in it.</param>
/// <param name="Champion">The best of all its tries; null if every genome failed.</param>
/// <param name="Chosen">The values of <c>vary</c> that the champion had, as its settings came to.</param>
internal sealed record StageResult(Stage Stage, int Last, Champion? Champion, (string Key, Node Value)[] Chosen)
{
    private const int MaxValueLength = 40;

    /// <summary>Such as "task.start_speed = 10.7".</summary>
    public string ChosenInWords =>
        UserText.Printable(string.Join(", ", Chosen.Select(chosen => $"{chosen.Key} = {Brief(chosen.Value)}")));

    /// <summary>One for each stage that the seed has begun; none if the run has no stages.</summary>
    public static StageResult[] Of(SeedFolder seed, int generations)
    {
        if (seed.Run.Experiment.Stages is not { } plan)
        {
            return [];
        }

        StageResult Read(Stage stage)
        {
            int last = stage.Index == plan.At(generations).Index ? generations : stage.Last;
            return seed.ReadChampion(last) is { } champion && champion.Stage == stage.Name
                ? new(stage, last, champion, ChosenBy(champion, stage, seed.Run.Experiment.Of(champion).Settings))
                : new(stage, last, null, []);
        }

        return [.. plan.All.Where(stage => stage.First <= generations).Select(Read)];
    }

    public object ToJson() =>
        new
        {
            Stage.Name,
            FirstGeneration = Stage.First,
            LastGeneration = Last,
            Score = Champion?.Score ?? double.NaN,
            Chosen = Chosen.ToDictionary(chosen => chosen.Key, chosen => PlainValue.Of(chosen.Value)),
        };

    private static (string Key, Node Value)[] ChosenBy(Champion champion, Stage stage, SettingValues settings) =>
        [
            .. from varied in stage.ValuesOf(champion.Lineage!.Combinations[^1])
            let setting = settings.Find(varied.Key)
            let holdsNumbers = setting is not null && SettingFormula.HoldsNumbers(setting)
            select (varied.Key, holdsNumbers ? setting.Write(settings.ValueOf(setting)) : varied.Value),
        ];

    private static string Brief(Node value) =>
        value switch
        {
            NumberNode number => Invariant($"{number.Value:G4}"),
            ListNode list when list.Items.Count <= 6 => $"[{string.Join(", ", list.Items.Select(Brief))}]",
            TableNode table when table.Entries.GetValueOrDefault("name") is { } name => Brief(name),
            _ when TomlWriter.Inline(value) is { Length: <= MaxValueLength } text => text,
            _ => value.Describe(),
        };
}
