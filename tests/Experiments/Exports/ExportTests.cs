using System.Text.Json;
using System.Xml.Linq;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Tests;

public sealed class ExportTests : IDisposable
{
    private const string Growing = GrownChampion.Neat;

    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("creature=bird network.hidden=[5,3]")]
    [InlineData("creature=flyer-elastic gait.kind=paper gait.interpolate=false network.slopes=false network.hidden=[]")]
    [InlineData("gait.kind=direct " + Growing)]
    [InlineData("optimiser.recurrent_passes=2 " + Growing)]
    public void BothFilesGiveTheChampionsOutputsAndTheJsonAloneItsJointTargets(string settings)
    {
        Replay replay = Evolve(settings);
        Cli.Succeed("export", workspace["run"], "--out", workspace["x.net"]);
        string path = Cli.Succeed("export", workspace["run"], "--json").Json.GetProperty("file").GetString()!;
        var elsewhere = new WaveController(JsonElement.Parse(File.ReadAllText(path)));
        NetworkGraph network = SharpNeatReader.Read(workspace["x.net"]);
        Assert.True(network.HiddenNodes > 0 || settings.Contains("hidden=[]", StringComparison.Ordinal));
        var readBack = new Network(network);
        var flown = new NetworkBench(replay.Experiment);
        flown.Load(0, replay.Champion.Genome);
        var random = new RandomStream(1);
        for (int step = 0; step < 30; step++)
        {
            double[] inputs = NetworkBench.Draw(network.Inputs - 1, random),
                outputs = flown.Activate(inputs);
            AssertNear(outputs, readBack.Activate(inputs).ToArray(), 1e-5);
            AssertNear(outputs, elsewhere.Activate(inputs), 1e-5);
            AssertNear(flown.Targets(0.25), elsewhere.Targets(0.25), 1e-4);
        }

        // A layered network is rounded differently once its slopes are in its weights.
        double score = replay.WithNetwork(workspace["x.net"]).Rescore().Score.Value;
        Assert.Equal(
            replay.Champion.Score,
            score,
            replay.Champion.Genome is not NetworkGenome ? 1e-3 * Math.Abs(score) : 0
        );
    }

    [Fact]
    public void TheDrawingHasEveryNodeAndConnectionAndKeepsNamesAsText()
    {
        string creature = workspace.Write(
            "odd.toml",
            File.ReadAllText(Path.Combine(Repository.Root, "presets", "creatures", "flyer.toml"))
                .Replace("name = \"flap\"", "name = \"<b>&flap\"", StringComparison.Ordinal)
        );
        Replay replay = Evolve($"creature={creature} optimiser.recurrent_passes=1 {Growing}");
        NetworkGraph network = ((NetworkGenome)replay.Champion.Genome).Graph;
        ILookup<string, XElement> parts = XElement
            .Parse(NetworkDrawing.Svg(replay)!)
            .Descendants()
            .ToLookup(element => element.Name.LocalName);
        Assert.Equal(network.ConnectionCount, parts["path"].Count());
        Assert.Equal(
            network.Inputs + network.Nodes.Count,
            parts["circle"].DistinctBy(node => ((string?)node.Attribute("cx"), (string?)node.Attribute("cy"))).Count()
        );
        Assert.Contains(parts["text"], text => text.Value.Contains("<b>&flap", StringComparison.Ordinal));
    }

    [Fact]
    public void ANetworkWithOtherEndsIsRefusedAtItsLine()
    {
        Evolve("network.hidden=2");
        string path = workspace.Write("small.net", "# too few\n4 1\n\nacyclic\n\n0 4 1\n\n0 TanH\n");
        Assert.Contains(
            "small.net:2: the network has input and output counts of 4 and 1 where 14 and 9 are needed",
            Cli.Refuse("replay", workspace["run"], "--network", path)
        );
        Assert.Contains(".json, .net", Cli.Refuse("export", workspace["run"], "--out", workspace["x.pt"]));
    }

    [Theory]
    [InlineData("x.json", "noise")]
    [InlineData("x.c", "noise")]
    [InlineData("x.whole.onnx", "noise")]
    [InlineData("x.onnx", "the sensors, so")]
    [InlineData("x.net", "the sensors and the gait")]
    public void TheCommandAndTheFileSayWhatIsLeftOut(string name, string part)
    {
        GrownChampion.Save(workspace["run"], "gull", "task.steps=5 sensors.noise=0.1");
        Assert.Matches($"leaves out .*{part}", Cli.Succeed("export", workspace["run"], "--out", workspace[name]).Out);
        Assert.Contains(part, File.ReadAllText(workspace[name]));
    }

    [Fact]
    public void TheJsonDefinesItsFormulasAndGivesTheFactorsForThisCreaturesSize()
    {
        Replay replay = GrownChampion.Save(workspace["run"], "gull", "task.steps=5 scale.time=0.5");
        replay.Export(workspace["x.json"]);
        JsonElement file = JsonElement.Parse(File.ReadAllText(workspace["x.json"]));
        JsonElement flyer = file.GetProperty("flyer");
        Assert.Empty(file.GetProperty("leaves_out").EnumerateArray());
        Assert.StartsWith("atan2(", flyer.GetProperty("formulas").GetProperty("bearing").GetString());
        Assert.Contains("times 0.15 s", flyer.GetProperty("sensors")[5].GetProperty("description").GetString());
    }

    [Theory]
    [InlineData("x.toml")]
    [InlineData("x.json")]
    public void ARunWhoseBodyRangeWasEditedIsRefused(string name)
    {
        Evolve("creature=herring-gull body.span=[1.25,1.75]");
        FinishedRun.Replace(workspace["run/experiment.toml"], "1.75]", "2.75]");
        Assert.Contains("body.span was", Cli.Refuse("export", workspace["run"], "--out", workspace[name]));
        Assert.False(File.Exists(workspace[name]));
    }

    [Fact]
    public void AChampionFromACutJournalIsNotCalledExactlyAsRecorded()
    {
        Evolve("network.hidden=[]");
        string[] replay = ["replay", workspace["run"], "--out", workspace["x.csv"]];
        Assert.Contains("exactly as recorded", Cli.Succeed(replay).Out);
        string journal = workspace["run/seed-1/champions.jsonl"];
        File.WriteAllText(journal, File.ReadAllLines(journal)[0] + "\n");
        string said = Cli.Succeed(replay).Out;
        Assert.DoesNotContain("exactly", said);
        Assert.Contains("cut short", said);
    }

    public void Dispose() => workspace.Dispose();

    private static void AssertNear(double[] expected, double[] actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);

    private Replay Evolve(string settings)
    {
        var experiment = Experiment.Load(
            "navigate",
            [
                "run.generations=8",
                "run.validation_episodes=0",
                "optimiser.population=8",
                "task.steps=20",
                "network.initial_spread=0.4",
                .. settings.Split(' '),
            ]
        );
        Cli.Succeed("resume", RunFolder.Create(workspace["run"], experiment, [1]).Path, "--threads", "1");
        return Replay.OfBest(RunFolder.Open(workspace["run"]));
    }
}
