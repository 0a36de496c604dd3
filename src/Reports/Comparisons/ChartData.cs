using System.Buffers.Binary;
using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Reports;

/// <summary>
/// The curves of every column on both axes, as Page/data.ts reads them. The page only draws: all statistics are
/// computed here, one experiment at a time.
/// </summary>
internal static class ChartData
{
    private const int NumberBudget = 500_000;
    private const int MinPoints = 100;
    private const int MaxPoints = 1000;
    private const int MinColumns = 4;

    // Past this many in all, single seeds would bury the medians and slow the page.
    private const int MaxSeedLines = 500;

    // Numbers held while one experiment is read.
    private const int WorkBudget = 4_000_000;

    private const int MaxShownAtFirst = 16;
    private const int ShownAtFirstOfMany = 8;

    /// <summary>
    /// As many as fit a page of a few megabytes; the compared column and <paramref name="wanted"/> before others.
    /// </summary>
    public static string[] Columns(Comparison comparison, IEnumerable<string> wanted)
    {
        int room = Math.Min(2 * NumberBudget / Lines(comparison), WorkBudget / MostSeeds(comparison)) / MinPoints;
        IEnumerable<string> chosen = wanted
            .Prepend(comparison.Column.Name)
            .Union(comparison.Columns.Except([CommonColumns.Generation]).Names())
            .Take(Math.Max(MinColumns, room));
        return [.. comparison.Columns.Names().Intersect(chosen)];
    }

    /// <summary>What the page leaves out, as sentences.</summary>
    public static IEnumerable<string> Omissions(Comparison comparison)
    {
        if (SeedLines(comparison) < MostSeeds(comparison))
        {
            yield return Invariant($"Of each experiment's seeds, only the first {SeedLines(comparison)} are drawn; ")
                + "the median and the band use them all.";
        }

        if (comparison.Groups.Count > MaxShownAtFirst)
        {
            yield return Invariant(
                $"At first only the {ShownAtFirstOfMany} highest are shown; click a name to add it."
            );
        }
    }

    /// <summary>For <see cref="HtmlPage.Data"/>.</summary>
    public static object Of(Comparison comparison, string[] columns)
    {
        int room = Math.Min(NumberBudget / Lines(comparison), WorkBudget / MostSeeds(comparison));
        int points = Math.Clamp(room / columns.Length, MinPoints, MaxPoints);
        int seedLines = SeedLines(comparison);
        var band = new MedianBand();
        List<int> shown = ShownAtFirst(comparison);
        object Describe(CurveGrid grid, bool withCurves) =>
            new
            {
                grid.X,
                Ends = grid.Ends[..Math.Min(seedLines, grid.Ends.Length)],
                grid.SoundUntil,
                grid.Stages,
                Curves = withCurves
                    ? InParallel.Map(columns, column => Pack(grid.Trace(column, band), seedLines))
                    : null,
            };

        object Experiment(RunGroup group, int index)
        {
            CurveGrid[] grids = CurveGrid.Read(
                group,
                [ProgressAxis.Generations, ProgressAxis.Evaluations],
                columns,
                points
            );

            // Those shown at first get the first colours, so that no two of them look alike.
            int style = shown.Contains(index) ? shown.IndexOf(index) : shown.Count + index;
            return new
            {
                Label = UserText.Printable(group.Label),
                Colour = HouseStyle.Colour(style).ToStringRGB(),
                Dashed = HouseStyle.Pattern(style).Name != HouseStyle.Pattern(0).Name,
                Shown = shown.Contains(index),
                EndsEarly = group.Seeds.Take(seedLines).Select(group.EndsEarly).ToArray(),
                Generations = Describe(grids[0], withCurves: true),
                Evaluations = Describe(grids[1], withCurves: !grids[1].HasSameCurves(grids[0])),
            };
        }

        return new
        {
            Columns = columns.Select(name => new { Name = name, Meaning = comparison.Columns.Named(name)!.Title }),
            comparison.Axis,
            comparison.Logarithmic,
            Experiments = comparison.Groups.Select(Experiment).ToArray(),
        };
    }

    private static List<int> ShownAtFirst(Comparison comparison)
    {
        IEnumerable<int> all = Enumerable.Range(0, comparison.Groups.Count);
        return comparison.Groups.Count <= MaxShownAtFirst
            ? [.. all]
            : [.. all.OrderByDescending(index => comparison.Results[index].Iqm).Take(ShownAtFirstOfMany)];
    }

    private static int MostSeeds(Comparison comparison) => comparison.Groups.Max(group => group.Seeds.Count);

    private static int SeedLines(Comparison comparison) =>
        comparison.Groups.Sum(group => group.Seeds.Count) <= MaxSeedLines
            ? MaxSeedLines
            : Math.Max(1, MaxSeedLines / comparison.Groups.Count);

    private static int Lines(Comparison comparison)
    {
        int seedLines = SeedLines(comparison);
        return comparison.Groups.Sum(group => Math.Min(group.Seeds.Count, seedLines) + 3);
    }

    private static byte[] Pack(Curves curves, int seedLines)
    {
        double[][] lines = [curves.Median, curves.Low, curves.High, .. curves.Seeds.Take(seedLines)];
        byte[] bytes = new byte[sizeof(float) * lines.Length * curves.Median.Length];
        foreach ((int index, double value) in lines.SelectMany(line => line).Index())
        {
            BinaryPrimitives.WriteSingleLittleEndian(bytes.AsSpan(sizeof(float) * index), (float)value);
        }

        return bytes;
    }
}
