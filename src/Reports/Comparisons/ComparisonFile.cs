using Evolve.Core;

namespace Evolve.Reports;

/// <summary>Writes a comparison in the format that a file's extension names.</summary>
internal static class ComparisonFile
{
    public static IReadOnlyList<string> Extensions { get; } = [".html", .. Figure.Extensions, ".csv"];

    public static bool IsPage(string path) => path.EndsWith(".html", StringComparison.OrdinalIgnoreCase);

    public static void Write(string path, Comparison comparison)
    {
        if (IsPage(path))
        {
            OutputFile.WriteText(path, ComparisonPage.Write(comparison));
        }
        else if (path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            OutputFile.WriteText(path, writer => ComparisonData.WriteCsv(writer, comparison));
        }
        else
        {
            using Figure figure = ComparisonFigure.Draw(comparison);
            figure.Save(path);
        }
    }
}
