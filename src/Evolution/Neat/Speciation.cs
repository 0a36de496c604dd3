using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>Sorts each scored generation into species, and shares out the next generation among them.</summary>
internal sealed class Speciation(SettingValues settings)
{
    private const double ThresholdStep = 1.1;
    private const double LeastThreshold = 1e-6;
    private const double GreatestThreshold = 1e9;

    private double threshold = settings.Get(NeatSettings.Threshold);

    /// <summary>From the oldest to the youngest; empty before the first generation has been scored.</summary>
    public IReadOnlyList<Species> Species { get; private set; } = [];

    /// <summary>How many species there have ever been.</summary>
    public long Founded { get; private set; }

    public void Update(NeatGenome[] genomes, Score[] scores)
    {
        int[] ranking = Score.Rank(scores);
        (Species? Before, List<Parent> Members)[] groups = Sort([
            .. ranking.Select((index, rank) => new Parent(genomes[index], rank)),
        ]);

        // Sharing needs a fitness of zero or more, whatever the scores' sign and offset. Halving keeps the difference
        // finite.
        double worst = scores.Where(score => !score.Failed).Select(score => score.Value).DefaultIfEmpty().Min();
        double Fitness(Parent member) =>
            scores[ranking[member.Rank]] is { Failed: false } score ? (score.Value / 2) - (worst / 2) : 0;

        Species[] next =
        [
            .. groups.Select(group => Survivors(group.Before, group.Members, scores[ranking[group.Members[0].Rank]])),
        ];
        bool MayBreed(Species species) =>
            species.Stagnant < settings.Get(NeatSettings.Stagnation) || species.Parents[0].Rank == 0;

        // Each member's fitness is divided by the size of its species, so a species earns its mean and cannot grow by
        // being large.
        double[] shares =
        [
            .. next.Select(
                (species, i) => MayBreed(species) ? groups[i].Members.Sum(member => Fitness(member) / species.Size) : 0
            ),
        ];
        int[] offspring = Apportion(
            shares.Sum() > 0 ? shares : [.. next.Select(species => MayBreed(species) ? 1.0 : 0)],
            genomes.Length - 1
        );
        Species =
        [
            .. next.Select(
                (species, i) => species with { Offspring = offspring[i] + (species.Parents[0].Rank == 0 ? 1 : 0) }
            ),
        ];

        if (settings.Get(NeatSettings.TargetSpecies) is var target and > 0 && target != Species.Count)
        {
            threshold = Math.Clamp(
                Species.Count > target ? threshold * ThresholdStep : threshold / ThresholdStep,
                LeastThreshold,
                GreatestThreshold
            );
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(threshold);
        writer.Write(Founded);
        writer.Write(Species.Count);
        foreach (Species species in Species)
        {
            species.Save(writer);
        }
    }

    public void Load(BinaryReader reader, int bodyGeneCount)
    {
        threshold = reader.ReadDouble();
        Founded = reader.ReadInt64();
        Species =
        [
            .. Enumerable.Range(0, reader.ReadInt32()).Select(_ => Evolution.Species.Load(reader, bodyGeneCount)),
        ];
    }

    // By largest remainder, so that the counts add up exactly.
    private static int[] Apportion(double[] shares, int total)
    {
        double sum = shares.Sum();
        double[] exact = [.. shares.Select(share => total * (share / sum))];
        int[] counts = [.. exact.Select(value => (int)value)];
        foreach (
            int i in Enumerable
                .Range(0, counts.Length)
                .OrderByDescending(i => exact[i] - counts[i])
                .Take(total - counts.Sum())
        )
        {
            counts[i]++;
        }

        return counts;
    }

    // A genome joins the oldest species that it is close to, or founds one.
    private (Species? Before, List<Parent> Members)[] Sort(Parent[] bestFirst)
    {
        double weightFactor = settings.Get(NeatSettings.WeightDistance);
        List<(Species? Before, List<Parent> Members)> groups =
        [
            .. Species.Where(species => species.Offspring > 0).Select(species => (species, new List<Parent>())),
        ];
        foreach (Parent member in bestFirst)
        {
            int home = groups.FindIndex(group =>
                member.Genome.DistanceTo((group.Before?.Parents[0] ?? group.Members[0]).Genome, weightFactor)
                < threshold
            );
            if (home >= 0)
            {
                groups[home].Members.Add(member);
            }
            else
            {
                groups.Add((null, [member]));
                Founded++;
            }
        }

        return [.. groups.Where(group => group.Members.Count > 0)];
    }

    private Species Survivors(Species? before, List<Parent> members, Score best)
    {
        Parent[] parents = [.. members.Take(1 + (int)(settings.Get(NeatSettings.Survival) * members.Count))];
        double score = best.Failed ? double.NegativeInfinity : best.Value;
        return before is null || score > before.Record
            ? new Species(parents, members.Count, 0, score, 0)
            : new Species(parents, members.Count, 0, before.Record, before.Stagnant + 1);
    }
}
