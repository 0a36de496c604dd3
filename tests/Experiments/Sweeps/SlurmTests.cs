using System.Diagnostics;
using System.Text.Json;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class SlurmTests : IDisposable
{
    private const string Awkward = "it's \"a\" $HOME `id` $(touch made) 50%j #;";

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    [Slow]
    public void ASweepWithARequeuedTaskGivesTheBytesOfALocalOne()
    {
        using var slurm = new SlurmCluster();
        const int Long = 1000;
        string creature = work.Write(
                $"{Awkward}.toml",
                File.ReadAllText(Path.Combine(Repository.Root, "presets", "creatures", "flyer.toml"))
            ),
            folder = work[Awkward];
        string[] sweep =
        [
            "sweep",
            "paper",
            "--set",
            "task.steps=120",
            "--set",
            "optimiser.population=16",
            "--vary",
            $"run.generations=2,3,4,{Long}",
            "--vary",
            $"creature={creature}",
        ];

        CliResult refused = slurm.Evolve([.. sweep, "--out", folder, "--on", "slurm", "--partition", "none"]);
        Assert.True(
            refused.Code == 2 && refused.Error.Contains("invalid partition", StringComparison.Ordinal),
            refused.Error
        );
        Assert.False(Directory.Exists(folder));

        CliResult submitted = slurm.Evolve([
            .. sweep,
            "--out",
            folder,
            "--on",
            "slurm",
            "--partition",
            "main",
            "--time",
            "1:00:00",
            $"--sbatch=--comment={Awkward}\\",
            "--json",
        ]);
        Assert.True(submitted.Code == 0, submitted.Error);
        JsonElement job = submitted.Json;
        Assert.Equal((4, 3), (job.GetProperty("runs").GetInt32(), job.GetProperty("tasks").GetInt32()));

        // What Slurm sends shortly before the time limit, to the last task: the one whose job id is also the whole
        // array's.
        string task = $"{job.GetProperty("job")}_2";
        SeedFolder longest = SweepFolder.Open(folder).OpenCombination(3).Seeds[0];
        WaitUntil(
            () => File.Exists(longest.HistoryPath) && new FileInfo(longest.HistoryPath).Length > 0,
            "the long run starts"
        );
        slurm.Run("scancel", "--batch", "--signal=USR1", task);
        WaitUntil(
            () => slurm.Run("squeue", "--noheader", "--jobs", task, "--format=%T").Out.Trim() == "PENDING",
            "its task is requeued"
        );
        Assert.InRange(longest.ReadStatus().Generation, 1, Long - 1);
        Assert.Contains(
            $"Comment={Awkward}\\",
            slurm.Run("scontrol", "show", "job", task).Out,
            StringComparison.Ordinal
        );
        Assert.Contains("1 queued", slurm.Evolve("status", folder).Out, StringComparison.Ordinal);
        Assert.Contains("still working", slurm.Evolve("resume", folder).Error, StringComparison.Ordinal);

        // A requeued task otherwise waits for two minutes.
        slurm.Run("scontrol", "update", $"JobId={task}", "StartTime=now");
        WaitUntil(() => File.Exists(Path.Combine(folder, "plots", "creature.png")), "the report is written");
        Cli.Succeed([.. sweep, "--out", work["local"]]);
        Assert.Equal(4, ShortSweep.Histories(folder).Count);
        Assert.Equal(ShortSweep.Histories(work["local"]), ShortSweep.Histories(folder));
        Assert.Equal(
            File.ReadAllText(work["local/comparison.csv"]),
            File.ReadAllText(Path.Combine(folder, "comparison.csv"))
        );
        int Starts(int index) =>
            File.ReadLines(Path.Combine(folder, "slurm", $"{job.GetProperty("job")}_{index}.log"))
                .Count(line => line.StartsWith("Sweeping", StringComparison.Ordinal));
        Assert.Equal([1, 1, 2], Enumerable.Range(0, 3).Select(Starts));
    }

    [Fact]
    public void WithoutSbatchThereIsAnErrorButStillADryRun()
    {
        string[] sweep =
        [
            "sweep",
            "xor",
            "--vary",
            "optimiser.population=20,30",
            "--seeds",
            "1-600",
            "--out",
            work["sweep"],
            "--on",
            "slurm",
        ];
        CliResult refused = Cli.Start(sweep, ("PATH", work.Root)).Finish(),
            dry = Cli.Start([.. sweep, "--dry-run"], ("PATH", work.Root)).Finish();
        Assert.True(
            refused.Code == 2 && refused.Error.Contains("sbatch is not on the PATH", StringComparison.Ordinal),
            refused.Error
        );
        Assert.Contains("\n#SBATCH --array=0-1000\n", dry.Out, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(work.Root));
    }

    [Fact]
    public void BashPassesPathsOnUnchanged()
    {
        string script = new SlurmScripts(work[Awkward], ["printf", "%s\\n", Awkward], new SlurmRequest(Cpus: 4))
            .Array(SlurmArray.For([0, 1, 2, 5], 9), [0, 1, 2, 5], generations: 7, threads: null)
            .Text;
        CliResult run = Cli.StartProgram(
                Requires.Program("bash"),
                [work.Write("array.sh", script)],
                ("SLURM_ARRAY_TASK_ID", "5"),
                ("SLURM_CPUS_PER_TASK", "4")
            )
            .Finish();
        Assert.Equal(
            [Awkward, "resume", work[Awkward], "--part", "6/9", "--threads", "4", "--generations", "7", ""],
            run.Out.Split('\n')
        );
        Assert.Equal(0, run.Code);
        Assert.Contains("#SBATCH --array=0-2,5\n", script, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--time", "2")]
    [InlineData("--time", "2h")]
    [InlineData("--partition", "a\necho b")]
    [InlineData("--sbatch", "--mem=1\necho b")]
    [InlineData("--sbatch", "--mem=1G --qos=low")]
    [InlineData("--sbatch", "--array=1-5")]
    [InlineData("--sbatch", "--arr=1-5")]
    [InlineData("--sbatch", "--quiet")]
    [InlineData("--sbatch", "mem=1G")]
    public void ARequestThatCannotWorkIsRefused(string option, string value)
    {
        var request = new SlurmRequest(
            option == "--partition" ? value : null,
            option == "--time" ? value : null,
            Extras: option == "--sbatch" ? [value] : null
        );
        Assert.StartsWith(option, Assert.Throws<Core.InputException>(request.Check).Message, StringComparison.Ordinal);
    }

    private static void WaitUntil(Func<bool> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(50))
        {
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(3), $"Waited in vain until {what}.");
        }
    }
}
