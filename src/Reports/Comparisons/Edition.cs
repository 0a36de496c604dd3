namespace Evolve.Reports;

/// <summary>How much time a page may take to write.</summary>
/// <param name="Flights">Records its flights.</param>
/// <param name="IsDraft">
/// Whether it is one of many that are written during a run. A draft has coarser curves and no drawings.
/// </param>
internal sealed record Edition(FlightShelf Flights, bool IsDraft)
{
    private static readonly TimeSpan LeastRecording = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan MostRecording = TimeSpan.FromSeconds(10);

    /// <summary>Whether its writer is evolving the seeds, whatever their files say at this instant.</summary>
    public bool IsEvolving { get; init; }

    /// <summary>For a page that is asked for by itself.</summary>
    public static Edition Full() => new(new FlightShelf(MostRecording), IsDraft: false);

    /// <summary>For the page that ends a run. Recording flights adds about a tenth to the time that the run took.</summary>
    public static Edition After(TimeSpan run)
    {
        var time = TimeSpan.FromTicks(Math.Clamp(run.Ticks / 10, LeastRecording.Ticks, MostRecording.Ticks));
        return new(new FlightShelf(time) { TimeForElites = MostRecording }, IsDraft: false);
    }
}
