using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public class NeatOperatorTests
{
    [Fact]
    public void DistanceCountsUnmatchedGenesAndTheMeanDifferenceOfTheRest()
    {
        (NeatGenome a, NeatGenome b) = (Genes((1, 1), (2, 0), (4, 2), (8, 0)), Genes((1, -1), (3, 0), (4, 3)));
        Assert.Equal(3 + (0.4 * 1.5), a.DistanceTo(b, 0.4), 1e-12);
        Assert.Equal(a.DistanceTo(b, 0.4), b.DistanceTo(a, 0.4));
        Assert.Equal(0, a.DistanceTo(a, 0.4));
    }

    [Fact]
    public void AChildHasTheFitterParentsConnectionsAndEitherParentsWeights()
    {
        NeatGenome fitter = Genes((1, 1), (2, 2), (5, 3)),
            weaker = new([new(0, 0, 9, 7), new(1, 1, 9, 5), new(5, 5, 9, 4, IsEnabled: false), new(6, 6, 9, 7)]);
        var random = new RandomStream(1);
        NeatGenome[] children =
        [
            .. Enumerable.Range(0, 2000).Select(_ => fitter.CrossWith(weaker, average: false, random)),
        ];
        Assert.All(children, child => Assert.Equal([1, 2, 5], child.Genes.Select(gene => gene.Innovation)));
        Assert.All(children, child =>
            Assert.True(
                child.Genes is [{ Weight: 1 or 5, IsEnabled: true }, { Weight: 2, IsEnabled: true }, { Weight: 3 or 4 }]
            )
        );
        Assert.InRange(children.Count(child => child.Genes[0].Weight == 1), 920, 1080);
        Assert.InRange(children.Count(child => !child.Genes[2].IsEnabled), 1430, 1570);
        Assert.Equal([3, 2, 3.5], fitter.CrossWith(weaker, average: true, random).Genes.Select(gene => gene.Weight));
    }

    [Fact]
    public void TheSameSplitInOneGenerationGetsTheSameNumbersAndInTheNextNewOnes()
    {
        var experiment = Experiment.Load(
            "xor",
            ["optimiser.add_node_rate=1", "optimiser.add_connection_rate=0", "optimiser.weight_mutation_rate=0"]
        );
        var innovations = new Innovations(firstNode: 4);
        var mutator = new Mutator(experiment.Problem.Shape.Layers!, experiment.Settings, innovations, 100);
        var parent = new NeatGenome([innovations.Connect(1, 3, -2)]);
        ConnectionGene[] expected = [new(0, 1, 3, -2, IsEnabled: false), new(1, 1, 4, 1), new(2, 4, 3, -2)];
        Assert.Equal(expected, mutator.Mutate(parent, new RandomStream(1)).Genes);
        Assert.Equal(expected, mutator.Mutate(parent, new RandomStream(2)).Genes);
        innovations.BeginGeneration([parent]);
        Assert.Equal(
            [expected[0], new(3, 1, 5, 1), new(4, 5, 3, -2)],
            mutator.Mutate(parent, new RandomStream(1)).Genes
        );
    }

    [Fact]
    public void ASpeciesEarnsItsMeanFitnessWhateverItsSizeAndDiesIfItStagnates()
    {
        // Above the worst score, the fourteen average 1 and the three have 3 each. One place is kept for the best's
        // species.
        var speciation = new Speciation(Experiment.Load("xor", ["optimiser.stagnation=2"]).Settings);
        NeatGenome[] genomes =
        [
            .. Enumerable.Repeat(Genes((1, 0), (2, 0)), 14),
            .. Enumerable.Repeat(Genes((3, 0), (4, 0)), 3),
        ];
        Score[] scores = [.. genomes.Select((_, i) => new Score(-50 + (i < 14 ? i % 2 * 2 : 3)))];
        speciation.Update(genomes, scores);
        Assert.Equal(
            [(3, 1, 13), (14, 3, 4)],
            speciation.Species.Select(species => (species.Size, species.Parents.Length, species.Offspring))
        );
        speciation.Update(genomes, scores);
        speciation.Update(genomes, scores);
        Assert.Equal([17, 0], speciation.Species.Select(species => species.Offspring));
        Assert.Equal(2, speciation.Founded);
    }

    [Theory, InlineData(0, false), InlineData(0, true), InlineData(2, false)]
    public void NetworksGrowSoundlyAndARestoredOptimiserGrowsTheSame(int passes, bool allFail)
    {
        var experiment = Experiment.Load(
            "xor",
            [
                $"optimiser.recurrent_passes={passes}",
                "optimiser.population=20",
                "optimiser.add_node_rate=0.4",
                "optimiser.add_connection_rate=1",
                "optimiser.target_species=4",
            ]
        );
        double Cost(double[] genes) => allFail ? double.NaN : -genes.Length;
        IOptimiser unbroken = experiment.CreateOptimiser(),
            broken = experiment.CreateOptimiser();
        double[][] last = [];
        for (int generation = 1; generation <= 30; generation++)
        {
            last = unbroken.Step(generation, Cost);
            Assert.Equal(last, broken.Step(generation, Cost));
            Assert.Equal(unbroken.Statistics, broken.Statistics);
            Assert.Equal(20, last.Count(genes => experiment.Problem.Shape.Mismatch(Genome.Restore(genes)) is null));
            using var reader = new BinaryReader(new MemoryStream(broken.State()));
            (broken = experiment.CreateOptimiser()).Load(reader);
        }

        NetworkGraph[] networks = [.. last.Select(genes => NetworkGenes.Decode(genes)!.Graph)];
        Assert.Contains(networks, network => network.HiddenNodes >= 3);
        Assert.Equal(
            passes > 0,
            networks.Any(network => NetworkGraph.Create(3, 1, 0, network.Function, [.. network.Connections]) is null)
        );
    }

    private static NeatGenome Genes(params (int Innovation, double Weight)[] genes) =>
        new([.. genes.Select(gene => new ConnectionGene(gene.Innovation, gene.Innovation, 9, gene.Weight))]);
}
