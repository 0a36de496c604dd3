using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>What an episode's draws from the <see cref="RandomTable"/> do to a body and its settings. Constant.</summary>
internal sealed class EpisodeDraws
{
    /// <summary>
    /// The settings whose formulas follow the draws. Each is read either from an episode's own
    /// <see cref="FlownBody.Settings"/> as it starts, or by lane through <see cref="FlownBody.ValueOf"/>.
    /// </summary>
    private static readonly Setting[] Drawable =
    [
        World.TorqueLimit,
        Aerodynamics.Density,
        Wind.GustSpeed,
        GaitSettings.MaxPhaseRate,
        FlightSetup.SensorNoise,
        SensorFlaws.Delay,
        .. TaskSettings.OfLaunch,
        FixedGoalTask.Goal,
        NavigateTask.GoalDistance,
        NavigateTask.GoalHeight,
        CourseTask.Waypoints,
    ];

    private readonly FlownBody nominal;
    private readonly RandomTable table;
    private readonly Setting[] following;

    private EpisodeDraws(FlownBody nominal, RandomTable table)
    {
        this.nominal = nominal;
        this.table = table;
        FormulaTable parameters = nominal.Creature.Definitions;
        string[] drawn = [.. table.Entries.Where(entry => entry.Varies).Select(entry => entry.Name)];
        Varying = parameters.Names.Where(name => parameters.UsedBy([name]).Intersect(drawn).Any()).ToHashSet();
        following = [.. Drawable.Where(Follows)];
        ChangesParts = nominal.Creature.Design.Words.Any(Varying.Contains);
        RefuseSharedSettings();
        CheckEnds(body => TaskSettings.Check(body.Settings));
    }

    /// <summary>The names that are drawn, and the creature's parameters that follow from them.</summary>
    public IReadOnlySet<string> Varying { get; }

    /// <summary>How many entries the table has.</summary>
    public int Count => table.Entries.Count;

    /// <summary>Whether the engine must be able to take a body whose numbers differ by lane.</summary>
    public bool ChangesBody => ChangesParts || Follows(World.TorqueLimit);

    private bool ChangesParts { get; }

    /// <summary>Null if every episode has the nominal values.</summary>
    /// <exception cref="InputException">A name is used where it cannot vary, or an end of its range is impossible.</exception>
    public static EpisodeDraws? Of(FlownBody nominal)
    {
        RandomTable table = nominal.Settings.Get(RandomTable.Setting);
        BodyTable body = nominal.Settings.Get(BodyTable.Setting);
        if (table.Entries.FirstOrDefault(entry => body.Gives(entry.Name)) is { } twice)
        {
            throw new InputException(
                twice.At,
                $"{UserText.Quote(twice.Name)} is given in both [random] and [body].",
                $"Keep one of the two. A file with a base can remove the other with body.{twice.Name} = \"default\"."
            );
        }

        return table.Entries.Any(entry => entry.Varies) ? new EpisodeDraws(nominal, table) : null;
    }

    /// <summary>Whether the setting's formula uses a name that varies.</summary>
    public bool Follows(Setting setting) => nominal.Settings.NamesUsedBy(setting).Any(Varying.Contains);

    /// <summary>A body as one episode has it.</summary>
    /// <exception cref="InputException">No such body can exist.</exception>
    public FlownBody Apply(FlownBody body, Episode episode) => Apply(body, table.Draw(episode.Key));

    /// <summary>The same, with each entry at a place in its range, from −1 to 1.</summary>
    /// <exception cref="InputException">No such body can exist.</exception>
    public FlownBody Apply(FlownBody body, double[] places) =>
        With(body, table.Entries.Zip(places, (entry, place) => entry.Range.ValueOf(place)));

    /// <summary>The wind's numbers follow the draws, but never a body's genes.</summary>
    public WindNumbers WindOf(FlownBody body) =>
        new(body.ValueOf(Wind.GustSpeed), name => (Varying.Contains(name) ? body : nominal).Names[name]);

    private FlownBody With(FlownBody body, IEnumerable<double> values)
    {
        Creature before = body.Creature;
        FormulaTable parameters = table.Define(before.Definitions, values);
        Creature creature = ChangesParts ? before.Design.Build(parameters) : before.WithUnusedParameters(parameters);

        // The names that only estimate a scale stay. Gaits and sensors use them, and must not tell a controller its draws.
        OrderedDictionary<string, double> names = new(creature.Names);
        foreach (string scale in creature.Names.Keys.Except([.. parameters.Names, "mass", "span", "wing_area"]))
        {
            names[scale] = body.Settings.Names[scale];
        }

        return body.With(creature, body.Settings.WithNames(names, following));
    }

    // A creature's own parameter may stand in any setting, as one that evolves may. It has its nominal value there.
    private void RefuseSharedSettings()
    {
        SettingValues settings = nominal.Settings;
        string[] own = [.. Varying.Except(nominal.Creature.Design.Parameters.Names)];
        foreach (Setting setting in settings.InEffect.ExceptBy(Drawable.Select(each => each.Key), each => each.Key))
        {
            if (settings.NamesUsedBy(setting).Intersect(own).FirstOrDefault() is { } name)
            {
                throw settings.Refuse(
                    setting,
                    $"{setting.Key} is the same in every episode, so it cannot use the random number {UserText.Quote(name)}.",
                    $"Write a number. The settings that can vary are {string.Join(", ", Drawable.Select(each => each.Key))}."
                );
            }
        }

        if (Follows(Aerodynamics.Density) && settings.Get(Aerodynamics.Density) == 0)
        {
            throw settings.Refuse(
                Aerodynamics.Density,
                "air.density is drawn, but comes to 0 at the nominal values of [random].",
                "Give its random number a nominal value at which there is air."
            );
        }
    }

    /// <summary>Tries each entry at both its ends. Otherwise a range that is too wide would show only as episodes that fail.</summary>
    /// <exception cref="InputException">An end gives no body, or one that <paramref name="check"/> refuses.</exception>
    public void CheckEnds(Action<FlownBody> check)
    {
        foreach (RandomEntry entry in table.Entries.Where(entry => entry.Varies))
        {
            foreach (double end in (double[])[entry.Range.Low, entry.Range.High])
            {
                try
                {
                    FlownBody body = With(nominal, table.Entries.Select(each => each == entry ? end : each.Nominal));
                    check(body);
                }
                catch (InputException error)
                {
                    string cause = Invariant($"when random.{entry.Name} is {end}, {error.Cause}");
                    throw new InputException(
                        error.At,
                        cause,
                        $"{error.Fix} Or narrow the range of random.{entry.Name}."
                    );
                }
            }
        }
    }
}
