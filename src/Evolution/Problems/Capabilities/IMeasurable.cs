namespace Evolve.Evolution;

/// <summary>A problem whose flights can be compared with an animal's.</summary>
internal interface IMeasurable
{
    /// <summary>
    /// The figures for that comparison, and the flight's manner, from playing it again. They are too costly for every
    /// trial. Empty if the flight diverged.
    /// </summary>
    FlightSummary MeasureFlight(Genome genome, Episode episode);
}
