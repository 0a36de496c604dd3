using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Finds, by trying them, how a gait's outputs must be exchanged and reversed for its targets to be mirrored. So no gait
/// has to say it, not even one written as formulas.
/// </summary>
internal sealed class GaitMirror
{
    // rad. It allows for stops that are only nearly mirror images.
    private const double Tolerance = 0.03;
    private const double Unmoved = 1e-9;
    private const int LaterMoments = 8;
    private static readonly double[] Phases = [0.7, -2.1];

    private readonly FittedGait gait;
    private readonly BodyMirror body;
    private readonly Mirror.Image?[] images;
    private readonly double[] outputs;
    private readonly double[] mirrored;

    private GaitMirror(FittedGait gait, BodyMirror body)
    {
        this.gait = gait;
        this.body = body;
        images = new Mirror.Image?[gait.OutputNames.Count];
        outputs = new double[images.Length];
        mirrored = new double[images.Length];
    }

    /// <summary>Null if no exchange of outputs mirrors the targets.</summary>
    /// <param name="gait">What is tried.</param>
    /// <param name="body">The mirror of its joints.</param>
    /// <param name="duration">Of an episode, s.</param>
    public static Mirror? Find(FittedGait gait, BodyMirror body, double duration) =>
        new GaitMirror(gait, body).Find(duration);

    private static double Distance(double[] a, double[] b) => a.Zip(b, (x, y) => Math.Abs(x - y)).Max();

    private Mirror? Find(double duration)
    {
        var random = new RandomStream();
        PlaceThoseThatAct(random, time: null);

        // A gait may switch an output on only later in the flight.
        for (int moment = 1; gait.ReadsTime && moment <= LaterMoments; moment++)
        {
            Lane time = duration * moment / LaterMoments;
            PlaceThoseThatAct(random, time);
        }

        foreach (int output in Unplaced())
        {
            Place(output, new Mirror.Image(output, 1), random.Uniform(0.2, 0.4));
        }

        bool isMirrored =
            Distance(Response(outputs, time: null, inMirror: true), Response(mirrored, time: null)) <= Tolerance;
        return isMirrored ? new Mirror([.. images.Select(image => image!.Value)]) : null;
    }

    private IEnumerable<int> Unplaced() => Enumerable.Range(0, images.Length).Where(output => images[output] is null);

    // An output such as a phase shift acts only once another is not zero, so each one that is placed stays switched on.
    private void PlaceThoseThatAct(RandomStream random, Lane? time)
    {
        bool placedAny = true;
        while (placedAny)
        {
            placedAny = false;
            foreach (int output in Unplaced())
            {
                placedAny |= TryPlace(output, random.Uniform(0.2, 0.4), time);
            }
        }
    }

    private bool TryPlace(int output, double value, Lane? time)
    {
        double[] wanted = Change(outputs, output, value, time, inMirror: true);
        double effect = wanted.Max(Math.Abs);
        if (effect < Unmoved)
        {
            return false;
        }

        IEnumerable<Mirror.Image> candidates = Unplaced()
            .OrderBy(twin => Math.Abs(twin - output))
            .SelectMany(twin => new Mirror.Image[] { new(twin, 1), new(twin, -1) });
        foreach (Mirror.Image image in candidates)
        {
            if (Distance(wanted, Change(mirrored, image.Twin, image.Sign * value, time)) <= 0.05 * effect)
            {
                Place(output, image, value);
                return true;
            }
        }

        return false;
    }

    private void Place(int output, Mirror.Image image, double value)
    {
        images[image.Twin] = image with { Twin = output };
        images[output] = image;
        outputs[output] = value;
        mirrored[image.Twin] = image.Sign * value;
    }

    /// <summary>What setting one more output does to the response.</summary>
    private double[] Change(double[] values, int output, double value, Lane? time, bool inMirror = false)
    {
        double[] changed = [.. values];
        changed[output] = value;
        return
        [
            .. Response(changed, time, inMirror)
                .Zip(Response(values, time, inMirror), (after, before) => after - before),
        ];
    }

    /// <summary>The phase's rate and the targets, at a few phases.</summary>
    private double[] Response(double[] values, Lane? time, bool inMirror = false)
    {
        Lane[] lanes = [.. values.Select(value => (Lane)value)];
        List<double> response = [];
        foreach (double phase in Phases)
        {
            double[] targets = [.. gait.Targets(lanes, phase, time).Select(target => target.Constant)];
            response.Add(gait.PhaseRate(lanes, phase, time).Constant);
            response.AddRange(inMirror ? body.OfJoints(targets) : targets);
        }

        return [.. response];
    }
}
