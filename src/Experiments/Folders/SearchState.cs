using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>
/// What a <see cref="SeedSearch"/> would have saved at one moment. With stages, that is the stage's index, the numbers of the
/// tries that go on, and then each try's state after its length. Without, it is the one optimiser's state alone.
/// </summary>
internal sealed class SearchState : IDisposable
{
    private readonly List<OptimiserState> states = [];
    private Stage? stage;
    private byte[] numbers = [];

    /// <param name="search">Has just been told a generation.</param>
    /// <param name="taken">The snapshot of its only optimiser, if the caller has one already.</param>
    public void Take(SeedSearch search, Action<BinaryWriter>? taken)
    {
        stage = search.Stage;
        numbers = [.. search.Tries.Select(attempt => checked((byte)attempt.Number))];
        while (states.Count < numbers.Length)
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
            writer.Write(numbers.Length);
            writer.Write(numbers);
        }

        foreach (OptimiserState state in states.Take(numbers.Length))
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
