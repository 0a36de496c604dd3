using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>How a flyer's champions are verified.</summary>
internal static class FlyerChecks
{
    // A recorded flight takes a whole batch for one lane. Three are enough to outvote one unusual flight.
    private const int FlightsWatched = 3;

    public static Checks Plan(FlyerProblem problem)
    {
        FlightSetup setup = problem.Setup;
        var controlRate = new ControlRateCheck(problem);
        Retrial? otherEngine = OtherEngine(setup);
        return new Checks
        {
            Idling = Idling(setup),
            Retrials = [.. new[] { FinerStep(problem), otherEngine, controlRate.Retrial }.OfType<Retrial>()],
            Observers = [(genome, episodes) => Manner(problem, genome, episodes), controlRate.ListenForChatter],
            Faults = [.. FlightManner.Faults, ControlRateCheck.Chatter],
            // With [random], even a fixed task has unseen episodes of its own.
            Broader =
                setup.Draws is null && setup.Task.Generalisation is { } broader
                    ? Under(setup, setup.Settings.With(FlyerCatalogue.BuiltIn.Tasks.Selector, broader.Name))
                    : null,
            Drawn = [.. setup.Settings.Get(RandomTable.Setting).Entries.Select(entry => entry.ToDrawnNumber())],
            UnseenEpisodes = 64,
            IsBatched = true,
            Drift = setup.World.IsTethered ? null : Drift(setup),
            Air = LatticeCheck.Applies(setup)
                ? (genome, episode) => LatticeCheck.Make(problem, genome, Refiner(setup)(episode, Checks.StepDivisor))
                : null,
            Remarks =
            [
                "It must not spin, fly backwards or upside down, or take its wingbeat from the control rate.",
                .. otherEngine is null
                    ? [$"Only the {setup.Settings.Get(World.Engine)} engine has a ground."]
                    : (string[])[],
            ],
        };
    }

    private static FlyerProblem Under(FlightSetup setup, SettingValues settings) => new(setup.With(settings));

    // A flyer's step is a variant of its episodes, so a finer one needs no new kernels.
    private static Func<Episode, int, Episode> Refiner(FlightSetup setup) =>
        (episode, divisor) =>
        {
            var variant = FlightVariant.Of(episode.Variant);
            FlightVariant finer = variant with { Substeps = divisor * variant.SubstepsIn(setup.Settings) };
            return episode with { Variant = finer.Number };
        };

    private static Retrial FinerStep(FlyerProblem problem) =>
        Retrial.AtFinerStep(problem) with
        {
            Refine = Refiner(problem.Setup),
            Advice =
                "A score that needs one step size rests on integration error. "
                + "Evolve with physics.training_substeps and a torque limit.",
        };

    private static Retrial? OtherEngine(FlightSetup setup)
    {
        if (setup.World.SecondOpinion is not { } engine)
        {
            return null;
        }

        SettingValues settings = setup
            .Settings.With(World.Engine, engine)
            .With(World.Integrator, StepMethod.SecondOrder.Name)
            .With(World.CheckEnergy, true);
        return new Retrial(Retrial.OtherEngine, $"on {engine}", $"on the {engine} engine", Under(setup, settings))
        {
            Refine = Refiner(setup),
            Engine = engine,
        };
    }

    // With no air the flyer falls like a stone: beating its wings in vain, or with its servos off.
    private static Idling Idling(FlightSetup setup)
    {
        SettingValues airless = setup.Settings.With(Aerodynamics.Density, 0);
        static double Duration(Outcome outcome) => FlightMeasures.From(outcome.Measures).Duration;
        return new Idling([Under(setup, airless), Under(setup, airless.With(World.TorqueLimit, 0))], (idle, flown) =>
            StepSums.Multiply(setup, idle, Duration(flown) / Duration(idle)).Score.Value
        );
    }

    private static DriftCheck Drift(FlightSetup setup)
    {
        FlyerProblem inVacuum = Under(setup, VacuumDrift.Emptied(setup.Settings));
        return new DriftCheck(DriftCheck.StandardLimit * setup.Scale.Length, (genome, episode) =>
            VacuumDrift.Measure(inVacuum, genome, episode)
        );
    }

    private static Trait[] Manner(FlyerProblem problem, Genome genome, IReadOnlyList<Episode> episodes) =>
        Trait.Typical(episodes.Take(FlightsWatched).Select(episode => problem.MeasureFlight(genome, episode).Manner));
}
