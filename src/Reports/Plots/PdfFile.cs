using SkiaSharp;

namespace Evolve.Reports;

/// <summary>A figure as a PDF of one page that is just its size, with the font embedded.</summary>
internal static class PdfFile
{
    private const double PointsPerPixel = 0.75;

    // Skia rounds a page's size to whole dots.
    private const float DotsPerInch = 720;

    public static void Write(Stream stream, Figure figure)
    {
        float scale = (float)(
            figure.Style.Millimetres * FigureStyle.PointsPerMillimetre / figure.Width ?? PointsPerPixel
        );

        // Without a date, equal figures are equal files.
        var metadata = new SKDocumentPdfMetadata(DotsPerInch) { Creator = "Evolve" };
        using var document = SKDocument.CreatePdf(stream, metadata);
        SKCanvas page = document.BeginPage(figure.Width * scale, figure.Height * scale);
        page.Scale(scale);
        figure.Draw(page);
        document.EndPage();
        document.Close();
    }
}
