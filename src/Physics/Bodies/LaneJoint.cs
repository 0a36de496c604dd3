namespace Evolve.Physics;

/// <summary>The numbers of a <see cref="Joint"/>, which may differ by lane.</summary>
internal sealed record LaneJoint(LaneVector Axis, Lane Lower, Lane Upper, Actuator Actuator)
{
    public bool HasStops { get; init; } = true;

    public PassiveTerms Passive { get; init; }

    /// <inheritdoc cref="Joint.Linkage"/>
    public Linkage? Linkage { get; init; }

    /// <summary>Whether the angle is known to stay within <see cref="Lane.SmallAngle"/>, even just past a stop.</summary>
    public bool HasSmallRange =>
        Lane.Max(-Lower, Upper) is { Graph: null } widest && widest.Constant < Lane.SmallAngle - 0.05;

    /// <inheritdoc cref="Actuator.IsDriven"/>
    public bool IsServo => Actuator.IsDriven;

    /// <inheritdoc cref="Actuator.Commands"/>
    public (Lane Least, Lane Most) Commands => Actuator.Commands(Lower, Upper);

    public static LaneJoint Of(Joint joint) =>
        new(LaneVector.Of(joint.Axis), joint.Lower, joint.Upper, joint.Actuator)
        {
            HasStops = joint.HasStops,
            Passive = joint.Passive,
            Linkage = joint.Linkage,
        };

    /// <inheritdoc cref="Articulation.Map"/>
    public LaneJoint Map(NumberMap map) =>
        this with
        {
            Axis = Axis.Map(component => map(component, 1)),
            Lower = map(Lower, 0),
            Upper = map(Upper, 0),
            Actuator = Actuator.Map(map),
            Passive = Passive.Map(map),
            Linkage = Linkage?.Map(map),
        };
}
