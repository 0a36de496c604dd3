namespace Evolve.Evolution;

/// <summary>Benchmarks with published results, against which the optimisers can be checked.</summary>
internal static class ClassicModels
{
    public static IReadOnlyList<IModel> All { get; } =
    [
        new ProblemModel("xor", [], _ => new XorProblem()),
        new ProblemModel("double-pole", DoublePoleProblem.Schema, settings => new DoublePoleProblem(settings)),
    ];
}
