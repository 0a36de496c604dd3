using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>
/// The settings of <c>optimiser.kind = "neat"</c>. Weights are drawn and limited as the <c>[network]</c> table says.
/// </summary>
internal static class NeatSettings
{
    public static readonly Setting<string> Function = Setting.Choice(
        "optimiser.activation",
        nameof(Activation.TanH),
        [.. Activations.Evolvable.Select(function => function.ToString())],
        "The function of every node, by its name in SharpNEAT. Only TanH covers a flyer's outputs, which run from −1 to 1."
    );

    public static readonly Setting<int> RecurrentPasses = Setting.Integer(
        "optimiser.recurrent_passes",
        0,
        "",
        0,
        10,
        "With 0, networks are feed-forward. Otherwise they may have loops, and a signal crosses this many connections in a control step."
    );

    public static readonly Setting<double> AddNodeRate = Chance(
        "add_node_rate",
        0.03,
        "Chance that a child has one connection split by a new node."
    );

    public static readonly Setting<double> AddConnectionRate = Chance(
        "add_connection_rate",
        0.05,
        "Chance that a child gains a connection."
    );

    public static readonly Setting<double> WeightMutationRate = Chance(
        "weight_mutation_rate",
        0.8,
        "Chance that all the weights of a child mutate."
    );

    public static readonly Setting<double> WeightMutationSize = Setting.Number(
        "optimiser.weight_mutation_size",
        0.5,
        "",
        0,
        100,
        "Standard deviation of a weight's mutation."
    );

    public static readonly Setting<double> BodyMutationSize = Setting
        .Number(
            "optimiser.body_mutation_size",
            0.1,
            "",
            0,
            2,
            "Standard deviation of the mutation of a body's genes, which run from −1 to 1 and mutate when weights do."
        )
        .Added();

    public static readonly Setting<double> WeightResetRate = Chance(
        "weight_reset_rate",
        0.1,
        "Chance that a mutating weight is drawn anew instead."
    );

    public static readonly Setting<double> CrossoverRate = Chance(
        "crossover_rate",
        0.75,
        "Chance that a child has two parents."
    );

    public static readonly Setting<double> AveragingRate = Chance(
        "averaging_rate",
        0.4,
        "Chance that a crossover averages the weights that both parents have, instead of taking each from one of them."
    );

    public static readonly Setting<double> Survival = Chance(
        "survival",
        0.2,
        "The share of each species, from its best down, that may breed."
    );

    public static readonly Setting<double> Threshold = Setting.Number(
        "optimiser.compatibility_threshold",
        3,
        "",
        0.001,
        1e6,
        "Genomes closer than this can share a species. Each connection that only one has counts 1."
    );

    public static readonly Setting<double> WeightDistance = Setting.Number(
        "optimiser.compatibility_weight",
        0.4,
        "",
        0,
        1000,
        "What the mean difference of their shared weights counts towards that distance."
    );

    public static readonly Setting<int> TargetSpecies = Setting.Integer(
        "optimiser.target_species",
        0,
        "",
        0,
        1000,
        "The threshold moves to keep about this many species. With 0 it stays."
    );

    public static readonly Setting<int> Stagnation = Setting.Integer(
        "optimiser.stagnation",
        15,
        "",
        1,
        10_000_000,
        "A species dies after this many generations without a better score, unless it holds the generation's best."
    );

    public static IReadOnlyList<Setting> Schema { get; } =
    [
        Function,
        RecurrentPasses,
        AddNodeRate,
        AddConnectionRate,
        WeightMutationRate,
        WeightMutationSize,
        BodyMutationSize,
        WeightResetRate,
        CrossoverRate,
        AveragingRate,
        Survival,
        Threshold,
        WeightDistance,
        TargetSpecies,
        Stagnation,
    ];

    private static Setting<double> Chance(string name, double value, string description) =>
        Setting.Number($"optimiser.{name}", value, "", 0, 1, description);
}
