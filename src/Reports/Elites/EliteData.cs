using Evolve.Evolution;

namespace Evolve.Reports;

/// <summary>The seeds' archives or fronts, as Page/map.ts reads them.</summary>
internal static class EliteData
{
    private const int MaxPoints = 30_000;

    /// <summary>Of as many seeds as a page can hold, in the order given. Empty if the optimiser keeps no elites.</summary>
    public static EliteMap[] Read(IEnumerable<SeedSeries> seeds)
    {
        List<EliteMap> maps = [];
        foreach (EliteMap map in seeds.Select(seed => EliteMap.Of(seed.Folder)).OfType<EliteMap>())
        {
            maps.Add(map);
            if (maps.Sum(each => each.Points.Count) > MaxPoints)
            {
                break;
            }
        }

        return [.. maps];
    }

    /// <summary>For <see cref="HtmlPage.Data"/>. All must be of one experiment.</summary>
    public static object Of(IReadOnlyList<EliteMap> maps)
    {
        EliteMap first = maps[0];
        return new
        {
            X = Axis(first, first.X, first.Grid?.Across),
            Y = Axis(first, first.Y, first.Grid?.Up),
            Shade = first.Shade?.Column.Title,
            Names = first.Described.Select(quantity => quantity.Column.Words),
            first.Notes,
            Seeds = maps.Select(map => new { map.Seed.Seed, Elites = map.Points.Select(point => Elite(map, point)) }),
        };
    }

    private static object Axis(EliteMap map, Quantity quantity, ArchiveAxis? grid) =>
        new
        {
            Title = map.Goals.FirstOrDefault(goal =>
                goal.Name.Equals(quantity.Name, StringComparison.OrdinalIgnoreCase)
            )
                is { } objective
                ? quantity.Column.TitleWith($"{(objective.IsMaximised ? "higher" : "lower")} is better")
                : quantity.Column.Title,
            Grid = grid is { } cells
                ? new
                {
                    cells.Low,
                    cells.High,
                    cells.Cells,
                }
                : null,
        };

    private static object Elite(EliteMap map, ElitePoint point) =>
        new
        {
            point.Number,
            point.X,
            point.Y,
            Shade = map.Shade?.Of(point.Outcome),
            Values = map.Described.Select(quantity => Wording.Amount(quantity.Of(point.Outcome), quantity.Column)),
        };
}
