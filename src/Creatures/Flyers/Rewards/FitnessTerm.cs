using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// A reward earned at every control step. An experiment weights it with <c>fitness.NAME</c>; the score is the sum over
/// terms and steps.
/// </summary>
/// <param name="name">Lower-case letters, digits and underscores.</param>
/// <param name="description">What is rewarded.</param>
/// <param name="reward">
/// Returns one step's reward; a cost is negative. It is called to compile the experiment, not at each step.
/// </param>
public sealed class FitnessTerm(string name, string description, Func<FlyerView, Lane> reward)
{
    /// <summary>What experiment files call it.</summary>
    public string Name => name;

    /// <summary>What is rewarded.</summary>
    public string Description => description;

    /// <summary>Settings of its own, whose keys begin with <c>rewards.</c></summary>
    public IReadOnlyList<Setting> Settings { get; init; } = [];

    internal double DefaultWeight { get; init; }

    /// <summary>Whether it means nothing in a task without a goal.</summary>
    internal bool NeedsGoal { get; init; }

    /// <summary>Whether its steps add up to a verdict on the <see cref="WholeFlight"/>, as a weighted measure is one.</summary>
    internal bool CountsOnce { get; init; }

    internal Setting<double> Weight =>
        WeightOf(name, DefaultWeight, description) with
        {
            IsWrittenOnlyIfGiven = CountsOnce,
        };

    /// <summary>"none" removes the term, whatever its default weight.</summary>
    internal static Setting<double> WeightOf(string name, double value, string description)
    {
        Setting<double> weight = Setting.Number($"fitness.{name}", value, "", -1e9, 1e9, $"Weight of {description}");
        return weight with { Parse = node => node.IsNone ? 0.0 : weight.Parse(node), Affects = Affects.Scores };
    }

    /// <summary>Whether the weight of its name goes to the user's formula, or to a measure that also counts once.</summary>
    internal bool IsHidden(SettingValues settings) =>
        settings.Get(FormulaSettings.Formulas).Contains(name)
        || (CountsOnce && settings.Get(FormulaSettings.Measures).Names.Contains(name));

    internal Lane Reward(FlyerView view) => reward(view);
}
