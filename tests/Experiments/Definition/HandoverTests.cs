using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class HandoverTests : IDisposable
{
    private static readonly string[] Small =
    [
        "task.steps=60",
        "network.hidden=[4]",
        "sensors.inputs=['pitch', 'goal_direction']",
    ];
    private static readonly string[] Large =
    [
        "task.steps=60",
        "network.hidden=[6]",
        "sensors.inputs=['roll', 'goal_direction', 'pitch']",
    ];

    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("optimiser.kind=ga")]
    [InlineData("optimiser.kind=neat")]
    public void MoreSensorsAndUnitsInAnotherOrderLeaveTheFlightAsItWas(string optimiser)
    {
        var then = Experiment.Load("flyer", [.. Small, optimiser, "network.slopes=false"]);
        var now = Experiment.Load("flyer", [.. Large, optimiser]);
        Genome genome = then.CreateOptimiser().Ask(new RandomStream(1))[0];
        Outcome before = then.Problem.Play(genome, new Episode(5));
        Assert.Null(Handover.ObstacleBetweenStages(genome, then, now));

        Genome carried = Handover.Carry(
            new Champion(1, genome, [], before),
            then.Problem,
            now.Problem,
            new RandomStream(2)
        );
        Assert.Null(now.Problem.Shape.Mismatch(carried));
        Assert.Equal(
            before.Score.Value,
            now.Problem.Play(carried, new Episode(5)).Score.Value,
            1e-4 * Math.Abs(before.Score.Value)
        );
        Genome other = then.CreateOptimiser().Ask(new RandomStream(2))[0];
        Assert.NotEqual(
            before.Score.Value,
            then.Problem.Play(other, new Episode(5)).Score.Value,
            1e-4 * Math.Abs(before.Score.Value)
        );
    }

    [Fact]
    public void ANewHiddenUnitListensButIsNotYetHeard()
    {
        IProblem then = Experiment.Load("flyer", Small).Problem;
        IProblem now = Experiment.Load("flyer", Large).Problem;
        var champion = new Champion(1, then.Shape.Draw(new RandomStream(1)), [], new Outcome(0));
        double[] genes = Handover.Carry(champion, then, now, new RandomStream(2)).Genes.ToArray();
        double[] Named(Func<string, bool> picks) => [.. genes.Where((_, gene) => picks(now.Shape.Names[gene]))];

        Assert.DoesNotContain(0, Named(name => name.EndsWith("-> hidden1[5]", StringComparison.Ordinal)));
        Assert.Equal([0], Named(name => name.StartsWith("hidden1[5] ->", StringComparison.Ordinal)).Distinct());
        Assert.Equal(
            [0],
            Named(name =>
                    name.StartsWith("roll", StringComparison.Ordinal) && name.EndsWith("[0]", StringComparison.Ordinal)
                )
                .Distinct()
        );
    }

    [Fact]
    public void ABodyGoesOnByItsValuesAndMayNotStopEvolvingInAStage()
    {
        var then = Experiment.Load("wing-shape", ["task.steps=10"]);
        BodyParameter parameter = then.Problem.BodyParameters[0];
        string wider = FormattableString.Invariant($"body.{parameter.Name}=[{parameter.Low}, {1.2 * parameter.High}]");
        var now = Experiment.Load("wing-shape", ["task.steps=10", wider]);
        Genome genome = then.Problem.Shape.Draw(new RandomStream(1));
        Outcome before = then.Problem.Play(genome, new Episode(1));
        Genome carried = Handover.Carry(
            new Champion(1, genome, [], before),
            then.Problem,
            now.Problem,
            new RandomStream()
        );

        int measure = then.Problem.Measures.ToList().IndexOf(parameter.Name);
        Assert.False(genome.Genes.SequenceEqual(carried.Genes));
        Assert.Equal(before.Measures[measure], now.Problem.Play(carried, new Episode(1)).Measures[measure], 1e-9);
        var frozen = Experiment.Load("wing-shape", [$"body.{parameter.Name}=none"]);
        Assert.Contains("no longer evolves", Handover.ObstacleBetweenStages(genome, then, frozen));
    }

    [Fact]
    public void PairedSeedsEachStartFromTheirOwnChampionEvenInALargerNetwork()
    {
        string[] Run(string folder, string[] settings, params string[] options) =>
            [
                "run",
                "flyer",
                .. Cli.Set(["optimiser.population=4", .. settings]),
                "--generations",
                "1",
                "--out",
                workspace[folder],
                .. options,
            ];

        Cli.Succeed(Run("first", Small, "--seeds", "3,5"));
        Champion[] first = [.. RunFolder.Open(workspace["first"]).Seeds.Select(seed => seed.ReadChampion()!)];
        string[] paired = ["--from", workspace["first"], "--pair-seeds"];
        Assert.Contains("seed 4 has no champion", Cli.Refuse(Run("next", Large, [.. paired, "--seeds", "3-5"])));
        Cli.Succeed(Run("next", Large, paired));
        IReadOnlyList<string> names = RunFolder.Open(workspace["first"]).Experiment.Problem.Shape.Names;
        Directory.Delete(workspace["first"], recursive: true);

        var next = RunFolder.Open(workspace["next"]);
        Assert.Equal([3, 5], next.Seeds.Select(seed => seed.Seed));
        foreach ((SeedFolder seed, Champion champion) in next.Seeds.Zip(first))
        {
            var start = next
                .Experiment.Problem.Shape.Names.Zip(next.Experiment.StartOf(seed.Seed)!.Genes.ToArray())
                .ToDictionary();
            Assert.Equal(champion.Genome.Genes.ToArray(), names.Select(name => start[name]));
        }

        Cli.Succeed("resume", next.Path, "--generations", "2");
        Cli.Succeed("run", next.ExperimentPath, "--seeds", "5", "--out", workspace["again"]);
        Assert.Equal(
            File.ReadAllText(workspace["next/seed-5/generations.csv"]),
            File.ReadAllText(workspace["again/seed-5/generations.csv"])
        );
    }

    public void Dispose() => workspace.Dispose();
}
