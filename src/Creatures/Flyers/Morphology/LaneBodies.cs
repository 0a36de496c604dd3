using System.Runtime.InteropServices;
using Evolve.Evolution;
using Evolve.Physics;
using Number = Evolve.Physics.VaryingNumbers.Number;

namespace Evolve.Creatures;

/// <summary>
/// One body that stands for all those of some genes and draws, with the numbers that vary among them read from each lane's
/// memory. Which these are is found by building a sample of the bodies. Threads may share it.
/// </summary>
internal sealed class LaneBodies
{
    private const int RandomSamples = 24;

    private readonly Aerodynamics air;
    private readonly int[] counts;
    private readonly VaryingNumbers numbers;

    public LaneBodies(BodyGenes genes, EpisodeDraws? draws)
    {
        air = new Aerodynamics(genes.Start.Settings);
        counts = [.. CountsOf(genes.Start.Creature.Body)];
        int geneCount = genes.All.Count;
        FlownBody BodyAt(double[] point)
        {
            FlownBody body = geneCount > 0 ? genes.Express(point.AsSpan(..geneCount)) : genes.Start;
            return draws?.Apply(body, point[geneCount..]) ?? body;
        }

        IEnumerable<FlownBody> sample = Sample(geneCount + (draws?.Count ?? 0))
            .Select(point => FlownBody.IfPossible(() => BodyAt(point)))
            .OfType<FlownBody>();
        numbers = new VaryingNumbers([
            .. sample.Prepend(genes.Start).Where(HasSameCounts).Select(body => NumbersOf(body).ToArray()),
        ]);
        int next = 0;
        Body = genes.Start.Map((_, _) => numbers.Lanes[next++]);
    }

    /// <summary>Its lanes may be used in any kernel.</summary>
    public FlownBody Body { get; }

    /// <summary>Call once every kernel of the layout is compiled.</summary>
    public HoistedProgram Compile(LaneLayout layout) => new(numbers.Graph, layout);

    /// <summary>
    /// What makes a lane fly this body. Null for one that the kernels cannot stand for: it has other numbers of strips
    /// or triangles, or differs where the whole sample agreed.
    /// </summary>
    public double[]? InputsFor(FlownBody body) =>
        HasSameCounts(body) ? numbers.Inputs(CollectionsMarshal.AsSpan(NumbersOf(body, numbers.Lanes.Count))) : null;

    // The two far corners catch most formulas that have a kink or a step.
    private static IEnumerable<double[]> Sample(int dimensions)
    {
        var random = new RandomStream(1);
        yield return [.. Enumerable.Repeat(-1.0, dimensions)];
        yield return [.. Enumerable.Repeat(1.0, dimensions)];
        for (int i = 0; i < RandomSamples; i++)
        {
            yield return [.. Enumerable.Range(0, dimensions).Select(_ => random.Uniform(-1, 1))];
        }
    }

    private static List<Number> NumbersOf(FlownBody body, int expected = 0)
    {
        List<Number> found = new(expected);
        body.Map(
            (number, scale) =>
            {
                found.Add(new Number(number.Constant, scale));
                return number;
            }
        );
        return found;
    }

    private bool HasSameCounts(FlownBody body) => CountsOf(body.Creature.Body).SequenceEqual(counts);

    private IEnumerable<int> CountsOf(Articulation body) =>
        body.Counts().Concat(air.WakeOf(body, isTethered: false)?.Counts ?? []);
}
