using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Finds a part that is far lighter than what it joins, such as a thin spar between a body and its panels. Solving one
/// pivot at a time passes an impulse through such a part in about as many passes as it is lighter.
/// </summary>
internal static class LightCarriers
{
    // Measured on random trees: beyond this, a finer step no longer brings the flight closer to the true one.
    private const double MostBurdenForAPass = 2.5;

    // Whoever asks for fewer passes than the default has chosen speed, and keeps it on ordinary bodies.
    private const int UsualPasses = 8;

    private static readonly Correction DirectSolution = new(
        "light parts on Jitter2",
        "1.2.0",
        "Where a light part joins far heavier ones, Jitter2 now solves all joints at once. "
            + "Its passes over the joints did not converge there, and could add energy."
    );

    /// <summary>Whether Jitter2's passes over the pivots are too few for this body.</summary>
    public static bool DefeatPasses(Articulation body, World world) =>
        Burden(body) > MostBurdenForAPass * Math.Max(UsualPasses, world.Settings.Get(JitterPlan.SolverIterations));

    /// <summary>Whether it has more on its joints than actuators and stops, which are all that the passes know of.</summary>
    public static bool CannotUsePasses(Articulation body) =>
        body.HasLinkage || body.Joints.Any(joint => !joint.Passive.IsEmpty);

    /// <summary>Those that touch flights of this body. If it evolves, any of its descendants may be touched.</summary>
    public static IEnumerable<Correction> Corrections(Articulation body, World world, bool evolves) =>
        world.EngineType == JitterPlan.Kind.Create && !CannotUsePasses(body) && (evolves || DefeatPasses(body, world))
            ? [DirectSolution]
            : [];

    /// <summary>
    /// The greatest ratio, over all links, of the second heaviest branch that a link joins to the link itself. Both are
    /// weighed at rest: by mass, and by moment of inertia about the principal axes of the link's parts.
    /// </summary>
    public static double Burden(Articulation body) => body.LinkOfPart.Distinct().Max(link => BurdenOn(body, link));

    private static double BurdenOn(Articulation body, int link)
    {
        ILookup<int, Part> branches = body
            .Parts.Index()
            .ToLookup(each => BranchOf(body, link, each.Index), each => each.Item);
        Part[] own = [.. body.Parts.Where((_, part) => body.LinkOfPart[part] == link)];
        Vector3D centre = Mass.CentreOf(own).Constant;

        double Ratio(Func<Part, double> weigh) =>
            branches
                .Where(branch => branch.Key != link)
                .Select(branch => branch.Sum(weigh))
                .OrderDescending()
                .ElementAtOrDefault(1) / own.Sum(weigh);

        return own.SelectMany(part => PrincipalInertia.Of(part).Axes)
            .Select(axis => Ratio(part => Moment(part, centre, axis)))
            .Append(Ratio(part => part.Mass))
            .Max();
    }

    /// <summary>The link itself for its own parts, the child link that leads to a part, or −1 by way of its parent.</summary>
    private static int BranchOf(Articulation body, int link, int part)
    {
        int branch = body.LinkOfPart[part];
        while (branch >= 0 && branch != link && body.Links[branch].Parent != link)
        {
            branch = body.Links[branch].Parent;
        }

        return branch;
    }

    private static double Moment(Part part, Vector3D point, Vector3D axis) =>
        part.Mass
        * part.Solid.Spread.Append(part.Solid.Centre - point).Select(axis.Cross).Sum(lever => lever.Dot(lever));
}
