namespace Evolve.Core;

/// <summary>
/// A recording kept in memory. Past its budget it drops every other frame, so frames stay evenly spaced, but for the
/// last.
/// </summary>
public sealed class Recording : IRecorder
{
    private const int MinFrames = 8;

    private readonly bool smooth;
    private readonly long maxNumbers;
    private readonly List<Frame> frames = [];

    // Dropped frames are used again: a large crowd's would otherwise pile up as garbage many times the budget.
    private readonly Stack<Frame> dropped = [];
    private Scene? scene;
    private long received;
    private long stride = 1;
    private bool lastIsOffGrid;

    /// <param name="smooth">See <see cref="IRecorder.WantsSmoothMotion"/>.</param>
    /// <param name="maxNumbers">Roughly how many numbers all frames together may hold.</param>
    internal Recording(bool smooth = false, long maxNumbers = 16_000_000)
    {
        this.smooth = smooth;
        this.maxNumbers = maxNumbers;
    }

    bool IRecorder.WantsSmoothMotion => smooth;

    bool IRecorder.WantsSignals => HasSignals;

    internal bool HasSignals { get; init; }

    /// <summary>The shapes and channels that the frames give values for.</summary>
    public Scene Scene => scene ?? throw new InvalidOperationException("Nothing has been recorded.");

    /// <summary>In order of time.</summary>
    public IReadOnlyList<Frame> Frames => frames;

    /// <summary>Null if the model gives none.</summary>
    internal Epilogue? Epilogue { get; private set; }

    void IRecorder.End(Epilogue epilogue) => Epilogue = epilogue;

    void IRecorder.Begin(Scene scene) => Begin(scene);

    void IRecorder.Add(Frame frame) => Add(frame);

    internal void Begin(Scene scene) => this.scene = scene;

    internal void Add(Frame frame)
    {
        if (lastIsOffGrid)
        {
            dropped.Push(frames[^1]);
            frames.RemoveAt(frames.Count - 1);
        }

        // In numbers of four bytes, with the headers of the frame and its arrays.
        long size = 56 + (10L * frame.Poses.Length) + (7L * frame.AgentPositions.Length) + (2L * frame.Values.Length);
        if (frames.Count >= Math.Max(MinFrames, maxNumbers / size))
        {
            Frame[] kept = [.. frames.Where((_, i) => i % 2 == 0)];
            frames.Except(kept).ToList().ForEach(dropped.Push);
            frames.Clear();
            frames.AddRange(kept);
            stride *= 2;
            scene = Scene with { FrameInterval = Scene.FrameInterval * 2 };
        }

        lastIsOffGrid = received++ % stride != 0;
        frames.Add(dropped.TryPop(out Frame? spare) ? frame.CopyTo(spare) : frame.Copy());
    }

    /// <summary>One channel's value in every frame. As in a CSV file, <c>time</c> gives the frames' times.</summary>
    /// <exception cref="KeyNotFoundException">The scene has no such channel.</exception>
    public double[] Series(string channel)
    {
        List<string> names = [.. Scene.Channels.Select(known => known.Name)];
        int index = names.IndexOf(channel);
        return index >= 0 ? [.. frames.Select(frame => frame.Values[index])]
            : channel == "time" ? [.. frames.Select(frame => frame.Time)]
            : throw new KeyNotFoundException($"There is no channel \"{channel}\". {UserText.Suggest(channel, names)}");
    }
}
