using CsCheck;
using Evolve.Core;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Tests;

public sealed class SweepTests : IDisposable
{
    private static readonly string[] Varied = ["air.density=1,1.3", "physics.training_substeps=[8],[8, 12]"];

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void EachCombinationIsTheRunThatSetGivesAndAllAreCompared()
    {
        CliResult result = Cli.Succeed([.. ShortSweep.Arguments(work["sweep"], 4, "1-2", Varied), "--json"]);
        ShortRun.Make(work["run"], 4, "2", "--set", "air.density=1.3", "--set", "physics.training_substeps=[8]");
        Assert.Equal(
            ShortRun.Results(work["run"], 2),
            ShortRun.Results(work["sweep/3-density=1.3,training_substeps=8"], 2)
        );
        Assert.Equal(8, ShortSweep.Histories(work["sweep"]).Values.Select(Convert.ToHexString).Distinct().Count());
        Assert.Equal(Enumerable.Repeat("finished", 8), result.States());
        Assert.Equal(5, File.ReadAllLines(work["sweep/comparison.csv"]).Length);
        Assert.Superset(
            new HashSet<string> { "air.density", "1", "1.3", "training_substeps=[8, 12]" },
            FigureTests.Texts(File.ReadAllText(work["sweep/plots/air.density.svg"])).ToHashSet()
        );
        Assert.Contains(
            "By physics.training_substeps",
            File.ReadAllText(result.Json.GetProperty("report").GetString()!),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void AProgramSweepsAnOptimiserOfItsOwn()
    {
        Extensions extensions = Extensions.None.WithOptimiser("mine", context => new Evolution.GeneticAlgorithm(
            context
        ));
        string[] overrides = ["task.steps=10", "optimiser.population=8", "run.generations=2"];
        var sweep = SweepFolder.Create(work["s"], "paper", ["optimiser.kind=ga,mine"], [1, 2], overrides, extensions);
        Assert.False(sweep.Run(1, new CancellationToken(canceled: true)));
        Assert.True(SweepFolder.Open(sweep.Path, extensions).Run(1, TestContext.Current.CancellationToken));
        Assert.Equal(["kind=ga", "kind=mine"], sweep.Combinations);
        Assert.Equal(2, sweep.OpenCombination(1).Seeds[1].ReadHistory().Count);
        Assert.Contains("kind=mine", File.ReadAllText(Report.WriteSweepSummary(sweep)), StringComparison.Ordinal);
    }

    [Fact]
    public void PartsAndExtensionsGiveTheBytesOfOneGo()
    {
        SweepFolder whole = Plan("whole", 6),
            pieces = Plan("pieces", 3);
        Assert.True(new SweepRunner(whole, null, 1).Run(whole.ReadRuns(), campaign => campaign.Run(1)));
        Cli.Succeed("resume", pieces.Path, "--part", "2/3");
        Assert.Equal(
            ["waiting", "waiting", "finished", "waiting"],
            Cli.Succeed("status", pieces.Path, "--json").States()
        );

        // As if an extension had been interrupted before any run took it up.
        pieces.Extend(6);
        Assert.Contains("4 runs: 4 waiting. 12% of", Cli.Succeed("status", pieces.Path).Out, StringComparison.Ordinal);
        Cli.Succeed("resume", pieces.Path);
        Assert.Equal(ShortSweep.Histories(whole.Path), ShortSweep.Histories(pieces.Path));
    }

    [Fact]
    public void AFailedRunIsNamedAndTheOthersGoOn()
    {
        SweepFolder sweep = Plan("sweep", 2);
        Cli.Succeed("resume", sweep.Path, "--part", "1/4");
        string settings = sweep.OpenCombination(0).ExperimentPath;
        File.WriteAllText(
            settings,
            File.ReadAllText(settings).Replace("density = 1\n", "density = 2\n", StringComparison.Ordinal)
        );
        Assert.Equal(1, Cli.Run("resume", sweep.Path, "--part", "1/1", "--generations", "3").Code);
        Assert.Equal(
            ["failed", "finished", "finished", "finished"],
            Cli.Succeed("status", sweep.Path, "--json").States()
        );
        Assert.Contains("density=1, seed 1 failed: ", Cli.Succeed("status", sweep.Path).Out, StringComparison.Ordinal);
    }

    [Fact]
    public void ASweepThatIsRunningIsNotResumed()
    {
        SweepFolder sweep = Plan("sweep", 2);
        SeedFolder seed = sweep.OpenCombination(1).Seeds[0];
        using IDisposable held = SeedClaim.Take(seed);
        seed.WriteStatus(new SeedStatus(SeedState.Running, 1, 2));
        Assert.Contains("another process", Cli.Refuse("resume", sweep.Path), StringComparison.Ordinal);
        Assert.Empty(ShortSweep.Histories(sweep.Path));
    }

    [Fact]
    [Slow]
    public void ALargeSweepHoldsOneBatchAtATime()
    {
        var grid = new SweepGrid(
            [Variation.Parse($"optimiser.population={string.Join(',', Enumerable.Range(4, 20))}")],
            default
        );
        var sweep = SweepFolder.Create(
            work["sweep"],
            new SweepPlan(grid, [.. Enumerable.Range(1, 17)], values => Load(1, values))
        );
        (List<int> held, List<WeakReference> problems) = ([], []);
        Assert.True(new SweepRunner(sweep, null, 1).Run(sweep.ReadRuns(), campaign =>
            {
                held.Add(campaign.Seeds.Count);
                problems.Add(new WeakReference(campaign.Seeds[0].Experiment.Problem));
                campaign.Seeds.ToList().ForEach(seed => seed.Stop(SeedState.Finished));
                GC.Collect();
                Assert.Equal(1, problems.Count(problem => problem.IsAlive));
                return true;
            }));
        Assert.Equal([256, 16, 68], held);
    }

    [Fact]
    public void CombinationsOnTheClockTakeTurns()
    {
        var grid = new SweepGrid([Variation.Parse("run.time_budget=100,200")], default);
        var sweep = SweepFolder.Create(work["sweep"], new SweepPlan(grid, [1, 2], values => Load(1, values)));
        List<int> held = [];
        Assert.True(new SweepRunner(sweep, null, 1).Run(sweep.ReadRuns(), campaign =>
            {
                held.Add(campaign.Seeds.Count);
                return campaign.Run(1);
            }));
        Assert.Equal([2, 2], held);
    }

    [Theory]
    [InlineData("must be", "air.density=1,-1")]
    [InlineData("air.density", "air.densty=1,2")]
    [InlineData("population times episodes", "run.episodes=1,1000", "optimiser.population=100,10000")]
    [InlineData("give the same experiment", "air.density=1,1.0")]
    [InlineData("give the same experiment", "name=a,b")]
    [InlineData("varied twice", "air.density=1,2", "Air.Density=3")]
    [InlineData("also varied", "task.steps=10,20")]
    [InlineData("do not match", "network.hidden=[8,[4]")]
    [InlineData("is empty", "air.density=1,,2")]
    [InlineData("KEY=A,B,C", "air.density")]
    [InlineData("343 combinations", "a=1,2,3,4,5,6,7", "b=1,2,3,4,5,6,7", "c=1,2,3,4,5,6,7")]
    [InlineData("--vary")]
    public void ABadSweepIsRefusedBeforeAnythingIsWritten(string message, params string[] varied)
    {
        string[] args =
        [
            "sweep",
            "paper",
            "--set",
            "task.steps=10",
            "--out",
            work["sweep"],
            .. varied.SelectMany(text => new[] { "--vary", text }),
        ];
        Assert.Contains(message, Cli.Refuse(args), StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(work.Root));
    }

    [Fact]
    public void ADryRunListsTheCombinationsAndWritesNothing()
    {
        string listed = Cli.Succeed([
            .. ShortSweep.Arguments(work["sweep"], 1, "1", "air.density=1,2", "physics.engine=batch"),
            "--dry-run",
        ]).Out;
        Assert.Equal("density=1, engine=batch\ndensity=2, engine=batch\n", listed.ReplaceLineEndings("\n"));
        Assert.Empty(Directory.GetFileSystemEntries(work.Root));
    }

    [Fact]
    public void ValuesSplitOnlyAtOuterCommas()
    {
        string[] examples =
        [
            "1",
            "-2e3",
            "[1, 2]",
            "[[1],[2,\"]\"]]",
            "{min = 1, max = 2}",
            "\"a,\\\"b\"",
            "'c:\\d,'",
            "it's.toml",
            "a b",
        ];
        Gen.Int[0, examples.Length - 1]
            .Select(i => examples[i])
            .Array[1, 6]
            .Holds(values => Variation.Parse($"key = {string.Join(" , ", values)}").Values.SequenceEqual(values));
    }

    [Fact]
    public void PartsShareOutEveryRunOnceAndEvenly() =>
        Gen.Select(Gen.Int[1, 200], Gen.Int[1, 50])
            .Holds(
                sizes =>
                {
                    int[] runs = [.. Enumerable.Range(0, sizes.Item1)];
                    int[][] parts =
                    [
                        .. Enumerable.Range(0, sizes.Item2).Select(index => new SweepPart(index, sizes.Item2).Of(runs)),
                    ];
                    return parts.SelectMany(part => part).SequenceEqual(runs)
                        && parts.Max(part => part.Length) - parts.Min(part => part.Length) <= 1;
                },
                100
            );

    [Fact]
    public void TheLargestSweepCanBeCompared() =>
        Assert.True(
            SweepGrid.MaxCombinations <= RunGrouping.MaxExperiments && SweepPlan.MaxRuns <= RunGrouping.MaxSeeds
        );

    [Fact]
    public void ASweepOfFormatOneStillOpensAndRuns()
    {
        var sweep = SweepFolder.Open(work.Copy(Repository.Data("format-1/sweep"), "sweep"));
        Assert.Equal(
            ["population=8, hidden=[2,2]", "population=12, hidden=[2,2]"],
            sweep.Grid.Choices.Select((_, i) => sweep.Grid.Label(i))
        );
        SlurmJob job = SlurmJob.Read(sweep)!;
        Assert.Equal(
            (7, 2, "main", "--mem=1G"),
            ((int)job.Id.Number, job.Array.Parts, job.Request.Partition, job.Request.Extras!.Single())
        );
        Assert.Equal(["finished", "finished"], Cli.Succeed("resume", sweep.Path, "--part", "1/1", "--json").States());
    }

    [Theory]
    [InlineData("sweep.toml")]
    [InlineData("slurm/job.toml")]
    public void ADamagedFileGivesAValueOrAClearError(string file)
    {
        string path = work.Copy(Repository.Data("format-1/sweep"), "sweep");
        Mutations.Survive(Path.Combine(path, file), 150, () =>
        {
            var sweep = SweepFolder.Open(path);
            Assert.All(sweep.Grid.Choices.Select((_, i) => (sweep.Grid.Label(i), sweep.PathOf(i))), entry =>
                Assert.Equal(path, Path.GetDirectoryName(entry.Item2))
            );
            SlurmJob.Read(sweep)?.Request.Check();
        });
    }

    [Fact]
    public void ANewerFormatAsksForAnUpgrade() =>
        Assert.Contains(
            "Upgrade",
            Cli.Refuse("status", Path.GetDirectoryName(work.Write("sweep/sweep.toml", "format = 99\nnew = true"))!),
            StringComparison.Ordinal
        );

    private static Experiment Load(int generations, IEnumerable<(string Key, Node Value)> values) =>
        Experiment
            .Load("paper", ["task.steps=30", "optimiser.population=8", Invariant($"run.generations={generations}")])
            .With(values);

    private SweepFolder Plan(string folder, int generations) =>
        SweepFolder.Create(
            work[folder],
            new SweepPlan(new SweepGrid([Variation.Parse(Varied[0])], default), [1, 2], values =>
                Load(generations, values)
            )
        );
}
