using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// A <see cref="WindField"/> plus gusts: along each axis, three sine waves of random period and phase. It is the same all over a
/// creature.
/// </summary>
internal sealed class Wind
{
    public static readonly Setting<double> GustSpeed = Setting.Number(
        "air.gust_speed",
        0,
        "m/s",
        0,
        100,
        "Root mean square speed of the gusts."
    );

    public static readonly Setting<double> GustPeriod = Setting
        .Number(
            "air.gust_period",
            4,
            "s",
            1e-4,
            1000,
            "Typical period of the gusts; others of about half and twice this are mixed in."
        )
        .IdleWhen(settings => settings.Get(GustSpeed) == 0, "air.gust_speed is 0");

    public static IReadOnlyList<Setting> Schema { get; } = [WindField.Setting, GustSpeed, GustPeriod];

    private const int WavesPerAxis = 3;

    private readonly WindField field;
    private readonly WindNumbers numbers;
    private readonly double period;
    private readonly Slot[] frequencies;
    private readonly Slot[] phases;
    private readonly Slot[] randoms;

    /// <param name="settings">The experiment's.</param>
    /// <param name="layout">Receives each lane's gusts.</param>
    /// <param name="byLane">Takes the place of the settings' numbers, if episodes draw their own.</param>
    public Wind(SettingValues settings, LaneLayout layout, WindNumbers? byLane = null)
    {
        field = WindField.Of(settings);
        numbers = byLane ?? new WindNumbers(settings.Get(GustSpeed), name => settings.Names[name]);
        period = settings.Get(GustPeriod);
        bool hasGusts = numbers.GustSpeed.Graph is not null || numbers.GustSpeed.Constant > 0;
        frequencies = layout.Add(hasGusts ? 3 * WavesPerAxis : 0);
        phases = layout.Add(frequencies.Length);
        randoms = layout.Add(field.RandomCount);
    }

    /// <summary>Draws one lane's wind from uniform numbers in [0, 1), and returns it at the start, at time 0.</summary>
    public Vector3D Reset(LaneMemory memory, int lane, Func<double> uniform, Vector3D start, WindNumbers? drawn = null)
    {
        for (int i = 0; i < phases.Length; i++)
        {
            memory[frequencies[i], lane] = (float)(
                Math.PI / period * (1 << (i % WavesPerAxis)) * (0.7 + (0.6 * uniform()))
            );
            memory[phases[i], lane] = (float)(Math.Tau * uniform());
        }

        foreach (Slot random in randoms)
        {
            memory[random, lane] = (float)uniform();
        }

        Lane[] Read(Slot[] slots) => [.. slots.Select(slot => (Lane)memory[slot, lane])];
        (Lane gustSpeed, Func<string, Lane> valueOf) = drawn ?? numbers;
        return (field.At(LaneVector.Of(start), 0, Read(randoms), valueOf) + Gusts(gustSpeed, Read(phases))).Constant;
    }

    /// <summary>World frame, m/s.</summary>
    public LaneVector At(LaneGraph graph, Lane time, LaneVector place) =>
        field.At(place, time, graph[randoms], numbers.ValueOf)
        + Gusts(numbers.GustSpeed, [.. phases.Select((phase, i) => graph[phase] + (graph[frequencies[i]] * time))]);

    private static LaneVector Gusts(Lane speed, Lane[] angles)
    {
        // Nine waves, each with a mean square of half its amplitude squared.
        Lane amplitude = speed * Math.Sqrt(2.0 / (3 * WavesPerAxis));
        Lane Axis(int axis) =>
            amplitude * Lane.Sum(angles.Skip(axis * WavesPerAxis).Take(WavesPerAxis).Select(Lane.Sin));
        return new LaneVector(Axis(0), Axis(1), Axis(2));
    }
}

/// <summary>What a wind takes from its experiment, for one episode or for each lane.</summary>
/// <param name="GustSpeed">m/s.</param>
/// <param name="ValueOf">Gives the value of a name in the wind's formulas.</param>
internal sealed record WindNumbers(Lane GustSpeed, Func<string, Lane> ValueOf);
