using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// A creature and all else in an experiment that follows from its parameters. The lanes are constants for one body,
/// until <see cref="Map"/> replaces them.
/// </summary>
/// <param name="Creature">The body.</param>
/// <param name="Settings">The experiment's, for this body.</param>
/// <param name="Names">What formulas in flight know of it.</param>
/// <param name="Values">Of <see cref="ByLane"/>, and then the three of <see cref="Start"/>.</param>
internal sealed record FlownBody(
    Creature Creature,
    SettingValues Settings,
    IReadOnlyDictionary<string, Lane> Names,
    IReadOnlyList<Lane> Values
)
{
    /// <summary>
    /// The settings whose formulas follow an evolving body. The others keep their values for the starting body, since
    /// a batch shares its clock, and bodies must not choose their own task or the units that they are scored in.
    /// </summary>
    private static readonly Setting<double>[] Following =
    [
        World.TorqueLimit,
        GaitSettings.MaxPhaseRate,
        TaskSettings.StartSpeed,
    ];

    /// <summary>The settings that kernels read for each lane: those, and the ones that follow only <see cref="EpisodeDraws"/>.</summary>
    private static readonly Setting<double>[] ByLane = [.. Following, Aerodynamics.Density, Wind.GustSpeed];

    /// <summary><c>task.start</c> for each lane, m.</summary>
    public LaneVector Start => new(Values[^3], Values[^2], Values[^1]);

    /// <summary>That of the body that evolution starts from, so that all its descendants have the same outputs.</summary>
    public required Lazy<BodyMirror> Mirror { get; init; }

    /// <summary>Those of the body that evolution starts from, so that no body chooses the units that it is scored in.</summary>
    public required FlightUnits Units { get; init; }

    /// <summary>The experiment's own body, or the one that evolution starts from.</summary>
    public static FlownBody Of(SettingValues settings) => Of(FlyerModel.CreatureOf(settings), settings);

    /// <summary>Null if no such body can exist.</summary>
    public static FlownBody? IfPossible(Func<FlownBody> build)
    {
        try
        {
            return build();
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The same experiment with another creature of the same design.</summary>
    /// <exception cref="InputException">A setting that follows the body is out of its range.</exception>
    public FlownBody With(Creature creature) => With(creature, Settings.WithNames(creature.Names, Following));

    /// <summary>The same, with settings that are already those of the other creature.</summary>
    public FlownBody With(Creature creature, SettingValues settings) =>
        Of(creature, settings) with
        {
            Mirror = Mirror,
            Units = Units,
        };

    /// <summary>For each lane, the value of a setting that follows the body.</summary>
    public Lane ValueOf(Setting<double> setting) => Values[Array.FindIndex(ByLane, known => known.Key == setting.Key)];

    /// <inheritdoc cref="Articulation.Map"/>
    public FlownBody Map(NumberMap map) =>
        new(
            Creature with
            {
                Body = Creature.Body.Map(map),
            },
            Settings,
            new OrderedDictionary<string, Lane>(
                Names.Select(entry => KeyValuePair.Create(entry.Key, map(entry.Value, 0)))
            ),
            [.. Values.Select(value => map(value, 0))]
        )
        {
            Mirror = Mirror,
            Units = Units,
        };

    private static FlownBody Of(Creature creature, SettingValues settings) =>
        new(
            creature,
            settings,
            new OrderedDictionary<string, Lane>(
                settings.Names.Select(entry => KeyValuePair.Create(entry.Key, (Lane)entry.Value))
            ),
            [
                .. ByLane.Select(setting => (Lane)settings.Get(setting)),
                .. LaneVector.Of(settings.Get(TaskSettings.Start)).Components,
            ]
        )
        {
            Mirror = new(() => new BodyMirror(creature.Body)),
            Units = creature.Size.Units,
        };
}
