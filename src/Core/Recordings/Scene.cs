using System.Numerics;

namespace Evolve.Core;

/// <summary>
/// The part of a recording that does not change: what there is to draw and to plot. Axes are right-handed with y up.
/// </summary>
public sealed record Scene
{
    /// <summary>An empty scene, whose frames come so far apart in time.</summary>
    public Scene(double frameInterval)
        : this("", frameInterval) { }

    internal Scene(string title, double frameInterval)
    {
        Title = title;
        FrameInterval = frameInterval;
    }

    /// <summary>Time between frames; the last frame may come sooner.</summary>
    public double FrameInterval { get; init; }

    /// <summary>Users' text: escape it wherever it is shown.</summary>
    internal string Title { get; init; }

    /// <summary>Articulated bodies. A frame has one pose for each of their shapes, actor after actor.</summary>
    public IReadOnlyList<Actor> Actors { get; init; } = [];

    /// <summary>Many small agents that have a position and a velocity but no shape of their own.</summary>
    internal Crowd? Crowd { get; init; }

    /// <summary>Places that stay where they are.</summary>
    public IReadOnlyList<Marker> Markers { get; init; } = [];

    /// <summary>In the order of the CSV columns that follow <c>time</c>.</summary>
    public IReadOnlyList<Channel> Channels { get; init; } = [];

    /// <summary>Height of the ground, if there is one to draw.</summary>
    public float? Ground { get; init; }

    /// <summary>Solid things that stay where they are.</summary>
    internal IReadOnlyList<PlacedShape> Obstacles { get; init; } = [];

    /// <summary>Whether frames have <see cref="Frame.Contacts"/>.</summary>
    internal bool HasContacts { get; init; }

    /// <summary>How many <see cref="Frame.Rays"/> a frame has.</summary>
    internal int RayCount { get; init; }

    /// <summary>Walls, if the scene has any.</summary>
    public (Vector3 Min, Vector3 Max)? Bounds { get; init; }

    /// <summary>The direction to look along, for scenes that are flat or made to be seen from one side.</summary>
    public Vector3? ViewDirection { get; init; }

    /// <summary>Empty where the model has units of its own.</summary>
    public string LengthUnit { get; init; } = "m";

    /// <summary>Empty where the model has units of its own.</summary>
    public string TimeUnit { get; init; } = "s";

    /// <summary>Scene time per second of playback at normal speed.</summary>
    public double PlaybackRate { get; init; } = 1;
}

/// <summary>One creature. Cameras and trails follow its first shape, whose +z is forward.</summary>
public sealed record Actor(string Name, IReadOnlyList<Shape> Shapes)
{
    /// <summary>For a goal that moves: its path is drawn, but it gets no close-up.</summary>
    internal bool IsTarget { get; init; }
}

/// <summary>A rigid, two-sided triangle mesh.</summary>
/// <param name="Name">The part's name.</param>
/// <param name="Corners">Three for each triangle, anticlockwise from outside, in the shape's own frame.</param>
/// <param name="Colour">Of the whole shape, unless <see cref="CornerColours"/> is given.</param>
public sealed record Shape(string Name, IReadOnlyList<Vector3> Corners, Colour Colour)
{
    /// <summary>A pattern: one colour for each corner.</summary>
    public IReadOnlyList<Colour>? CornerColours { get; init; }

    /// <summary>A box, centred on its own origin.</summary>
    public static Shape Box(string name, Vector3 size, Colour colour)
    {
        Vector3[] half = [Vector3.UnitX * size / 2, Vector3.UnitY * size / 2, Vector3.UnitZ * size / 2];
        static Vector3[] Face(Vector3 centre, Vector3 u, Vector3 v) =>
            [centre - u - v, centre + u - v, centre + u + v, centre - u - v, centre + u + v, centre - u + v];
        Vector3[] Faces(Vector3 axis, int i) =>
            [.. Face(axis, half[(i + 1) % 3], half[(i + 2) % 3]), .. Face(-axis, half[(i + 2) % 3], half[(i + 1) % 3])];
        return new Shape(name, [.. half.SelectMany(Faces)], colour);
    }
}

/// <summary>A shape that does not move.</summary>
internal sealed record PlacedShape(Shape Shape, Pose Pose);

/// <param name="Kinds">What each type of agent is called and looks like.</param>
/// <param name="Types">For each agent, its index in <paramref name="Kinds"/>.</param>
internal sealed record Crowd(IReadOnlyList<AgentKind> Kinds, IReadOnlyList<int> Types);

/// <summary>How to draw one type of agent; <paramref name="Size"/> is its length.</summary>
internal sealed record AgentKind(string Name, Colour Colour, float Size);

/// <summary>A goal or waypoint, reached within <paramref name="Radius"/>.</summary>
public sealed record Marker(string Name, Vector3 Position, float Radius);

/// <summary>A number recorded in every frame.</summary>
/// <param name="Name">
/// Its CSV column. Among several actors, NAME_2 describes the second, and a name with no such number the first.
/// </param>
/// <param name="Unit">Empty for a pure number.</param>
/// <param name="Chart">Channels with the same chart title are plotted together; null keeps it to the CSV.</param>
/// <param name="Labels">If given, the value is an index into these names of states.</param>
public sealed record Channel(string Name, string Unit, string? Chart = null, IReadOnlyList<string>? Labels = null)
{
    /// <summary>Whether its values have more digits worth writing than single precision holds.</summary>
    internal bool IsPrecise { get; init; }

    /// <summary>Above zero if a row of a CSV file holds its mean over so long. Frames may come more often than that.</summary>
    internal double MeanOver { get; init; }
}
