using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Stay in the air, with no goal: the rewards alone say what good flight is.</summary>
internal static class FreeTask
{
    public static FlightTask Task { get; } =
        new("free", _ => [])
        {
            Succeeded = flight => !flight.EndedEarly,
            Describe = (flight, successes) =>
                flight.Episodes > 1
                    ? $"did its task {FlightWording.Share(flight, successes)}, of {Units.Format(flight.Duration, "s")} on average"
                    : $"flew for {Units.Format(flight.Duration, "s")}",
        };

    /// <summary>The terms that have a weight, but no goal to measure from. A formula of the same name is not one.</summary>
    public static FitnessTerm[] Aimless(SettingValues settings, FlyerCatalogue catalogue) =>
        catalogue.Tasks.Chosen(settings).Create == Task
            ?
            [
                .. catalogue.Terms.Where(term =>
                    term.NeedsGoal && settings.Get(term.Weight) != 0 && !term.IsHidden(settings)
                ),
            ]
            : [];

    /// <summary>Without the <see cref="Aimless"/> terms. If they were the only ones, survival takes their place.</summary>
    public static SettingValues WithoutGoal(SettingValues settings, FlyerCatalogue catalogue)
    {
        FitnessTerm[] aimless = Aimless(settings, catalogue);
        SettingValues rest = aimless.Aggregate(settings, (changed, term) => changed.With(term.Weight, 0));
        bool isRewarded = FormulaSettings.Weights(rest).Any(weight => rest.Get(weight) != 0);
        return aimless.Length == 0 || isRewarded ? rest : rest.With(SurvivalTerm.Term.Weight, 1);
    }
}
