using System.Numerics;
using System.Runtime.CompilerServices;
using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Sums what straight vortices induce at a set of points, by the law of Biot and Savart. Each SIMD lane holds one point,
/// so the bits are the same at every width.
/// </summary>
internal sealed class InducedVelocities
{
    private readonly Vector3D origin;
    private readonly float coreSquared;
    private readonly Block[] points;
    private readonly Block[] sums;

    /// <param name="places">m. They are held in single precision, relative to the first.</param>
    /// <param name="core">Within about this distance of a vortex its velocity fades to zero, m.</param>
    public InducedVelocities(IReadOnlyList<Vector3D> places, double core)
    {
        origin = places[0];
        coreSquared = (float)(core * core);
        points = [.. places.Select(place => place - origin).Chunk(Vector<float>.Count).Select(Block.Of)];
        sums = new Block[points.Length];
    }

    /// <summary>m/s.</summary>
    public Vector3D this[int point]
    {
        get
        {
            (int block, int lane) = Math.DivRem(point, Vector<float>.Count);
            return new Vector3D(sums[block].X[lane], sums[block].Y[lane], sums[block].Z[lane]);
        }
    }

    public void Clear() => Array.Clear(sums);

    public void Add(IEnumerable<Vortex> vortices)
    {
        foreach (Vortex vortex in vortices)
        {
            Add(vortex);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Vortex vortex)
    {
        Vector3 start = (vortex.From - origin).ToSingle();
        Vector3 length = (vortex.To - vortex.From).ToSingle();
        var strength = new Vector<float>((float)(vortex.Circulation / (4 * Math.PI)));

        // The least term keeps 0 / 0 out of a vortex that has no length.
        var core = new Vector<float>((coreSquared * length.LengthSquared() / 2) + 1e-30f);
        var from = Block.Filled(start);
        var along = Block.Filled(length);
        for (int i = 0; i < points.Length; i++)
        {
            Block first = points[i].Minus(from);
            Block second = first.Minus(along);
            Vector<float> toFirst = Vector.SquareRoot(first.Dot(first));
            Vector<float> toSecond = Vector.SquareRoot(second.Dot(second));
            Vector<float> product = toFirst * toSecond;
            Vector<float> dot = first.Dot(second);
            Block around = along.Cross(first);

            // Beside a long vortex, product + dot cancels. There it is written as |around|² / (product − dot).
            Vector<int> isBeside = Vector.LessThan(dot, Vector<float>.Zero);
            Vector<float> above = Vector.ConditionalSelect(isBeside, around.Dot(around), product + dot);
            Vector<float> below = Vector.ConditionalSelect(isBeside, product - dot, Vector<float>.One);
            Vector<float> scale = strength * (toFirst + toSecond) * below / ((product * above) + (core * below));
            sums[i] = sums[i].Plus(around, scale);
        }
    }

    private readonly record struct Block(Vector<float> X, Vector<float> Y, Vector<float> Z)
    {
        public static Block Filled(Vector3 point) => new(new(point.X), new(point.Y), new(point.Z));

        public static Block Of(Vector3D[] points)
        {
            Vector<float> Gather(Func<Vector3D, double> component)
            {
                Span<float> lanes = stackalloc float[Vector<float>.Count];
                for (int lane = 0; lane < points.Length; lane++)
                {
                    lanes[lane] = (float)component(points[lane]);
                }

                return new Vector<float>(lanes);
            }

            return new(Gather(point => point.X), Gather(point => point.Y), Gather(point => point.Z));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Block Minus(Block b) => new(X - b.X, Y - b.Y, Z - b.Z);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Block Plus(Block b, Vector<float> scale) => new(X + (b.X * scale), Y + (b.Y * scale), Z + (b.Z * scale));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<float> Dot(Block b) => (X * b.X) + (Y * b.Y) + (Z * b.Z);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Block Cross(Block b) => new((Y * b.Z) - (Z * b.Y), (Z * b.X) - (X * b.Z), (X * b.Y) - (Y * b.X));
    }
}

/// <summary>A straight piece of a vortex line. Places are in m, and the circulation is in m²/s.</summary>
internal readonly record struct Vortex(Vector3D From, Vector3D To, double Circulation)
{
    public Vector3D Middle => (From + To) / 2;
}
