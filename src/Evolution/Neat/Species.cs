namespace Evolve.Evolution;

/// <summary>What is left of a species once a generation has been scored.</summary>
/// <param name="Parents">
/// Its survivors, from the best down. The first stands for the species when the next generation is sorted.
/// </param>
/// <param name="Size">How many members it had.</param>
/// <param name="Offspring">How many it may breed.</param>
/// <param name="Record">The best score that it ever had.</param>
/// <param name="Stagnant">Generations since then.</param>
internal sealed record Species(Parent[] Parents, int Size, int Offspring, double Record, int Stagnant)
{
    public static Species Load(BinaryReader reader, int bodyGeneCount) =>
        new(
            [
                .. Enumerable
                    .Range(0, reader.ReadInt32())
                    .Select(_ => new Parent(NeatGenome.Load(reader, bodyGeneCount), reader.ReadInt32())),
            ],
            reader.ReadInt32(),
            reader.ReadInt32(),
            reader.ReadDouble(),
            reader.ReadInt32()
        );

    public void Save(BinaryWriter writer)
    {
        writer.Write(Parents.Length);
        foreach ((NeatGenome genome, int rank) in Parents)
        {
            genome.Save(writer);
            writer.Write(rank);
        }

        writer.Write(Size);
        writer.Write(Offspring);
        writer.Write(Record);
        writer.Write(Stagnant);
    }
}

/// <summary>A survivor, with its place in its whole generation: 0 for the best.</summary>
internal readonly record struct Parent(NeatGenome Genome, int Rank);
