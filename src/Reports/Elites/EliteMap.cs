using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>A seed's archive or front, laid out on two axes. It holds the elites' numbers but not their genes.</summary>
internal sealed class EliteMap
{
    // Finer cells would be smaller than anyone can see or click.
    private const int MaxCellsAcross = 100;

    private readonly List<string> notes = [];

    private EliteMap(SeedFolder seed, Outcome[] outcomes, IEnumerable<SeedFolder> otherSeeds)
    {
        Seed = seed;
        Count = outcomes.Length;
        Experiment experiment = seed.Run.Experiment;
        bool IsInEffect(Setting setting) => experiment.Settings.InEffect.Any(other => other.Key == setting.Key);
        ArchiveAxis[] axes = IsInEffect(ArchiveTable.Axes) ? experiment.Settings.Get(ArchiveTable.Axes) : [];
        Objective[] objectives = IsInEffect(Objectives.Listed) ? experiment.Settings.Get(Objectives.Listed) : [];
        IsFront = objectives.Length > 0 || File.Exists(seed.File("front.csv"));

        // A program's own optimiser may declare neither axes nor objectives.
        string[] declared = [.. axes.Select(axis => axis.Name), .. objectives.Select(objective => objective.Name)];
        IEnumerable<string> complete = experiment.Problem.Measures.Where(
            (_, i) => outcomes.All(outcome => double.IsFinite(outcome.Measures[i]))
        );
        IEnumerable<string> spare = [.. complete.Take(declared.Length > 0 ? 0 : 2), "score", "success"];
        Quantity Find(string name) => Quantity.Find(name, experiment.Problem.MeasureColumns, default);
        Quantity[] quantities = [.. declared.Concat(spare).Select(Find).DistinctBy(quantity => quantity.Name)];
        X = quantities[0];
        Y = quantities[1];
        Shade =
            objectives.Length > 2 ? quantities[2]
            : axes.Length > 1 ? Find("score")
            : null;
        IEnumerable<string> described =
        [
            "score",
            .. declared,
            .. experiment.Problem.BodyParameters.Select(body => body.Name),
        ];
        Described = [.. described.Select(Find).DistinctBy(quantity => quantity.Name)];
        Goals = objectives;

        IEnumerable<ElitePoint> points = PointsOf(outcomes);
        if (axes is [var across, var up, .. var hidden])
        {
            Grid = (Coarsened(across), Coarsened(up));
            points = BestInEachCell(points, Grid.Value.Across, Grid.Value.Up);
            if (hidden.Length > 0)
            {
                notes.Add($"Each cell shows its best elite over {Wording.List(hidden.Select(axis => axis.Name))}.");
            }
        }

        Points = [.. points];
        OtherFronts =
            IsFront && Shade is null ? [.. otherSeeds.Select(other => PointsOf(ReadOutcomes(other)).ToArray())] : [];
    }

    public SeedFolder Seed { get; }

    /// <summary>How many elites the seed has.</summary>
    public int Count { get; }

    public bool IsFront { get; }

    public string Noun => IsFront ? "front" : "archive";

    /// <summary>Empty for an archive.</summary>
    public IReadOnlyList<Objective> Goals { get; }

    public Quantity X { get; }

    public Quantity Y { get; }

    /// <summary>What colour stands for, if anything.</summary>
    public Quantity? Shade { get; }

    /// <summary>The cells that are drawn; null if the elites are drawn as dots.</summary>
    public (ArchiveAxis Across, ArchiveAxis Up)? Grid { get; }

    /// <summary>What to tell of an elite: its score, its place on every axis and its body.</summary>
    public IReadOnlyList<Quantity> Described { get; }

    /// <summary>Those that are drawn.</summary>
    public IReadOnlyList<ElitePoint> Points { get; }

    public IReadOnlyList<ElitePoint[]> OtherFronts { get; }

    /// <summary>What the drawing leaves out, as sentences.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>Of the seed that ended highest in <paramref name="column"/>; null if it has no elite to draw.</summary>
    /// <exception cref="InputException">The elites' file is damaged.</exception>
    public static EliteMap? Of(RunGroup group, Column column)
    {
        const int MaxOtherFronts = 9;
        SeedFolder[] seeds = [.. group.Seeds.OrderByDescending(seed => seed.Final(column)).Select(seed => seed.Folder)];
        return Of(seeds[0], seeds.Skip(1).Take(MaxOtherFronts));
    }

    /// <summary>Null if the seed has no elite to draw.</summary>
    /// <exception cref="InputException">The elites' file is damaged.</exception>
    public static EliteMap? Of(SeedFolder seed, params IEnumerable<SeedFolder> otherSeeds) =>
        ReadOutcomes(seed) is [_, ..] outcomes && new EliteMap(seed, outcomes, otherSeeds) is { Points.Count: > 0 } map
            ? map
            : null;

    /// <summary>
    /// The highest scoring elite, then again and again the one farthest from those before, so that any number of
    /// them covers the map evenly (Gonzalez's farthest-first traversal).
    /// </summary>
    public IEnumerable<ElitePoint> FarthestFirst()
    {
        double Span(Func<ElitePoint, double> of) => Points.Max(of) - Points.Min(of) is var span and > 0 ? span : 1;
        double width = Span(point => point.X);
        double height = Span(point => point.Y);
        double[] gaps = [.. Points.Select(_ => double.PositiveInfinity)];
        int next = Enumerable.Range(0, Points.Count).MaxBy(i => Points[i].Outcome.Score.Value);
        for (int taken = 0; taken < Points.Count; taken++)
        {
            ElitePoint chosen = Points[next];
            yield return chosen;
            gaps[next] = -1;
            for (int i = 0; i < gaps.Length; i++)
            {
                double distance = double.Hypot((Points[i].X - chosen.X) / width, (Points[i].Y - chosen.Y) / height);
                gaps[i] = Math.Min(gaps[i], distance);
            }

            next = Array.IndexOf(gaps, gaps.Max());
        }
    }

    /// <summary>Ready to play, in the order given.</summary>
    public Replay[] Replays(IReadOnlyList<ElitePoint> points)
    {
        var byNumber = Seed.ReplayElites([.. points.Select(point => point.Number)])
            .ToDictionary(replay => replay.Elite!.Value);
        return [.. points.Select(point => byNumber[point.Number])];
    }

    private static Outcome[] ReadOutcomes(SeedFolder seed) =>
        [.. seed.ReplayElites().Select(elite => elite.Champion.Outcome)];

    private static double Middle(ArchiveAxis axis, double value) =>
        axis.Low + ((axis.CellOf(value) + 0.5) * (axis.High - axis.Low) / axis.Cells);

    private static IEnumerable<ElitePoint> BestInEachCell(
        IEnumerable<ElitePoint> points,
        ArchiveAxis across,
        ArchiveAxis up
    ) =>
        points
            .Select(point => point with { X = Middle(across, point.X), Y = Middle(up, point.Y) })
            .GroupBy(point => (point.X, point.Y), (_, rivals) => rivals.MaxBy(point => point.Outcome.Score.Value)!);

    private IEnumerable<ElitePoint> PointsOf(Outcome[] outcomes) =>
        outcomes
            .Select((outcome, i) => new ElitePoint(i + 1, outcome, X.Of(outcome), Y.Of(outcome)))
            .Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y));

    private ArchiveAxis Coarsened(ArchiveAxis axis)
    {
        if (axis.Cells <= MaxCellsAcross)
        {
            return axis;
        }

        notes.Add(
            Invariant($"The {axis.Cells:N0} cells of {axis.Name} are drawn as {MaxCellsAcross}, each with its best.")
        );
        return axis with { Cells = MaxCellsAcross };
    }
}

/// <param name="Number">Its row in archive.csv or front.csv.</param>
/// <param name="Outcome">How it did.</param>
/// <param name="X">Where it is drawn: on a grid, the middle of its cell.</param>
/// <param name="Y">The same.</param>
internal sealed record ElitePoint(int Number, Outcome Outcome, double X, double Y);
