namespace Evolve.Physics;

/// <summary>Mass properties, which may differ by lane.</summary>
/// <param name="Total">kg.</param>
/// <param name="Centre">m.</param>
/// <param name="Inertia">About the centre, kg·m².</param>
internal readonly record struct Mass(Lane Total, LaneVector Centre, LaneSymmetric Inertia)
{
    public static Mass Of(IReadOnlyList<Part> parts)
    {
        LaneVector centre = CentreOf(parts);
        LaneSymmetric inertia = default;
        foreach (Part part in parts)
        {
            LaneVector offset = LaneVector.Of(part.Solid.Centre) - centre;
            inertia = inertia + part.Solid.Inertia(part.Mass) + LaneSymmetric.OfPoint(offset, offset * part.Mass);
        }

        return new Mass(parts.Sum(part => part.Mass), centre, inertia);
    }

    public static LaneVector CentreOf(IReadOnlyList<Part> parts)
    {
        double total = parts.Sum(part => part.Mass);
        LaneVector centre = default;
        foreach (Part part in parts)
        {
            centre += LaneVector.Of(part.Solid.Centre) * (part.Mass / total);
        }

        return centre;
    }

    /// <summary>The same mass, seen from the rotation's outer frame.</summary>
    public Mass Turned(LaneRotation rotation) => new(Total, rotation.ToOuter(Centre), Inertia.ToOuter(rotation));

    /// <summary>Its inertia about the origin of a frame in which its own origin lies at <paramref name="place"/>.</summary>
    public SpatialInertia Placed(LaneVector place)
    {
        LaneVector centre = place + Centre;
        LaneVector moment = centre * Total;
        return new SpatialInertia(Total, moment, Inertia + LaneSymmetric.OfPoint(centre, moment));
    }

    /// <summary>Replaces every number of a constant mass, in a fixed order.</summary>
    /// <param name="map">Gives each replacement.</param>
    /// <param name="length">The body's size, m.</param>
    public Mass Map(NumberMap map, double length)
    {
        double trace = (Inertia.XX + Inertia.YY + Inertia.ZZ).Constant;
        Lane Moment(Lane moment) => map(moment, trace);
        return new Mass(
            map(Total, 0),
            Centre.Map(component => map(component, length)),
            new(
                Moment(Inertia.XX),
                Moment(Inertia.YY),
                Moment(Inertia.ZZ),
                Moment(Inertia.XY),
                Moment(Inertia.XZ),
                Moment(Inertia.YZ)
            )
        );
    }
}
