using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>What a flyer's <see cref="Episode.Variant"/> says: how finely the physics and the controller are stepped.</summary>
/// <param name="Substeps">Physics steps in a control step; 0 for the experiment's own number.</param>
/// <param name="RatePercent">The control rate, as a percentage of the experiment's own.</param>
internal readonly record struct FlightVariant(int Substeps, int RatePercent = FlightVariant.OwnRate)
{
    public const int OwnRate = 100;

    private const int LeastRate = 50;
    private const int MostRate = 200;
    private const int MostSubsteps = 1000;

    // Champions' records hold the number, so this never changes. The digits from here up are the rate.
    private const int RatePlace = 1_000_000;

    public static readonly Setting<double[]> TrainingRates = Setting
        .Numbers(
            "physics.training_rates",
            [],
            "",
            LeastRate / 100.0,
            MostRate / 100.0,
            16,
            "Each generation trains at one of these multiples of physics.control_rate, rounded to 0.01, so that no gait "
                + "can rely on one rate. Episodes last as many seconds as before."
        )
        .Added();

    public int Number => Substeps + (RatePercent == OwnRate ? 0 : RatePlace * RatePercent);

    /// <summary>Whether training could have drawn it.</summary>
    public bool IsInRange => Substeps is >= 0 and <= MostSubsteps && RatePercent is >= LeastRate and <= MostRate;

    public static FlightVariant Of(int number) =>
        new(number % RatePlace, number < RatePlace ? OwnRate : number / RatePlace);

    /// <summary>For one generation's training.</summary>
    public static FlightVariant Draw(SettingValues settings, RandomStream random)
    {
        T OneOf<T>(T[] choices, T otherwise) => choices.Length > 0 ? choices[random.Below(choices.Length)] : otherwise;

        int substeps = OneOf(settings.Get(FlightSetup.TrainingSubsteps), 0);
        double rate = OneOf(settings.Get(TrainingRates), 1);
        return new(substeps == settings.Get(World.Substeps) ? 0 : substeps, (int)Math.Round(100 * rate));
    }

    /// <summary>The same episode, for a problem that is already <see cref="FlyerProblem.AtRate"/>.</summary>
    public static Episode WithoutRate(Episode episode) => episode with { Variant = Of(episode.Variant).Substeps };

    public int SubstepsIn(SettingValues settings) => Substeps > 0 ? Substeps : settings.Get(World.Substeps);
}
