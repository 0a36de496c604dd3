namespace Evolve.Evolution;

/// <summary>A problem whose flights can be compared with an animal's.</summary>
internal interface IMeasurable
{
    /// <summary>
    /// The figures for that comparison, from playing the flight again. They are too costly for every trial. Empty if
    /// the flight diverged.
    /// </summary>
    IReadOnlyList<Reading> MeasureFlight(Genome genome, Episode episode);
}
