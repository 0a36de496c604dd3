using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>
/// Columns that only some runs have, and that follow the measures. A measure may have the same name as one of them:
/// see <see cref="RunColumns.NameOfMeasure"/>.
/// </summary>
internal static class SearchColumns
{
    public static readonly Column Sigma = Declare("sigma", "step size");
    public static readonly Column Restarts = Declare("restarts", "restarts so far");
    public static readonly Column Coverage = Declare("coverage", "share of the archive's cells filled", Better.Higher);
    public static readonly Column QdScore = Declare("qd_score", "QD score of the archive", Better.Higher);
    public static readonly Column Hypervolume = Declare("hypervolume", "hypervolume of the front", Better.Higher);
    public static readonly Column FrontSize = Declare("front_size", "elites on the front");
    public static readonly Column Species = Declare("species", "species alive");
    public static readonly Column HiddenNodes = Declare("hidden_nodes", "mean hidden nodes");
    public static readonly Column Connections = Declare("connections", "mean connections");
    public static readonly Column BestHiddenNodes = Declare("best_hidden_nodes", "best genome's hidden nodes");
    public static readonly Column BestConnections = Declare("best_connections", "best genome's connections");
    public static readonly Column SpeciesFounded = Declare("species_founded", "species founded so far");
    public static readonly Column Innovations = Declare("innovations", "innovations so far");
    public static readonly Column Stage = Declare("stage", "number of the stage");

    private static readonly Column[] All =
    [
        Sigma,
        Restarts,
        Coverage,
        QdScore,
        Hypervolume,
        FrontSize,
        Species,
        HiddenNodes,
        Connections,
        BestHiddenNodes,
        BestConnections,
        SpeciesFounded,
        Innovations,
        Stage,
    ];

    /// <summary>One of a program's own optimiser has only its name.</summary>
    public static Column Named(string name) => All.Named(name) ?? Declare(name, "");

    /// <summary>The name of the column for the point from which a hypervolume is measured, in one objective.</summary>
    public static string Reference(string objective) => $"reference_{objective}";

    private static Column Declare(string name, string label, Better better = Better.Neither) =>
        new(name, label, "", better) { Kind = ColumnKind.Search };
}
