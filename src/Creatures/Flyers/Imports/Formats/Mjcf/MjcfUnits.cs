namespace Evolve.Creatures;

/// <summary>MuJoCo has no units. Our own export names those that it used, and other models betray theirs.</summary>
internal static class MjcfUnits
{
    private const double AirDensity = 1.2;

    /// <param name="document">The model.</param>
    /// <param name="length">The user's choice, m, if there is one.</param>
    /// <param name="mass">The same, kg.</param>
    /// <param name="notes">Told of each guess.</param>
    public static ModelUnits Of(MjcfDocument document, double? length, double? mass, ImportNotes notes)
    {
        double? Stated(string name) => document.Custom(name).Number("data") is > 0 and var size ? size : null;
        double metres = length ?? Stated("length_unit_m") ?? LengthFromGravity(document, notes);
        return new(metres, mass ?? Stated("mass_unit_kg") ?? MassFromAir(document, metres, notes));
    }

    private static double LengthFromGravity(MjcfDocument document, ImportNotes notes)
    {
        double gravity = document.Option.Vector("gravity")?.Length ?? 0;
        (string? name, double size) = ModelUnits.Lengths.FirstOrDefault(unit =>
            Math.Abs((gravity * unit.Value / CreatureSize.EarthGravity) - 1) < 0.05
        );
        if (name is null or "m")
        {
            return 1;
        }

        notes.Guess(
            Invariant($"Lengths are in {name}, because gravity is {gravity}. If they are not, give --length-unit")
        );
        return size;
    }

    private static double MassFromAir(MjcfDocument document, double length, ImportNotes notes)
    {
        // In metres, a density of 1000 is water in kilograms, and not air in grams.
        if (length == 1)
        {
            return 1;
        }

        double density = document.Option.Number("density") ?? 0;
        double air = AirDensity * length * length * length;
        (string? name, double size) = ModelUnits.Masses.FirstOrDefault(unit =>
            density * unit.Value / air is > 0.7 and < 1.4
        );
        notes.Guess(
            name is null
                ? "Masses are in kg, although lengths are not in m. If they are not, give --mass-unit"
                : Invariant(
                    $"Masses are in {name}, because the air's density is {density}. If they are not, give --mass-unit"
                )
        );
        return name is null ? 1 : size;
    }
}
