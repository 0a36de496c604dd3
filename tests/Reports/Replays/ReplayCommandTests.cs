using System.Text.Json;
using Evolve.Reports;

namespace Evolve.Tests;

public sealed class ReplayCommandTests(ReplayRun run) : IClassFixture<ReplayRun>
{
    [Fact]
    public void AWakeIsRefusedWhereTheLatticeIsNotValid() =>
        Assert.Contains(
            "--wake: the vortex lattice is not valid for this flight",
            Cli.Refuse("replay", run.Path, "--wake", "--out", run.Files["wake.png"]),
            StringComparison.Ordinal
        );

    [Fact]
    public void WithoutOutThePageGoesBesideTheRun()
    {
        Requires.That(HtmlPage.HasScripts, HtmlPage.MissingScripts);
        foreach (string folder in new[] { run.Path, Path.Combine(run.Path, "seed-2") })
        {
            string page = Path.Combine(folder, "replay.html"),
                output = Cli.Succeed("replay", folder).Out;
            Assert.Contains($"Wrote {page}", output, StringComparison.Ordinal);
            Assert.Contains(ReplayRun.Name, output, StringComparison.Ordinal);
            Assert.DoesNotContain("<img", File.ReadAllText(page), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void ThirtySecondsTakeUnderThreeMegabytes()
    {
        Requires.That(HtmlPage.HasScripts, HtmlPage.MissingScripts);
        string[] stayUp = ["--set", "task.steps=1800", "--set", "task.floor=-5000"];
        Assert.Equal("30", ReplayRun.ReadCsv(run.Replay("long.csv", stayUp))[^1]["time"]);
        Assert.InRange(new FileInfo(run.Replay("long.html", stayUp)).Length, 1, 3_000_000);
    }

    [Fact]
    public void ChampionsFlyTogetherAsEachDoesAlone()
    {
        string[] together = File.ReadAllLines(run.Replay("all.csv", "--all-seeds"));
        string[][] alone =
        [
            File.ReadAllLines(run.Replay("one.csv", "--seeds", "1")),
            File.ReadAllLines(run.Replay("two.csv", "--seeds", "2")),
        ];
        Assert.NotEqual(alone[0], alone[1]);
        Assert.Equal(
            [
                alone[0][0] + ",champion",
                .. alone.SelectMany((lines, i) => lines.Skip(1).Select(line => Invariant($"{line},seed {i + 1}"))),
            ],
            together
        );
    }

    [Fact]
    public void JsonDescribesTheBestAndListsAll()
    {
        JsonElement result = Cli.Succeed(
            "replay",
            run.Path,
            "--all-seeds",
            "--generation",
            "12,1",
            "--json",
            "--out",
            run.Files["json.csv"]
        ).Json;
        JsonElement[] champions = [.. result.GetProperty("champions").EnumerateArray()];
        Assert.Equal(
            ["file", "seed", "generation", "score", "recorded_score", "episode", "summary", "champions"],
            result.EnumerateObject().Select(field => field.Name)
        );
        Assert.Equal([1, 1, 2, 2], champions.Select(champion => champion.GetProperty("seed").GetInt32()));
        Assert.Equal(
            [true, false, true, false],
            champions.Select(champion => champion.GetProperty("generation").GetInt32() == 1)
        );
        Assert.All(champions, champion =>
            Assert.Equal(champion.GetProperty("recorded_score").GetDouble(), champion.GetProperty("score").GetDouble())
        );
        Assert.Equal(
            champions.Max(champion => champion.GetProperty("score").GetDouble()),
            result.GetProperty("score").GetDouble()
        );
    }

    [Fact]
    public void AChampionOfTwoGenerationsPlaysOnce()
    {
        CliResult result = Cli.Succeed(
            "replay",
            run.Path,
            "--generation",
            "12,500",
            "--json",
            "--out",
            run.Files["once.csv"]
        );
        Assert.Equal(1, result.Json.GetProperty("champions").GetArrayLength());
        Assert.Contains("In generation 500", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--generation 1,,3", "is not a whole number")]
    [InlineData("--generation 0", "is not a whole number")]
    [InlineData("--seeds 1,7", "seed 7 is not among")]
    [InlineData("--seeds 1 --all-seeds", "contradicts")]
    [InlineData("--all-seeds --generation 1,2,3,4,5,6,7", "14 champions are more than the 12")]
    [InlineData("--all-seeds --network any.net", "the place of one champion")]
    [InlineData("--episode 2", "scored on only 1")]
    [InlineData("--goal 1,2", "not three numbers")]
    public void ABadChoiceIsRefusedBeforeAnythingIsWritten(string options, string cause)
    {
        Assert.Contains(
            cause,
            Cli.Refuse(["replay", run.Path, "--out", run.Files["refused.csv"], .. options.Split(' ')]),
            StringComparison.Ordinal
        );
        Assert.False(File.Exists(run.Files["refused.csv"]));
    }

    [Fact]
    public void AMissingEmptyOrDamagedRunIsNamed()
    {
        using var files = new Workspace();
        string damaged = files.Copy(run.Path, "damaged"),
            empty = Directory.CreateDirectory(files["empty"]).FullName;
        files.Write("damaged/seed-2/champions.jsonl", "not a champion\n");
        Assert.All([files["missing"], empty, damaged], path =>
            Assert.Contains(path, Cli.Refuse("replay", path), StringComparison.Ordinal)
        );
    }
}
