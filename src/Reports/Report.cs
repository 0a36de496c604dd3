using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>
/// The pages, pictures and tables of the command line, for programs. Each file is written whole or not at all, and
/// replaces one of the same name.
/// </summary>
public static class Report
{
    /// <summary>Writes report.html in the run's folder, as <c>evolve run</c> does, and returns its path.</summary>
    /// <exception cref="InputException">The run is damaged or has no champion yet.</exception>
    public static string WriteSummary(RunFolder run) => RunReport.Write(run);

    /// <summary>
    /// Writes report.html, comparison.csv and the plots in the sweep's folder, as <c>evolve sweep</c> does, and returns
    /// the page's path.
    /// </summary>
    /// <exception cref="InputException">A run is damaged, or none has a generation yet.</exception>
    public static string WriteSweepSummary(SweepFolder sweep) => SweepReport.Write(sweep).Page;

    /// <summary>Plays the run's best champion into a file that ends in .html, .csv, .png, .svg, .pdf, .gif, .mp4 or .glb.</summary>
    /// <exception cref="InputException">
    /// The file is of another kind, or the run is damaged or has no champion yet.
    /// </exception>
    public static void WriteReplay(RunFolder run, string path)
    {
        Replay replay = Replay.OfBest(run);
        RecordingFile.Write(OutputFile.OfKind(path, RecordingFile.Extensions), recorder => replay.Play(recorder));
    }

    /// <summary>Compares runs, grouped by experiment, in a file that ends in .html, .png, .svg, .pdf or .csv.</summary>
    /// <exception cref="InputException">The file is of another kind, or a run is damaged or empty.</exception>
    public static void WriteComparison(IEnumerable<RunFolder> runs, string path) =>
        ComparisonFile.Write(OutputFile.OfKind(path, ComparisonFile.Extensions), Comparison.Of(runs));
}
