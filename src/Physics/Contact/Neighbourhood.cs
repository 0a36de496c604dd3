using System.Runtime.InteropServices;
using Evolve.Core;

namespace Evolve.Physics;

/// <summary>One episode's obstacles, with a short list of those near the creature that is seldom made anew.</summary>
internal sealed class Neighbourhood
{
    // The list reaches this much further than it is asked to, so that it serves until the creature has moved so far.
    private const double Spare = 1.5;

    private readonly List<int> near = [];
    private Vector3D anchor;
    private double covered;

    public IReadOnlyList<Obstacle> All { get; private set; } = [];

    public void Reset(IReadOnlyList<Obstacle>? obstacles)
    {
        All = obstacles ?? [];
        covered = double.NegativeInfinity;
    }

    /// <summary>The indices, in order, of all obstacles within a distance of a point, and perhaps of others.</summary>
    public ReadOnlySpan<int> Around(Vector3D point, double distance)
    {
        if ((point - anchor).Length + distance > covered)
        {
            anchor = point;
            covered = Spare * distance;
            near.Clear();
            for (int i = 0; i < All.Count; i++)
            {
                if (All[i].DistanceTo(point) <= covered)
                {
                    near.Add(i);
                }
            }
        }

        return CollectionsMarshal.AsSpan(near);
    }

    /// <summary>No obstacle is nearer than this to the point that <see cref="Around"/> was last asked about, m.</summary>
    public double FreeAround(Vector3D point)
    {
        double free = covered - (point - anchor).Length;
        foreach (int index in near)
        {
            free = Math.Min(free, All[index].DistanceTo(point));
        }

        return free;
    }
}
