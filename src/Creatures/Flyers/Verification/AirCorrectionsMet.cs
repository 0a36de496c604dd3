using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Which of the <see cref="AirCorrections"/> touch an experiment.</summary>
internal static class AirCorrectionsMet
{
    /// <summary>An evolving body is judged by where it starts, and with all its genes at either end.</summary>
    public static IEnumerable<Correction> By(FlightSetup setup)
    {
        double[] ends = setup.EvolvesBody ? [-1, 1] : [];
        return ends.Select(end => setup.BodyGenes.TryExpress([.. setup.BodyGenes.All.Select(_ => end)]))
            .OfType<FlownBody>()
            .Prepend(setup.BodyGenes.Start)
            .SelectMany(body => AirCorrections.Touching(body.Creature.Body.Parts, setup.Settings))
            .Distinct();
    }
}
