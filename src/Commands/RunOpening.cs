using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Commands;

internal static class RunOpening
{
    /// <summary>Opens a run whose seeds, as they are read, warn on the terminal of any damage.</summary>
    public static RunFolder OpenRun(this Terminal terminal, string path, Extensions extensions) =>
        RunFolder.Open(path, extensions, warning => terminal.Note($"warning: {warning}"));

    /// <summary>Shows the experiment's <see cref="Experiment.Warnings"/>, and returns it.</summary>
    public static Experiment Warned(this Terminal terminal, Experiment experiment)
    {
        terminal.Warn(experiment.Remarks);
        return experiment;
    }

    public static void Warn(this Terminal terminal, IEnumerable<Remark> remarks)
    {
        foreach (Remark remark in remarks)
        {
            terminal.Note($"warning: {remark}");
        }
    }
}
