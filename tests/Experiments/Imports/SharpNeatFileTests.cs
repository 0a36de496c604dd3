using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class SharpNeatFileTests : IDisposable
{
    private const string Sound = "# ends\n2 1\n\nacyclic\n\n0 2 0.5\n1 7 -2\n7 2 3\n\n0 ReLU\n1 Linear\n\n7 1\n";

    private readonly Workspace workspace = new();

    [Fact]
    public void SharpNeatsMultiplexerGetsItsKnownScore()
    {
        var network = new Network(Theirs("binary-three-multiplexer.net"));
        double[] errors =
        [
            .. Enumerable
                .Range(0, 8)
                .Select(bits =>
                    Math.Clamp(network.Activate(bits & 1, (bits >> 1) & 1, bits >> 2)[0], 0, 1)
                    - ((bits >> (1 + (bits & 1))) & 1)
                ),
        ];
        Assert.Equal(
            107.505550,
            errors.Sum(error => 1 - (error * error)) + (errors.All(error => Math.Abs(error) < 0.5) ? 100 : 0),
            5e-7
        );
    }

    [Fact]
    public void SharpNeatsExamplesLoadAndGiveWhatTheirConnectionsSay()
    {
        NetworkGraph first = Theirs("example1.net");
        Assert.Equal((3, 2, 4, 12), (first.Inputs, first.Outputs, first.HiddenNodes, first.ConnectionCount));
        Assert.Equal(Activation.Gaussian, first.Nodes.Single(node => node.Id == 8).Function);
        double[] second = [.. new Network(Theirs("example2.net")).Activate(1, 1)];
        Assert.Equal([0.123 + 1.234 - 0.5835, 5.123456789 + (2.5 * 5.4)], second, (a, b) => Math.Abs(a - b) < 1e-12);

        // Three passes take the bias over three connections, 0 → 5 → 6 → 4, but not over four.
        Assert.Equal([0, 3 * 13 * 29], new Network(Theirs("example3.net")).Activate(0, 0).ToArray());
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("\n", "\r\n")]
    [InlineData("\n\n", " \n\t\n\n# note\n\n")]
    [InlineData("7 2 3", "  7\t2  +30e-1 # note")]
    [InlineData("7", "2000000000")]
    public void AFileIsReadHoweverItIsLaidOutAndANodeMayHaveItsOwnFunction(string part, string replacement)
    {
        string text = part.Length == 0 ? "\uFEFF" + Sound : Sound.Replace(part, replacement, StringComparison.Ordinal);
        var network = new Network(SharpNeatReader.Read(workspace.Write("x.net", text)));
        Assert.Equal([3.5, 0.5 - 0.375, 0], new[] { -4, 0.0625, 4 }.Select(input => network.Activate(input)[0]));
    }

    // Node 0 is the bias, 1 and 2 are outputs, and the logistic function of 0 is 0.5.
    [Theory]
    [InlineData("acyclic", "0 1 0\n5 1 3\n5 2 3\n", 0.5, 0.5)]
    [InlineData("acyclic", "0 1 0\n5 6 1\n6 1 3\n", 0.5, 0.5)]
    [InlineData("acyclic", "0 1 0\n2 1 3\n", 0.5, 0.5)]
    [InlineData("acyclic", "0 6 0\n5 6 3\n6 1 2\n", 0.731059, 0.5)]
    [InlineData("acyclic", "5 1 3\n", 0, 0)]
    [InlineData("acyclic", "", 0, 0)]
    [InlineData("cyclic 2", "5 1 2\n", 0.731059, 0.5)]
    public void InAnAcyclicNetworkANodeThatNoInputReachesAddsNothing(
        string kind,
        string connections,
        double first,
        double second
    )
    {
        string path = workspace.Write("x.net", $"1 2\n\n{kind}\n\n{connections}\n0 Logistic");
        double[] outputs = [.. new Network(SharpNeatReader.Read(path)).Activate()];
        Assert.Equal([first, second], outputs, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Theory]
    [InlineData("2 1", "2", 2, "numbers of inputs and outputs")]
    [InlineData("2 1", "2 99999999", 2, "from 1 to 4998")]
    [InlineData("2 1\n\n", "2 1\n", 3, "a blank line must follow")]
    [InlineData("acyclic", "cyclic", 4, "neither")]
    [InlineData("acyclic", "cyclic 1000000", 4, "from 1 to 100")]
    [InlineData("0.5", "0,5", 6, "the weight is \"0,5\"")]
    [InlineData("0.5", "NaN", 6, "the weight is \"NaN\"")]
    [InlineData("1 7", "7 1", 7, "node 1 is an input")]
    [InlineData("7 2 3", "0 2 3", 8, "already connected")]
    [InlineData("1 7 -2", "2 7 -2\n1 2 1", 9, "closes a loop")]
    [InlineData("ReLU", "Tan", 10, "no activation function \"Tan\"")]
    [InlineData("1 Linear", "2 Linear", 11, "should be function 1")]
    [InlineData("\n0 ReLU\n1 Linear\n\n7 1\n", "", 8, "ends before the activation functions")]
    [InlineData("\n7 1", "\n8 1", 13, "node 8")]
    [InlineData("\n7 1", "\n7 2", 13, "from 0 to 1")]
    [InlineData("\n7 1\n", "\n7 1\n\n2 0", 15, "no sixth section")]
    public void AMistakeIsNamedWithItsLine(string part, string replacement, int line, string cause)
    {
        string path = workspace.Write("x.net", Sound.Replace(part, replacement, StringComparison.Ordinal));
        string message = Assert.Throws<InputException>(() => SharpNeatReader.Read(path)).Message;
        Assert.StartsWith(Invariant($"{path}:{line}: "), message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void ManyPassesLeaveRoomForFewerNodes()
    {
        string path = workspace.Write(
            "x.net",
            $"1 1\n\ncyclic 100\n\n{string.Concat(Enumerable.Range(2, 60).Select(node => $"0 {node} 1\n"))}\n0 ReLU"
        );
        Assert.Contains(
            ":53: the network exceeds the limit of 50 nodes",
            Assert.Throws<InputException>(() => SharpNeatReader.Read(path)).Message
        );
    }

    [Fact]
    public void ADamagedFileGivesANetworkThatRunsOrAClearError()
    {
        string path = workspace.Write("x.net", Sound);
        Mutations.Survive(path, 400, () =>
        {
            NetworkGraph network = SharpNeatReader.Read(path);
            Assert.True(double.IsFinite(new Network(network).Activate(new double[network.Inputs - 1])[0]));
        });
    }

    [Fact]
    public void TheFunctionsAgreeWithThePlatformsAndTheApproximationsWithTheLogistic()
    {
        foreach (double x in Enumerable.Range(-40, 81).Select(i => i / 10.0))
        {
            double steep = 1 / (1 + Math.Exp(-4.9 * x));
            Assert.Equal(steep, Activation.LogisticSteep.Apply(x), 1e-12);
            Assert.Equal((2 * steep) - 1, Activation.BipolarSigmoid.Apply(x), 1e-12);
            Assert.Equal(steep, Activation.PolynomialApproximantSteep.Apply(x), 0.01);
            Assert.All(
                new[] { Activation.SoftSignSteep, Activation.QuadraticSigmoid, Activation.SReLUShifted },
                rough => Assert.Equal(steep, rough.Apply(x), 0.1)
            );
            Assert.Equal(Math.Atan(x), Activation.ArcTan.Apply(x), 1e-12);
            Assert.Equal(1.2567348023993685 * (Math.Asinh(x) + 1) / 2, Activation.ArcSinH.Apply(x), 1e-12);
            Assert.Equal((2 * Math.Exp(-Math.Pow(2.5 * x, 2))) - 1, Activation.BipolarGaussian.Apply(x), 1e-12);
            Assert.Equal(Math.Sin(2 * x), Activation.Sine.Apply(x), 1e-12);
        }
    }

    public void Dispose() => workspace.Dispose();

    private static NetworkGraph Theirs(string name)
    {
        string path = Path.Combine(Repository.Root, "..", "shared", "sharpneat", name);
        Requires.That(File.Exists(path), $"SharpNEAT's test file {name} is not at {path}.");
        return SharpNeatReader.Read(path);
    }
}
