namespace Evolve.Physics;

/// <summary>
/// What the air can push on in a rigid body, relative to an origin. A model reads what it needs. Its numbers are
/// constant lanes until <see cref="Map"/> replaces them.
/// </summary>
/// <param name="Panels">Of all plates and boxes.</param>
/// <param name="BluffPanels">Of those that are not also among the blades.</param>
/// <param name="Blades">The plates and thin boxes, cut into strips.</param>
/// <param name="Ellipsoids">They have no panels.</param>
internal sealed record Surface(LanePanel[] Panels, LanePanel[] BluffPanels, Blade[] Blades, LaneEllipsoid[] Ellipsoids)
{
    /// <summary>One for each part, about the part's centre.</summary>
    public static Surface[] Of(IReadOnlyList<Part> parts) => [.. parts.Zip(Blade.Of(parts), Of)];

    /// <summary>Surfaces about one origin, as one.</summary>
    public static Surface Join(IReadOnlyList<Surface> surfaces) =>
        new(
            [.. surfaces.SelectMany(surface => surface.Panels)],
            [.. surfaces.SelectMany(surface => surface.BluffPanels)],
            [.. surfaces.SelectMany(surface => surface.Blades)],
            [.. surfaces.SelectMany(surface => surface.Ellipsoids)]
        );

    /// <summary>The same surface, which lies about the point <paramref name="from"/>, about another.</summary>
    public Surface Rebased(LaneVector from, LaneVector to)
    {
        LaneVector Move(LaneVector point) => point + from - to;
        return new Surface(
            Array.ConvertAll(Panels, panel => panel with { Centroid = Move(panel.Centroid) }),
            Array.ConvertAll(BluffPanels, panel => panel with { Centroid = Move(panel.Centroid) }),
            Array.ConvertAll(Blades, blade => blade with { Origin = Move(blade.Origin) }),
            Array.ConvertAll(Ellipsoids, ellipsoid => ellipsoid with { Centre = Move(ellipsoid.Centre) })
        );
    }

    /// <summary>Replaces every number, in an order that is the same for surfaces with the same counts.</summary>
    public Surface Map(Func<Lane, Lane> map) =>
        new(
            Array.ConvertAll(Panels, panel => panel.Map(map)),
            Array.ConvertAll(BluffPanels, panel => panel.Map(map)),
            Array.ConvertAll(Blades, blade => blade.Map(map)),
            Array.ConvertAll(Ellipsoids, ellipsoid => ellipsoid.Map(map))
        );

    private static Surface Of(Part part, Blade? blade)
    {
        LanePanel[] panels = Array.ConvertAll(part.Solid.Panels, LanePanel.Of);
        return new Surface(
            panels,
            blade is null ? panels : [],
            blade is null ? [] : [blade],
            part.Solid.Rounded is { } ellipsoid ? [LaneEllipsoid.Of(ellipsoid)] : []
        );
    }
}
