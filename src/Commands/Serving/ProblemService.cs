using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Commands;

/// <summary>A <see cref="Scorer"/>, for the package's <c>Problem</c>.</summary>
internal sealed class ProblemService : IService
{
    private readonly Scorer scorer;

    public ProblemService(Experiment experiment, int threads, Reply reply)
    {
        scorer = new Scorer(experiment, threads);
        reply.Add("measure_names", scorer.Measures);
        reply.Add("gene_names", scorer.Shape.Names);
        reply.Add("input_names", scorer.Shape.InputNames);
        reply.Add("output_names", scorer.Shape.OutputNames);
        reply.AddList("lower", scorer.Shape.Lower);
        reply.AddList("upper", scorer.Shape.Upper);
    }

    public void Answer(Request request, Reply reply, CancellationToken cancellation)
    {
        switch (request.Call)
        {
            case "evaluate":
                reply.AddOutcomes(
                    scorer.Score(Genomes(request), request.Whole("seed"), request.Whole("generation"), cancellation),
                    scorer.Measures
                );
                break;
            case "validate":
                reply.AddOutcomes(scorer.Validate(Genomes(request), cancellation), scorer.Measures);
                break;
            case "record":
                Func<Genome, int, int, Recording> record = request.Flag("signals")
                    ? scorer.RecordSignals
                    : scorer.Record;
                reply.AddRecording(record(Genome(request), request.Whole("seed"), request.Whole("generation")));
                break;
            case "save":
                scorer.Save(Genome(request), request.Text("folder"));
                break;
            default:
                throw request.Unknown();
        }
    }

    private static Genome Genome(Request request) => new(request.Array<double>("genome"));

    private static Genome[] Genomes(Request request)
    {
        ReadOnlySpan<double> genes = request.Array<double>("genomes");
        var genomes = new Genome[request.Rows("genomes")];
        for (int i = 0; i < genomes.Length; i++)
        {
            int length = genes.Length / genomes.Length;
            genomes[i] = new Genome(genes.Slice(i * length, length));
        }

        return genomes;
    }
}
