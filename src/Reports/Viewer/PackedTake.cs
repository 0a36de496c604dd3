using System.Globalization;
using System.Numerics;
using Evolve.Core;

namespace Evolve.Reports;

/// <summary>
/// One recording as the page reads it. Page/take.ts takes the series out in the order in which they are packed here.
/// </summary>
internal sealed class PackedTake
{
    // An agent in a frame packs into about two bytes.
    private const long CrowdBudget = 800_000;
    private const double MinCrowdFramesPerSecond = 10;

    private readonly SeriesPacker packer = new();
    private readonly Frame[] frames;

    private PackedTake(Recording recording)
    {
        int stride = Stride(recording),
            last = recording.Frames.Count - 1;
        frames = [.. recording.Frames.Where((_, i) => i % stride == 0 || i == last)];
    }

    /// <param name="recording">Has at least one frame.</param>
    /// <param name="hasObstacles">Recordings that play together share one world, so only one of them packs it.</param>
    /// <param name="accent">
    /// The colour that stands for an actor, by its index, in trails, charts and the legend.
    /// </param>
    public static object Of(Recording recording, bool hasObstacles, Func<int, Colour> accent) =>
        new PackedTake(recording).Pack(recording, hasObstacles, accent);

    // Only crowds are thinned: a wingbeat needs all its frames.
    private static int Stride(Recording recording)
    {
        Scene scene = recording.Scene;
        double wanted = Math.Ceiling((double)(scene.Crowd?.Types.Count ?? 0) * recording.Frames.Count / CrowdBudget);
        double allowed = Math.Floor((scene.PlaybackRate / scene.FrameInterval / MinCrowdFramesPerSecond) + 1e-6);
        return (int)Math.Max(1, Math.Min(wanted, allowed));
    }

    private static float[] Numbers(Vector3 v) => [v.X, v.Y, v.Z];

    private static double AboveZero(double value) => double.IsFinite(value) && value > 0 ? value : 1;

    private static Pose Relative(Pose pose, Pose to)
    {
        var back = Quaternion.Conjugate(to.Orientation);
        return new Pose(Vector3.Transform(pose.Position - to.Position, back), back * pose.Orientation);
    }

    private object Pack(Recording recording, bool hasObstacles, Func<int, Colour> accent)
    {
        Scene scene = recording.Scene;
        double timeStep = AboveZero(scene.FrameInterval) / 1200;
        packer.Add(frames.Length, timeStep, i => frames[i].Time);
        double typicalForce = TypicalForce();
        List<object> actors = [];
        int firstShape = 0;
        foreach ((int index, Actor actor) in scene.Actors.Index())
        {
            actors.Add(PackActor(actor, firstShape, accent(index), typicalForce));
            firstShape += actor.Shapes.Count;
        }

        return new
        {
            Actors = actors,
            TypicalForce = typicalForce,
            Crowd = scene.Crowd is { } crowd ? PackCrowd(crowd, scene.Bounds) : null,
            Channels = scene
                .Channels.Index()
                .Where(entry => IsShown(entry.Item, entry.Index))
                .Select(entry => PackChannel(scene, entry.Index))
                .ToArray(),
            Markers = scene.Markers.Select(marker => new
            {
                marker.Name,
                Position = Numbers(marker.Position),
                marker.Radius,
            }),
            scene.Ground,
            Bounds = scene.Bounds is var (min, max) ? new[] { Numbers(min), Numbers(max) } : null,
            ViewDirection = scene.ViewDirection is { } direction ? Numbers(direction) : null,
            Ending = recording.Epilogue is { } epilogue ? new { epilogue.Words, epilogue.IsSuccess } : null,
            Obstacles = (hasObstacles ? scene.Obstacles : []).Select(PackObstacle).ToArray(),
            Overlays = Overlays.Of(recording).Select(overlay => PackOverlay(overlay, timeStep)).ToArray(),
            Series = packer.Compress(),
        };
    }

    // Nineteen times in twenty, the largest force on any shape is no more than this. Zero if there are no forces.
    private double TypicalForce()
    {
        float[] largest =
        [
            .. frames
                .Select(frame => frame.Forces.Select(force => force.Length()).DefaultIfEmpty().Max())
                .Where(size => size > 0 && float.IsFinite(size)),
        ];
        Array.Sort(largest);
        return largest.Length == 0 ? 0 : largest[largest.Length * 19 / 20];
    }

    private object PackActor(Actor actor, int first, Colour accent, double typicalForce)
    {
        Pose[] start = frames[0].Poses;
        IEnumerable<float> reaches = actor.Shapes.SelectMany(
            (shape, i) =>
                shape.Corners.Select(corner => (start[first + i].Apply(corner) - start[first].Position).Length())
        );
        double size = AboveZero(2 * reaches.DefaultIfEmpty().Max());
        foreach ((int index, Shape shape) in actor.Shapes.Index())
        {
            packer.Add(3 * shape.Corners.Count, size / 20_000, i => shape.Corners[i / 3][i % 3]);
            packer.Add(shape.Corners.Count, 1, i => (shape.CornerColours?[i] ?? shape.Colour).Rgb);

            // Seen from the first shape, a welded part stands still and a wing only beats.
            Pose[] poses = Array.ConvertAll(frames, frame =>
                index == 0 ? frame.Poses[first] : Relative(frame.Poses[first + index], frame.Poses[first])
            );
            AddVectors(size / 2000, i => poses[i].Position);
            AddOrientations(Array.ConvertAll(poses, pose => pose.Orientation));
            AddVectors(AboveZero(typicalForce) / 64, i => frames[i].Forces[first + index]);
        }

        return new
        {
            actor.Name,
            Colour = accent.ToString(),
            Size = size,
            Shapes = actor.Shapes.Count,
        };
    }

    private object PackCrowd(Crowd crowd, (Vector3 Min, Vector3 Max)? bounds)
    {
        // Fine enough for the page to find each agent's heading from its path.
        double step = AboveZero(
            bounds is var (min, max) ? (max - min).Length() / 3000 : crowd.Kinds.Min(kind => kind.Size) / 32
        );
        for (int agent = 0; agent < crowd.Types.Count; agent++)
        {
            AddVectors(step, i => frames[i].AgentPositions[agent]);
            packer.Add(frames.Length, 1, i => frames[i].AgentTypes[agent]);
        }

        return new
        {
            Agents = crowd.Types.Count,
            Kinds = crowd.Kinds.Select(kind => new
            {
                kind.Name,
                Colour = kind.Colour.ToString(),
                kind.Size,
            }),
        };
    }

    private object PackObstacle(PlacedShape obstacle)
    {
        (Shape shape, (Vector3 position, Quaternion turn)) = obstacle;
        Vector3 size = Box.Around(shape.Corners).Size;
        double thickness = AboveZero(Math.Min(size.X, Math.Min(size.Y, size.Z)));
        packer.Add(3 * shape.Corners.Count, thickness / 2000, i => shape.Corners[i / 3][i % 3]);
        return new
        {
            Colour = shape.Colour.ToString(),
            Position = Numbers(position),
            Orientation = new[] { turn.X, turn.Y, turn.Z, turn.W },
        };
    }

    private object PackOverlay(Overlay overlay, double timeStep)
    {
        IReadOnlyList<OverlayLine> lines = overlay.Lines;
        double usualLength = AboveZero(lines.Average(line => Vector3.Distance(line.From, line.To)));
        double step = usualLength / (overlay.Fades ? 64 : 1000);
        packer.Add(lines.Count, timeStep, i => lines[i].Birth);
        AddVectors(step, i => lines[i].From, lines.Count);
        AddVectors(step, i => lines[i].To, lines.Count);
        packer.Add(lines.Count, 1, i => lines[i].Colour.Rgb);
        AddVectors(step, i => overlay.Drift(frames[i].Time));
        return new
        {
            overlay.Name,
            overlay.Meaning,
            overlay.Life,
            overlay.Fades,
            overlay.Width,
        };
    }

    // Where a CSV file has one mean for several frames, each of them gets that mean.
    private double[] ValuesOf(Channel channel, int index)
    {
        double Row(Frame frame) => Math.Ceiling((frame.Time / channel.MeanOver) - 1e-6);
        return channel.MeanOver > 0
            ?
            [
                .. frames
                    .GroupBy(Row)
                    .SelectMany(row => Enumerable.Repeat(row.Average(frame => frame.Values[index]), row.Count())),
            ]
            : Array.ConvertAll(frames, frame => frame.Values[index]);
    }

    // The curves of one chart share an axis, and so a unit.
    private Units.Unit UnitOf(Channel channel, Scene scene)
    {
        IEnumerable<double> sizes =
            from other in scene.Channels.Index()
            where other.Item.Chart == channel.Chart && other.Item.Unit == channel.Unit
            from value in ValuesOf(other.Item, other.Index)
            where double.IsFinite(value)
            select Math.Abs(value);
        return Units.ForAxis(channel.Unit.Length == 0 ? 1 : sizes.Append(0).Max(), channel.Unit);
    }

    private bool IsShown(Channel channel, int index) =>
        (channel.Chart is not null || channel.Labels is not null)
        && frames.Any(frame => double.IsFinite(frame.Values[index]));

    private object PackChannel(Scene scene, int index)
    {
        Channel channel = scene.Channels[index];
        double[] values = ValuesOf(channel, index);
        double[] finite = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        Units.Unit unit = UnitOf(channel, scene);
        double range = (finite.Max() - finite.Min()) * unit.Factor;

        // A power of ten, so that the page shows the digits that it has: from 1,000 to 10,000 steps over the range.
        int exponent = channel.Labels is null
            ? (int)Math.Floor(Math.Log10(AboveZero(range > 0 ? range : Math.Abs(finite[0] * unit.Factor)))) - 3
            : 0;
        int decimals = Math.Clamp(-exponent, -30, 15);
        packer.Add(frames.Length, Math.Pow(10, -decimals), i => values[i] * unit.Factor);
        int cut = channel.Name.LastIndexOf('_');
        int number =
            cut > 0 && int.TryParse(channel.Name.AsSpan(cut + 1), CultureInfo.InvariantCulture, out int suffix)
                ? suffix
                : 0;
        (string name, int actor) =
            number > 1 && number <= scene.Actors.Count ? (channel.Name[..cut], number - 1) : (channel.Name, 0);
        return new
        {
            Name = name,
            Actor = actor,
            Unit = unit.Name,
            channel.Chart,
            channel.Labels,
            Decimals = decimals,
            IsMean = channel.MeanOver > 0,
        };
    }

    // By default, one for each frame.
    private void AddVectors(double step, Func<int, Vector3> vectorAt, int? count = null)
    {
        packer.Add(count ?? frames.Length, step, i => vectorAt(i).X);
        packer.Add(count ?? frames.Length, step, i => vectorAt(i).Y);
        packer.Add(count ?? frames.Length, step, i => vectorAt(i).Z);
    }

    private void AddOrientations(Quaternion[] turns)
    {
        // q and −q are the same turn, and a jump from one to the other would cost bytes.
        for (int i = 1; i < turns.Length; i++)
        {
            turns[i] = Quaternion.Dot(turns[i], turns[i - 1]) < 0 ? -turns[i] : turns[i];
        }

        for (int part = 0; part < 4; part++)
        {
            packer.Add(turns.Length, 1.0 / 2048, i => turns[i][part]);
        }
    }
}
