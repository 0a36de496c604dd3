using System.Globalization;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Numbers as models and meshes write them: with a decimal point, and with spaces between.</summary>
internal static class NumberText
{
    // Far past any model's, and far from overflowing when it is raised to the fifth power.
    private const double Greatest = 1e40;

    public static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    public static double Parse(string word, Location at) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && Math.Abs(number) <= Greatest
            ? number
        : word.StartsWith('$') ? throw ModelXml.Xacro(at, word)
        : throw new InputException(
            at,
            $"{UserText.Quote(word)} is not a usable number.",
            "Write numbers with a decimal point, and with only spaces between them, as in \"0.5 0 1e-3\"."
        );
}
