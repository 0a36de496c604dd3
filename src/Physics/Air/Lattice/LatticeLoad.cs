using Evolve.Core;

namespace Evolve.Physics;

/// <summary>What the air does to some of a lattice.</summary>
/// <param name="Force">N.</param>
/// <param name="Power">The rate of the wings' work on the air, W.</param>
/// <param name="Area">m².</param>
/// <param name="StalledArea">The part of it that a real wing would have lost its flow on, m².</param>
internal readonly record struct LatticeLoad(Vector3D Force, double Power, double Area = 0, double StalledArea = 0)
{
    public static LatticeLoad operator +(LatticeLoad a, LatticeLoad b) =>
        new(a.Force + b.Force, a.Power + b.Power, a.Area + b.Area, a.StalledArea + b.StalledArea);

    public static LatticeLoad operator *(LatticeLoad a, double factor) =>
        new(a.Force * factor, a.Power * factor, a.Area * factor, a.StalledArea * factor);

    /// <summary>A force on a point that moves through the air at this velocity.</summary>
    public static LatticeLoad At(Vector3D force, Vector3D velocity) => new(force, -force.Dot(velocity));

    public static LatticeLoad Sum(IEnumerable<LatticeLoad> loads) =>
        loads.Aggregate(default(LatticeLoad), (sum, load) => sum + load);
}
