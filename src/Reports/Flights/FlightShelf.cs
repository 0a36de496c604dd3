using System.Diagnostics;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>
/// Records flights for a page, within bounds on time and size. It keeps them, so that the next edition of a live page
/// need record only what is new.
/// </summary>
/// <param name="time">For each call of <see cref="Stock"/>, not counting its first recording.</param>
/// <param name="maxCharacters">Of all flights together.</param>
internal sealed class FlightShelf(TimeSpan time, int maxCharacters = 12_000_000)
{
    private const int MaxFlights = 1000;
    private const int MaxNumbersInFlight = 1_000_000;

    private readonly List<PageFlight> held = [];

    /// <summary>Records nothing.</summary>
    public static FlightShelf None => new(TimeSpan.Zero, maxCharacters: 0);

    /// <summary>Takes the place of the usual time for a map of elites, which is there to be clicked.</summary>
    public TimeSpan? TimeForElites { get; init; }

    /// <summary>Whether the first flight goes without forces and charts too, as all others do.</summary>
    public bool IsBrief { get; init; }

    private bool IsFull => held.Count >= MaxFlights || held.Sum(flight => (long)flight.Json.Length) >= maxCharacters;

    /// <summary>The generation of the latest champion that it holds of a seed, or 0.</summary>
    public int LatestOf(string label, int seed) =>
        held.Select(flight => flight.Facts)
            .Where(facts => facts.Experiment == label && facts.Seed == seed)
            .Select(facts => facts.Generation)
            .DefaultIfEmpty()
            .Max();

    /// <summary>Records as many as the bounds allow, in order. Returns all that it holds, the first wanted first.</summary>
    public PageFlight[] Stock(IEnumerable<(string Label, Replay Replay)> wanted, bool hasElites = false)
    {
        MakeRoom();
        string? first = null;
        var clock = new Stopwatch();
        foreach ((string label, Replay replay) in HtmlPage.HasScripts && !IsFull ? wanted : [])
        {
            var facts = FlightFacts.Of(label, replay);
            first ??= facts.Id;
            if (held.Exists(flight => flight.Facts.Id == facts.Id))
            {
                continue;
            }

            // A problem that records nothing of one genome records nothing of any.
            if (Record(facts, replay, isWhole: facts.Id == first && !IsBrief) is not { } recorded)
            {
                break;
            }

            held.Add(recorded);
            clock.Start();
            if (IsFull || clock.Elapsed >= (hasElites ? TimeForElites ?? time : time))
            {
                break;
            }
        }

        return [.. held.OrderByDescending(flight => flight.Facts.Id == first)];
    }

    private static PageFlight? Record(FlightFacts facts, Replay replay, bool isWhole)
    {
        Recording recording = isWhole ? new(smooth: true) : new(smooth: true, MaxNumbersInFlight);
        replay.Play(isWhole ? recording : new MotionRecorder(recording));
        string deed = replay.Experiment.Problem.Describe(replay.Champion.Outcome, replay.Champion.Episodes.Count);
        return recording.Frames.Count > 0
            ? new(facts with { Deed = UserText.Printable($"It {deed}.") }, Json.Write(ReplayPage.DataOf([recording])))
            : null;
    }

    // Champions that have been beaten go first, the oldest first.
    private void MakeRoom()
    {
        while (IsFull && held.Count > 0)
        {
            int beaten = held.FindIndex(flight => held.Exists(other => other.Facts.IsLaterThan(flight.Facts)));
            held.RemoveAt(Math.Max(0, beaten));
        }
    }
}
