using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// The units of a MuJoCo model. MuJoCo has none of its own, but it refuses a moment of inertia or a volume below 1e-15,
/// and in metres and kilograms a fruit fly's wing has less. Time stays in seconds, and angles in radians.
/// </summary>
/// <param name="Length">m.</param>
/// <param name="Mass">kg.</param>
/// <param name="Names">For the reader of the file.</param>
internal sealed record MujocoUnits(double Length, double Mass, string Names)
{
    private const double Least = 2e-15;

    // Lengths go no finer, since MuJoCo takes an acceleration of 1e10 for divergence.
    private static readonly MujocoUnits[] Choices =
    [
        new(1, 1, "metres and kilograms"),
        new(1e-3, 1e-3, "millimetres and grams"),
        new(1e-3, 1e-9, "millimetres and micrograms"),
    ];

    /// <summary>kg·m². With seconds, this is also the unit of torque, of stiffness and of damping.</summary>
    public double Inertia => Mass * Length * Length;

    /// <summary>The largest that serve.</summary>
    public static MujocoUnits Of(IReadOnlyList<Part> parts)
    {
        double moment = parts.Min(part => MujocoSolid.Inertia(part).Moments.Min());
        double volume = parts.Min(MujocoSolid.Volume);
        return Choices.FirstOrDefault(
            units => moment > Least * units.Inertia && volume > Least * units.Length * units.Length * units.Length,
            Choices[^1]
        );
    }
}
