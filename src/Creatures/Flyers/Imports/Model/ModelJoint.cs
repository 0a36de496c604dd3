using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>A model's joint, in SI units and radians, and in the creature's frame.</summary>
internal sealed class ModelJoint(string name, Location at)
{
    public string Name { get; set; } = name;

    public Location At => at;

    /// <summary>The type of a joint that is no hinge, such as "prismatic". It must be welded.</summary>
    public string? OtherType { get; init; }

    public Vector3D Pivot { get; init; }

    /// <summary>A unit vector.</summary>
    public Vector3D Axis { get; init; }

    /// <summary>Null if it has no stops.</summary>
    public (double Low, double High)? Range { get; set; }

    public JointResistance Resistance { get; init; }

    /// <summary>Null if nothing drives it.</summary>
    public ModelDrive? Drive { get; set; }

    public ModelLinkage? Follows { get; set; }

    /// <summary>Null until it is known or guessed.</summary>
    public ServoRole? Role { get; set; }
}

/// <summary>What acts on a joint beside its drive, as in <see cref="PassiveEntry"/>.</summary>
internal readonly record struct JointResistance(
    double Stiffness,
    double Rest,
    double Damping,
    double Friction,
    double Armature
);

/// <summary>A servo, or a motor. What is null is left to the defaults of a creature file.</summary>
internal sealed record ModelDrive
{
    public double? Stiffness { get; init; }

    public double? Damping { get; init; }

    public double? MaxTorque { get; init; }

    public double? MaxRate { get; init; }

    public double? Delay { get; init; }

    public ModelMotor? Motor { get; init; }
}

/// <summary>A DC motor. Its torque constant is that after the gear.</summary>
internal sealed record ModelMotor(double Resistance, double TorqueConstant, double Voltage, double Efficiency);

/// <param name="Leader">The joint that is followed.</param>
/// <param name="Formula">Makes the formula, in degrees, from the leader's name as a formula spells it.</param>
internal sealed record ModelLinkage(ModelJoint Leader, Func<string, string> Formula)
{
    public string Text => Formula(Core.Formula.Spell(Leader.Name));

    /// <summary>The angle is Σ coefficients[n] (leader − origin)ⁿ, in radians.</summary>
    public static ModelLinkage Polynomial(ModelJoint leader, double[] coefficients, double origin = 0)
    {
        string Term(int power, string name)
        {
            string factor = TomlText.Number(
                coefficients[power] * PortableMath.Pow(PortableMath.RadiansPerDegree, power - 1)
            );
            string angle =
                origin == 0 ? name : $"({name} - ({TomlText.Number(origin / PortableMath.RadiansPerDegree)}))";
            return string.Join(" * ", Enumerable.Repeat(angle, power).Prepend(factor));
        }

        int[] powers =
        [
            .. Enumerable.Range(0, coefficients.Length).Where(power => power == 1 || coefficients[power] != 0),
        ];
        return new(leader, name =>
            string.Join(" + ", powers.Select(power => Term(power, name))).Replace("+ -", "- ", StringComparison.Ordinal)
        );
    }
}
