namespace Evolve.Physics;

/// <summary>The numbers of a <see cref="Joint"/>, which may differ by lane.</summary>
internal sealed record LaneJoint(LaneVector Axis, Lane Lower, Lane Upper, Actuator Actuator)
{
    /// <summary>Whether the angle is known to stay within <see cref="Lane.SmallAngle"/>, even just past a stop.</summary>
    public bool HasSmallRange =>
        Lane.Max(-Lower, Upper) is { Graph: null } widest && widest.Constant < Lane.SmallAngle - 0.05;

    /// <inheritdoc cref="Actuator.IsDriven"/>
    public bool IsServo => Actuator.IsDriven;

    public static LaneJoint Of(Joint joint) => new(LaneVector.Of(joint.Axis), joint.Lower, joint.Upper, joint.Actuator);

    /// <inheritdoc cref="Articulation.Map"/>
    public LaneJoint Map(NumberMap map) =>
        new(Axis.Map(component => map(component, 1)), map(Lower, 0), map(Upper, 0), Actuator.Map(map));
}
