using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// A tree of parts as the engines see it: link 0 is the base, and link j + 1 hangs on joint j. Welded parts share a
/// link; between two joints of one part lies a link with no mass. With every joint at zero, all links' axes are the
/// creature's. What is given as lanes may differ by lane; the parts and joints are always those of one body.
/// </summary>
internal sealed class Articulation
{
    private readonly LaneVector[] offsets;

    public Articulation(IReadOnlyList<Part> parts)
    {
        Parts = parts;
        Joints = [.. parts.SelectMany(part => part.Joints)];
        int[] linkOf = new int[parts.Count];
        List<(int Parent, Vector3D Origin)> frames = [(-1, default)];
        for (int i = 1; i < parts.Count; i++)
        {
            linkOf[i] = linkOf[parts[i].Parent];
            for (int j = 0; j < parts[i].Joints.Count; j++)
            {
                frames.Add((linkOf[i], parts[i].Pivot));
                linkOf[i] = frames.Count - 1;
            }
        }

        // With its origin at its own centre of mass, most of the base's terms vanish.
        frames[0] = (-1, Mass.CentreOf([.. parts.Where((_, i) => linkOf[i] == 0)]).Constant);
        LinkOfPart = linkOf;
        Surfaces = Surface.Of(parts);
        Links =
        [
            .. frames.Select(
                (frame, link) =>
                    Link.Of(
                        frame.Parent,
                        frame.Origin,
                        [.. parts.Where((_, i) => linkOf[i] == link)],
                        Surfaces.Where((_, i) => linkOf[i] == link)
                    )
            ),
        ];
        AtRest = Mass.Of(parts);
        LaneJoints = [.. Joints.Select(LaneJoint.Of)];
        offsets = [.. parts.Select((part, i) => LaneVector.Of(part.Solid.Centre) - Links[linkOf[i]].Place)];
        Original = this;
    }

    private Articulation(Articulation original, NumberMap map)
    {
        double size = Math.Sqrt(
            ((original.AtRest.Inertia.XX + original.AtRest.Inertia.ZZ) / original.AtRest.Total).Constant
        );
        Lane Length(Lane number) => map(number, size);

        // A surface has lengths, areas and unit vectors, and the tolerance is tight enough for one scale to serve all.
        Surface Mapped(Surface surface) => surface.Map(number => map(number, Math.Min(size, 1)));

        Original = original;
        Parts = original.Parts;
        Joints = original.Joints;
        LinkOfPart = original.LinkOfPart;
        LaneJoints = [.. original.LaneJoints.Select(joint => joint.Map(map))];
        Surfaces = [.. original.Surfaces.Select(Mapped)];
        AtRest = original.AtRest.Map(map, size);
        offsets = Array.ConvertAll(original.offsets, offset => offset.Map(Length));
        Links =
        [
            .. original.Links.Select(
                (link, i) =>
                    new Link(link.Parent, link.Origin, link.Place.Map(Length), link.Mass.Map(map, size), SurfacesOn(i))
            ),
        ];
    }

    public IReadOnlyList<Part> Parts { get; }

    public IReadOnlyList<Joint> Joints { get; }

    /// <summary>The numbers of <see cref="Joints"/>, for each lane.</summary>
    public IReadOnlyList<LaneJoint> LaneJoints { get; }

    /// <summary>For each part, about its centre.</summary>
    public IReadOnlyList<Surface> Surfaces { get; }

    /// <summary>Parents come before their children.</summary>
    public IReadOnlyList<Link> Links { get; }

    public IReadOnlyList<int> LinkOfPart { get; }

    /// <summary>The whole creature with every joint at zero.</summary>
    public Mass AtRest { get; }

    /// <summary>That of the <see cref="Original"/>.</summary>
    public StartPosture Start => field ??= new StartPosture(Original);

    /// <summary>By which the <see cref="Original"/> touches the world.</summary>
    public Hull[] Hulls => field ??= Hull.AllOf(Original);

    /// <inheritdoc cref="Hull.ReachOf"/>
    public double HullReach => field > 0 ? field : field = Hull.ReachOf(Original);

    public bool HasLinkage => Joints.Any(joint => joint.Linkage is not null);

    public bool HasMotor => Joints.Any(joint => joint.Actuator is DcMotor);

    /// <summary>From the root part's centre to the farthest corner of any part, at rest, m.</summary>
    public double Reach =>
        Parts.Max(part =>
            part.Solid.Corners.Max(corner => (part.Solid.Centre + corner - Parts[0].Solid.Centre).Length)
        );

    /// <summary>The body itself or, after <see cref="Map"/>, the one whose numbers were replaced.</summary>
    public Articulation Original { get; }

    /// <summary>From the origin of a part's link to the part's centre, in the link's frame.</summary>
    public LaneVector Offset(int part) => offsets[part];

    /// <summary>Whether a link lies beyond a joint.</summary>
    public bool Carries(int joint, int link)
    {
        while (link > joint + 1)
        {
            link = Links[link].Parent;
        }

        return link == joint + 1;
    }

    /// <summary>
    /// Replaces every number that the batch engine reads, which is how a body comes to differ by lane. The order is the
    /// same for all bodies with the same <see cref="Counts"/>.
    /// </summary>
    public Articulation Map(NumberMap map) => new(this, map);

    /// <summary>What decides the form of the compiled step, besides the tree.</summary>
    public IEnumerable<int> Counts() =>
        Surfaces
            .SelectMany(surface =>
                new[]
                {
                    surface.Panels.Length,
                    surface.BluffPanels.Length,
                    Array.FindIndex(surface.Panels, panel => panel.Lifting),
                    surface.Blades.Sum(blade => blade.Strips.Length),
                }
            )
            .Concat(Joints.Select(joint => joint.IsEndless ? 1 : 0));

    private IEnumerable<Surface> SurfacesOn(int link) =>
        Enumerable
            .Range(0, Parts.Count)
            .Where(part => LinkOfPart[part] == link)
            .Select(part => Surfaces[part].Rebased(offsets[part], default));
}

/// <summary>Gives the replacement for one number of a body.</summary>
/// <param name="number">A constant.</param>
/// <param name="scale">The size against which it counts as zero; 0 for a number that rounding never leaves in place of zero.</param>
internal delegate Lane NumberMap(Lane number, double scale);
