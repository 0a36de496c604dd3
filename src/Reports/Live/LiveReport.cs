using System.Diagnostics;
using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>
/// Keeps report.html up to date while its run or sweep evolves. It reads the folder as any onlooker does, on a thread of
/// its own, and writes only the page. So it cannot change a result, and no failure of its own reaches the run.
/// </summary>
internal sealed class LiveReport : IDisposable
{
    /// <summary>Of the run's processor time, at most.</summary>
    private const double Share = 0.02;
    private const int MaxCharactersOfFlights = 3_000_000;

    // The first draft has only curves, and the second a flight too. Nearly all their time goes into loading and compiling
    // code that the final edition needs anyway, so they count as typical ones.
    private const int WarmUps = 2;
    private static readonly TimeSpan TypicalCost = TimeSpan.FromMilliseconds(80);

    private static readonly TimeSpan ShortestWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan BeatInterval = TimeSpan.FromSeconds(2);

    // If a process dies in the middle of an edition, the others go on after this long.
    private static readonly TimeSpan LongestTurn = TimeSpan.FromMinutes(1);

    private readonly Source source;
    private readonly int threads;
    private readonly FlightShelf flights = new(TimeSpan.Zero, MaxCharactersOfFlights) { IsBrief = true };
    private readonly ManualResetEventSlim stopping = new();
    private readonly Thread[] workers;
    private int drafts;

    private LiveReport(Source source, int? threads)
    {
        this.source = source;
        this.threads = Math.Min(threads ?? int.MaxValue, Environment.ProcessorCount);
        Attempt(() => Open(source, Activity.Running));
        workers = HtmlPage.HasScripts
            ? [new(KeepWriting) { Name = "report drafts" }, new(KeepBeating) { Name = "report pulse" }]
            : [];
        foreach (Thread worker in workers)
        {
            worker.IsBackground = true;
            worker.Start();
        }
    }

    /// <summary>Where the page is.</summary>
    public string Page => source.Page;

    /// <summary>Whether <see cref="Dispose"/> is to write a last draft, which says how the seeds were left.</summary>
    public bool NeedsClosing { get; set; } = true;

    /// <summary>Whether no other process has written, or is writing, an edition that is still recent.</summary>
    public bool IsDue => !source.IsShared || !(Pulse.Read(Page)?.Due > Pulse.Now);

    /// <summary>The page exists when this returns, unless it cannot be written.</summary>
    public static LiveReport Start(RunFolder run, int? threads) =>
        new(
            new Source(run.NamedPath, run.Experiment.Name, edition => RunReport.Describe(run.Reopen(), edition)),
            threads
        );

    /// <summary>The same for a sweep. If it <paramref name="isShared"/>, its processes take turns.</summary>
    public static LiveReport Start(SweepFolder sweep, int? threads, bool isShared) =>
        new(SourceOf(sweep) with { IsShared = isShared }, threads);

    /// <summary>Gives a sweep that waits in a cluster's queue a page to open, and returns its path.</summary>
    public static string Reserve(SweepFolder sweep)
    {
        Source source = SourceOf(sweep);
        Attempt(() => Open(source, Activity.Queued));
        return source.Page;
    }

    /// <summary>Returns once no draft is being written, so that none can replace the final edition.</summary>
    public void Stop()
    {
        stopping.Set();
        Array.ForEach(workers, worker => worker.Join());
    }

    public void Dispose()
    {
        Stop();
        if (NeedsClosing && !Attempt(() => WriteDraft(isEvolving: false)) && drafts == 0 && !source.IsShared)
        {
            Attempt(() => WriteBlank(source, Activity.Stopped, "There is nothing to show."));
        }

        stopping.Dispose();
    }

    private static Source SourceOf(SweepFolder sweep)
    {
        var runs = new Lazy<RunFolder[]>(() => SweepReport.OpenAll(sweep), LazyThreadSafetyMode.PublicationOnly);
        return new(sweep.Path, sweep.Name, edition =>
            SweepReport.Describe(sweep, Array.ConvertAll(runs.Value, run => run.Reopen()), edition)
        );
    }

    // A page that is not final is kept, for its curves. It will find the next edition by itself.
    private static void Open(Source source, Activity activity)
    {
        if (Pulse.Read(source.Page) is not { IsFinal: false })
        {
            WriteBlank(source, activity, "Waiting for a generation…");
        }
    }

    private static void WriteBlank(Source source, Activity activity, string headline)
    {
        var page = new PageContent(source.Name, "", headline, "") { Progress = new(source.Folder, activity) };
        Write(source, page, new Edition(FlightShelf.None, IsDraft: true));
    }

    // Writing would make the folder again, if the user has just moved or deleted it.
    private static void Write(Source source, PageContent page, Edition edition)
    {
        string html = PageLayout.Write(page, edition);
        if (Directory.Exists(source.Folder))
        {
            OutputFile.WriteText(source.Page, html);
        }
    }

    private static bool Attempt(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (Exception)
        {
            // Most often no seed has a generation yet. If the trouble lasts, the final edition meets it and says so.
            return false;
        }
    }

    private void KeepBeating()
    {
        do
        {
            // Of a thousand tasks, one is enough.
            Attempt(() =>
            {
                if (Pulse.Now - Pulse.Read(Page)?.Alive >= BeatInterval.TotalMilliseconds / 2)
                {
                    Pulse.Beat(Page);
                }
            });
        } while (!stopping.Wait(BeatInterval));
    }

    private void KeepWriting()
    {
        InParallel.StayOnThisThread();
        TimeSpan wait = ShortestWait;
        while (!stopping.Wait(wait + Stagger()))
        {
            wait = ShortestWait;
            Attempt(() => wait = IsDue ? TakeTurn() : BeatInterval);
        }
    }

    // Tasks that a cluster starts together would otherwise all find an edition due at once.
    private TimeSpan Stagger() => source.IsShared ? BeatInterval * Random.Shared.NextDouble() : TimeSpan.Zero;

    /// <summary>Writes a draft, and returns how long the next must wait.</summary>
    private TimeSpan TakeTurn()
    {
        Attempt(() => Pulse.Postpone(Page, LongestTurn));
        long start = Stopwatch.GetTimestamp();
        bool isWarmUp = drafts < WarmUps && !source.IsShared;
        bool isWritten = Attempt(() => WriteDraft(isEvolving: true));
        TimeSpan cost = isWarmUp && isWritten ? TypicalCost : Stopwatch.GetElapsedTime(start);
        TimeSpan wait = isWarmUp && !isWritten ? ShortestWait : new[] { ShortestWait, cost / (Share * threads) }.Max();
        Attempt(() => Pulse.Postpone(Page, wait));
        return wait;
    }

    private void WriteDraft(bool isEvolving)
    {
        bool hasFlights = drafts > 0 || !isEvolving || source.IsShared;
        var edition = new Edition(hasFlights ? flights : FlightShelf.None, IsDraft: true) { IsEvolving = isEvolving };
        Write(source, source.Describe(edition), edition);
        drafts++;
    }

    private sealed record Source(string Folder, string Name, Func<Edition, PageContent> Describe)
    {
        public bool IsShared { get; init; }

        public string Page => Path.Combine(Folder, RunReport.FileName);
    }
}
