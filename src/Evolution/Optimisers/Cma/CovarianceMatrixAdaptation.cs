namespace Evolve.Evolution;

/// <summary>CMA-ES: one <see cref="CmaDistribution"/>, updated by the ranks of the scores.</summary>
internal sealed class CovarianceMatrixAdaptation : IOptimiser
{
    private readonly OptimiserContext context;
    private readonly CmaDistribution distribution;

    public CovarianceMatrixAdaptation(OptimiserContext context, bool separable)
    {
        int genes = context.Shape.Length;
        if (!separable && MemoryLimit.Excess(FullCovariance.BytesNeeded(genes)) is { } excess)
        {
            throw OptimiserSettings.RefuseKind(
                context.Settings,
                Invariant($"for the covariance of {genes} genes, \"cma-es\" {excess}."),
                "Use \"sep-cma-es\", which keeps only the diagonal, or a smaller network."
            );
        }

        this.context = context;
        context.ExtraBytes = separable ? 0 : FullCovariance.BytesNeeded(genes);
        context.SavedBytes = separable ? 0 : (double)genes * genes * sizeof(double);
        double sigma = context.Settings.Get(EvolutionStrategy.Sigma);
        distribution = new CmaDistribution(context.Shape, context.Population, sigma, separable);
    }

    public Genome Centre => context.Shape.Reflect(distribution.Mean);

    public IReadOnlyList<(string Name, double Value)> Statistics => [SearchColumns.Sigma.Cell(distribution.Sigma)];

    public IReadOnlyList<Genome> Ask(RandomStream random)
    {
        if (distribution.Generation == 0)
        {
            distribution.Mean = context.FirstCentre(random);
        }

        return distribution.Sample(random);
    }

    public void Tell(ReadOnlySpan<Score> scores) => distribution.Update(Score.Rank(scores));

    public void Save(BinaryWriter writer) => distribution.Save(writer);

    public void Load(BinaryReader reader) => distribution.Load(reader);
}
