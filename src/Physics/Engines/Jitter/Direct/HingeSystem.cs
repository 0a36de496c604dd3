namespace Evolve.Physics;

/// <summary>
/// Finds the velocities x for which Inertia × x = Momentum + the hinges' impulses, where each hinge obeys its
/// <see cref="HingeLaw"/>. That is the minimum of a convex function made of quadratic pieces. A primal active-set method
/// walks towards the minimum of the piece that it is in, and changes piece at each border. It only ever goes downhill.
/// </summary>
/// <param name="free">How many unknowns come before the hinges' and have no law: the base's.</param>
/// <param name="hinges">How many hinges.</param>
internal sealed class HingeSystem(int free, int hinges)
{
    // A hinge has four borders. Rounding can make it cross one again and again, at no gain.
    private const int MostMovesForAHinge = 12;

    private readonly int size = free + hinges;
    private readonly Cholesky factors = new(free + hinges);
    private readonly double[] move = new double[free + hinges];

    // For each hinge: 1 or −1 if its torque is at that limit, or if it rests on its upper or lower stop; else 0.
    private readonly int[] saturations = new int[hinges];
    private readonly int[] stops = new int[hinges];

    /// <summary>Symmetric and positive definite.</summary>
    public double[,] Inertia { get; } = new double[free + hinges, free + hinges];

    public double[] Momentum { get; } = new double[free + hinges];

    public HingeLaw[] Laws { get; } = new HingeLaw[hinges];

    /// <summary>A guess before <see cref="Solve"/>, and the answer after it.</summary>
    public double[] Velocities { get; } = new double[free + hinges];

    /// <summary>For each hinge, how much a unit impulse changes its rate while all the others swing freely.</summary>
    public void FindInverseInertias(Span<double> inverses)
    {
        Array.Copy(Inertia, factors.Matrix, Inertia.Length);
        factors.Factorise();
        for (int j = 0; j < hinges; j++)
        {
            Array.Clear(move);
            move[free + j] = 1;
            factors.Solve(move);
            inverses[j] = move[free + j];
        }
    }

    public void Solve()
    {
        for (int j = 0; j < hinges; j++)
        {
            HingeLaw law = Laws[j];
            double rate = Math.Min(Math.Max(Velocities[free + j], law.LeastRate), law.MostRate);
            Velocities[free + j] = rate;
            stops[j] = Side(rate, law.LeastRate, law.MostRate);
            saturations[j] = Side(law.UnlimitedImpulse(rate), -law.MostImpulse, law.MostImpulse);
        }

        for (int moves = 0; moves < MostMovesForAHinge * hinges; moves++)
        {
            AimAtMinimum();
            if (WalkWithinPiece() && !LeaveAStop())
            {
                return;
            }
        }
    }

    /// <summary>What the present velocities need beyond <see cref="Momentum"/>: a hinge's impulse, with its stop's.</summary>
    public double ImpulseOn(int unknown)
    {
        double sum = -Momentum[unknown];
        for (int other = 0; other < size; other++)
        {
            sum += Inertia[unknown, other] * Velocities[other];
        }

        return sum;
    }

    private static int Side(double value, double low, double high) =>
        value >= high ? 1
        : value <= low ? -1
        : 0;

    private double ServoImpulse(int j) =>
        saturations[j] == 0 ? Laws[j].UnlimitedImpulse(Velocities[free + j]) : saturations[j] * Laws[j].MostImpulse;

    // Newton's step, which is exact within a piece.
    private void AimAtMinimum()
    {
        double[,] matrix = factors.Matrix;
        Array.Copy(Inertia, matrix, Inertia.Length);
        for (int unknown = 0; unknown < size; unknown++)
        {
            move[unknown] = -ImpulseOn(unknown);
        }

        for (int j = 0; j < hinges; j++)
        {
            int unknown = free + j;
            move[unknown] += ServoImpulse(j);
            matrix[unknown, unknown] += saturations[j] == 0 ? Laws[j].Resistance : 0;
            if (stops[j] != 0)
            {
                factors.Decouple(unknown);
                move[unknown] = 0;
            }
        }

        factors.Factorise();
        factors.Solve(move);
    }

    /// <returns>Whether it reached the piece's minimum. If not, it has crossed into the next piece.</returns>
    private bool WalkWithinPiece()
    {
        var nearest = new Border(Share: 1, Hinge: -1, 0, 0);
        for (int j = 0; j < hinges; j++)
        {
            if (NextBorder(j) is { } border && border.Share < nearest.Share)
            {
                nearest = border;
            }
        }

        for (int unknown = 0; unknown < size; unknown++)
        {
            Velocities[unknown] += Math.Max(0, nearest.Share) * move[unknown];
        }

        if (nearest.Hinge < 0)
        {
            return true;
        }

        saturations[nearest.Hinge] = nearest.Saturation;
        stops[nearest.Hinge] = nearest.Stop;
        return false;
    }

    private Border? NextBorder(int j)
    {
        HingeLaw law = Laws[j];
        double rate = Velocities[free + j];
        double change = move[free + j];
        if (change == 0)
        {
            return null;
        }

        int direction = change > 0 ? 1 : -1;
        double stopRate = direction > 0 ? law.MostRate : law.LeastRate;
        var stop = new Border((stopRate - rate) / change, j, saturations[j], direction);

        // The impulse falls as the rate rises.
        int next = saturations[j] - direction;
        if (Math.Abs(next) > 1 || law.Resistance == 0)
        {
            return stop;
        }

        double limit = (saturations[j] + next) * law.MostImpulse;
        double share = (law.UnlimitedImpulse(rate) - limit) / (law.Resistance * change);
        return share < stop.Share ? new Border(share, j, next, Stop: 0) : stop;
    }

    // A stop can push but not pull.
    private bool LeaveAStop()
    {
        for (int j = 0; j < hinges; j++)
        {
            if (stops[j] != 0 && stops[j] * (ImpulseOn(free + j) - ServoImpulse(j)) > 0)
            {
                stops[j] = 0;
                return true;
            }
        }

        return false;
    }

    /// <summary>At what share of the move a hinge enters another piece, and its state there.</summary>
    private readonly record struct Border(double Share, int Hinge, int Saturation, int Stop);
}

/// <summary>What a hinge does over one step, in <see cref="JitterUnits"/>.</summary>
/// <param name="Pull">The impulse of its servo or spring if the step ends at a rate of zero.</param>
/// <param name="Resistance">By how much that falls for each rad/s.</param>
/// <param name="MostImpulse">The torque limit times the step.</param>
/// <param name="LeastRate">The rate that ends on the lower stop, rad/s.</param>
/// <param name="MostRate">The rate that ends on the upper stop, rad/s.</param>
internal readonly record struct HingeLaw(
    double Pull,
    double Resistance,
    double MostImpulse,
    double LeastRate,
    double MostRate
)
{
    public double UnlimitedImpulse(double rate) => Pull - (Resistance * rate);
}
