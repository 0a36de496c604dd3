using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>The columns of every run, whatever its problem and its optimiser.</summary>
internal static class CommonColumns
{
    public static readonly Column Generation = Cost("generation", "generations run");
    public static readonly Column Evaluations = Cost("evaluations", "genomes scored so far");
    public static readonly Column Steps = Cost("steps", "physics steps so far");
    public static readonly Column Best = Scored("best", "best training score of the generation");
    public static readonly Column Mean = Scored("mean", "mean training score of the generation");
    public static readonly Column Median = Scored("median", "median training score of the generation");
    public static readonly Column Worst = Scored("worst", "worst training score of the generation");
    public static readonly Column Failures = Other("failures", "genomes that diverged in the generation", Better.Lower);
    public static readonly Column Champion = Scored("champion", "best fitness so far");
    public static readonly Column ChampionSuccess = Other("champion_success", "champion's success rate", Better.Higher);

    // These stand beside the measures in archive.csv and front.csv.
    public static readonly Column Elite = Other("elite", "", Better.Neither);
    public static readonly Column Score = Scored("score", "");
    public static readonly Column Success = Other("success", "success rate", Better.Higher);

    /// <summary>The names that generations.csv begins with, and cannot be read without.</summary>
    public static string[] Leading { get; } =
        new[] { Generation, Evaluations, Steps, Best, Mean, Median, Worst, Failures }.Names();

    /// <summary>No measure may take the name of one of these. So none may be added: see <see cref="SearchColumns"/>.</summary>
    public static IReadOnlyList<Column> All { get; } =
    [
        Generation,
        Evaluations,
        Steps,
        Best,
        Mean,
        Median,
        Worst,
        Failures,
        Champion,
        ChampionSuccess,
        Elite,
        Score,
        Success,
    ];

    private static Column Cost(string name, string label) =>
        new(name, label, "", Better.Lower) { Kind = ColumnKind.Cost };

    private static Column Scored(string name, string label) =>
        new(name, label, "", Better.Higher) { Kind = ColumnKind.Score };

    private static Column Other(string name, string label, Better better) =>
        new(name, label, "", better) { Kind = ColumnKind.Common };
}
