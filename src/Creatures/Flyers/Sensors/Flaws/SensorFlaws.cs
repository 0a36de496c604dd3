using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>
/// What an experiment says of its sensors' delay, rate, bias and noise. These act on the inputs after the kernel has
/// worked them out, so they serve any sensor, and an exported controller holds none of them. Constant.
/// </summary>
internal sealed class SensorFlaws
{
    private const string EachKey = "sensors.each";

    // Keeps these random numbers apart from an episode's others.
    private const ulong StreamKey = 0x666C617773;

    public static readonly Setting<double> Delay = DelayOf("sensors") with { IsWrittenOnlyIfGiven = true };

    public static readonly Setting<TableNode> Each = new Setting<TableNode>(
        EachKey,
        new TableNode(),
        "",
        "a table of the names in sensors.inputs, each with any of delay, rate, bias and noise",
        "Gives a sensor a delay (s), a rate (Hz), and standard deviations of bias and noise of its own.",
        node => node as TableNode,
        table => table
    )
    {
        IsWrittenOnlyIfGiven = true,
        Example = "{ spin = { noise = 0.02, bias = 0.01, rate = 100 } }",
    }.Added();

    private readonly Entry[] entries;
    private readonly double controlStep;
    private readonly Lesions lesions;

    private SensorFlaws(FlightSetup setup)
    {
        controlStep = setup.World.ControlStep;
        lesions = setup.Lesions;
        int CountOf(Sensor sensor) =>
            setup.InputNames.Count(input => input.StartsWith($"{sensor.Name}[", StringComparison.Ordinal));
        entries = [.. setup.Sensors.Select(sensor => new Entry(sensor.Name, CountOf(sensor), setup.Settings))];
        setup.Draws?.CheckEnds(body => Begin(body.Settings, episode: 0));
    }

    /// <summary>Null if the sensors have nothing but a fixed <c>sensors.noise</c>, which the kernel adds as it always did.</summary>
    /// <param name="setup">With its inputs named, and its lesions.</param>
    /// <param name="known">Every name that could be in <c>sensors.inputs</c>.</param>
    /// <exception cref="InputException">A sensor or a key is unknown, or a value is out of range.</exception>
    public static SensorFlaws? Of(FlightSetup setup, IReadOnlyList<string> known)
    {
        OrderedDictionary<string, Node> own = setup.Settings.Get(Each).Entries;
        if (own.Keys.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                own[unknown].At,
                $"{EachKey} names {UserText.Quote(unknown)}, which is no sensor, formula or state.",
                UserText.Suggest(unknown, setup.Sensors.Select(sensor => sensor.Name))
            );
        }

        bool areDrawn = setup.Draws is { } draws && (draws.Follows(Delay) || draws.Follows(FlightSetup.SensorNoise));
        return areDrawn || own.Count > 0 || setup.Settings.Get(Delay) > 0 ? new SensorFlaws(setup) : null;
    }

    /// <summary>The entries of <c>sensors.each</c> for sensors that the controller does not have.</summary>
    public static IEnumerable<Remark> Idle(SettingValues settings, IReadOnlyList<string> inputs) =>
        from entry in settings.Get(Each).Entries
        where !inputs.Contains(entry.Key)
        select Remark.NoEffect(entry.Value.At, $"{EachKey}.{entry.Key}", "it is not in sensors.inputs");

    /// <summary>One for each input, in order.</summary>
    /// <param name="drawn">The episode's own settings.</param>
    /// <param name="episode">Its key.</param>
    public FlawedInput[] Begin(SettingValues drawn, ulong episode)
    {
        List<FlawedInput> inputs = [];
        foreach (Entry entry in entries)
        {
            Flaws own = entry.In(drawn);
            for (int i = 0; i < entry.Inputs; i++)
            {
                Flaws flaws = lesions.SilencesInput(inputs.Count) ? own with { Bias = 0, Noise = 0 } : own;
                inputs.Add(
                    new FlawedInput(flaws, controlStep, new RandomStream(episode, StreamKey, (ulong)inputs.Count))
                );
            }
        }

        return [.. inputs];
    }

    private static Setting<double> DelayOf(string table) =>
        Setting.Number($"{table}.delay", 0, "s", 0, 2, "How old a reading is when the controller gets it.").Added();

    /// <summary>One sensor's table in <c>sensors.each</c>, which may be empty.</summary>
    private sealed class Entry
    {
        private readonly Setting<double> delay;
        private readonly Setting<double> rate;
        private readonly Setting<double> bias;
        private readonly Setting<double> noise;
        private readonly SettingValues values;

        public Entry(string sensor, int inputs, SettingValues settings)
        {
            Inputs = inputs;
            string key = $"{EachKey}.{sensor}";
            delay = DelayOf(key);
            rate = Setting.OptionalNumber($"{key}.rate", "Hz", 0.01, 1e6, "Readings in a second.") with
            {
                Example = "100",
            };
            bias = Setting.Number($"{key}.bias", 0, "", 0, 100, "Standard deviation of each episode's offset.");
            noise = Setting.Number($"{key}.noise", 0, "", 0, 100, "Standard deviation of each reading's error.");
            var table = new TableNode { At = settings.Where(Each) };
            if (settings.Get(Each).Entries.TryGetValue(sensor, out Node? written))
            {
                table.Set(key, written);
            }

            values = SettingValues.Read(table, [delay, rate, bias, noise], settings.Names);
        }

        public int Inputs { get; }

        public Flaws In(SettingValues drawn)
        {
            SettingValues own = values.UsedNames.Length > 0 ? values.WithNames(drawn.Names) : values;
            double Either(Setting<double> its, Setting<double> common) =>
                own.IsGiven(its) ? own.Get(its) : drawn.Get(common);
            return new Flaws(
                Either(delay, Delay),
                own.Get(rate),
                own.Get(bias),
                Either(noise, FlightSetup.SensorNoise)
            );
        }
    }
}

/// <summary>One sensor's, in one episode.</summary>
/// <param name="Delay">s.</param>
/// <param name="Rate">Hz; NaN for a new reading at every control step.</param>
/// <param name="Bias">The standard deviation of an offset that lasts the episode, in the input's own units.</param>
/// <param name="Noise">That of each reading's error.</param>
internal readonly record struct Flaws(double Delay, double Rate, double Bias, double Noise);
