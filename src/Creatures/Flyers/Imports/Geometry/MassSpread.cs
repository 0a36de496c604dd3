using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>How much of something there is and where it lies: a mass, or a volume or an area in its place.</summary>
/// <param name="Amount">Zero for nothing.</param>
/// <param name="Centre">Its centroid.</param>
/// <param name="Spread">The mean of r rᵀ, with r measured from the centroid.</param>
internal readonly record struct MassSpread(double Amount, Vector3D Centre, Matrix3 Spread)
{
    /// <summary>The tensor about the centre.</summary>
    public Matrix3 Inertia => ((Matrix3.Identity * Spread.Trace) - Spread) * Amount;

    /// <summary>The root of the mean squared distance from the centre.</summary>
    public double Radius => Math.Sqrt(Math.Max(0, Spread.Trace));

    public static MassSpread operator +(MassSpread a, MassSpread b)
    {
        if (a.Amount == 0 || b.Amount == 0)
        {
            return a.Amount == 0 ? b : a;
        }

        double amount = a.Amount + b.Amount;
        double share = b.Amount / amount;
        Vector3D apart = b.Centre - a.Centre;
        Matrix3 spread = (a.Spread * (1 - share)) + (b.Spread * share) + (Matrix3.Outer(apart) * (share * (1 - share)));
        return new(amount, a.Centre + (apart * share), spread);
    }

    /// <summary>About the origin.</summary>
    public static MassSpread OfInertia(double mass, Matrix3 inertia) =>
        mass > 0 ? new(mass, default, ((Matrix3.Identity * (inertia.Trace / 2)) - inertia) * (1 / mass)) : default;

    public static MassSpread Sum(IEnumerable<MassSpread> pieces) =>
        pieces.Aggregate(default(MassSpread), (sum, piece) => sum + piece);

    /// <summary>The same amount, in another frame.</summary>
    public MassSpread Placed(AffineMap frame) => new(Amount, frame * Centre, Spread.Mapped(frame.Matrix));

    public MassSpread Times(double factor) => this with { Amount = Amount * factor };
}
