using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// A revolving wing with a leading-edge vortex, which does not stall (Whitney and Wood 2010). The coefficients contain
/// the wing's downwash, so its aspect ratio plays no part.
/// </summary>
internal sealed class InsectPolar : IPolar
{
    private const double GreatestLift = 1.8;
    private const double EdgeDrag = 0.4;

    public Node Source { get; } = new TextNode("insect");

    public AirValidity Validity { get; } =
        new("the insect polar", "Use the bird polar for a larger flyer, or a table of your own")
        {
            LeastReynolds = 50,
            MostReynolds = 2e4,
        };

    public double BroadsideDrag => 3.4;

    // That damping belongs to attached flow, and their model has none.
    public double PitchDamping => 0;

    public bool IncludesWake => true;

    public SectionCoefficients At(Lane sin, Lane cos, Section section)
    {
        Lane behindLeadingEdge = 0.05 + (0.82 / Math.PI * Lane.Atan2(Lane.Abs(sin), cos));
        return new SectionCoefficients(
            2 * GreatestLift * (sin * cos),
            EdgeDrag + ((BroadsideDrag - EdgeDrag) * (sin * sin)),
            0.5 - behindLeadingEdge
        );
    }
}
