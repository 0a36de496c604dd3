using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A source of network inputs, which an experiment picks by name in <c>sensors.inputs</c>.</summary>
/// <param name="name">Lower-case letters, digits and underscores.</param>
/// <param name="description">What the inputs are, with their units.</param>
/// <param name="read">
/// Returns the inputs, best of about unit size. It is called to compile the experiment, not at each step.
/// For a sensor with a memory, use <see cref="FlyerView.Remember"/> or <see cref="FlyerView.Previous"/>.
/// </param>
public sealed class Sensor(string name, string description, Func<FlyerView, IReadOnlyList<Lane>> read)
{
    private readonly Func<FlightScale, FormattableString>? describe;

    /// <summary>For a sensor whose factors follow the creature's size.</summary>
    internal Sensor(
        string name,
        Func<FlightScale, FormattableString> describe,
        Func<FlyerView, IReadOnlyList<Lane>> read
    )
        : this(name, Invariant(describe(FlightScale.Standard)), read) => this.describe = describe;

    /// <summary>What experiment files call it.</summary>
    public string Name => name;

    /// <summary>What the inputs are.</summary>
    public string Description => description;

    /// <summary>Settings of its own, whose keys begin with <c>sensors.</c></summary>
    public IReadOnlyList<Setting> Settings { get; init; } = [];

    /// <summary>What the inputs are for a creature of this size.</summary>
    internal string DescribeAt(FlightScale scale) => describe is null ? Description : Invariant(describe(scale));

    internal IReadOnlyList<Lane> Read(FlyerView view) => read(view);
}
