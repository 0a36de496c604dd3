using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>What a stage's champion must achieve for its seed to go on.</summary>
/// <param name="Condition">Of the champion's measures, its score and success, and the names that settings may use.</param>
/// <param name="Message">The user's words for a champion that fails it; may be empty.</param>
internal sealed record Requirement(Formula Condition, string Message)
{
    /// <exception cref="InputException">The condition uses a name that this experiment's champions lack.</exception>
    public void Check(Experiment experiment) =>
        Condition.CheckNames(Values(experiment, new Outcome(0, new double[experiment.Problem.Measures.Count])).Keys);

    /// <summary>Sentences that say how the champion falls short; null if it meets the condition.</summary>
    public string? Shortfall(Experiment experiment, Champion champion)
    {
        Dictionary<string, double> values = Values(experiment, champion.Outcome);

        // A comparison with NaN may come out either way.
        bool isDefined = Condition.Names.All(name => !double.IsNaN(values[name]));
        if (isDefined && Condition.Evaluate(DoubleMaths.Instance, name => values[name]) > 0)
        {
            return null;
        }

        IEnumerable<string> found = Condition.Names.Select(name =>
            double.IsNaN(values[name]) ? $"no {name}" : Invariant($"{name} = {values[name]:G3}")
        );
        string?[] sentences =
        [
            Message,
            $"The stage requires {Condition.Text}, and its champion has {string.Join(", ", found)}.",
            (experiment.Problem as IDiagnosable)?.Diagnose(champion.Genome, champion.Episodes[0], champion.Outcome),
        ];
        return string.Join(' ', sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));
    }

    private static Dictionary<string, double> Values(Experiment experiment, Outcome outcome)
    {
        Dictionary<string, double> values = new(experiment.Settings.Names)
        {
            [CommonColumns.Score.Name] = outcome.Score.Value,
            [CommonColumns.Success.Name] = outcome.Success,
        };
        foreach ((string name, double value) in experiment.Problem.Measures.Zip(outcome.Measures))
        {
            values[name.ToLowerInvariant()] = value;
        }

        return values;
    }
}
