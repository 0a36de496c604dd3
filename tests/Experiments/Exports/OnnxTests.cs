using Evolve.Evolution;
using Evolve.Experiments;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace Evolve.Tests;

public sealed class OnnxTests : IDisposable
{
    private const string Growing = GrownChampion.Neat;

    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("navigate", "creature=bird network.hidden=[5,3]", "inputs phase", "next_phase targets outputs")]
    [InlineData(
        "navigate",
        "optimiser.recurrent_passes=2 " + Growing,
        "inputs state phase",
        "next_state next_phase targets outputs"
    )]
    [InlineData("navigate", "sensors.inputs=[]", "phase", "next_phase targets outputs")]
    [InlineData("gull", "network.hidden=[]", "inputs", "outputs next_phase targets")]
    public void OnnxRuntimeGivesAFlyersOutputsAndJointTargets(
        string preset,
        string settings,
        string takes,
        string gives
    )
    {
        Replay replay = Export(preset, $"task.steps=10 network.initial_spread=0.4 {settings}");
        using var model = new OnnxModel(workspace["x.onnx"]);
        Assert.Equal(takes.Split(' '), model.Session.InputNames);
        Assert.Equal(gives.Split(' '), model.Session.OutputNames);
        var flown = new NetworkBench(replay.Experiment);
        flown.Load(0, replay.Champion.Genome);
        LayeredNetwork layers = replay.Experiment.Problem.Shape.Layers!;
        Assert.Equal(layers.InputNames, model.Names("input_names"));
        Assert.Equal(layers.OutputNames, model.Names("output_names"));
        Assert.Equal(flown.Targets(1).Length, model.Names("target_names").Length);
        var random = new RandomStream(1);
        for (int step = 0; step < 60; step++)
        {
            double[] inputs = NetworkBench.Draw(layers.InputNames.Count, random);
            Dictionary<string, double[]> results = model.Step(inputs);
            AssertNear(flown.Activate(inputs), results["outputs"], 1e-5);
            AssertNear(flown.Targets(1), results["targets"], 1e-4);
            Assert.InRange(results["next_phase"][0], 0, (float)Math.Tau);
        }
    }

    [Fact]
    public void AProgramForRelease11NeedGiveAFormulaGaitNoPhase()
    {
        var champion = ChampionNetwork.Of(Export("gull", "task.steps=10"))!;
        using var model = new OnnxModel(workspace["x.onnx"]);
        double[] inputs = NetworkBench.Draw(champion.Graph.Inputs - 1, new RandomStream(1));
        var twice = new DenseTensor<float>(inputs.Concat(inputs).Select(x => (float)x).ToArray(), [2, inputs.Length]);
        using var results = model.Session.Run([NamedOnnxValue.CreateFromTensor("inputs", twice)]);
        double[] outputs = [.. new Network(champion.Graph).Activate(inputs)];
        AssertNear([.. outputs, .. outputs], [.. results[0].AsTensor<float>().Select(y => (double)y)], 1e-5);
        Assert.Contains("the sensors", model.Names("leaves_out")[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("TanH", 0)]
    [InlineData("Logistic", 1)]
    [InlineData("LogisticSteep", 0)]
    [InlineData("ReLU", 0)]
    [InlineData("LeakyReLU", 0)]
    public void EveryFunctionThatNeatOffersIsExported(string function, int passes)
    {
        string settings = Invariant($"optimiser.activation={function} optimiser.recurrent_passes={passes}");
        var champion = (NetworkGenome)Export("xor", $"network.initial_spread=1 {Growing} {settings}").Champion.Genome;
        Assert.NotEqual(0, champion.Graph.HiddenNodes);
        using var model = new OnnxModel(workspace["x.onnx"]);
        var network = new Network(champion.Graph);
        var random = new RandomStream(1);
        for (int step = 0; step < 30; step++)
        {
            double[] inputs = [.. NetworkBench.Draw(2, random).Select(value => 3 * value)];
            AssertNear([.. network.Activate(inputs)], model.Step(inputs)["outputs"], 1e-5);
        }
    }

    [Fact]
    public void TheFilesPassOnnxsChecker()
    {
        const string Python = "/usr/bin/python3";
        const string Check =
            "import sys, importlib.util\n"
            + "if not importlib.util.find_spec('onnx'): sys.exit(77)\n"
            + "import onnx\n"
            + "for path in sys.argv[1:]: onnx.checker.check_model(onnx.load(path), full_check=True)";
        Requires.That(File.Exists(Python), "Debian's Python is not installed.");
        Export("navigate", $"task.steps=2 optimiser.recurrent_passes=1 optimiser.activation=LeakyReLU {Growing}");
        Replay gull = GrownChampion.Save(workspace["gull"], "gull", "task.steps=2");
        gull.Export(workspace["gull.onnx"]);
        gull.Export(workspace["gull.whole.onnx"]);
        CliResult result = Cli.StartProgram(Python, ["-c", Check, .. Directory.GetFiles(workspace.Root, "*.onnx")])
            .Finish();
        Requires.That(result.Code != 77, "python3-onnx is not installed.");
        Assert.True(result.Code == 0, result.Error);
    }

    public void Dispose() => workspace.Dispose();

    // A rectifier can give values so large that single precision is coarser than the tolerance.
    private static void AssertNear(double[] expected, double[] actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance * Math.Max(1, Math.Abs(a)));

    private Replay Export(string preset, string settings)
    {
        Replay replay = GrownChampion.Save(workspace["run"], preset, settings);
        Cli.Succeed("export", workspace["run"], "--out", workspace["x.onnx"]);
        return replay;
    }
}
