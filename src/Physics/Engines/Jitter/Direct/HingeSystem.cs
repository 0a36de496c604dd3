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

    // For each hinge with friction, the way in which it slides, 1 or −1. A rate of zero is then a stop, until friction
    // cannot hold the hinge there.
    private readonly int[] slips = new int[hinges];
    private readonly double[] frictions = new double[hinges];

    /// <summary>Symmetric and positive definite.</summary>
    public double[,] Inertia { get; } = new double[free + hinges, free + hinges];

    public double[] Momentum { get; } = new double[free + hinges];

    public HingeLaw[] Laws { get; } = new HingeLaw[hinges];

    /// <summary>Null for a hinge that follows no other.</summary>
    public HingeLink?[] Links { get; } = new HingeLink?[hinges];

    /// <summary>Only for <see cref="FindInverseInertias"/>, since <see cref="Laws"/> include them.</summary>
    public double[] Armatures { get; } = new double[hinges];

    /// <summary>A guess before <see cref="Solve"/>, and the answer after it.</summary>
    public double[] Velocities { get; } = new double[free + hinges];

    /// <summary>For each hinge, how much a unit impulse changes its rate while all the others swing freely.</summary>
    public void FindInverseInertias(Span<double> inverses)
    {
        Array.Copy(Inertia, factors.Matrix, Inertia.Length);
        for (int j = 0; j < hinges; j++)
        {
            factors.Matrix[free + j, free + j] += Armatures[j];
        }

        FoldFollowers();
        factors.Factorise();
        for (int j = 0; j < hinges; j++)
        {
            (int driver, double ratio, _) = Links[j] ?? new HingeLink(j, Ratio: 1, Offset: 0);
            Array.Clear(move);
            move[free + driver] = 1;
            factors.Solve(move);
            inverses[j] = ratio * ratio * move[free + driver];
        }
    }

    public void Solve()
    {
        for (int j = 0; j < hinges; j++)
        {
            HingeLaw law = Laws[j];
            double rate = Math.Min(Math.Max(Velocities[free + j], law.LeastRate), law.MostRate);
            Velocities[free + j] = rate;
            frictions[j] = law.FrictionImpulse;
        }

        for (int j = 0; j < hinges; j++)
        {
            if (Links[j] is (var driver, var ratio, var offset))
            {
                Velocities[free + j] = (ratio * Velocities[free + driver]) + offset;
                frictions[driver] += Math.Abs(ratio) * frictions[j];
                frictions[j] = 0;
            }
        }

        for (int j = 0; j < hinges; j++)
        {
            HingeLaw law = Laws[j];
            double rate = Velocities[free + j];
            bool goesUp = rate > 0 || (rate == 0 && law.MostRate > 0);
            slips[j] =
                frictions[j] == 0 ? 0
                : goesUp ? 1
                : -1;
            stops[j] = Side(rate, LeastRate(j), MostRate(j));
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

    private double LeastRate(int j) => slips[j] > 0 ? Math.Max(0, Laws[j].LeastRate) : Laws[j].LeastRate;

    private double MostRate(int j) => slips[j] < 0 ? Math.Min(0, Laws[j].MostRate) : Laws[j].MostRate;

    /// <summary>What a hinge and its followers need beyond what their laws give: the impulse of its stop.</summary>
    private double Lack(int j)
    {
        double Own(int hinge) =>
            ImpulseOn(free + hinge) - ServoImpulse(hinge) - Laws[hinge].PassiveImpulse(Velocities[free + hinge]);

        double lack = Own(j) + (slips[j] * frictions[j]);
        for (int follower = 0; follower < hinges; follower++)
        {
            lack += Links[follower] is { } link && link.Driver == j ? link.Ratio * Own(follower) : 0;
        }

        return lack;
    }

    // Adds each follower's row and column, times its ratio, to its driver's.
    private void FoldFollowers()
    {
        double[,] matrix = factors.Matrix;
        for (int j = 0; j < hinges; j++)
        {
            if (Links[j] is not (var driver, var ratio, _))
            {
                continue;
            }

            for (int other = 0; other < size; other++)
            {
                matrix[free + driver, other] += ratio * matrix[free + j, other];
            }

            for (int other = 0; other < size; other++)
            {
                matrix[other, free + driver] += ratio * matrix[other, free + j];
            }

            factors.Decouple(free + j);
        }
    }

    // Newton's step, which is exact within a piece.
    private void AimAtMinimum()
    {
        double[,] matrix = factors.Matrix;
        Array.Copy(Inertia, matrix, Inertia.Length);
        for (int unknown = 0; unknown < size; unknown++)
        {
            move[unknown] = unknown < free ? -ImpulseOn(unknown) : -Lack(unknown - free);
        }

        for (int j = 0; j < hinges; j++)
        {
            matrix[free + j, free + j] += (saturations[j] == 0 ? Laws[j].Resistance : 0) + Laws[j].PassiveResistance;
        }

        FoldFollowers();
        for (int j = 0; j < hinges; j++)
        {
            if (stops[j] != 0)
            {
                factors.Decouple(free + j);
                move[free + j] = 0;
            }
        }

        factors.Factorise();
        factors.Solve(move);
        for (int j = 0; j < hinges; j++)
        {
            move[free + j] = Links[j] is { } link ? link.Ratio * move[free + link.Driver] : move[free + j];
        }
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
        double stopRate = direction > 0 ? MostRate(j) : LeastRate(j);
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

    // A stop can push but not pull. Friction can push only until it has changed from one limit to the other.
    private bool LeaveAStop()
    {
        for (int j = 0; j < hinges; j++)
        {
            if (stops[j] == 0)
            {
                continue;
            }

            double push = -stops[j] * Lack(j);
            bool hasRoom = stops[j] > 0 ? Laws[j].MostRate > 0 : Laws[j].LeastRate < 0;
            bool slidesBack = stops[j] == -slips[j] && hasRoom && push > 2 * frictions[j];
            if (push < 0 || slidesBack)
            {
                slips[j] = slidesBack ? -slips[j] : slips[j];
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
    /// <summary>Like <see cref="Pull"/>, of the spring beside the servo and of the armature. It has no limit.</summary>
    public double PassivePull { get; init; }

    public double PassiveResistance { get; init; }

    /// <summary>The most that dry friction can give.</summary>
    public double FrictionImpulse { get; init; }

    public double UnlimitedImpulse(double rate) => Pull - (Resistance * rate);

    public double PassiveImpulse(double rate) => PassivePull - (PassiveResistance * rate);
}

/// <summary>A linkage in one step: the follower's rate is Ratio × that of the hinge Driver + Offset.</summary>
internal readonly record struct HingeLink(int Driver, double Ratio, double Offset);
