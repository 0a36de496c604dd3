using System.Numerics;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>A flight's frames, as a smooth motion through the air, with the loads that the simulation put on it.</summary>
internal sealed class RecordedMotion(Creature creature) : IRecorder
{
    private readonly List<Sample> samples = [];
    private double interval;
    private int airPowerColumn;

    public bool WantsSmoothMotion => true;

    /// <summary>s.</summary>
    public double Duration => (samples.Count - 1) * interval;

    public void Begin(Scene scene)
    {
        interval = scene.FrameInterval;
        airPowerColumn = FlightRecorder.MusclePowerColumn(creature.Body) + 1;
    }

    public void Add(Frame frame)
    {
        var root = new Vector3D(frame.Values[0], frame.Values[1], frame.Values[2]);
        var sample = new Sample([.. frame.Poses], root, default, default, 0);
        if (samples is [.., var last])
        {
            Vector3D ForceOn(int part) => Precise(frame.Forces[part]);
            IEnumerable<int> parts = Enumerable.Range(0, frame.Forces.Length);
            Vector3D onAll = Sum(parts.Select(ForceOn));
            Vector3D onWings = Sum(
                parts.Where(part => creature.Body.Parts[part].Solid.Planform is not null).Select(ForceOn)
            );
            sample = sample with
            {
                Blown = last.Blown + (frame.Wind * interval),
                Impulse = last.Impulse + (onWings * interval),
                Work = last.Work + (frame.Values[airPowerColumn] * interval) + onAll.Dot(root - last.Root),
            };
        }

        samples.Add(sample);
    }

    /// <summary>How far the wind has carried the air, m.</summary>
    public Vector3D Blown(double time) => At(time, sample => sample.Blown);

    /// <summary>The root part's centre, in a frame that the air carries along, m.</summary>
    public Vector3D Root(double time) => At(time, sample => sample.Root - sample.Blown);

    /// <summary>A point of a part, in that frame, from its offset from the part's centre at rest.</summary>
    public Vector3D Place(int part, Vector3D offset, double time) => At(time, sample => sample.Place(part, offset));

    /// <summary>The air's force on the thin parts, summed over time so far, N·s.</summary>
    public Vector3D Impulse(double time) => At(time, sample => sample.Impulse);

    /// <summary>The work of moving the parts against the air so far, as the root part sees it, J.</summary>
    public double Work(double time) => At(time, sample => new Vector3D(sample.Work, 0, 0)).X;

    private static Vector3D Precise(Vector3 vector) => new(vector.X, vector.Y, vector.Z);

    private static Vector3D Sum(IEnumerable<Vector3D> vectors) => vectors.Aggregate(default(Vector3D), (a, b) => a + b);

    // Catmull and Rom's cubic, whose velocity is continuous.
    private Vector3D At(double time, Func<Sample, Vector3D> read)
    {
        int index = Math.Clamp((int)(time / interval), 1, samples.Count - 3);
        double t = (time / interval) - index;
        Vector3D from = read(samples[index]);
        Vector3D to = read(samples[index + 1]);
        Vector3D leaving = (to - read(samples[index - 1])) / 2;
        Vector3D arriving = (read(samples[index + 2]) - from) / 2;
        Vector3D cubic = leaving + arriving - ((to - from) * 2);
        Vector3D square = to - from - leaving - cubic;
        return from + ((leaving + ((square + (cubic * t)) * t)) * t);
    }

    private sealed record Sample(Pose[] Poses, Vector3D Root, Vector3D Blown, Vector3D Impulse, double Work)
    {
        public Vector3D Place(int part, Vector3D offset)
        {
            Vector3 turned = Vector3.Transform(offset.ToSingle(), Poses[part].Orientation);
            return Root - Blown + Precise(Poses[part].Position - Poses[0].Position + turned);
        }
    }
}
