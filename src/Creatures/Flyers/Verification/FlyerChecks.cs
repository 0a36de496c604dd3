using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>How a flyer's champions are verified.</summary>
internal static class FlyerChecks
{
    public static Checks Plan(FlightSetup setup)
    {
        SettingValues settings = setup.Settings;
        int substeps = settings.Get(World.Substeps);

        // A flyer's step is a variant of its episodes, so a finer one needs no new kernels.
        Episode Refine(Episode episode, int divisor) =>
            episode with
            {
                Variant = divisor * (episode.Variant > 0 ? episode.Variant : substeps),
            };

        SecondOpinion OpinionOf(string engine)
        {
            SettingValues other = settings
                .With(World.Engine, engine)
                .With(World.Integrator, StepMethod.SecondOrder.Name);
            return new SecondOpinion(engine, new Retrial(other) { Refine = Refine });
        }

        string? otherEngine = setup.World.SecondOpinion;
        FlightTask? broader = setup.Task.Generalisation;
        return new Checks
        {
            JudgesScores = true,
            FinerStep = new Retrial(settings) { Refine = Refine },
            OtherEngine = otherEngine is null ? null : OpinionOf(otherEngine),
            Broader = broader is null ? null : settings.With(FlyerCatalogue.BuiltIn.Tasks.Selector, broader.Name),
            UnseenEpisodes = 64,
            IsBatched = true,
            Drift = settings.Get(World.Tethered)
                ? null
                : new DriftCheck(
                    VacuumDrift.Emptied(settings),
                    DriftCheck.StandardLimit * setup.Scale.Length,
                    MeasureDrift
                ),
            Remark = otherEngine is null ? $"Only the {settings.Get(World.Engine)} engine has a ground." : null,
            StepAdvice = "Evolve with physics.training_substeps and a torque limit.",
        };
    }

    private static double MeasureDrift(IProblem inVacuum, Genome genome, Episode episode) =>
        VacuumDrift.Measure((FlyerProblem)inVacuum, genome, episode);
}
