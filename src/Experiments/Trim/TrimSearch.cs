using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// Finds the cheapest balanced stroke at each speed with CMA-ES: first afresh, and then from the best strokes of the
/// neighbouring speeds, which carries a good find along the curve.
/// </summary>
internal sealed class TrimSearch(IWindTunnel tunnel, IReadOnlyList<double> speeds)
{
    private const int Population = 16;

    private static readonly Round Afresh = new(From: null, Sigma: 0.2, Generations: 350);
    private static readonly Round FromSlower = new(From: -1, Sigma: 0.02, Generations: 350);
    private static readonly Round FromFaster = FromSlower with { From = 1 };
    private static readonly Round Confirming = new(From: 0, Sigma: 0.002, Generations: 120, IsPatient: true);
    private static readonly Round[] Rounds = [Afresh, FromSlower, FromFaster, FromSlower, FromFaster, Confirming];

    // An error of one tolerance costs as much as this share of the power. More would only slow the search down.
    private const double CostOfTolerance = 0.15;

    /// <param name="threads">The result does not depend on it.</param>
    /// <param name="progress">Told what share is done, after each round.</param>
    public PowerCurve Run(int threads, Action<double>? progress = null)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads };
        var best = new Candidate[speeds.Count];
        foreach ((int number, Round round) in Rounds.Index())
        {
            Candidate[] before = [.. best];
            Parallel.For(0, speeds.Count, options, index =>
            {
                Genome? start = round.From is { } offset ? before.ElementAtOrDefault(index + offset)?.Stroke : null;
                Candidate found = Search(speeds[index], start, start is null ? Afresh : round, number);
                bool keepsOld = number > 0 && !round.IsPatient && before[index].Cost <= found.Cost;
                best[index] = keepsOld ? before[index] : found;
            });
            progress?.Invoke((number + 1.0) / Rounds.Length);
        }

        return new PowerCurve(
            tunnel.Airframe,
            [.. speeds.Zip(best, (speed, found) => new TrimPoint(speed, found.Balance))]
        );
    }

    private Candidate Search(double speed, Genome? start, Round round, int number)
    {
        Candidate[] Weigh(IReadOnlyList<Genome> strokes) =>
            [
                .. strokes.Zip(tunnel.Weigh(strokes, speed, round.IsPatient), (stroke, balance) =>
                    new Candidate(stroke, balance, CostOf(balance))
                ),
            ];

        Candidate leader = Weigh([start ?? new Genome(new double[tunnel.Shape.Length])])[0];
        IOptimiser optimiser = Optimiser.Create(
            tunnel.Shape,
            [
                "optimiser.kind=cma-es",
                Invariant($"optimiser.population={Population}"),
                Invariant($"optimiser.sigma={round.Sigma}"),
            ],
            start: leader.Stroke
        );
        for (int generation = 0; generation < round.Generations; generation++)
        {
            var random = new RandomStream(BitConverter.DoubleToUInt64Bits(speed), (ulong)number, (ulong)generation);
            Candidate[] candidates = Weigh(optimiser.Ask(random));
            optimiser.Tell([.. candidates.Select(candidate => new Score(-candidate.Cost))]);
            leader = candidates.Prepend(leader).MinBy(candidate => candidate.Cost)!;
        }

        return leader;
    }

    // The penalty is a parabola near balance, which the search can learn, and a cone far from it.
    private double CostOf(Balance balance)
    {
        var errors = new Vector3D(
            balance.Lift / TrimPoint.LiftTolerance,
            balance.Thrust / TrimPoint.ThrustTolerance,
            balance.Moment / TrimPoint.MomentTolerance
        );
        double penalty = 2 * CostOfTolerance * (Math.Sqrt(1 + errors.Dot(errors)) - 1);
        double negligible = 1e-3 * tunnel.Airframe.Weight * tunnel.Airframe.TypicalSpeed;
        double cost = PortableMath.Log(balance.MusclePower + negligible) + penalty;
        return double.IsFinite(cost) ? cost : double.MaxValue;
    }

    private sealed record Candidate(Genome Stroke, Balance Balance, double Cost);

    /// <param name="From">Where the speed whose best stroke it starts from lies, counted from its own; null to start afresh.</param>
    /// <param name="Sigma">The first step size.</param>
    /// <param name="Generations">Of each search.</param>
    /// <param name="IsPatient">Whether it waits long for each stroke to settle. Only such a round's figures are reported.</param>
    private sealed record Round(int? From, double Sigma, int Generations, bool IsPatient = false);
}
