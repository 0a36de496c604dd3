using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>The power of level flight by two closed forms, in W, at a speed in m/s.</summary>
internal sealed class PowerTheory(Airframe body)
{
    // Pennycuick's defaults: the factor on induced power, the body's drag coefficient and the constant of profile power.
    private const double InducedFactor = 1.2;
    private const double BodyDrag = 0.1;
    private const double ProfileConstant = 8.4;

    private double DiscArea => Math.PI * body.Span * body.Span / 4;

    /// <summary>Momentum theory, in Glauert's form, for a disc as wide as the span. No wing can need less.</summary>
    public double Bound(double speed)
    {
        double hoverSquared = body.Weight / (2 * body.Density * DiscArea);
        double half = speed * speed / 2;
        double downwashSquared =
            hoverSquared * hoverSquared / (half + Math.Sqrt((half * half) + (hoverSquared * hoverSquared)));
        return body.Weight * Math.Sqrt(downwashSquared);
    }

    /// <summary>Pennycuick's mechanical power for a bird of this mass, span and wing area. NaN in hover.</summary>
    public double Pennycuick(double speed)
    {
        double frontalArea = 0.00813 * PortableMath.Exp(0.666 * PortableMath.Log(body.Mass));
        double induced = body.Weight * body.Weight / (2 * body.Density * DiscArea) * InducedFactor;
        double parasite = body.Density * frontalArea * BodyDrag / 2;
        double Both(double at) => (induced / at) + (parasite * at * at * at);

        // The wings' profile power is the same at every speed, and in proportion to the least sum of the other two.
        double least = Both(Math.Sqrt(Math.Sqrt(induced / (3 * parasite))));
        double aspectRatio = body.Span * body.Span / body.WingArea;
        return speed > 0 ? Both(speed) + (ProfileConstant / aspectRatio * least) : double.NaN;
    }
}
