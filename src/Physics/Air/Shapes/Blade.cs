namespace Evolve.Physics;

/// <summary>A flat piece of a wing, cut across its span into strips of equal width.</summary>
/// <param name="Origin">What the strips' places count from, m.</param>
/// <param name="Up">A unit vector towards the upper side.</param>
/// <param name="Forward">A unit vector towards the leading edge.</param>
/// <param name="Strips">As many as the aerofoil asks for, whatever the size.</param>
/// <param name="Polar">Null for the experiment's.</param>
/// <param name="Camber">The height of the section's arc, in chords.</param>
/// <param name="Wing">The whole that it is a piece of.</param>
internal sealed record Blade(
    LaneVector Origin,
    LaneVector Up,
    LaneVector Forward,
    Strip[] Strips,
    IPolar? Polar,
    Lane Camber,
    WingShape Wing
)
{
    /// <summary>The index of its part in the body.</summary>
    public required int Part { get; init; }

    /// <summary>Equal for the blades of one wing, whose index in <see cref="Physics.Wing.AllOf"/> it is.</summary>
    public required int WingIndex { get; init; }

    /// <summary>One for each part, about its centre; null for a part that is not thin.</summary>
    public static Blade?[] Of(IReadOnlyList<Part> parts)
    {
        var blades = new Blade?[parts.Count];
        foreach ((int index, Wing wing) in Physics.Wing.AllOf(parts).Index())
        {
            double spanEfficiency = wing.SpanEfficiency();
            foreach (int part in wing.Parts)
            {
                Planform planform = parts[part].Solid.Planform!;
                Aerofoil aerofoil = parts[part].Aerofoil;
                blades[part] = new Blade(
                    LaneVector.Of(planform.Origin),
                    LaneVector.Of(planform.Up),
                    LaneVector.Of(planform.Forward),
                    new StripCutter(parts, wing, part).Strips(),
                    aerofoil.Polar,
                    aerofoil.Camber,
                    new WingShape(aerofoil.AspectRatio ?? wing.AspectRatio, spanEfficiency)
                )
                {
                    Part = part,
                    WingIndex = index,
                };
            }
        }

        return blades;
    }

    public Blade Map(Func<Lane, Lane> map) =>
        this with
        {
            Origin = Origin.Map(map),
            Up = Up.Map(map),
            Forward = Forward.Map(map),
            Strips = [.. Strips.Select(strip => strip.Map(map))],
            Camber = map(Camber),
            Wing = new WingShape(map(Wing.AspectRatio), map(Wing.SpanEfficiency)),
        };
}

/// <param name="Left">Of the centroid, along the blade's up × forward, m.</param>
/// <param name="Ahead">Of the middle of <paramref name="Chord"/>, m.</param>
/// <param name="Chord">The mean, with that of any parts welded before and behind it, m.</param>
/// <param name="Area">Its own, m².</param>
/// <param name="SectionChord">The whole wing's at this place, with hinged flaps too, m.</param>
/// <param name="Place">Along the wing's span, from −1 at one tip to 1 at the other.</param>
internal readonly record struct Strip(Lane Left, Lane Ahead, Lane Chord, Lane Area, Lane SectionChord, Lane Place)
{
    public Strip Map(Func<Lane, Lane> map) =>
        new(map(Left), map(Ahead), map(Chord), map(Area), map(SectionChord), map(Place));
}
