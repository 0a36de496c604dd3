using System.Text.Json;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Runs that differ only in their length, or in how often they validate, must not be told apart.</summary>
public sealed class CutOffTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("evaluations", "common")]
    [InlineData("generations", "9")]
    public void AClosingValidationGivesTheShorterRunNoLead(string axis, string at)
    {
        string[] runs = [Run("long", 12), Run("short", 9)];
        Assert.Contains(RunFolder.Open(runs[1]).Seeds, seed => seed.FinalChampionPath() is not null);
        AssertAlike(Compare([.. runs, "--x", axis, "--at", at]), "those of generation 1,");
    }

    [Fact]
    public void RunsThatEndTogetherKeepTheirClosingValidations()
    {
        string[] runs = [Run("one", 9), Run("other", 9)];
        Assert.Equal(Medians(Compare(runs)), Medians(Compare([.. runs, "--at", "common"])));
    }

    [Fact]
    public void DifferentSchedulesAreJudgedWhereBothValidated()
    {
        JsonElement json = Compare(Run("tens", 12), Run("fours", 12, "run.validate_every=4"), "--at", "9");
        AssertAlike(json, "those of generation 1,");
        Assert.Equal(1, json.GetProperty("at").GetInt32());
    }

    [Fact]
    public void ValidationsThatCannotCoincideAreSaidNotTo()
    {
        string[] runs = [Run("small", 12), Run("large", 6, "optimiser.population=40")];
        Assert.Contains(
            "after 40 to 200 evaluations",
            Warnings(Compare([.. runs, "--x", "evaluations", "--at", "220"]))
        );
    }

    [Fact]
    public void ASweepOverLengthsFindsNoDifferenceAtACommonPoint()
    {
        Cli.Succeed(["sweep", .. Small, "--vary", "run.generations=9,12", "--out", work["sweep"]]);
        AssertAlike(Compare(work["sweep"], "--at", "common"), "those of generation 1,");
    }

    private static string[] Small =>
        [
            "xor",
            "--seeds",
            "1-5",
            "--threads",
            "1",
            .. Cli.Set("optimiser.population=20", "run.validation_episodes=1", "run.target_score=1e9"),
        ];

    private static JsonElement Compare(params string[] args) => Cli.Succeed(["compare", .. args, "--json"]).Json;

    private static double[] Medians(JsonElement json) =>
        [.. json.GetProperty("experiments").EnumerateArray().Select(row => row.GetProperty("median").GetDouble())];

    private static string Warnings(JsonElement json) => json.GetProperty("warnings").ToString();

    private static void AssertAlike(JsonElement json, string warning)
    {
        Assert.Equal(Medians(json)[0], Medians(json)[1]);
        Assert.Equal(1, json.GetProperty("pairs")[0].GetProperty("p").GetDouble());
        Assert.Contains(warning, Warnings(json));
    }

    private string Run(string name, int generations, params string[] settings)
    {
        string[] own = Cli.Set([$"name={name}", Invariant($"run.generations={generations}"), .. settings]);
        Cli.Succeed(["run", .. Small, .. own, "--out", work[name]]);
        return work[name];
    }
}
