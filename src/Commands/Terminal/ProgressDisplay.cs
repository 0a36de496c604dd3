using Evolve.Core;
using Evolve.Experiments;
using Evolve.Reports;
using Spectre.Console;

namespace Evolve.Commands;

/// <summary>
/// Shows each seed's generation, best score and time left: redrawn in place on a screen, and as plain lines otherwise.
/// </summary>
/// <param name="terminal">Where to show it.</param>
/// <param name="campaign">The seeds.</param>
/// <param name="sweep">
/// If the campaign is a batch of a sweep: how many runs ended before it, and how many there are in all.
/// </param>
internal sealed class ProgressDisplay(Terminal terminal, Campaign campaign, (int Ended, int Total)? sweep = null)
{
    private const int MaxRows = 16,
        BarWidth = 20;
    private static readonly TimeSpan RedrawInterval = TimeSpan.FromMilliseconds(200),
        LineInterval = TimeSpan.FromSeconds(10);

    private readonly bool severalRuns =
        sweep is not null || campaign.Seeds.DistinctBy(seed => seed.Folder.Run).Skip(1).Any();

    /// <summary>Runs the campaign, showing its progress until it returns.</summary>
    public bool Run(int? threads, CancellationToken cancellation)
    {
        ShowWarnings();
        Task<bool> work = Task.Factory.StartNew(
            () => campaign.Run(threads, cancellation),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        if (terminal.IsInteractive)
        {
            IAnsiConsole screen = AnsiConsole.Create(
                new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error) }
            );
            screen
                .Live(Draw())
                .AutoClear(true)
                .Start(live =>
                {
                    while (!Ends(work, RedrawInterval))
                    {
                        live.UpdateTarget(Draw());
                    }
                });
        }

        while (!Ends(work, LineInterval))
        {
            ShowWarnings();
            foreach (SeedRun seed in campaign.Seeds.Where(seed => seed.Status.State == SeedState.Running).Take(MaxRows))
            {
                SeedStatus status = seed.Status;
                terminal.Note(
                    Invariant(
                        $"{Label(seed)}: generation {status.Generation}/{status.Generations}, {InStage(status)}best {Wording.Rounded(status.Score)}, {Remark(seed)}"
                    )
                );
            }

            if (sweep is not null || campaign.Seeds.Count > MaxRows)
            {
                terminal.Note(Tally());
            }
        }

        ShowWarnings();
        return work.GetAwaiter().GetResult();
    }

    private static bool Ends(Task work, TimeSpan within) => Task.WaitAny([work], within) == 0;

    private static string InStage(SeedStatus status) =>
        status.Stage is null ? "" : $"{UserText.Printable(status.Stage)}: ";

    private static string Remark(SeedRun seed) =>
        seed.TimeLeft is { } left
            ? (left.TotalHours >= 1 ? Invariant($"{left.TotalHours:F1} h left") : Invariant($"{left:m\\:ss} left"))
            : seed.Status.Describe();

    private string Label(SeedRun seed) =>
        UserText.Printable(Invariant($"{(severalRuns ? seed.Experiment.Name + ", " : "")}seed {seed.Folder.Seed}"));

    private string Tally() =>
        Invariant(
            $"{(sweep?.Ended ?? 0) + campaign.Seeds.Count(seed => seed.Status.IsComplete())} of {sweep?.Total ?? campaign.Seeds.Count} done."
        );

    private void ShowWarnings()
    {
        while (campaign.Warnings.TryDequeue(out string? warning))
        {
            terminal.Note($"warning: {warning}");
        }
    }

    private Rows Draw()
    {
        var grid = new Grid().AddColumns(5);
        IReadOnlyList<SeedRun> all = campaign.Seeds;
        foreach (
            SeedRun seed in all.Count <= MaxRows
                ? all
                : all.Where(seed => seed.Status.State == SeedState.Running).Take(MaxRows)
        )
        {
            SeedStatus status = seed.Status;
            int filled = (int)Math.Clamp((long)BarWidth * status.Generation / status.Generations, 0, BarWidth);
            grid.AddRow(
                new Text(Label(seed)),
                new Markup($"[green]{new string('━', filled)}[/][grey]{new string('─', BarWidth - filled)}[/]"),
                new Text(Invariant($"{status.Generation}/{status.Generations}")),
                new Text($"{InStage(status)}best {Wording.Rounded(status.Score)}"),
                new Text(Remark(seed))
            );
        }

        return new Rows(grid, new Text($"{Tally()} Ctrl-C saves and stops.", new Style(decoration: Decoration.Dim)));
    }
}
