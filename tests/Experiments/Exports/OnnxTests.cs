using System.Text.Json;
using Evolve.Evolution;
using Evolve.Experiments;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace Evolve.Tests;

public sealed class OnnxTests : IDisposable
{
    private const string Growing =
        "optimiser.kind=neat optimiser.add_node_rate=1 optimiser.add_connection_rate=1 optimiser.survival=1";

    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("creature=bird network.hidden=[5,3]")]
    [InlineData("optimiser.recurrent_passes=2 " + Growing)]
    public void OnnxRuntimeGivesAFlyersOutputsAndJointTargets(string settings)
    {
        Replay replay = Export("navigate", $"task.steps=10 network.initial_spread=0.4 {settings}");
        using var model = new Model(workspace["x.onnx"]);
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
        }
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
        using var model = new Model(workspace["x.onnx"]);
        var network = new Network(champion.Graph);
        var random = new RandomStream(1);
        for (int step = 0; step < 30; step++)
        {
            double[] inputs = [.. NetworkBench.Draw(2, random).Select(value => 3 * value)];
            AssertNear([.. network.Activate(inputs)], model.Step(inputs)["outputs"], 1e-5);
        }
    }

    [Fact]
    public void TheFilePassesOnnxsChecker()
    {
        const string Python = "/usr/bin/python3";
        const string Check =
            "import sys, importlib.util\n"
            + "if not importlib.util.find_spec('onnx'): sys.exit(77)\n"
            + "import onnx\n"
            + "onnx.checker.check_model(onnx.load(sys.argv[1]), full_check=True)";
        Requires.That(File.Exists(Python), "Debian's Python is not installed.");
        Export("navigate", $"task.steps=2 optimiser.recurrent_passes=1 optimiser.activation=LeakyReLU {Growing}");
        CliResult result = Cli.StartProgram(Python, ["-c", Check, workspace["x.onnx"]]).Finish();
        Requires.That(result.Code != 77, "python3-onnx is not installed.");
        Assert.True(result.Code == 0, result.Error);
    }

    public void Dispose() => workspace.Dispose();

    // A rectifier can give values so large that single precision is coarser than the tolerance.
    private static void AssertNear(double[] expected, double[] actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance * Math.Max(1, Math.Abs(a)));

    // The genome is one that has had time to grow, whether or not it is any good.
    private Replay Export(string preset, string settings)
    {
        var experiment = Experiment.Load(
            preset,
            ["run.validation_episodes=0", "run.episodes=1", "optimiser.population=8", .. settings.Split(' ')]
        );
        IOptimiser optimiser = experiment.CreateOptimiser();
        for (int generation = 1; generation <= 12; generation++)
        {
            optimiser.Step(generation, genes => -genes.Length);
        }

        Genome genome = optimiser.Ask(new RandomStream()).MaxBy(each => each.Genes.Length)!;
        RunFolder run = new Scorer(experiment, threads: 1).Save(genome, workspace["run"]);
        Cli.Succeed("export", run.Path, "--out", workspace["x.onnx"]);
        return Replay.OfBest(run);
    }

    /// <summary>Feeds each output next_NAME back as the input NAME, in a batch of two whose last row is read.</summary>
    private sealed class Model(string path) : IDisposable
    {
        private readonly InferenceSession session = Open(path);
        private Dictionary<string, double[]> last = [];

        public string[] Names(string key) =>
            JsonSerializer.Deserialize<string[]>(session.ModelMetadata.CustomMetadataMap[key])!;

        public Dictionary<string, double[]> Step(double[] inputs)
        {
            NamedOnnxValue Feed(string name, int width)
            {
                double[] row = name == "inputs" ? inputs : last.GetValueOrDefault($"next_{name}", new double[width]);
                float[] rows = [.. new float[width], .. row.Select(value => (float)value)];
                return NamedOnnxValue.CreateFromTensor(name, new DenseTensor<float>(rows, [2, width]));
            }

            static double[] LastRow(Tensor<float> rows) =>
                [.. rows.Skip(rows.Dimensions[1]).Select(value => (double)value)];
            using var results = session.Run([
                .. session.InputMetadata.Select(input => Feed(input.Key, input.Value.Dimensions[1])),
            ]);
            last = results.ToDictionary(result => result.Name, result => LastRow(result.AsTensor<float>()));
            return last;
        }

        public void Dispose() => session.Dispose();

        private static InferenceSession Open(string path)
        {
            using var options = new SessionOptions { IntraOpNumThreads = 1 };
            return new InferenceSession(path, options);
        }
    }
}
