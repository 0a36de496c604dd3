namespace Evolve.Core;

/// <summary>Receives a recording as it is simulated, so that a long one need not fit in memory.</summary>
internal interface IRecorder
{
    /// <summary>
    /// Whether to send frames often enough to follow a wingbeat, and not only at the model's usual rate.
    /// </summary>
    bool WantsSmoothMotion { get; }

    /// <summary>
    /// Whether to add the controller's inputs, units and outputs. Only the recorder that a problem is given is asked.
    /// </summary>
    bool WantsSignals => false;

    /// <summary>Whether the epilogue is to hold a wake. Only the recorder that a problem is given is asked.</summary>
    bool WantsWake => false;

    /// <summary>Called once, before any frame.</summary>
    void Begin(Scene scene);

    /// <summary>Called in order of time, from time 0. The caller reuses <paramref name="frame"/>.</summary>
    void Add(Frame frame);

    /// <summary>Called after the last frame, by a problem that can say how its episode ended.</summary>
    void End(Epilogue epilogue) { }

    /// <summary>Told of a reason not to trust the recording, as words that follow "warning:".</summary>
    void Warn(string warning) { }
}
