namespace Evolve.Benchmarks;

/// <summary>
/// Our default, the batch engine of second order, beside the current MuJoCo at its best. Both figures are MuJoCo's time
/// for a creature as a multiple of ours, when all our lanes are full.
/// </summary>
/// <param name="Peer">With its version.</param>
/// <param name="Step">For one physics step. Ours includes the air, and MuJoCo's does not.</param>
/// <param name="Accuracy">For the reference gaits within a centimetre, with its cheapest integrator.</param>
internal sealed record Headline(string Peer, double Step, double Accuracy)
{
    /// <summary>Null if that MuJoCo was not measured.</summary>
    public static Headline? Of(EngineTiming[] engines, AccuracyTiming[] accuracy)
    {
        string peer = MujocoRelease.Current.Title;
        EngineTiming ours = engines.Single(row => row.Engine == Contender.SecondOrder.Name);
        EngineTiming? step = engines.SingleOrDefault(row => row.Engine == Contender.MujocoAtItsFastest);
        AccuracyTiming? flight = accuracy
            .Where(row => row.Engine.StartsWith(peer, StringComparison.Ordinal))
            .MinBy(row => row.TimesBatch);
        return step is null || flight is null
            ? null
            : new Headline(peer, step.Nanoseconds / ours.Nanoseconds, flight.TimesBatch);
    }

    public string Describe(int lanes) =>
        Invariant($"{Peer} at its best takes {Step:N0} times as long as the batch engine of second order for a step, ")
        + Invariant($"and {Accuracy:N0} times as long to stay within 1 cm. That is throughput over {lanes} lanes. ")
        + Invariant($"For one creature alone, the ratios are {Step / lanes:N1} and {Accuracy / lanes:N0}.");
}
