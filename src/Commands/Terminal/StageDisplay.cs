using Evolve.Core;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Commands;

/// <summary>What came of each stage of a run.</summary>
internal static class StageDisplay
{
    /// <summary>Prints nothing for a run without stages.</summary>
    public static void Print(Terminal terminal, (int Seed, StageResult[] Stages)[] seeds)
    {
        string[][] rows =
        [
            .. from seed in seeds
            from result in seed.Stages
            select new[]
            {
                Invariant($"{seed.Seed}"),
                result.Stage.Name,
                Invariant($"{result.Stage.First}-{result.Last}"),
                Wording.Rounded(result.Champion?.Score ?? double.NaN),
                result.ChosenInWords,
            },
        ];
        if (rows.Length > 0)
        {
            string[] titles = ["seed", "stage", "generations", "best", "chosen"];
            int shown = rows.Any(row => row[^1].Length > 0) ? titles.Length : titles.Length - 1;
            terminal.PrintTable(titles[..shown], rows.Select(row => row[..shown]));
            terminal.Print();
        }
    }

    /// <summary>Says why each seed that fell short did so, and returns whether all of them did.</summary>
    public static bool ReportShortfalls(Terminal terminal, (int Seed, SeedStatus Status)[] seeds)
    {
        bool all = seeds.All(seed => seed.Status.State == SeedState.FellShort);
        foreach ((int seed, SeedStatus status) in seeds.Where(seed => seed.Status.State == SeedState.FellShort))
        {
            string stage = UserText.Quote(status.Stage ?? "");
            terminal.Note(
                Invariant($"{(all ? "error" : "warning")}: seed {seed} fell short in stage {stage}. {status.Error}")
            );
        }

        return all;
    }
}
