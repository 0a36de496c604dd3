using System.Text.Json;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class LabelTests : IDisposable
{
    private const string Labelled =
        "{ value = \"max(sqrt(vx^2 + vz^2))\", unit = \"m/s\", label = \"Top speed\", better = \"lower\" }";

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void LabelsReachTablesPagesAndFiguresAndChangeNoResult()
    {
        RunFolder plain = Run("plain", "\"max(sqrt(vx^2 + vz^2))\"");
        RunFolder labelled = Run("labelled", Labelled);
        Assert.Equal(File.ReadAllText(plain.Seeds[0].HistoryPath), File.ReadAllText(labelled.Seeds[0].HistoryPath));
        Assert.Equal(plain.Fingerprint, labelled.Fingerprint);
        Assert.Contains("Top speed (m/s)", File.ReadAllText(work["labelled/report.html"]));

        string[] compare = ["compare", labelled.Path, plain.Path, "--column", "top_speed"];
        string table = Cli.Succeed([.. compare, "--out", work["figure.svg"]]).Out;
        Assert.Matches(@"Top speed,\s+in\s+m/s,\s+lower\s+is\s+better", table);
        Assert.Contains("Top speed (m/s)", File.ReadAllText(work["figure.svg"]));
        JsonElement json = Cli.Succeed([.. compare, "--json"]).Json;
        Assert.Equal("m/s", json.GetProperty("unit").GetString());
        Assert.Equal(1, json.GetProperty("experiments").GetArrayLength());
    }

    [Theory]
    [InlineData("{ unit = \"m\" }", "needs a value")]
    [InlineData("{ value = \"max(y)\", units = \"m\" }", "has no key \"units\"")]
    [InlineData("{ value = \"max(y)\", unit = 3 }", "has 3 as its unit")]
    [InlineData("{ value = \"max(y)\", better = \"up\" }", "Write \"higher\" or \"lower\"")]
    public void AMalformedEntryIsRefusedAtItsLine(string entry, string cause)
    {
        string refusal = Cli.Refuse("run", Write(entry), "--out", work["run"]);
        Assert.Contains("e.toml:3", refusal);
        Assert.Contains(cause, refusal);
    }

    [Theory]
    [InlineData("[1, 2]", "wingspan (m)")]
    [InlineData("{ range = [1, 2], label = \"Reach\" }", "Reach (m)")]
    [InlineData("{ range = [1, 2], start = 1.5, unit = \"metres\" }", "wingspan (metres)")]
    public void AParameterHasTheLabelsOfItsCreatureUnlessTheBodyTableGivesOthers(string entry, string title)
    {
        Experiment experiment = Experiment.Load("gait-map", [$"body.span={entry}"]);
        RunFolder.Create(work["run"], experiment, [1]);
        Assert.Equal(title, RunFolder.Open(work["run"]).Experiment.Problem.MeasureColumns.Named("span")!.Title);
    }

    [Fact]
    public void AProgramsProblemNamesItsMeasuresByDeclaringThem()
    {
        var problem = new PlainProblemPlayer(new Jump());
        Assert.Equal(["height"], problem.Measures);
        Assert.Equal("Height of the jump (m)", Assert.Single(problem.MeasureColumns).Title);
    }

    private string Write(string entry) =>
        work.Write(
            "e.toml",
            $"base = \"navigate\"\n[measures]\ntop_speed = {entry}\ntwice = \"final(2 * top_speed)\"\n"
        );

    private RunFolder Run(string name, string entry)
    {
        string[] small = Cli.Set("task.steps=10", "optimiser.population=4", "run.validation_episodes=0");
        Cli.Succeed(["run", Write(entry), .. small, "--generations", "2", "--threads", "1", "--out", work[name]]);
        return RunFolder.Open(work[name]);
    }

    private sealed class Jump() : PlainProblem(new GenomeShape([0.0], [1.0]))
    {
        public override IReadOnlyList<Column> MeasureColumns => [new("height", "Height of the jump", "m")];

        public override Outcome Play(Genome candidate, RandomStream random, Recorder? recorder) => new(1, 1);
    }
}
