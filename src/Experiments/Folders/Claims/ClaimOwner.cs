using Evolve.Core;

namespace Evolve.Experiments;

/// <summary>The content of a claim's file.</summary>
/// <param name="Host">The machine's name.</param>
/// <param name="Process">The process's number.</param>
/// <param name="Boot">On Linux, tells one running kernel from every other, whatever their names.</param>
/// <param name="Namespace">On Linux, tells apart containers, which number their processes separately.</param>
/// <param name="HoldsLock">Whether it also holds a <see cref="SeedLock"/> that works.</param>
internal sealed record ClaimOwner(string Host, int Process, string Boot, string Namespace, bool HoldsLock = false)
{
    public static ClaimOwner ThisProcess { get; } =
        new(
            Environment.MachineName,
            Environment.ProcessId,
            LocalProcesses.FromProc(() => File.ReadAllText("/proc/sys/kernel/random/boot_id").Trim()),
            LocalProcesses.FromProc(() => new FileInfo("/proc/self/ns/pid").LinkTarget)
        );

    /// <summary>Whether this process can see for itself that the owner has ended.</summary>
    /// <param name="lockIsFree">Whether locks work for this process, and no other holds the seed's.</param>
    public bool HasEnded(bool lockIsFree)
    {
        ClaimOwner here = ThisProcess;
        bool isSameMachine = Boot == here.Boot && (Boot.Length > 0 || Host == here.Host);
        return isSameMachine
            && ((HoldsLock && lockIsFree) || (Namespace == here.Namespace && !LocalProcesses.IsRunning(Process)));
    }
}
