using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>NEAT's three mutations: of the weights, by a new connection, and by a new node.</summary>
/// <param name="layers">Gives the numbers of inputs and outputs, and how weights are drawn and limited.</param>
/// <param name="settings">See <see cref="NeatSettings"/>.</param>
/// <param name="innovations">Numbers what is new.</param>
/// <param name="maxGenes">Genomes stop growing here.</param>
internal sealed class Mutator(LayeredNetwork layers, SettingValues settings, Innovations innovations, int maxGenes)
{
    // A nearly complete network may have no place left for a connection.
    private const int ConnectionAttempts = 20;

    private readonly int inputs = layers.InputNames.Count + 1;
    private readonly int outputs = layers.OutputNames.Count;
    private readonly int maxNodes = NetworkGraph.Limits(settings.Get(NeatSettings.RecurrentPasses)).Nodes;

    public NeatGenome Mutate(NeatGenome genome, RandomStream random)
    {
        List<ConnectionGene> genes = [.. genome.Genes];
        double[] bodyGenes = [.. genome.BodyGenes];
        if (random.Uniform() < settings.Get(NeatSettings.WeightMutationRate))
        {
            MutateWeights(genes, random);
            MutateBodyGenes(bodyGenes, random);
        }

        if (random.Uniform() < settings.Get(NeatSettings.AddConnectionRate) && genes.Count < maxGenes)
        {
            AddConnection(genes, random);
        }

        if (
            random.Uniform() < settings.Get(NeatSettings.AddNodeRate)
            && genes.Count + 1 < maxGenes
            && Nodes(genes).Length < maxNodes
        )
        {
            AddNode(genes, random);
        }

        return new NeatGenome([.. genes.OrderBy(gene => gene.Innovation)], bodyGenes);
    }

    private int[] Nodes(List<ConnectionGene> genes) =>
        [.. Enumerable.Range(0, inputs + outputs).Union(genes.Select(gene => gene.Target))];

    private void MutateWeights(List<ConnectionGene> genes, RandomStream random)
    {
        double resetRate = settings.Get(NeatSettings.WeightResetRate);
        double size = settings.Get(NeatSettings.WeightMutationSize);
        for (int i = 0; i < genes.Count; i++)
        {
            double weight =
                random.Uniform() < resetRate
                    ? layers.DrawWeight(random)
                    : layers.Limit(genes[i].Weight + (size * random.Normal()));
            genes[i] = genes[i] with { Weight = weight };
        }
    }

    private void MutateBodyGenes(double[] bodyGenes, RandomStream random)
    {
        foreach (ref double gene in bodyGenes.AsSpan())
        {
            gene = Math.Clamp(gene + (settings.Get(NeatSettings.BodyMutationSize) * random.Normal()), -1, 1);
        }
    }

    private void AddConnection(List<ConnectionGene> genes, RandomStream random)
    {
        int[] nodes = Nodes(genes);
        for (int attempt = 0; attempt < ConnectionAttempts; attempt++)
        {
            int source = nodes[random.Below(nodes.Length)];
            int target = nodes[inputs + random.Below(nodes.Length - inputs)];
            int existing = genes.FindIndex(gene => gene.Source == source && gene.Target == target);
            if (existing >= 0 && !genes[existing].IsEnabled)
            {
                genes[existing] = genes[existing] with { Weight = layers.DrawWeight(random), IsEnabled = true };
                return;
            }

            // Disabled genes count towards a loop, because crossover may enable them.
            bool ClosesLoop() =>
                NetworkGraph.Downstream(genes.Select(gene => gene.Connection), [target]).Contains(source);
            if (existing < 0 && (settings.Get(NeatSettings.RecurrentPasses) > 0 || !ClosesLoop()))
            {
                genes.Add(innovations.Connect(source, target, layers.DrawWeight(random)));
                return;
            }
        }
    }

    // A weight of 1 into the node and the old weight out of it change the network's behaviour least. A split bias would
    // only be another constant.
    private void AddNode(List<ConnectionGene> genes, RandomStream random)
    {
        int[] candidates =
        [
            .. Enumerable.Range(0, genes.Count).Where(i => genes[i] is { IsEnabled: true, Source: > 0 }),
        ];
        if (candidates.Length == 0)
        {
            return;
        }

        int chosen = candidates[random.Below(candidates.Length)];
        ConnectionGene old = genes[chosen];
        int node = innovations.Split(old);
        genes[chosen] = old with { IsEnabled = false };
        genes.Add(innovations.Connect(old.Source, node, layers.Limit(1)));
        genes.Add(innovations.Connect(node, old.Target, old.Weight));
    }
}
