namespace Evolve.Physics;

/// <summary>How stiff the air is on a joint, for the engines to take that much of it implicitly.</summary>
internal static class AirDamping
{
    // A plate's force grows with its normal speed by at most this times ρ A v: π in attached flow, and about 3.4 for an
    // insect's wing broadside on.
    private const double SteepestForceSlope = 4;

    /// <summary>
    /// An estimate from above of how fast the air's torque on a joint falls as its rate rises, N·m·s/rad. It takes the
    /// levers as they are at rest.
    /// </summary>
    /// <param name="body">The creature.</param>
    /// <param name="world">For the air's density.</param>
    /// <param name="joint">Which.</param>
    /// <param name="airspeed">Gives a link's <see cref="Airspeed"/>.</param>
    public static Lane Of(Articulation body, World world, int joint, Func<int, Lane> airspeed)
    {
        LaneVector axis = body.LaneJoints[joint].Axis;
        Lane sum = 0;
        for (int link = joint + 1; link < body.Links.Count; link++)
        {
            LanePanel[] panels = body.Links[link].Surface.Panels;
            if (panels.Length > 0 && body.Carries(joint, link))
            {
                LaneVector offset = body.Links[link].Place - body.Links[joint + 1].Place;
                Lane Lever(LanePanel panel) => (offset + panel.Centroid).Cross(panel.Normal).Dot(axis);
                sum += Lane.Sum(panels.Select(panel => panel.Area * Lever(panel) * Lever(panel))) * airspeed(link);
            }
        }

        return SteepestForceSlope * world.LaneDensity * sum;
    }

    /// <summary>The root mean square over a body's mass of its speed through the air, m/s.</summary>
    /// <param name="mass">In the frame of <paramref name="spin"/>.</param>
    /// <param name="velocity">Of its centre, through the air.</param>
    /// <param name="spin">rad/s.</param>
    public static Lane Airspeed(Mass mass, LaneVector velocity, LaneVector spin) =>
        Lane.Sqrt(velocity.Dot(velocity) + Lane.Abs(spin.Dot(mass.Inertia * spin) / mass.Total));
}
