using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// A rigid mechanism, without mass or loss, that makes one joint's angle a smooth function of another's. The two then
/// have one degree of freedom between them, and the loads on either act on both.
/// </summary>
/// <param name="Driver">The index of the joint that it ends at, which follows no other.</param>
/// <param name="Formula">Degrees. Its one name that is no parameter is an angle in degrees.</param>
/// <param name="Parameters">The values of its other names, which may differ by lane.</param>
/// <param name="Through">If that angle is another follower's, its linkage; null if it is the driver's.</param>
internal sealed record Linkage(
    int Driver,
    Formula Formula,
    OrderedDictionary<string, Lane> Parameters,
    Linkage? Through = null
)
{
    /// <summary>The follower's angle and its derivatives by the driver's, all in radians.</summary>
    public Jet At(Lane driverAngle)
    {
        Jet degrees = (Through?.At(driverAngle) ?? new Jet(driverAngle, 1)) * (1 / PortableMath.RadiansPerDegree);
        Jet ValueOf(string name) => Parameters.TryGetValue(name, out Lane value) ? new Jet(value) : degrees;
        return Formula.Evaluate(JetMaths.Instance, ValueOf) * PortableMath.RadiansPerDegree;
    }

    /// <inheritdoc cref="Articulation.Map"/>
    public Linkage Map(NumberMap map) =>
        this with
        {
            Parameters = new(Parameters.Select(entry => KeyValuePair.Create(entry.Key, map(entry.Value, 0)))),
            Through = Through?.Map(map),
        };
}
