namespace Evolve.Physics;

/// <summary>
/// Solves (M + diagonal) x = impulses, where M is the joints' mass matrix with the base free, armatures included.
/// Linkages add the impulses that keep each follower's x in ratio with its driver's. They need the dense method.
/// </summary>
internal sealed class JointSolver
{
    // Up to here, factorising M outright takes fewer operations than the recursion, whose cost is linear but large.
    public const int MaxDenseJoints = 10;

    private readonly FloatingBody body;
    private readonly Lane[][]? massMatrix;

    /// <summary>Does the work that all solutions for one posture share.</summary>
    public JointSolver(FloatingBody body, bool dense)
    {
        this.body = body;
        int[] free = body.Gearing.FreeJoints;
        massMatrix = dense ? Triangle(free.Length, (row, column) => GearedInertia(free[row], free[column])) : null;
    }

    public Lane[] Solve(Lane[] diagonal, Lane[] impulses)
    {
        diagonal = [.. diagonal.Zip(body.Body.LaneJoints, (entry, joint) => entry + joint.Passive.Armature)];
        return massMatrix is null ? SolveRecursively(diagonal, impulses) : SolveDensely(massMatrix, diagonal, impulses);
    }

    private static Lane[][] Triangle(int size, Func<int, int, Lane> entry) =>
        [
            .. Enumerable
                .Range(0, size)
                .Select(row => Enumerable.Range(0, row + 1).Select(column => entry(row, column)).ToArray()),
        ];

    private static Lane Dot(Lane[] a, Lane[] b) => Lane.Sum(a.Zip(b, (x, y) => x * y));

    // Gaussian elimination on the lower triangle, last unknown first. Positive definite matrices need no pivoting.
    private static Lane[] SolveSymmetric(Lane[][] matrix, Lane[] right)
    {
        Lane[] x = [.. right];
        for (int pivot = x.Length - 1; pivot >= 0; pivot--)
        {
            Lane inverse = 1 / matrix[pivot][pivot];
            Lane[] factors = [.. matrix[pivot][..pivot].Select(entry => entry * inverse)];
            for (int row = 0; row < pivot; row++)
            {
                x[row] -= factors[row] * x[pivot];
                for (int column = 0; column <= row; column++)
                {
                    matrix[row][column] -= factors[row] * matrix[pivot][column];
                }
            }

            x[pivot] *= inverse;
            matrix[pivot] = factors;
        }

        for (int row = 0; row < x.Length; row++)
        {
            x[row] -= Dot(matrix[row], x);
        }

        return x;
    }

    private Lane GearedInertia(int row, int column)
    {
        Gearing gearing = body.Gearing;
        Lane Entry(int a, int b) =>
            gearing.Ratio(a) * gearing.Ratio(b) * body.FreeInertia(Math.Max(a, b), Math.Min(a, b));
        return gearing.SumWithFollowers(row, a => gearing.SumWithFollowers(column, b => Entry(a, b)));
    }

    private Lane[] SolveDensely(Lane[][] inertia, Lane[] diagonal, Lane[] impulses)
    {
        Gearing gearing = body.Gearing;
        int[] free = gearing.FreeJoints;
        Lane[][] matrix = Triangle(free.Length, (row, column) =>
            inertia[row][column] + (row == column ? gearing.Reflected(free[row], j => diagonal[j]) : 0)
        );
        Lane[] right = [.. free.Select(joint => gearing.SumWithFollowers(joint, j => gearing.Ratio(j) * impulses[j]))];
        return gearing.Spread(SolveSymmetric(matrix, right));
    }

    // Featherstone's articulated-body algorithm. All links share the base's frame, so nothing is transformed between
    // them. In "Rigid Body Dynamics Algorithms", table 7.1, inertia is the articulated-body inertia I^A, bias is −p^A,
    // momentum is U, inverse is 1/D and gain is U/D.
    private Lane[] SolveRecursively(Lane[] diagonal, Lane[] impulses)
    {
        Lane[][][] inertia = [.. body.Inertias.Select(AsMatrix)];
        Lane[][] bias = [.. inertia.Select(_ => new Lane[6])];
        var gain = new Lane[impulses.Length][];
        var x = new Lane[impulses.Length];
        for (int joint = x.Length - 1; joint >= 0; joint--)
        {
            int link = joint + 1;
            int parent = body.Body.Links[link].Parent;
            Lane[] axis = body.Axes[joint].Components;
            Lane[] momentum =
            [
                .. Enumerable
                    .Range(0, 6)
                    .Select(row =>
                        Lane.Sum(axis.Select((a, k) => a * inertia[link][Math.Max(row, k)][Math.Min(row, k)]))
                    ),
            ];
            Lane inverse = 1 / (diagonal[joint] + Dot(axis, momentum));
            gain[joint] = [.. momentum.Select(entry => entry * inverse)];
            x[joint] = (impulses[joint] + Dot(axis, bias[link])) * inverse;
            inertia[parent] = Triangle(6, (row, column) =>
                inertia[parent][row][column] + (inertia[link][row][column] - (gain[joint][row] * momentum[column]))
            );
            bias[parent] =
            [
                .. bias[parent].Select((entry, row) => entry + (bias[link][row] - (momentum[row] * x[joint]))),
            ];
        }

        var change = new Lane[inertia.Length][];
        change[0] = body.IsTethered ? new Lane[6] : SolveSymmetric(inertia[0], bias[0]);
        for (int joint = 0; joint < x.Length; joint++)
        {
            Lane[] parent = change[body.Body.Links[joint + 1].Parent];
            x[joint] -= Dot(gain[joint], parent);
            change[joint + 1] =
            [
                .. parent.Zip(body.Axes[joint].Components, (carried, axis) => carried + (axis * x[joint])),
            ];
        }

        return x;
    }

    private static Lane[][] AsMatrix(SpatialInertia inertia) => Triangle(6, (row, column) =>
        {
            LaneVector unit = new(column % 3 == 0 ? 1 : 0, column % 3 == 1 ? 1 : 0, column % 3 == 2 ? 1 : 0);
            return (
                inertia * (column < 3 ? new SpatialVector(unit, default) : new SpatialVector(default, unit))
            ).Components[row];
        });
}
