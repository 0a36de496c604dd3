using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>How champions do on the same unseen episodes while one number is held at each of some values.</summary>
/// <param name="Name">A name in <c>[random]</c>, or a setting's key.</param>
/// <param name="Trained">The range that training drew it from; null for a setting.</param>
/// <param name="UnseenEpisodes">For each champion and value.</param>
/// <param name="Results">By value, and then by champion.</param>
internal sealed record Tolerance(string Name, double[]? Trained, int UnseenEpisodes, Tolerance.Result[] Results)
{
    public const int MaxValues = 50;

    /// <param name="champions">As recorded.</param>
    /// <param name="played">The run's experiment, or a changed one.</param>
    /// <param name="name">In lower case.</param>
    /// <param name="values">If empty, those of <see cref="DrawnNumber.Ladder"/> that the experiment allows.</param>
    /// <param name="at">Where the user named it.</param>
    /// <param name="threads">How many to use.</param>
    /// <exception cref="InputException">The name is unknown, or a value is impossible.</exception>
    public static Tolerance Measure(
        Replay[] champions,
        Experiment played,
        string name,
        double[] values,
        Location at,
        int threads
    )
    {
        Experiment own = played.Of(champions[0].Champion);
        Checks checks = own.Problem.PlanChecks();
        DrawnNumber? drawn = checks.Drawn.FirstOrDefault(number => number.Name == name || number.Key == name);
        RefuseUnknown(name, drawn, checks, hasValues: values.Length > 0, at);

        Replay[] Holding(double value)
        {
            Node entry = drawn?.HeldAt(value) ?? new NumberNode(value);
            Experiment held = played.With([(drawn?.Key ?? name, entry with { At = at })]);
            return Array.ConvertAll(champions, champion => champion.Under(held));
        }

        (double Value, Replay Replay, Retest Retest)[] plan =
        [
            .. from value in values.Length > 0 ? values : drawn!.Ladder
            from replay in values.Length > 0 ? Holding(value) : IfPossible(() => Holding(value))
            select (
                value,
                replay,
                new Retest(replay.Experiment.Problem, replay.Champion.Genome, Episode.Unseen(checks.UnseenEpisodes))
            ),
        ];
        Verifier.RunRound(
            [.. Retest.Jobs(plan.Select(each => each.Retest), checks.IsBatched)],
            threads,
            progress: null
        );
        return new Tolerance(
            drawn?.Name ?? name,
            drawn is null ? null : [drawn.Low, drawn.High],
            checks.UnseenEpisodes,
            Array.ConvertAll(plan, each => new Result(
                each.Value,
                each.Replay.Seed.Seed,
                each.Replay.Elite,
                each.Retest.Outcome.Success,
                each.Retest.Outcome.Score.Value
            ))
        );
    }

    // A ladder runs past what can exist, such as to a delay below zero.
    private static Replay[] IfPossible(Func<Replay[]> hold)
    {
        try
        {
            return hold();
        }
        catch (InputException)
        {
            return [];
        }
    }

    private static void RefuseUnknown(string name, DrawnNumber? drawn, Checks checks, bool hasValues, Location at)
    {
        if (drawn is null && !name.Contains('.', StringComparison.Ordinal))
        {
            throw new InputException(
                at,
                $"the run has no name {UserText.Quote(name)} in [random].",
                checks.Drawn.Count > 0
                    ? UserText.Suggest(name, checks.Drawn.Select(number => number.Name))
                    : "Name a setting and its values, as in sensors.delay=0,0.05,0.1."
            );
        }

        if (!hasValues && !(drawn?.Low < drawn?.High))
        {
            throw new InputException(
                at,
                $"the run has no range for {UserText.Quote(name)}.",
                "List the values, as in NAME=0,0.05,0.1."
            );
        }
    }

    /// <summary>One champion's mean outcome at one value.</summary>
    internal sealed record Result(double Value, int Seed, int? Elite, double Success, double Score);
}
