using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Finds what a mirror does to the network's inputs, by reading the sensors in random situations and in their mirror
/// images. So no sensor has to say it, not even a formula.
/// </summary>
/// <param name="setup">With a body that does not evolve.</param>
/// <param name="body">Its mirror.</param>
/// <param name="outputs">The mirror of the controller's outputs, which a sensor may read.</param>
internal sealed class SensorMirror(FlightSetup setup, BodyMirror body, Mirror outputs)
{
    private const int Situations = 8;
    private const int Moments = 3;

    // As a share of an input's size. It allows for a head that is not exactly on the midline.
    private const double Tolerance = 0.02;

    /// <summary>For each input, its image; null if it has none among the inputs.</summary>
    public Mirror.Image?[] Find()
    {
        if (setup.InputNames.Count == 0)
        {
            return [];
        }

        IEnumerable<ulong> situations = Enumerable.Range(1, Situations).Select(number => (ulong)number);
        double[][] plain = [.. situations.Select(situation => Read(situation, inMirror: false))];
        double[][] mirrored = [.. situations.Select(situation => Read(situation, inMirror: true))];

        bool Takes(int input, Mirror.Image image)
        {
            (double Got, double Wanted)[] defined =
            [
                .. mirrored
                    .Zip(plain, (seen, original) => (Got: seen[input], Wanted: image.Sign * original[image.Twin]))
                    .Where(pair => double.IsFinite(pair.Got) || double.IsFinite(pair.Wanted)),
            ];
            double size = defined.Sum(pair => Math.Abs(pair.Got));
            return defined.Length > 0 && defined.Sum(pair => Math.Abs(pair.Got - pair.Wanted)) <= Tolerance * size;
        }

        var images = new Mirror.Image?[setup.InputNames.Count];
        IEnumerable<int> unplaced = Enumerable.Range(0, images.Length).Where(input => images[input] is null);
        foreach (int input in unplaced)
        {
            IEnumerable<Mirror.Image> candidates = unplaced
                .OrderBy(twin => Math.Abs(twin - input))
                .SelectMany(twin => new Mirror.Image[] { new(twin, 1), new(twin, -1) });
            foreach (Mirror.Image image in candidates.Where(image => Takes(input, image)).Take(1))
            {
                images[image.Twin] = image with { Twin = input };
                images[input] = image;
            }
        }

        return images;
    }

    // Arithmetic on constants is carried out at once, so nothing is compiled. Any quantity that the situation leaves out is
    // undefined. A sensor that shows what it remembers needs the moments before the last.
    private double[] Read(ulong situation, bool inMirror)
    {
        var random = new RandomStream(situation);
        Dictionary<Slot, Lane> remembered = [];
        double[] inputs = [];

        // A state shows its symmetry only once the states and the inputs that it follows have theirs.
        int moments = Moments + setup.Formulas.State.Names.Count + setup.Formulas.Sensed.Names.Count;
        for (int moment = 0; moment < moments; moment++)
        {
            var layout = new LaneLayout();
            var ports = new EnginePorts(setup.Creature.Body, layout);
            FlightSlots slots = setup.AddSlots(layout);
            var graph = new LaneGraph
            {
                Unwritten = slot => slots.IsAdded(slot) ? remembered.GetValueOrDefault(slot) : double.NaN,
            };
            var madeUp = new RandomSituation(graph, random, body, inMirror) { MayBeLate = situation % 2 == 0 };
            madeUp.Write(setup, ports, slots, outputs);
            var view = new FlyerView(graph, setup, ports, slots, firstStep: 0);
            inputs = [.. setup.Sensors.SelectMany(sensor => sensor.Read(view)).Select(input => input.Constant)];
            setup.Formulas.Sensed.Keep(graph, slots, setup.InputNames, input => inputs[input]);
            IEnumerable<Slot> all = Enumerable.Range(0, layout.Count).Select(index => new Slot(index));
            remembered = all.Where(slots.IsAdded).ToDictionary(slot => slot, slot => graph[slot]);
            if (remembered.Count == 0)
            {
                break;
            }
        }

        return inputs;
    }
}
