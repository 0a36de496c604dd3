using System.Numerics;
using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>One actor's motion through a recording.</summary>
internal sealed class Track
{
    private const int ReachSamples = 200;

    private readonly int firstPose;

    private Track(Recording recording, Actor actor, int firstPose, SKColor colour)
    {
        Recording = recording;
        Actor = actor;
        this.firstPose = firstPose;
        Colour = colour;
        Path = [.. recording.Frames.Select(frame => frame.Poses[firstPose].Position)];
        Reach = Enumerable
            .Range(0, Path.Length)
            .Spread(ReachSamples)
            .SelectMany(frame => Corners(Poses(frame)), (frame, corner) => Vector3.Distance(corner, Path[frame]))
            .Append(1e-9f)
            .Max();
    }

    public Recording Recording { get; }

    public Actor Actor { get; }

    /// <summary>Of its trail and its curves.</summary>
    public SKColor Colour { get; }

    /// <summary>Where its first shape is in each frame.</summary>
    public Vector3[] Path { get; }

    /// <summary>How far the body extends from its path.</summary>
    public float Reach { get; }

    public double Duration => Recording.Frames[^1].Time;

    /// <summary>
    /// Every actor of every recording. Recordings that play together come tinted, and keep their tints.
    /// </summary>
    public static List<Track> AllOf(IReadOnlyList<Recording> recordings)
    {
        List<Track> tracks = [];
        foreach (Recording recording in recordings)
        {
            int firstPose = 0;
            foreach (Actor actor in recording.Scene.Actors.Where(actor => actor.Shapes.Count > 0))
            {
                tracks.Add(
                    new Track(
                        recording,
                        actor,
                        firstPose,
                        recordings.Count > 1
                            ? actor.Shapes[0].Colour.ToSkia()
                            : HouseStyle.Colour(tracks.Count).ToSKColor()
                    )
                );
                firstPose += actor.Shapes.Count;
            }
        }

        return tracks;
    }

    /// <summary>
    /// Those worth a close look: one of each build in a recording or, of several recordings, the last.
    /// </summary>
    public static Track[] Featured(List<Track> tracks) =>
        [
            .. tracks
                .Where(track => !track.Actor.IsTarget)
                .Where(track => track.Recording == tracks[^1].Recording)
                .DistinctBy(track => track.Actor.Shapes, ReferenceEqualityComparer.Instance),
        ];

    /// <summary>For a legend, which one track alone does not need.</summary>
    public static (string Name, SKColor Colour)[] Names(List<Track> tracks) =>
        tracks.Count > 1 ? [.. tracks.Select(track => (track.Actor.Name, track.Colour))] : [];

    /// <summary>Those of all their recordings, each once.</summary>
    public static Marker[] Markers(IEnumerable<Track> tracks) =>
        [.. tracks.SelectMany(track => track.Recording.Scene.Markers).Distinct()];

    /// <summary>The last frame that is not after the time.</summary>
    public int FrameAt(double time)
    {
        int low = 0;
        int high = Path.Length - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = Recording.Frames[middle].Time <= time ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    public Pose[] Poses(int frame) => Recording.Frames[frame].Poses[firstPose..(firstPose + Actor.Shapes.Count)];

    /// <summary>Interpolated between frames; after the end, the last.</summary>
    public Pose[] PosesAt(double time)
    {
        int frame = FrameAt(time);
        if (frame == Path.Length - 1)
        {
            return Poses(frame);
        }

        float share = (float)(
            (time - Recording.Frames[frame].Time) / (Recording.Frames[frame + 1].Time - Recording.Frames[frame].Time)
        );
        return
        [
            .. Poses(frame)
                .Zip(Poses(frame + 1), (a, b) =>
                    new Pose(
                        Vector3.Lerp(a.Position, b.Position, share),
                        Quaternion.Slerp(a.Orientation, b.Orientation, share)
                    )
                ),
        ];
    }

    public IEnumerable<Vector3> Corners(Pose[] poses) =>
        Actor.Shapes.SelectMany((shape, i) => shape.Corners.Select(poses[i].Apply));
}
