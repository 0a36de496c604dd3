using System.Globalization;

namespace Evolve.Core;

/// <summary>SI quantities for people to read, in units that suit their size.</summary>
internal static class Units
{
    private const int Digits = 3;

    // From here up to a thousand, a quantity keeps its SI unit.
    private const double LeastPlain = 0.1;

    private static readonly Dictionary<string, Unit[]> Smaller = new()
    {
        ["m"] = Prefixed("m"),
        ["s"] = Prefixed("s"),
        ["W"] = Prefixed("W"),
        ["N"] = Prefixed("N"),
        ["N·m"] = Prefixed("N·m"),
        ["m/s"] = Prefixed("m/s"),
        ["kg"] = [new("g", 1e3), new("mg", 1e6), new("µg", 1e9)],
        ["m²"] = [new("cm²", 1e4), new("mm²", 1e6)],
    };

    /// <summary>The unit for quantities of up to this size. One with no smaller units is returned as it is.</summary>
    public static Unit Fitting(double size, string unit) =>
        Math.Abs(size) is > 0 and < LeastPlain && Smaller.TryGetValue(unit, out Unit[]? choices)
            ? choices.FirstOrDefault(choice => Math.Abs(size) * choice.Factor >= 1, choices[^1])
            : new Unit(unit, 1);

    /// <summary>As <see cref="Fitting"/>, and in thousands where watts or newtons would need five digits.</summary>
    public static Unit ForAxis(double size, string unit) =>
        unit is "W" or "N" && Math.Abs(size) >= 10_000 ? new Unit($"k{unit}", 1e-3) : Fitting(size, unit);

    /// <summary>To three significant digits, such as "14.8 mW".</summary>
    public static string Format(double value, string unit)
    {
        double rounded = Round(value);
        Unit fitting = unit == "W" && Math.Abs(rounded) >= 1000 ? new Unit("kW", 1e-3) : Fitting(rounded, unit);
        return $"{Number(rounded * fitting.Factor)} {fitting.Name}".TrimEnd();
    }

    /// <summary>To three significant digits, with an exponent only where it is very large or small.</summary>
    public static string Number(double value) =>
        value == 0 ? "0"
        : Math.Abs(value) is >= 1e-4 and < 1e9 ? Round(value).ToString("0.######", CultureInfo.InvariantCulture)
        : value.ToString("0.##e0", CultureInfo.InvariantCulture);

    private static double Round(double value) =>
        double.Parse(value.ToString($"G{Digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static Unit[] Prefixed(string unit) =>
        [new($"m{unit}", 1e3), new($"µ{unit}", 1e6), new($"n{unit}", 1e9), new($"p{unit}", 1e12)];

    /// <param name="Name">Its symbol.</param>
    /// <param name="Factor">How many of it make one of the SI unit.</param>
    internal readonly record struct Unit(string Name, double Factor);
}
