using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>The champions' bodies at a few generations, with a row for each of the best seeds, all to one scale.</summary>
internal sealed class BodyHistory
{
    public const int Width = 900;

    private const int MaxSeeds = 5;
    private const int MaxGenerations = 6;
    private const int LabelWidth = 84;
    private const int HeaderHeight = 26;
    private const int FooterHeight = 34;
    private const int RowHeight = 116;

    private readonly int[] generations;
    private readonly (SeedSeries Seed, (Silhouette Body, double Score)?[] Cells)[] rows;

    public BodyHistory(RunGroup group)
    {
        SeedSeries[] seeds =
        [
            .. group.Seeds.OrderByDescending(seed => seed.Final(CommonColumns.Champion)).Take(MaxSeeds),
        ];

        // Closer together at first, when bodies change most. Validated champions change only at validations.
        int last = seeds.Max(seed => seed.Count);
        SettingValues settings = group.Experiment.Settings;
        int step = settings.Get(RunSettings.ValidationEpisodes) > 0 ? settings.Get(RunSettings.ValidateEvery) : 1;
        int Generation(int i) =>
            step * Math.Max(i, (int)Math.Round(Math.Pow(i / (MaxGenerations - 1.0), 2) * last / step));
        generations =
        [
            .. Enumerable
                .Range(0, MaxGenerations - 1)
                .Select(i => Math.Clamp(Generation(i), 1, last))
                .Append(last)
                .Distinct(),
        ];
        rows = [.. seeds.Select(seed => (seed, Array.ConvertAll(generations, generation => Record(seed, generation))))];
    }

    public int Height => HeaderHeight + (RowHeight * rows.Length) + FooterHeight;

    /// <summary>False if the recordings have no body in them.</summary>
    public bool HasBodies => Bodies.Any();

    private IEnumerable<Silhouette> Bodies =>
        rows.SelectMany(row => row.Cells).Select(cell => cell?.Body).OfType<Silhouette>();

    public Panel ToPanel(Figure figure) =>
        new("The champion's body", _ => Height, area => figure.Add(canvas => Draw(canvas, area.Top, figure.Width)))
        {
            Columns = PanelGrid.MaxColumns,
        };

    public void Draw(SKCanvas canvas, float top, int width = Width)
    {
        float cell = (width - LabelWidth - 12f) / generations.Length;
        float scale = Silhouette.CommonScale(Bodies, new SKSize(cell - 10, RowHeight - 32));
        bool isNarrow = cell < 120;
        Lettering.Body.Draw(canvas, isNarrow ? "generation" : "", 16, top + 18);
        float Middle(int column) => LabelWidth + (cell * (column + 0.5f));
        foreach ((int column, int generation) in generations.Index())
        {
            (Lettering.Body with { Align = SKTextAlign.Center }).Draw(
                canvas,
                Invariant($"{(isNarrow ? "" : "generation ")}{generation:N0}"),
                Middle(column),
                top + 18,
                cell
            );
        }

        foreach ((int index, (SeedSeries seed, (Silhouette Body, double Score)?[] cells)) in rows.Index())
        {
            float y = top + HeaderHeight + (index * RowHeight);
            canvas.Line(HouseStyle.Faint.ToSKColor(), 1, new SKPoint(16, y), new SKPoint(width - 12, y));
            Lettering.Body.Draw(
                canvas,
                Invariant($"seed {seed.Folder.Seed}"),
                16,
                y + (RowHeight / 2) - 3,
                LabelWidth - 16
            );
            for (int column = 0; column < cells.Length; column++)
            {
                if (cells[column] is var (body, score))
                {
                    body.Draw(canvas, new SKPoint(Middle(column), y + (RowHeight / 2) - 8), scale);
                    (Lettering.Note with { Align = SKTextAlign.Center }).Draw(
                        canvas,
                        Wording.Rounded(score),
                        Middle(column),
                        y + RowHeight - 7
                    );
                }
            }
        }

        Silhouette any = Bodies.First();
        string note = $"Seen {any.ViewName}, with its score. The best seed comes first.";
        foreach ((int line, string text) in Lettering.Note.Wrap(note, width - 130).Index())
        {
            Lettering.Note.Draw(canvas, text, 16, top + Height - FooterHeight + 14 + (line * Figure.LineHeight));
        }

        canvas.ScaleBar(new SKPoint(width - 16, top + Height - 10), scale, any.LengthUnit);
    }

    private static (Silhouette, double)? Record(SeedSeries seed, int generation)
    {
        if (generation > seed.Count || seed.Folder.ReadChampion(generation) is not { } champion)
        {
            return null;
        }

        // The smallest budget still keeps the first frame.
        var recording = new Recording(maxNumbers: 0);
        new Replay(seed.Folder, champion, seed.Folder.Run.Experiment).Play(recording);
        return Silhouette.Of(recording) is { } body ? (body, champion.Score) : null;
    }
}
