using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// A kind of network: it turns the sensors' inputs into the gait's outputs, and may have a memory. An experiment picks one
/// with <c>network.kind</c>. The genome has the genes that the controller asks for, in the order in which it first does.
/// </summary>
/// <param name="name">Lower-case letters, digits, underscores and hyphens.</param>
/// <param name="step">
/// One control step. Returns a value for each of <see cref="ControllerView.Outputs"/>, which is kept within ±1. It is
/// called to compile the experiment, not at each step, and must do the same each time. It may throw what
/// <see cref="SettingValues.Refuse"/> returns.
/// </param>
public sealed class Controller(string name, Func<ControllerView, IReadOnlyList<Lane>> step)
{
    /// <summary>What experiment files call it.</summary>
    public string Name => name;

    /// <summary>Settings of its own, whose keys begin with <c>network.</c></summary>
    public IReadOnlyList<Setting> Settings { get; init; } = [];

    internal Kind<Controller> Kind => new(name, Settings, this);

    internal IReadOnlyList<Lane> Step(ControllerView view) => step(view);
}
