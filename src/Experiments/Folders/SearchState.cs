using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>
/// What a <see cref="SeedSearch"/> would have saved at one moment. With stages, that is the stage's index and then each
/// try's state after its length. Without, it is the one optimiser's state alone.
/// </summary>
internal sealed class SearchState : IDisposable
{
    private readonly List<OptimiserState> states = [];
    private Stage? stage;
    private int count;

    /// <param name="search">Has just been told a generation.</param>
    /// <param name="taken">The snapshot of its only optimiser, if the caller has one already.</param>
    public void Take(SeedSearch search, Action<BinaryWriter>? taken)
    {
        stage = search.Stage;
        count = search.Tries.Count;
        while (states.Count < count)
        {
            states.Add(new OptimiserState());
        }

        foreach ((Attempt attempt, OptimiserState state) in search.Tries.Zip(states))
        {
            state.Take(attempt.Optimiser, taken);
        }
    }

    public void Write(BinaryWriter writer)
    {
        if (stage is not null)
        {
            writer.Write(stage.Index);
        }

        foreach (OptimiserState state in states.Take(count))
        {
            if (stage is null)
            {
                state.Write(writer);
            }
            else
            {
                WriteWithLength(state, writer);
            }
        }
    }

    public void Dispose() => states.ForEach(state => state.Dispose());

    private static void WriteWithLength(OptimiserState state, BinaryWriter writer)
    {
        using var bytes = new MemoryStream();
        using var own = new BinaryWriter(bytes, OutputFile.Utf8);
        state.Write(own);
        writer.Write((int)bytes.Length);
        writer.Write(bytes.GetBuffer(), 0, (int)bytes.Length);
    }
}
