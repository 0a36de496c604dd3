using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// A program's own problems, tasks, gaits, controllers, sensors, fitness terms and optimisers, which its experiments can then
/// name like the built-in ones. One that has a built-in name hides the built-in thing. Immutable.
/// </summary>
public sealed class Extensions
{
    private Extensions() { }

    private Extensions(Extensions other)
    {
        Creatures = other.Creatures;
        Optimisers = other.Optimisers;
        Problems = other.Problems;
    }

    /// <summary>Only what is built in.</summary>
    public static Extensions None { get; } = new();

    internal OptimiserKinds Optimisers { get; private init; } = OptimiserKinds.BuiltIn;

    internal IReadOnlyList<IModel> Problems { get; private init; } = [];

    internal IReadOnlyList<IModel> Models =>
        field ??= UserNames.Over(BuiltInModels.With(Creatures), Problems, model => model.Name);

    private CreatureModels Creatures { get; init; } = CreatureModels.BuiltIn;

    /// <summary>Adds a value for <c>task.kind</c>.</summary>
    /// <exception cref="ArgumentException">The name or a setting's key is taken or malformed.</exception>
    public Extensions WithTask(FlightTask task) => new(this) { Creatures = Creatures.With(task) };

    /// <summary>Adds a value for <c>gait.kind</c>.</summary>
    /// <exception cref="ArgumentException">The name or a setting's key is taken or malformed.</exception>
    public Extensions WithGait(Gait gait) => new(this) { Creatures = Creatures.With(gait) };

    /// <summary>Adds a value for <c>network.kind</c>.</summary>
    /// <exception cref="ArgumentException">The name or a setting's key is taken or malformed.</exception>
    public Extensions WithController(Controller controller) => new(this) { Creatures = Creatures.With(controller) };

    /// <summary>Adds a name for <c>sensors.inputs</c>.</summary>
    /// <exception cref="ArgumentException">The name or a setting's key is taken or malformed.</exception>
    public Extensions WithSensor(Sensor sensor) => new(this) { Creatures = Creatures.With(sensor) };

    /// <summary>Adds the setting <c>fitness.NAME</c>, with a default weight of zero.</summary>
    /// <exception cref="ArgumentException">The name or a setting's key is taken or malformed.</exception>
    public Extensions WithFitnessTerm(FitnessTerm term) => new(this) { Creatures = Creatures.With(term) };

    /// <summary>
    /// Adds a value for <c>optimiser.kind</c>. <paramref name="create"/> is called for each seed, and once more as a
    /// check.
    /// </summary>
    /// <exception cref="ArgumentException">The name is taken or malformed.</exception>
    public Extensions WithOptimiser(string name, Func<OptimiserContext, IOptimiser> create) =>
        WithOptimiser(name, [], create);

    /// <summary>The same for an optimiser with settings of its own, whose keys begin with <c>optimiser.</c></summary>
    /// <exception cref="ArgumentException">The name or a key is taken or malformed.</exception>
    public Extensions WithOptimiser(
        string name,
        IReadOnlyList<Setting> settings,
        Func<OptimiserContext, IOptimiser> create
    ) => new(this) { Optimisers = Optimisers.With(name, settings, create) };

    /// <summary>
    /// Adds a value for <c>model</c>. Like a preset's, the name also stands for an experiment: that of the defaults.
    /// </summary>
    /// <param name="name">In lower case.</param>
    /// <param name="settings">The problem's own.</param>
    /// <param name="create">Makes it, or throws what <see cref="SettingValues.Refuse"/> returns.</param>
    /// <exception cref="ArgumentException">The name or a key is taken or malformed.</exception>
    public Extensions WithProblem(
        string name,
        IReadOnlyList<Setting> settings,
        Func<SettingValues, PlainProblem> create
    ) => With(new ProblemModel(name, settings, create));

    /// <summary>The same for a network's problem, which also has the settings of the <c>[network]</c> table.</summary>
    /// <exception cref="ArgumentException">The name or a key is taken or malformed.</exception>
    public Extensions WithProblem(
        string name,
        IReadOnlyList<Setting> settings,
        Func<SettingValues, NetworkProblem> create
    ) => With(new ProblemModel(name, settings, create));

    internal Extensions With(IModel problem)
    {
        UserNames.Check(problem.Name, Problems.Select(model => model.Name));
        AddedSettings.Check(problem.Settings, Experiment.CommonSettings(this));
        return new(this) { Problems = [.. Problems, problem] };
    }
}
