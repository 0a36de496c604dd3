using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Clusters and users' profiles that are not plain.</summary>
[Slow]
public sealed class SlurmSiteTests : IDisposable
{
    private readonly Workspace work = new();
    private readonly FakeSlurm slurm;

    public SlurmSiteTests() => slurm = new FakeSlurm(work);

    public void Dispose() => work.Dispose();

    [Fact]
    public void AProfilesVariablesNeitherOverrideOptionsNorFilterTheQueue()
    {
        slurm.Answer("sbatch", "echo 7");
        slurm.Answer("squeue", "[ -n \"$SQUEUE_STATES\" ] || echo '0 PENDING'");
        string sweep = Sweep(seeds: 1);
        slurm.Evolve(
            ["resume", sweep, "--on", "slurm", "--partition", "short", "--time", "30"],
            ("SBATCH_PARTITION", "long"),
            ("SBATCH_ACCOUNT", "lab"),
            ("SBATCH_WAIT", "1"),
            ("SBATCH_ARRAY_INX", "1-9")
        );
        Assert.Equal(2, slurm.Calls("sbatch").Length);
        Assert.All(slurm.Calls("sbatch"), call =>
        {
            Assert.Matches(@"(?s)--partition=short --time=30 .*\|.*SBATCH_ACCOUNT", call);
            Assert.DoesNotMatch("SBATCH_WAIT|SBATCH_ARRAY_INX", call);
        });
        CliResult again = slurm.Evolve(["resume", sweep, "--on", "slurm"], ("SQUEUE_STATES", "RUNNING"));
        Assert.Contains("job 7 is still working", again.Error);
    }

    [Fact]
    public void AJobOnAnotherClusterIsFollowedThere()
    {
        slurm.Answer("sbatch", "echo '3221225479;east'");
        slurm.Answer("squeue", "[[ $* == *--clusters=east*--jobs=3221225479* ]] && echo $'CLUSTER: east\\n1 RUNNING'");
        string sweep = Sweep(seeds: 1);
        Assert.Contains("scancel --clusters=east 3221225479", slurm.Evolve(["resume", sweep, "--on", "slurm"]).Error);
        Assert.Contains("--clusters=east --dependency=afterany:3221225479", slurm.Calls("sbatch")[1]);
        Assert.Contains("on east is still working", slurm.Evolve(["resume", sweep, "--on", "slurm"]).Error);
    }

    [Theory]
    [InlineData("echo 'slurm_load_jobs error: Socket timed out' >&2; exit 1", "slurm_load_jobs error: Socket")]
    [InlineData("echo 'Down for maintenance'", "Down for maintenance")]
    public void AQueueThatCannotBeAskedIsNotTakenForEmpty(string squeue, string cause)
    {
        slurm.Answer("sbatch", "echo 8");
        slurm.Answer("squeue", squeue);
        string sweep = work.Copy(Repository.Data("format-1/sweep"), "sweep");
        CliResult refused = slurm.Evolve(["resume", sweep, "--on", "slurm", "--generations", "9"]);
        Assert.Equal(2, refused.Code);
        Assert.Contains($"may still be working on this sweep, and squeue does not answer: {cause}", refused.Error);
        Assert.Empty(slurm.Calls("sbatch"));
    }

    [Fact]
    public void AForgottenJobHasEndedAndARefusedOneChangesNothing()
    {
        slurm.Answer("sbatch", "echo 'sbatch: error: QOSMaxSubmitJobPerUserLimit' >&2; exit 1");
        slurm.Answer("squeue", "echo 'slurm_load_jobs error: Invalid job id specified' >&2; exit 1");
        string sweep = work.Copy(Repository.Data("format-1/sweep"), "sweep");
        work.Write("sweep/slurm/array.sh", "the earlier script");
        string[] Contents() =>
            [.. Directory.GetFiles(sweep, "*", SearchOption.AllDirectories).Order().Select(File.ReadAllText)];
        string[] before = Contents();
        Assert.Contains("QOSMax", slurm.Evolve(["resume", sweep, "--on", "slurm", "--generations", "9"]).Error);
        Assert.Equal(before, Contents());
    }

    [Fact]
    public void ScatteredLeftoversFitTheLimitOnArrayIndices()
    {
        int[] wanted = [.. Enumerable.Range(0, 5000).Select(task => (2 * task) + 1)];
        var array = SlurmArray.For(wanted, 10_000);
        var sweep = SweepFolder.Open(Sweep(seeds: 1));
        SlurmScript script = new SlurmScripts(sweep.Path, ["echo"], new SlurmRequest()).Array(array, wanted, null, 1);
        Assert.Contains("--array=0-4999", script.Options);
        CliResult task = Cli.StartProgram(
                Requires.Program("bash"),
                [work.Write("array.sh", script.Text)],
                ("SLURM_ARRAY_TASK_ID", "4321")
            )
            .Finish();
        Assert.Contains("--part 8644/10000", task.Out);
        Assert.Equal((4321, null), (array.TaskOf(8643), array.TaskOf(8642)));
    }

    [Fact]
    public void StatusFollowsRenumberedTasks()
    {
        slurm.Answer("squeue", "echo '1 PENDING'");
        string sweep = Sweep(seeds: 2);
        work.Write("sweep/slurm/job.toml", "format = 1\njob = 7\nparts = 4\npart_of_task = [0, 3]");
        Assert.Equal(
            [false, false, false, true],
            slurm
                .Evolve(["status", sweep, "--json"])
                .Json.GetProperty("runs")
                .EnumerateArray()
                .Select(run => run.GetProperty("queued").GetBoolean())
        );
    }

    private string Sweep(int seeds) =>
        SweepFolder.Create(work["sweep"], "xor", ["optimiser.population=20,30"], Enumerable.Range(1, seeds)).Path;
}
