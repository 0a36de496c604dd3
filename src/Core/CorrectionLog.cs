using System.Collections.Immutable;

namespace Evolve.Core;

/// <summary>The corrections that a problem's episodes have met so far. Threads may share it.</summary>
internal sealed class CorrectionLog
{
    private ImmutableList<Correction> met = [];

    /// <summary>Each once.</summary>
    public IReadOnlyList<Correction> All => met;

    public void Add(Correction correction) =>
        ImmutableInterlocked.Update(ref met, known => known.Contains(correction) ? known : known.Add(correction));
}
