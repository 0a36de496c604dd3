using System.Globalization;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class SignalAndLesionTests : IDisposable
{
    private const string Small =
        "task.steps=20 gait.kind=direct sensors.inputs=[\"up\",\"spin\"] network.initial_spread=0.5";

    private readonly Workspace workspace = new();

    private string Run => workspace["run"];

    [Theory]
    [InlineData("network.hidden=[3]", "hidden1[1]", 3)]
    [InlineData("network.kind=ctrnn", "neuron[1]", 4)]
    [InlineData("network.kind=oscillators", "oscillator[1]", 8)]
    [InlineData(GrownChampion.Neat, null, null)]
    public void EveryKindOfNetworkShowsItsUnitsAndCanLoseOne(string network, string? unit, int? count)
    {
        Replay replay = GrownChampion.Save(Run, "navigate", $"{Small} {network}");
        Dictionary<string, double[]> plain = Record();
        Dictionary<string, double[]> whole = Record("--signals");
        string[] units = [.. whole.Keys.Where(name => name.StartsWith("unit.", StringComparison.Ordinal))];
        unit ??= units.First(name => whole[name].Any(value => Math.Abs(value) > 0.01));

        Dictionary<string, double[]> damaged = Record("--signals", "--lesion", unit);

        Assert.All(plain, column => Assert.Equal(column.Value, whole[column.Key]));
        Assert.Equal(count ?? ((NetworkGenome)replay.Champion.Genome).Graph.HiddenNodes, units.Length);
        Assert.All(units.Where(name => name.Contains(unit, StringComparison.Ordinal)), name =>
        {
            Assert.Contains(whole[name], value => value != 0);
            Assert.All(damaged[name], value => Assert.Equal(0, value));
        });
        Assert.NotEqual(whole["y"], damaged["y"]);
    }

    [Fact]
    public void TheSignalsAreThoseThatTheNetworkWasGivenAndGave()
    {
        Replay replay = GrownChampion.Save(Run, "navigate", $"{Small} network.hidden=[3]");
        GenomeShape shape = replay.Experiment.Problem.Shape;
        var network = new Network(shape.Layers!.Express(replay.Champion.Genome));

        Dictionary<string, double[]> flight = Record("--signals");

        double[] Row(string prefix, IEnumerable<string> names) => [.. names.Select(name => flight[prefix + name][9])];
        Assert.Equal(
            network.Activate(Row("input.", shape.InputNames)).ToArray(),
            Row("output.", shape.OutputNames),
            (a, b) => Math.Abs(a - b) < 1e-5
        );
    }

    [Fact]
    public void ASensorIsSilencedNoiseAndAllAndAServoIsJammed()
    {
        GrownChampion.Save(Run, "navigate", $"{Small} network.kind=ctrnn network.mirror=true sensors.noise=0.1");

        string[] lesions =
        [
            "--lesion",
            "spin",
            "--lesion",
            "up[1]",
            "--lesion",
            "left_flap",
            "--lesion",
            "right_feather target",
        ];
        Dictionary<string, double[]> flight = Record(["--signals", .. lesions]);

        Assert.Equal(
            ["input.up[1]", "input.spin[0]", "input.spin[1]", "input.spin[2]", "output.right_feather target"],
            flight.Keys.Where(name =>
                name.Contains('.', StringComparison.Ordinal) && flight[name].All(value => value == 0)
            )
        );
        Assert.InRange(flight["left_flap"].Max(Math.Abs), 0, 2);
        Assert.InRange(flight["right_flap"].Max(Math.Abs), 5, 90);
    }

    [Fact]
    public void VerifyComparesWithTheDamagedFlight()
    {
        GrownChampion.Save(Run, "navigate", $"{Small} network.kind=oscillators");
        double replayed = Cli.Succeed("replay", Run, "--lesion", "flap", "--json")
            .Json.GetProperty("score")
            .GetDouble();

        CliResult result = Cli.Run("verify", Run, "--lesion", "flap", "--json", "--threads", "1");

        double Score(string check) =>
            result.Json.GetProperty("champions")[0].GetProperty(check).GetProperty("score").GetDouble();
        Assert.Equal(replayed, Score("baseline"));
        Assert.NotEqual(replayed, Score("replay"));
    }

    [Theory]
    [InlineData("network.kind=ctrnn", "spn", "\"spin\"")]
    [InlineData("network.kind=ctrnn", "neuron[4]", "is called \"neuron[4]\"")]
    [InlineData("network.kind=ctrnn", "node[12]", "has no unit \"node[12]\"")]
    [InlineData(GrownChampion.Neat, "hidden1[0]", "has no unit \"hidden1[0]\"")]
    [InlineData("formulas.flap=vy sensors.inputs=[\"flap\"]", "flap", "\"input.flap\" or \"servo.flap\"")]
    public void ALesionThatNamesNothingOrSeveralThingsIsRefused(string settings, string lesion, string words)
    {
        GrownChampion.Save(Run, "navigate", $"{Small} {settings}");
        Assert.Contains(words, Cli.Refuse("replay", Run, "--lesion", lesion), StringComparison.Ordinal);
    }

    [Fact]
    public void OtherModelsRefuseBothOptions()
    {
        Cli.Succeed("run", "xor", "--generations", "1", "--seeds", "1", "--out", Run);
        Assert.Contains("--signals", Cli.Refuse("replay", Run, "--signals"), StringComparison.Ordinal);
        Assert.Contains("a flyer's controller", Cli.Refuse("verify", Run, "--lesion", "a"), StringComparison.Ordinal);
    }

    public void Dispose() => workspace.Dispose();

    /// <summary>The columns of a replay, without the first row, which has no signals.</summary>
    private Dictionary<string, double[]> Record(params string[] options)
    {
        Cli.Succeed(["replay", Run, "--out", workspace["flight.csv"], .. options]);
        string[][] rows = [.. File.ReadLines(workspace["flight.csv"]).Select(line => line.Split(','))];
        return rows[0]
            .Index()
            .ToDictionary(
                column => column.Item,
                column =>
                    rows[2..].Select(row => double.Parse(row[column.Index], CultureInfo.InvariantCulture)).ToArray()
            );
    }
}
