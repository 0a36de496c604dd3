using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// One convex piece of a part: all that lies between some corners, or one sphere or ellipsoid. Places are in the frame
/// of the part's link, m.
/// </summary>
internal sealed class Hull
{
    /// <summary>A plate with more corners keeps this many, spread over its outline.</summary>
    public const int MaxCorners = 32;

    private Hull(int part, int link, Probe[] probes)
    {
        Part = part;
        Link = link;
        Probes = probes;
        Centre = probes.Aggregate(default(Vector3D), (sum, probe) => sum + probe.Centre) / probes.Length;
        Extent = probes.Max(probe => (probe.Centre - Centre).Length + probe.Extent);
    }

    /// <summary>Among its body's.</summary>
    public int Index { get; private init; }

    public int Part { get; }

    public int Link { get; }

    public Probe[] Probes { get; }

    /// <summary>Of a sphere that holds it.</summary>
    public Vector3D Centre { get; }

    /// <summary>That sphere's radius.</summary>
    public double Extent { get; }

    /// <summary>How far its surface lies beyond <see cref="Support"/>.</summary>
    public double Radius => Probes[0].Radius;

    public bool IsSphere => Probes is [{ SemiAxes: null }];

    /// <summary>A part's own probes, each by itself, or else its shape.</summary>
    public static Hull[] AllOf(Articulation body)
    {
        int count = 0;
        return
        [
            .. body.Parts.SelectMany(
                (part, index) =>
                {
                    int link = body.LinkOfPart[index];
                    Hull Of(IEnumerable<Probe> probes) =>
                        new(
                            index,
                            link,
                            [.. probes.Select(probe => probe with { Centre = probe.Centre - body.Links[link].Origin })]
                        )
                        {
                            Index = count++,
                        };
                    return part.Probes?.Select(probe => Of([probe])) ?? [Of(ProbesOf(part.Solid))];
                }
            ),
        ];
    }

    /// <summary>How far any of these can be from the base's origin or from the centre of mass, in any posture, m.</summary>
    public static double ReachOf(Articulation body)
    {
        double[] chains = new double[body.Links.Count];
        double centre = 0;
        foreach ((int index, Link link) in body.Links.Index().Skip(1))
        {
            chains[index] = chains[link.Parent] + (link.Origin - body.Links[link.Parent].Origin).Length;
            centre +=
                (chains[index] + link.Mass.Centre.Constant.Length) * (link.Mass.Total / body.AtRest.Total).Constant;
        }

        return centre
            + body.Hulls.Select(hull => chains[hull.Link] + hull.Centre.Length + hull.Extent).DefaultIfEmpty().Max();
    }

    /// <summary>Its farthest point in a direction, leaving out the <see cref="Radius"/>.</summary>
    public Vector3D Support(Vector3D direction)
    {
        int farthest = 0;
        double most = double.NegativeInfinity;
        for (int i = 0; i < Probes.Length; i++)
        {
            double along = Probes[i].Centre.Dot(direction);
            if (along > most)
            {
                farthest = i;
                most = along;
            }
        }

        return Probes[farthest].Support(direction);
    }

    /// <summary>The height of its lowest point, when its link is placed so.</summary>
    public double Lowest(in Placement link) => link.ToOuter(Support(link.TurnBack(-Vector3D.UnitY))).Y - Radius;

    private static IEnumerable<Probe> ProbesOf(Solid solid) =>
        solid.Rounded is { } round
            ? [new Probe(solid.Centre + round.Centre, 0, round.SemiAxes)]
            : Spread(solid.Vertices).Select(corner => new Probe(solid.Centre + corner));

    // Each corner in turn is the one that is farthest from those before it.
    private static List<Vector3D> Spread(Vector3D[] corners)
    {
        if (corners.Length <= MaxCorners)
        {
            return [.. corners];
        }

        List<Vector3D> kept = [corners.MaxBy(corner => corner.Length)];
        double[] gaps = Array.ConvertAll(corners, _ => double.PositiveInfinity);
        while (kept.Count < MaxCorners)
        {
            for (int i = 0; i < corners.Length; i++)
            {
                gaps[i] = Math.Min(gaps[i], (corners[i] - kept[^1]).Length);
            }

            kept.Add(corners[Array.IndexOf(gaps, gaps.Max())]);
        }

        return kept;
    }
}
