namespace Evolve.Physics;

/// <summary>
/// How a creature yields to an impulse within one implicit stage, servos and stops included. The stage's matrix A, over
/// the base's six speeds and the joints' rates, is factorised as L Lᵀ from the leaves to the base. That keeps the zeros
/// between branches, as in Featherstone's "Efficient factorization of the joint-space inertia matrix for branched
/// kinematic trees", and they vanish from the kernels as constants.
/// <para>
/// An impulse p is <em>whitened</em> to L⁻¹p. The dot product of two whitened impulses is the velocity that each gives
/// along the other.
/// </para>
/// </summary>
internal sealed class Mobility
{
    private const int BaseSpeeds = 6;

    // Rounding must not leave a pivot at or below zero.
    private const double LeastPivot = 1e-7;

    private readonly FloatingBody body;

    // Row k holds column k of L, without its diagonal.
    private readonly Lane[][] factor;
    private readonly Lane[] inverseRoots;

    /// <param name="body">In the posture at the step's start.</param>
    /// <param name="diagonals">What each joint's drive adds.</param>
    public Mobility(FloatingBody body, Lane[] diagonals)
    {
        this.body = body;
        factor = Matrix(diagonals);
        Lane[] floors = [.. factor.Select(row => LeastPivot * row[^1])];
        inverseRoots = new Lane[factor.Length];

        // A tethered base has infinite inertia, and a follower no motion of its own. Their inverse roots stay zero.
        for (int pivot = factor.Length - 1; pivot >= (body.IsTethered ? BaseSpeeds : 0); pivot--)
        {
            if (pivot >= BaseSpeeds && body.Body.Joints[pivot - BaseSpeeds].Linkage is not null)
            {
                continue;
            }

            Lane inverseRoot = 1 / Lane.Sqrt(Lane.Max(floors[pivot], factor[pivot][pivot]));
            Lane[] column = [.. factor[pivot][..pivot].Select(entry => entry * inverseRoot)];
            for (int row = 0; row < pivot; row++)
            {
                for (int other = 0; other <= row; other++)
                {
                    factor[row][other] -= column[row] * column[other];
                }
            }

            factor[pivot] = column;
            inverseRoots[pivot] = inverseRoot;
        }
    }

    /// <summary>How many numbers a whitened impulse has.</summary>
    public static int SizeOf(Articulation body) => BaseSpeeds + body.Joints.Count;

    /// <summary>Whitens an impulse on a link. Only the entries of the base and of the joints that carry it are not zero.</summary>
    /// <param name="link">Its index.</param>
    /// <param name="impulse">In the base's frame, with its moment about the base's origin.</param>
    public Lane[] Whiten(int link, SpatialVector impulse)
    {
        Lane[] rest =
        [
            .. impulse.Components,
            .. body.Axes.Select(
                (_, driver) =>
                    Geared(driver, joint => body.Body.Carries(joint, link) ? body.Axes[joint].Dot(impulse) : 0)
            ),
        ];
        for (int pivot = rest.Length - 1; pivot >= 0; pivot--)
        {
            rest[pivot] *= inverseRoots[pivot];
            for (int row = 0; row < pivot; row++)
            {
                rest[row] -= factor[pivot][row] * rest[pivot];
            }
        }

        return rest;
    }

    /// <summary>What a whitened impulse adds to the joints' rates, rad/s.</summary>
    /// <returns>With those, what it adds to the base's spin and to the velocity of its origin.</returns>
    public (SpatialVector Base, Lane[] Rates) Response(Lane[] whitened)
    {
        Lane[] x = [.. whitened];
        for (int pivot = 0; pivot < x.Length; pivot++)
        {
            x[pivot] =
                (x[pivot] - Lane.Sum(x[..pivot].Select((known, row) => factor[pivot][row] * known)))
                * inverseRoots[pivot];
        }

        Lane[] rates = body.Gearing.Spread([.. body.Gearing.FreeJoints.Select(joint => x[BaseSpeeds + joint])]);
        return (new SpatialVector(new(x[0], x[1], x[2]), new(x[3], x[4], x[5])), rates);
    }

    // What a joint feels of a term that it and each of its followers has. A follower itself feels nothing.
    private Lane Geared(int driver, Func<int, Lane> term) =>
        body.Body.Joints[driver].Linkage is null
            ? body.Gearing.SumWithFollowers(driver, joint => body.Gearing.Ratio(joint) * term(joint))
            : 0;

    // The lower triangle, by the composite-rigid-body algorithm.
    private Lane[][] Matrix(Lane[] diagonals)
    {
        Lane[] OfBase(int row)
        {
            LaneVector unit = new(row % 3 == 0 ? 1 : 0, row % 3 == 1 ? 1 : 0, row % 3 == 2 ? 1 : 0);
            SpatialVector motion = row < 3 ? new(unit, default) : new(default, unit);
            return (body.Whole * motion).Components[..(row + 1)];
        }

        Lane Between(int a, int b)
        {
            (int inner, int outer) = (Math.Min(a, b), Math.Max(a, b));
            Lane own = a == b ? diagonals[a] + body.Body.LaneJoints[a].Passive.Armature : 0;
            return own + (body.Body.Carries(inner, outer + 1) ? body.Axes[inner].Dot(body.Momenta[outer]) : 0);
        }

        Lane[] OfJoint(int row) =>
            [
                .. Enumerable.Range(0, BaseSpeeds).Select(i => Geared(row, joint => body.Momenta[joint].Components[i])),
                .. Enumerable.Range(0, row + 1).Select(column => Geared(row, a => Geared(column, b => Between(a, b)))),
            ];

        return
        [
            .. Enumerable.Range(0, BaseSpeeds).Select(OfBase),
            .. Enumerable.Range(0, diagonals.Length).Select(OfJoint),
        ];
    }
}
