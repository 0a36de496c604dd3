namespace Evolve.Physics;

/// <summary>A value of <c>physics.integrator</c>. Each engine has a formula of its own for each order.</summary>
/// <param name="Name">As the setting spells it.</param>
/// <param name="IsSecondOrder">Whether halving the step quarters the error. Commands then move linearly within a step.</param>
/// <param name="KeepsPrecision">
/// Whether a flight works against the rounding of single precision: sums carry what rounding took from them, and
/// lengths are measured near the creature and in units of its size.
/// </param>
internal sealed record StepMethod(string Name, bool IsSecondOrder, bool KeepsPrecision)
{
    public static StepMethod Euler { get; } = new("euler", IsSecondOrder: false, KeepsPrecision: false);

    public static StepMethod SecondOrder { get; } = new("second-order", IsSecondOrder: true, KeepsPrecision: true);

    public static IReadOnlyList<StepMethod> All { get; } = [Euler, SecondOrder];
}
