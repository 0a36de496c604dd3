using System.Globalization;
using System.Xml.Linq;
using Evolve.Core;
using Evolve.Reports;
using ScottPlot;
using SkiaSharp;

namespace Evolve.Tests;

public sealed class FigureTests
{
    private const string Hostile = "</script>[x]=1+1 \" id=\"a\" &";

    [Fact]
    public void UsersTextStaysTextInSvg()
    {
        string[] texts = Texts(Svg(Hostile + "\u001B日"));
        Assert.Contains(texts, text =>
            text.StartsWith(Hostile + "\\u001B", StringComparison.Ordinal) && text.Length > Hostile.Length + 6
        );
        Assert.Contains("legend", texts);
    }

    [Fact]
    public void EqualFiguresAreEqualFilesInAnyCulture()
    {
        string plain = Svg("title");
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo("")
            {
                NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." },
            };
            Assert.Equal(plain, Svg("title"));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        Assert.Contains("0.4", Texts(plain));
    }

    [Fact]
    public void TwoFiguresInOnePageShareNoId()
    {
        static string[] Ids(string svg) =>
            [.. XDocument.Parse(svg).Descendants().Attributes("id").Select(id => id.Value)];
        Assert.NotEmpty(Ids(Svg("one")));
        Assert.Empty(Ids(Svg("one")).Intersect(Ids(Svg("two"))));
    }

    [Fact]
    public void TextLeavesInkInPng()
    {
        using var figure = new Figure(100, 30);
        figure.Add(canvas => Lettering.Body.Draw(canvas, "Flight", 5, 20));
        using var png = new MemoryStream();
        figure.Write(png, ".png");
        using var image = SKBitmap.Decode(png.ToArray());
        Assert.InRange(image.Pixels.Count(pixel => pixel.Red < 128), 100, 1000);
    }

    [Fact]
    public void HavingNoFontIsAnError() =>
        Assert.Contains(
            "no font",
            Assert.Throws<CannotDrawException>(() => FigureFont.FromSystem([])).Message,
            StringComparison.Ordinal
        );

    internal static string[] Texts(string svg) =>
        [
            .. XDocument
                .Parse(svg)
                .Descendants()
                .Where(node => node.Name.LocalName == "text")
                .Select(node => node.Value.Trim()),
        ];

    private static string Svg(string title)
    {
        using var figure = new Figure(600, 400);
        Plot plot = HouseStyle.NewPlot(title, "x", "y");
        plot.Add.ScatterLine(new[] { 0, 0.5, 1 }, new[] { 0, 0.2, 1 }, HouseStyle.Colour(0)).LegendText = "legend";
        figure.Add(plot, SKRect.Create(20, 20, 560, 360));
        return figure.ToSvg();
    }
}
