using System.Globalization;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>What a model's numbers stand for. Time is always in seconds.</summary>
/// <param name="Length">m.</param>
/// <param name="Mass">kg.</param>
internal sealed record ModelUnits(double Length, double Mass)
{
    public static OrderedDictionary<string, double> Lengths { get; } =
        new(StringComparer.OrdinalIgnoreCase)
        {
            ["m"] = 1,
            ["cm"] = 1e-2,
            ["mm"] = 1e-3,
            ["um"] = 1e-6,
            ["in"] = 0.0254,
        };

    public static OrderedDictionary<string, double> Masses { get; } =
        new(StringComparer.OrdinalIgnoreCase)
        {
            ["kg"] = 1,
            ["g"] = 1e-3,
            ["mg"] = 1e-6,
            ["ug"] = 1e-9,
            ["lb"] = 0.45359237,
        };

    /// <summary>N·m. It is also the unit of inertia, of stiffness and of damping.</summary>
    public double Torque => Mass * Length * Length;

    /// <summary>From the model's world into the creature's frame: its forward, left and up are our z, x and y.</summary>
    public AffineMap World => new(new Matrix3(Vector3D.UnitZ, Vector3D.UnitX, Vector3D.UnitY) * Length, default);

    /// <summary>A unit's name, or its size in SI units. Null stays null.</summary>
    public static double? Parse(string? text, OrderedDictionary<string, double> known, string option) =>
        text is null ? null
        : known.TryGetValue(text.Trim(), out double size) ? size
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out size)
        && size is >= 1e-12 and <= 1e6
            ? size
        : throw new InputException(
            option,
            $"{UserText.Quote(text)} is not a unit.",
            $"Use one of {string.Join(", ", known.Keys)}, or the unit's size in {known.GetAt(0).Key}, such as 0.001."
        );
}
