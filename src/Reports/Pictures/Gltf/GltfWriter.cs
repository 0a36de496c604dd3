using System.Numerics;
using Evolve.Core;
using SharpGLTF.Schema2;
using SharpGLTF.Transforms;
using Node = SharpGLTF.Schema2.Node;
using Scene = Evolve.Core.Scene;

namespace Evolve.Reports;

/// <summary>
/// Recordings as one binary glTF with one animation. Its axes and ours are the same: right-handed, y up, +z forward.
/// </summary>
internal sealed class GltfWriter
{
    /// <summary>A larger crowd is one cloud of points and not an object for each agent.</summary>
    public const int MaxAgentObjects = 1000;

    private const int MaxAgentKeys = 250,
        MaxCloudKeys = 60,
        MaxTrailPoints = 2000;

    private readonly ModelRoot model = ModelRoot.CreateModel();
    private readonly Scene scene;
    private readonly GltfMeshes meshes;
    private readonly Node root;
    private readonly Animation animation;

    private GltfWriter(Scene scene)
    {
        this.scene = scene;
        meshes = new GltfMeshes(model);
        model.DefaultScene = model.UseScene(0);
        root = model.DefaultScene.CreateNode(scene.Title);
        animation = model.CreateAnimation(scene.Title);
        model.Asset.Generator = "Evolve";
    }

    public static void Write(Stream stream, IReadOnlyList<Recording> recordings, Overlay[] overlays)
    {
        var writer = new GltfWriter(recordings[0].Scene);
        List<Track> tracks = Track.AllOf(recordings);
        tracks.ForEach(writer.AddActor);
        switch (writer.scene.Crowd)
        {
            case { Types.Count: > MaxAgentObjects } many:
                writer.AddCloud(many, recordings[0].Frames);
                break;
            case { Types.Count: > 0 } few:
                writer.AddAgents(few, recordings[0].Frames);
                break;
        }

        writer.AddStage([.. recordings.SelectMany(recording => recording.Scene.Markers).Distinct()], tracks);
        Array.ForEach(overlays, writer.AddOverlay);
        writer.model.WriteGLB(stream);
    }

    // Points +z along the velocity and keeps the wings level.
    private static Quaternion Heading(Vector3 velocity) =>
        Box.IsFinite(velocity)
            ? Quaternion.CreateFromYawPitchRoll(
                MathF.Atan2(velocity.X, velocity.Z),
                -MathF.Atan2(velocity.Y, float.Hypot(velocity.X, velocity.Z)),
                0
            )
            : Quaternion.Identity;

    private static Vector3 Finite(Vector3 point) => Box.IsFinite(point) ? point : default;

    private float Seconds(Frame frame) => (float)(frame.Time / scene.PlaybackRate);

    private void AddActor(Track track)
    {
        Node actor = root.CreateNode(track.Actor.Name);
        Pose[][] poses = [.. Enumerable.Range(0, track.Path.Length).Select(track.Poses)];
        foreach ((int i, Shape shape) in track.Actor.Shapes.Index().Where(entry => entry.Item.Corners.Count > 0))
        {
            Mesh mesh = meshes.Add(
                shape.Name,
                PrimitiveType.TRIANGLES,
                shape.Corners,
                shape.Colour,
                shape.CornerColours
            );
            Animate(
                actor.CreateNode(shape.Name),
                mesh,
                track.Recording.Frames,
                poses.Select(frame => frame[i]),
                smooth: true
            );
        }

        if (track.Path.Length > 1)
        {
            actor.CreateNode("path").Mesh = meshes.Add(
                "path",
                PrimitiveType.LINE_STRIP,
                track.Path.Spread(MaxTrailPoints),
                track.Colour.ToColour()
            );
        }
    }

    private void AddAgents(Crowd crowd, IReadOnlyList<Frame> all)
    {
        Frame[] frames = all.Spread(MaxAgentKeys);
        bool smooth = !Wraps(frames);
        foreach (
            IGrouping<int, int> agents in Enumerable
                .Range(0, crowd.Types.Count)
                .GroupBy(agent => frames[^1].AgentTypes[agent])
        )
        {
            AgentKind kind = crowd.Kinds[agents.Key];
            Node group = root.CreateNode(kind.Name);
            Mesh dart = meshes.Add(kind.Name, PrimitiveType.TRIANGLES, GltfMeshes.Dart(kind.Size), kind.Colour);
            foreach (int agent in agents)
            {
                IEnumerable<Pose> poses = frames.Select(frame => new Pose(
                    Finite(frame.AgentPositions[agent]),
                    Heading(frame.AgentVelocities[agent])
                ));
                Animate(group.CreateNode(Invariant($"agent {agent}")), dart, frames, poses, smooth);
            }
        }
    }

    // Each later frame is a morph target, which Blender calls a shape key.
    private void AddCloud(Crowd crowd, IReadOnlyList<Frame> all)
    {
        Frame[] frames = all.Spread(MaxCloudKeys);
        Vector3[] first = [.. frames[0].AgentPositions.Select(Finite)];
        Node cloud = root.CreateNode("agents");
        cloud.Mesh = meshes.Add(
            "agents",
            PrimitiveType.POINTS,
            first,
            default,
            frames[^1].AgentTypes.Select(type => crowd.Kinds[type].Colour)
        );
        Dictionary<float, float[]> weights = [];
        foreach ((int i, Frame frame) in frames.Index())
        {
            Accessor moves = meshes.Vectors(frame.AgentPositions.Zip(first, (now, then) => Finite(now) - then));
            cloud
                .Mesh.Primitives[0]
                .SetMorphTargetAccessors(i, new Dictionary<string, Accessor> { ["POSITION"] = moves });
            weights[Seconds(frame)] = [.. frames.Select((_, target) => target == i ? 1f : 0)];
        }

        animation.CreateMorphChannel(cloud, weights, frames.Length, linear: !Wraps(frames));
    }

    // An agent that leaves by one wall and enters by the other must jump there, not fly across.
    private bool Wraps(Frame[] frames) =>
        scene.Bounds is var (min, max)
        && frames
            .Zip(frames.Skip(1))
            .Any(pair =>
                pair.First.AgentPositions.Zip(pair.Second.AgentPositions)
                    .Any(step => Vector3.GreaterThanAny(Vector3.Abs(step.First - step.Second), 0.75f * (max - min)))
            );

    private void Animate(Node node, Mesh mesh, IReadOnlyList<Frame> frames, IEnumerable<Pose> poses, bool smooth)
    {
        Dictionary<float, Vector3> places = [];
        Dictionary<float, Quaternion> turns = [];
        Quaternion last = Quaternion.Identity;
        foreach ((Frame frame, Pose pose) in frames.Zip(poses))
        {
            // Blender interpolates a quaternion's components, so each must be the one of its two that is nearer the
            // last.
            last = Quaternion.Normalize(
                Quaternion.Dot(last, pose.Orientation) < 0 ? -pose.Orientation : pose.Orientation
            );
            places[Seconds(frame)] = pose.Position;
            turns[Seconds(frame)] = last;
        }

        node.Mesh = mesh;
        node.LocalTransform = new AffineTransform(null, turns.First().Value, places.First().Value);
        animation.CreateTranslationChannel(node, places, smooth);
        animation.CreateRotationChannel(node, turns, smooth);
    }

    // glTF cannot show a line for a while only. So a wake is there whole, and other lines at moments through the flight.
    private void AddOverlay(Overlay overlay)
    {
        const int MaxMoments = 40;
        OverlayLine[] lines =
        [
            .. overlay
                .Lines.GroupBy(line => line.Birth)
                .Spread(overlay.Fades ? int.MaxValue : MaxMoments)
                .SelectMany(moment => moment),
        ];
        root.CreateNode(overlay.Name).Mesh = meshes.Add(
            overlay.Name,
            PrimitiveType.LINES,
            lines.SelectMany(line => new[] { line.From, line.To }, (line, end) => end + overlay.Drift(line.Birth)),
            default,
            lines.SelectMany(line => new[] { line.Colour, line.Colour })
        );
    }

    private void AddStage(Marker[] markers, List<Track> tracks)
    {
        foreach ((Shape shape, Pose pose) in scene.Obstacles)
        {
            Node node = root.CreateNode(shape.Name);
            node.Mesh = meshes.Add(shape.Name, PrimitiveType.TRIANGLES, shape.Corners, shape.Colour);
            node.LocalTransform = new AffineTransform(null, Quaternion.Normalize(pose.Orientation), pose.Position);
        }

        foreach (Marker marker in markers)
        {
            Node node = root.CreateNode(marker.Name);
            node.Mesh = meshes.Add(
                marker.Name,
                PrimitiveType.TRIANGLES,
                GltfMeshes.Ball(marker.Radius),
                PathView.MarkerColour.ToColour(),
                opacity: 0.4f
            );
            node.LocalTransform = new AffineTransform(null, null, marker.Position);
        }

        if (scene.Bounds is var (min, max))
        {
            root.CreateNode("walls").Mesh = meshes.Add(
                "walls",
                PrimitiveType.LINES,
                new Box(min, max).Edges.SelectMany(edge => new[] { edge.From, edge.To }),
                new Colour(0x999999)
            );
        }

        if (scene.Ground is { } height)
        {
            var course = Box.Around(
                tracks.SelectMany(track => track.Path).Concat(markers.Select(marker => marker.Position))
            );
            var half = new Vector3(course.Size.Length() + tracks.Sum(track => track.Reach));
            Vector3[] at =
            [
                .. new Box(course.Centre - half, course.Centre + half).Corners.Select(corner =>
                    corner with
                    {
                        Y = height,
                    }
                ),
            ];
            root.CreateNode("ground").Mesh = meshes.Add(
                "ground",
                PrimitiveType.TRIANGLES,
                [at[0], at[4], at[5], at[0], at[5], at[1]],
                new Colour(0xD8DDE3)
            );
        }
    }
}
