using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// All the loads on one body, as an engine sees them: one force on each link, and one list of state. Gravity is not
/// among them, because it turns no joint in free flight and each engine makes use of that.
/// </summary>
internal sealed class Loads
{
    private readonly List<(ILoad Load, Range Share)> members = [];

    public Loads(Articulation body, World world, LaneLayout layout)
    {
        int size = 0;
        foreach (ILoad load in world.LoadKinds.Select(kind => kind.Create(body, world)).OfType<ILoad>())
        {
            members.Add((load, size..(size + load.StateSize)));
            size += load.StateSize;
        }

        State = layout.Add(size);
        Air = members.Select(member => member.Load).OfType<AirLoad>().Single();
    }

    /// <summary>Makes a load for a body, or returns null if the world's settings do not call for it.</summary>
    public delegate ILoad? Maker(Articulation body, World world);

    /// <summary>In the order in which their forces are added.</summary>
    public static IReadOnlyList<Kind<Maker>> Kinds { get; } = [AirLoad.Kind];

    /// <summary>The one load whose forces and power are recorded.</summary>
    public AirLoad Air { get; }

    public bool HasOnlyAir => members.Count == 1;

    /// <summary>Between physics steps. The engine advances it, and sets it to zero when it resets a lane.</summary>
    public Slot[] State { get; }

    /// <summary>The sum of <see cref="ILoad.On"/> over all loads, and the air's share of it.</summary>
    public (SpatialVector Total, SpatialVector Air) On(int link, LocalMotion motion, Lane[] state)
    {
        SpatialVector total = default;
        SpatialVector air = default;
        foreach ((ILoad load, Range share) in members)
        {
            SpatialVector force = load.On(link, motion, state[share]);
            total += force;
            air = load == Air ? force : air;
        }

        return (total, air);
    }

    /// <inheritdoc cref="AirLoad.OnPart"/>
    public SpatialVector AirOn(int part, LocalMotion motion, Lane[] state) =>
        Air.OnPart(part, motion, state[members.Find(member => member.Load == Air).Share]);

    /// <inheritdoc cref="ILoad.Change"/>
    public StateChange Change(IReadOnlyList<LocalMotion> links, Lane[] state)
    {
        StateChange[] changes = [.. members.Select(member => member.Load.Change(links, state[member.Share]))];
        return (from, duration) => [.. members.SelectMany((member, i) => changes[i](from[member.Share], duration))];
    }
}
