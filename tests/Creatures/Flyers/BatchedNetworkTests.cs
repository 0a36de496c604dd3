using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public class BatchedNetworkTests
{
    private static readonly Experiment Navigate = Experiment.Load(
        "navigate",
        ["network.hidden=3", "physics.substeps=1"]
    );
    private static readonly (int Inputs, int Outputs) Ends = Navigate.Problem.Shape.Network!.Value;

    [Fact]
    public void ALanesOutputsAreItsOwnNetworksWhateverTheLaneTheNeighboursAndTheWidth()
    {
        NetworkBench alone = new(Navigate, 4);
        (NetworkBench Bench, int Width)[] crowds =
        [
            (new(Navigate, 4), 4),
            (new(Navigate, 8), 8),
            (new(Navigate, 16), 16),
        ];
        for (ulong trial = 0; trial < 60; trial++)
        {
            var random = new RandomStream(trial);
            Genome genome = Draw(random, 0.5);
            (NetworkBench crowd, int width) = crowds[trial % 3];
            int lane = random.Below(width);
            alone.Load(0, genome);
            crowd.Load(lane, genome);
            var reference = new Network(Navigate.Problem.Shape.Layers!.Express(genome));
            for (int step = 0; step < 8; step++)
            {
                // Some neighbours have weights that make their values as large as they can be.
                crowd.Load((lane + 1 + random.Below(width - 1)) % width, Draw(random, step % 2 == 0 ? 1 : 1e9));
                double[] inputs = NetworkBench.Draw(Ends.Inputs, random),
                    outputs = alone.Activate(inputs);
                Assert.Equal(
                    outputs.Select(BitConverter.DoubleToInt64Bits),
                    crowd.Activate(inputs, lane).Select(BitConverter.DoubleToInt64Bits)
                );
                Assert.All(reference.Activate(inputs).ToArray(), (expected, i) =>
                    Assert.Equal(Math.Clamp(expected, -1, 1), outputs[i], 1e-5)
                );
            }
        }
    }

    [Fact]
    public void ANetworkSurvivesBeingWrittenAsGenesAndDamagedGenesAreAMismatch()
    {
        var random = new RandomStream(5);
        foreach (NetworkGenome genome in Enumerable.Range(0, 40).Select(_ => Draw(random, 1)).OfType<NetworkGenome>())
        {
            NetworkGraph copy = NetworkGenes.Decode([.. genome.Genes])!.Graph;
            Assert.Equal(genome.Graph.Connections, copy.Connections);
            Assert.Equal(genome.Genes, new NetworkGenome(copy).Genes);
            Assert.Equal(
                "is a damaged network",
                Navigate.Problem.Shape.Mismatch(Genome.Restore([.. genome.Genes[..^1]]))
            );
            foreach (double wrong in new[] { -1, 0.5, 1e12, double.NaN })
            {
                double[] genes = genome.Genes.ToArray();
                genes[1 + random.Below(7)] = wrong;
                Assert.NotNull(Navigate.Problem.Shape.Mismatch(Genome.Restore(genes)));
            }
        }
    }

    // Layered, feed-forward or recurrent, and with any functions.
    private static Genome Draw(RandomStream random, double spread)
    {
        int passes = random.Below(5) - 1,
            first = Ends.Inputs + 1,
            nodes = first + Ends.Outputs + random.Below(12);
        if (passes < 0)
        {
            return Navigate.Problem.Shape.Draw(random);
        }

        IEnumerable<Connection> connections = Enumerable
            .Range(0, 80)
            .Select(_ => new Connection(
                random.Below(nodes),
                first + random.Below(nodes - first),
                random.Uniform(-spread, spread)
            ))
            .Where(link => passes > 0 || link.Source < first || link.Source > link.Target)
            .DistinctBy(link => (link.Source, link.Target));
        Dictionary<int, Activation> functions = Enumerable
            .Range(first, nodes - first)
            .Where(_ => random.Below(4) == 0)
            .ToDictionary(node => node, _ => (Activation)random.Below(Enum.GetValues<Activation>().Length));
        return new NetworkGenome(
            NetworkGraph.Create(first, Ends.Outputs, passes, Activation.TanH, [.. connections], functions)!
        );
    }
}
