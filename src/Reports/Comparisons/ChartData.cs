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
    /// <summary>How many colours comparison.css has for series.</summary>
    public const int Colours = 10;

    private const int NumberBudget = 500_000;
    private const int MinPoints = 100;
    private const int MaxPoints = 1000;
    private const int MaxPointsInDraft = 200;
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
            .Prepend(CommonColumns.Best.Name)
            .Prepend(CommonColumns.Champion.Name)
            .Prepend(comparison.Column.Name)
            .Union(comparison.Columns.Except([CommonColumns.Generation]).Names())
            .Take(Math.Max(MinColumns, room));
        return [.. comparison.Columns.Names().Intersect(chosen)];
    }

    /// <summary>The number of each experiment's colour. Those shown at first get the first, so that no two look alike.</summary>
    public static int[] Styles(Comparison comparison)
    {
        List<int> shown = ShownAtFirst(comparison);
        return
        [
            .. comparison.Groups.Select(
                (_, index) => shown.Contains(index) ? shown.IndexOf(index) : shown.Count + index
            ),
        ];
    }

    /// <summary>What the page leaves out, as sentences.</summary>
    private static IEnumerable<string> Omissions(Comparison comparison)
    {
        if (SeedLines(comparison) < MostSeeds(comparison))
        {
            yield return Invariant($"Of each experiment's seeds, only the first {SeedLines(comparison)} are drawn; ")
                + "the median and the band use them all.";
        }

        if (comparison.Groups.Count > MaxShownAtFirst)
        {
            yield return Invariant($"At first only the {ShownAtFirstOfMany} best are shown; click a name to add it.");
        }
    }

    /// <summary>For <see cref="HtmlPage.Data"/>.</summary>
    public static object Of(Comparison comparison, string[] columns, bool isDraft)
    {
        int room = Math.Min(NumberBudget / Lines(comparison), WorkBudget / MostSeeds(comparison));
        int points = Math.Clamp(room / columns.Length, MinPoints, isDraft ? MaxPointsInDraft : MaxPoints);
        int seedLines = SeedLines(comparison);
        var band = new MedianBand();
        List<int> shown = ShownAtFirst(comparison);
        int[] styles = Styles(comparison);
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

            return new
            {
                Label = UserText.Printable(group.Label),
                Style = styles[index],
                Shown = shown.Contains(index),
                Seeds = group.Seeds.Take(seedLines).Select(seed => Seed(group, seed)).ToArray(),
                Generations = Describe(grids[0], withCurves: true),
                Evaluations = Describe(grids[1], withCurves: !grids[1].HasSameCurves(grids[0])),
            };
        }

        return new
        {
            Columns = columns.Select(name => new { Name = name, Meaning = comparison.Columns.Named(name)!.Title }),
            Column = comparison.Column.Name,
            OnMedians = string.Join(' ', CurveCaption.OnMedians(comparison)),
            Notes = string.Join(' ', CurveCaption.OnBreaks(comparison).Concat(Omissions(comparison))),
            comparison.Axis,
            comparison.Logarithmic,
            Experiments = comparison.Groups.Select(Experiment).ToArray(),
        };
    }

    private static object Seed(RunGroup group, SeedSeries seed) =>
        new
        {
            Number = seed.Folder.Seed,
            EndsEarly = group.EndsEarly(seed),
            seed.ScoreBeforeClosing,
            Command = UserText.Printable($"evolve replay {ShellText.Quote(seed.Folder.Path)}"),
        };

    private static List<int> ShownAtFirst(Comparison comparison)
    {
        IEnumerable<int> all = Enumerable.Range(0, comparison.Groups.Count);
        string[] best = [.. comparison.Ranked.Take(ShownAtFirstOfMany).Select(result => result.Label)];
        return comparison.Groups.Count <= MaxShownAtFirst
            ? [.. all]
            : [.. all.Where(index => best.Contains(comparison.Groups[index].Label))];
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
