using System.Buffers.Binary;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using SkiaSharp;

namespace Evolve.Tests;

/// <summary>Figures as a journal gets them. PDF files are read back by Poppler.</summary>
public sealed class PrintedFigureTests : IDisposable
{
    private const string LongName =
        "optimiser.sigma=0.05, optimiser.population=16, air.model=unsteady, physics.substeps=12, task.kind=goal";

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("single", "7", 89)]
    [InlineData("7.2in", "9", 182.88)]
    public void APdfHasTheWidthAndTheLetteringThatWereAskedFor(string width, string points, double millimetres)
    {
        string pdf = Compare("a.pdf", "--width", width, "--font-size", points);
        XElement page = Page(pdf);
        Assert.Equal(millimetres, Number(page, "width") * 25.4 / 72, tolerance: 0.1);

        // Poppler's box of a word is as high as the font's line, which in DejaVu Sans is 1.164 of its size.
        XElement word = page.Elements().First(each => each.Value == "generations");
        double size = (Number(word, "yMax") - Number(word, "yMin")) / 1.164;
        Assert.Equal(double.Parse(points, CultureInfo.InvariantCulture), size, tolerance: 0.1);
        Assert.Equal(
            File.ReadAllBytes(pdf),
            File.ReadAllBytes(Compare("b.pdf", "--width", width, "--font-size", points))
        );
    }

    [Fact]
    public void PngAndSvgSayHowWideTheyPrint()
    {
        Assert.Equal("89mm", XDocument.Load(Compare("a.svg", "--width", "single")).Root!.Attribute("width")!.Value);
        byte[] png = File.ReadAllBytes(Compare("a.png", "--width", "single"));
        using var image = SKBitmap.Decode(png);
        double pixelsPerMetre = BinaryPrimitives.ReadUInt32BigEndian(png.AsSpan(png.AsSpan().IndexOf("pHYs"u8) + 4));
        Assert.Equal(600, pixelsPerMetre * 0.0254, tolerance: 0.1);
        Assert.Equal(89, 1000 * image.Width / pixelsPerMetre, tolerance: 0.1);
    }

    [Fact]
    public void ALongLegendIsWholeAndEachTextIsWrittenOnce()
    {
        string[] texts = FigureTests.Texts(File.ReadAllText(Compare("a.svg", "--width", "single")));
        Assert.Contains($"{LongName}: 3 seeds", string.Join(' ', texts));
        Assert.Single(texts, "generations");
    }

    [Fact]
    public void LabelsAndTitleAreTheUsersAndNotesCanGo()
    {
        string[] options = ["--label", $"{LongName}=σ = 0.05", "--label", "generations=Generation", "--title", "Mine"];
        string[] texts = FigureTests.Texts(File.ReadAllText(Compare("a.svg", [.. options, "--no-notes"])));
        string[] words = [.. texts.Where(text => text.Any(char.IsLetter))];
        Assert.Superset(new HashSet<string> { "Mine", "σ = 0.05", "Generation", "short" }, words.ToHashSet());
        Assert.Equal(6, words.Length);
    }

    [Fact]
    public void AnIntervalWiderThanTheCurvesIsOnTheAxis()
    {
        var run = MadeUpRun.Named(work["two"], "two", 10, 12);
        var comparison = Reports.Comparison.Of([Experiments.RunFolder.Open(run.Path)]);
        Cli.Succeed("compare", run.Path, "--out", work["a.svg"]);
        double[] ticks =
        [
            .. FigureTests
                .Texts(File.ReadAllText(work["a.svg"]))
                .Where(text => Regex.IsMatch(text, @"^\d+$"))
                .Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
        ];
        Assert.InRange(comparison.Results[0].Interval.High, 20, ticks.Max() + 5);
    }

    [Fact]
    public void PanelsAreChosenAndLetteredAnew()
    {
        string[] texts = FigureTests.Texts(File.ReadAllText(Simulate("a.svg", "--panels", "c,a", "--no-title")));
        Assert.Equal(["a", "One beat"], texts[..2]);
        Assert.Equal("Path", texts[Array.IndexOf(texts, "b") + 1]);
        Assert.DoesNotContain("From above", texts);
    }

    [Theory]
    [InlineData("single")]
    [InlineData("double")]
    public void NoWordLeavesThePageOrTouchesAnother(string width)
    {
        Cli.Succeed("inspect", "gull", "--out", work["gull.pdf"], "--width", width);
        foreach (
            string pdf in new[]
            {
                Compare("a.pdf", "--width", width),
                Simulate("b.pdf", "--width", width),
                work["gull.pdf"],
            }
        )
        {
            XElement page = Page(pdf);
            var paper = SKRect.Create(Number(page, "width"), Number(page, "height"));
            (string Text, SKRect Box)[] words = [.. page.Elements().Select(word => (word.Value, Ink(word)))];
            Assert.All(words, word => Assert.True(paper.Contains(word.Box) && !word.Text.Contains('…'), word.Text));
            Assert.Empty(
                from a in words.Index()
                from b in words.Take(a.Index)
                where a.Item.Box.IntersectsWith(b.Box)
                select (pdf, a.Item.Text, b.Text)
            );
        }
    }

    [Theory]
    [InlineData("a.pdf", "--width 89", "with its unit")]
    [InlineData("a.pdf", "--width 2cm", "needs a width from 65 to")]
    [InlineData("a.pdf", "--font-size 8", "need a width")]
    [InlineData("a.pdf", "--label genrations=x", "\"generations\"")]
    [InlineData("a.pdf", "--panels a", "no lettered panels")]
    [InlineData("a.pdf", "--plot body", "Choose among: curves.")]
    [InlineData("a.csv", "--width single", "this is for a figure")]
    public void AnOptionThatCannotBeHonouredIsRefused(string file, string options, string words)
    {
        Assert.Contains(words, Cli.Refuse(["compare", .. Runs(), "--out", work[file], .. options.Split(' ')]));
        Assert.False(File.Exists(work[file]));
    }

    private static float Number(XElement element, string name) => (float)element.Attribute(name)!;

    // Without the white that a font leaves above and below its letters.
    private static SKRect Ink(XElement word) =>
        SKRect.Inflate(
            new(Number(word, "xMin"), Number(word, "yMin"), Number(word, "xMax"), Number(word, "yMax")),
            -0.5f,
            -1.2f
        );

    private static XElement Page(string pdf)
    {
        string words = Cli.StartProgram(Requires.Program("pdftotext"), ["-bbox", pdf, "-"]).Finish().Out;
        return Assert.Single(XDocument.Parse(words).Descendants(), node => node.Name.LocalName == "page");
    }

    private string[] Runs() =>
        Directory.Exists(work["long"])
            ? [work["long"], work["short"]]
            :
            [
                MadeUpRun.Named(work["long"], LongName, 1000, 2000, 2500).Path,
                MadeUpRun.Named(work["short"], "short", 3000, 3500, 3600).Path,
            ];

    private string Compare(string file, params string[] options)
    {
        Cli.Succeed(["compare", .. Runs(), "--out", work[file], .. options]);
        return work[file];
    }

    private string Simulate(string file, params string[] options)
    {
        Cli.Succeed([
            "simulate",
            "flyer",
            "--gait",
            Repository.Data("reference/turning-gait.csv"),
            "--out",
            work[file],
            .. options,
        ]);
        return work[file];
    }
}
