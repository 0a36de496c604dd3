using System.Numerics;
using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Passes a flight's recording on, and keeps what is needed to sum the flight up.</summary>
internal sealed class FlightMeter(Creature creature, World world, IRecorder? next = null) : IRecorder
{
    // Enough for fore and hind wings, without following every feather of a wing that is made of many parts.
    private const int TipsOnASide = 3;

    // Wings that move by less than this share of the span are steering or shaking, not beating.
    private const double LeastStroke = 0.02;

    private readonly WingTip[] leftTips = FindTips(creature, side: 1);
    private readonly WingTip[] rightTips = FindTips(creature, side: -1);
    private readonly List<FlightSample> samples = [];
    private int powerColumn;
    private double time;
    private double work;
    private Vector3D blown;

    public bool WantsSmoothMotion => next?.WantsSmoothMotion ?? false;

    /// <summary>Told how many control steps are complete, after each.</summary>
    public Action<int>? AfterStep { get; init; }

    public void Begin(Scene scene)
    {
        powerColumn = FlightRecorder.MusclePowerColumn(creature.Body);
        next?.Begin(scene);
    }

    public void Add(Frame frame)
    {
        work += frame.Values[powerColumn] * (frame.Time - time);
        blown += frame.Wind * (frame.Time - time);
        time = frame.Time;
        next?.Add(frame);
        if (time / world.ControlStep < samples.Count - 1e-6)
        {
            return;
        }

        foreach (WingTip tip in leftTips.Concat(rightTips))
        {
            tip.Follow(frame);
        }

        var place = new Vector3D(frame.Values[0], frame.Values[1], frame.Values[2]);
        samples.Add(new FlightSample(place, place - blown, frame.Poses[0].Orientation, work));
        AfterStep?.Invoke(samples.Count - 1);
    }

    public void Warn(string warning) => next?.Warn(warning);

    /// <summary>Null if no step was flown.</summary>
    public FlightTrace? Read() =>
        samples.Count < 2 ? null : new FlightTrace(creature, world, samples, Widest(leftTips), Widest(rightTips));

    // The outermost points of the wing parts that reach farthest to one side; +1 is the left.
    private static WingTip[] FindTips(Creature creature, int side)
    {
        IReadOnlyList<Part> parts = creature.Body.Parts;
        double Reach(int wing, Vector3D corner) =>
            side * (parts[wing].Solid.Centre.X + corner.X - parts[0].Solid.Centre.X);

        // A propeller's blade makes no stroke, and turns too fast for the control steps to follow.
        bool Spins(int wing) =>
            creature
                .Body.Joints.Where((_, j) => creature.Body.Carries(j, creature.Body.LinkOfPart[wing]))
                .Any(joint => joint.IsEndless && joint.IsServo);

        IEnumerable<WingTip> tips =
            from wing in creature.Design.Skeleton.Wings
            where !Spins(wing)
            let corner = parts[wing].Solid.Corners.MaxBy(corner => Reach(wing, corner))
            where Reach(wing, corner) > 0 && side * (parts[wing].Solid.Centre.X - parts[0].Solid.Centre.X) >= 0
            orderby Reach(wing, corner) descending
            select new WingTip(wing, corner.ToSingle());
        return [.. tips.Take(TipsOnASide)];
    }

    private Stroke? Widest(WingTip[] tips) =>
        tips.Length == 0
            ? null
            : tips.Select(tip => Stroke.Find(tip.Path, LeastStroke * creature.Span)).MaxBy(stroke => stroke.Sweep);

    /// <param name="part">Its index.</param>
    /// <param name="corner">Relative to the part's centre, m.</param>
    private sealed class WingTip(int part, Vector3 corner)
    {
        /// <summary>In the root's frame, m.</summary>
        public List<Vector3D> Path { get; } = [];

        public void Follow(Frame frame)
        {
            Pose root = frame.Poses[0];
            Pose wing = frame.Poses[part];
            Vector3 offset = wing.Position - root.Position + Vector3.Transform(corner, wing.Orientation);
            Vector3 onBody = Vector3.Transform(offset, Quaternion.Conjugate(root.Orientation));
            Path.Add(new Vector3D(onBody.X, onBody.Y, onBody.Z));
        }
    }
}
