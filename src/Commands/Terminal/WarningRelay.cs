using Evolve.Core;

namespace Evolve.Commands;

/// <summary>Passes a recording on, and its warnings to the terminal.</summary>
internal sealed class WarningRelay(IRecorder recorder, Terminal terminal) : IRecorder
{
    public bool WantsSmoothMotion => recorder.WantsSmoothMotion;

    public bool WantsSignals { get; init; }

    public bool WantsWake { get; init; }

    public void Begin(Scene scene) => recorder.Begin(scene);

    public void Add(Frame frame) => recorder.Add(frame);

    public void End(Epilogue epilogue) => recorder.End(epilogue);

    public void Warn(string warning) => terminal.Note($"warning: {warning}");
}
