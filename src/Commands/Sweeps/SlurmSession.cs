using Evolve.Core;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Commands;

/// <summary>
/// What <c>sweep</c> and <c>resume</c> share on a cluster: submitting the runs that are left, or printing the script
/// that would.
/// </summary>
/// <param name="session">The options that a sweep on this machine would have.</param>
/// <param name="path">The sweep's folder, which need not exist yet.</param>
/// <param name="request">What to ask of the cluster.</param>
/// <param name="unfinished">For each of the sweep's runs, whether it has work left.</param>
/// <param name="dryRun">Whether only to print the script.</param>
internal sealed class SlurmSession(
    SweepSession session,
    string path,
    SlurmRequest request,
    bool[] unfinished,
    bool dryRun
)
{
    /// <summary>
    /// Unless this is a dry run or is refused, calls <paramref name="withSweep"/>, which must hand the sweep to the
    /// action that it is given.
    /// </summary>
    public int Start(Action<Action<SweepFolder>> withSweep)
    {
        var scripts = new SlurmScripts(path, ThisProgram.Words(), request);
        if (!dryRun)
        {
            SlurmClient.RefuseIfMissing();
            ThisProgram.RefuseIfItTakesNoCommands();
        }

        int parts = Math.Min(
            Math.Min(unfinished.Length, request.Tasks ?? int.MaxValue),
            SlurmClient.ArrayLimit(request)
        );
        int[] wanted =
        [
            .. Enumerable
                .Range(0, unfinished.Length)
                .Where(run => unfinished[run])
                .Select(run => SweepPart.Having(run, unfinished.Length, parts))
                .Distinct(),
        ];
        var array = SlurmArray.For(wanted, parts);
        SlurmScript script = scripts.Array(array, wanted, session.Generations, session.Threads);
        if (!dryRun)
        {
            withSweep(sweep => Submit(sweep, script, scripts.Report(), array, wanted.Length));
        }
        else if (session.Json)
        {
            session.Terminal.PrintJson(
                new
                {
                    Runs = unfinished.Count(true),
                    Tasks = wanted.Length,
                    Script = script.Text,
                }
            );
        }
        else
        {
            Array.ForEach(script.Text.TrimEnd().Split('\n'), session.Terminal.Print);
        }

        return ExitCode.Done;
    }

    private void Submit(SweepFolder sweep, SlurmScript script, SlurmScript reportScript, SlurmArray array, int tasks)
    {
        var job = SlurmJob.Submit(sweep, script, array, request);

        // Only once the job is accepted, so that a refusal changes nothing. The tasks have the length in their script.
        if (session.Generations is { } generations)
        {
            sweep.Extend(generations);
        }

        ReportAddress.Announce(session.Terminal, LiveReport.Reserve(sweep), session.OpensReport);
        Announce(job.Id, TrySubmitReport(job, reportScript), tasks);
    }

    private SlurmJobId? TrySubmitReport(SlurmJob job, SlurmScript script)
    {
        try
        {
            return job.SubmitAfterwards(script);
        }
        catch (InputException refusal)
        {
            session.Terminal.Note(
                $"warning: no job will write the report: {refusal.Cause} "
                    + $"When the runs are done: {session.Terminal.Program} status {ShellText.Quote(path)} --report"
            );
            return null;
        }
    }

    private void Announce(SlurmJobId job, SlurmJobId? reportJob, int tasks)
    {
        Terminal terminal = session.Terminal;
        int runs = unfinished.Count(true);
        if (session.Json)
        {
            terminal.PrintJson(
                new
                {
                    Folder = path,
                    Job = job.Number,
                    job.Cluster,
                    ReportJob = reportJob?.Number,
                    Runs = runs,
                    Tasks = tasks,
                }
            );
        }
        else
        {
            string work = $"{Wording.Count(runs, "run")} in {Wording.Count(tasks, "task")}";
            string report = Path.Combine(path, RunReport.FileName);
            terminal.Print(
                $"Submitted job {job}: {work}.{(reportJob is null ? "" : $" Job {reportJob} then writes {report}")}"
            );
        }

        terminal.Note($"  To follow it: {terminal.Program} status {ShellText.Quote(path)}");
        terminal.Note($"  To stop it:   {job.CancelCommand}");
    }
}
