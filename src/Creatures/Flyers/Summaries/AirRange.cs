using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Whether a flight stays within the <see cref="AirValidity"/> of each of its wings.</summary>
internal static class AirRange
{
    public static Trait[] Traits(FlightTrace flight)
    {
        Creature creature = flight.Creature;
        double density = flight.World.Settings.Get(Aerodynamics.Density);
        AirValidity[] ranges =
        [
            .. creature
                .Design.Skeleton.Wings.Select(wing => creature.Body.Parts[wing])
                .Where(part => density > 0 && part.Solid.Planform is not null)
                .Select(part => flight.World.Air.ValidityOf(part.Aerofoil))
                .OfType<AirValidity>(),
        ];

        double advance = flight.AdvanceRatio;
        double chord = creature.WingArea / creature.Span;
        double reynolds =
            density
            * double.Hypot(flight.Airspeed, flight.TipSpeed)
            * chord
            / flight.World.Settings.Get(Polars.Viscosity);
        return
        [
            Doubt("advance_ratio", advance, ranges.Select(range => TooSlow(range, advance))),
            Doubt("reynolds_number", reynolds, ranges.Select(range => WrongSize(range, reynolds))),
        ];
    }

    private static Trait Doubt(string name, double value, IEnumerable<string?> remarks) =>
        new(name, value, "") { Remark = remarks.OfType<string>().FirstOrDefault(), IsWarning = true };

    private static string? TooSlow(AirValidity range, double advance) =>
        advance < range.LeastAdvanceRatio
            ? $"{Outside(range)}: it hovers, or nearly so, at an advance ratio of {Units.Number(advance)}, "
                + $"and below {Units.Number(range.LeastAdvanceRatio)} the power comes out too low. {range.Remedy}"
            : null;

    private static string? WrongSize(AirValidity range, double reynolds)
    {
        string Past(string side, double limit) =>
            Invariant(
                $"{Outside(range)}: its Reynolds number is {reynolds:N0}, which is {side} {limit:N0}. {range.Remedy}"
            );

        // A wing that does not move through the air has no forces to doubt.
        return reynolds > 0 && reynolds < range.LeastReynolds ? Past("below", range.LeastReynolds)
            : reynolds > range.MostReynolds ? Past("above", range.MostReynolds)
            : null;
    }

    private static string Outside(AirValidity range) => $"flies outside the range in which {range.Subject} is valid";
}
