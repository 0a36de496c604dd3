using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Attached flow with lifting-line theory's slope and induced drag, which stalls smoothly into a flat plate's. A thin
/// section stalls at its leading edge, by the angle of its chord, so camber raises the greatest lift coefficient: from
/// 1.15 when flat to 1.6 at a bird's 5%.
/// </summary>
internal sealed class BirdPolar : IPolar
{
    private const double ProfileDrag = 0.02;

    // The stall begins where a flat wing has this lift coefficient, and is complete at twice that angle's sine.
    private const double StallBegins = 1;

    // A stubby wing never lifts that much; its stall begins at 24°.
    private const double LatestStallSine = 0.4;

    public Node Source { get; } = new TextNode("bird");

    public AirValidity Validity { get; } =
        new("the bird polar", "For a small or hovering flyer, use the insect polar")
        {
            LeastAdvanceRatio = AirValidity.ForwardFlight,
            LeastReynolds = 1e4,
        };

    public double BroadsideDrag => SectionCoefficients.StalledBroadsideDrag;

    public double PitchDamping => SectionCoefficients.ThinAerofoilDamping;

    public SectionCoefficients At(Lane sin, Lane cos, Section section)
    {
        WingShape wing = section.Wing;
        Lane slope = Math.Tau / (1 + (2 / wing.AspectRatio));
        Lane inducedDrag = 1 / (Math.PI * wing.SpanEfficiency * wing.AspectRatio);
        Lane direction = Lane.IfLess(cos, 0, -1, 1);

        // A thin arc lifts as if its angle were greater by twice its camber.
        Lane lift = slope * (sin + (2 * section.Camber)) * direction;
        var attached = new SectionCoefficients(lift, ProfileDrag + (inducedDrag * (lift * lift)), 0.25 * direction);

        Lane stallSine = Lane.Min(StallBegins / slope, LatestStallSine);
        Lane progress = Lane.Clamp((Lane.Abs(sin) * (1 / stallSine)) - 1, 0, 1);
        Lane smoothstep = progress * progress * (3 - (2 * progress));
        return attached.Towards(SectionCoefficients.Stalled(sin, cos), smoothstep);
    }
}
