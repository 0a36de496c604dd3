using Evolve.Core;

namespace Evolve.Physics;

/// <summary>The wind without its gusts: a formula for each axis, of place and time. Immutable.</summary>
internal sealed class WindField
{
    private const double MaxSpeed = 100;

    private static readonly string[] RandomNames = ["random_1", "random_2", "random_3", "random_4"];
    private static readonly string[] OwnNames = ["x", "y", "z", "time", .. RandomNames];

    private readonly Formula[] components;

    private WindField(IEnumerable<Node> components) => this.components = [.. components.Select(Formula.Parse)];

    public static Setting<WindField> Setting { get; } =
        new(
            "air.wind",
            new WindField(ListNode.Of([0, 0, 0]).Items),
            "m/s",
            Invariant($"[x, y, z], each a number from {-MaxSpeed} to {MaxSpeed} or a formula"),
            "Velocity of the wind. Formulas may use x, y, z, time, the creature's names, and random_1 to random_4, "
                + "which each episode draws from 0 to 1.",
            node =>
                node is ListNode { Items.Count: 3 } list && list.Items.All(IsComponent)
                    ? new WindField(list.Items)
                    : null,
            wind => new ListNode([.. wind.components.Select(formula => formula.Node)])
        );

    /// <summary>How many random numbers an episode must draw for it.</summary>
    public int RandomCount =>
        1 + Array.FindLastIndex(RandomNames, name => components.Any(formula => formula.Names.Contains(name)));

    /// <exception cref="InputException">A formula uses an unknown name.</exception>
    public static WindField Of(SettingValues settings)
    {
        WindField wind = settings.Get(Setting);
        foreach (Formula formula in wind.components)
        {
            formula.CheckNames([.. OwnNames, .. settings.Names.Keys]);
        }

        return wind;
    }

    /// <summary>Holds formulas to the limit that numbers have, as far as a few samples at the start can tell.</summary>
    /// <param name="settings">The experiment's.</param>
    /// <param name="start">Where flights begin, m.</param>
    /// <param name="duration">Of an episode, s.</param>
    /// <exception cref="InputException">The wind is too fast.</exception>
    public static void CheckSpeed(SettingValues settings, Vector3D start, double duration)
    {
        WindField wind = Of(settings);
        foreach (double share in (double[])[0, 0.25, 0.5, 0.75, 1])
        {
            Lane[] random = [.. RandomNames.Select(_ => (Lane)share)];
            LaneVector velocity = wind.At(LaneVector.Of(start), share * duration, random, name => settings.Names[name]);
            foreach ((Lane speed, Formula formula) in velocity.Components.Zip(wind.components))
            {
                if (Math.Abs(speed.Constant) > MaxSpeed)
                {
                    throw new InputException(
                        formula.Location,
                        Invariant(
                            $"air.wind comes to {speed.Constant:G4} m/s at task.start, but must be from {-MaxSpeed} to {MaxSpeed}."
                        ),
                        $"Correct the formula {UserText.Quote(formula.Text)}."
                    );
                }
            }
        }
    }

    /// <summary>World frame, m/s.</summary>
    /// <param name="place">World frame, m.</param>
    /// <param name="time">Since the episode began, s.</param>
    /// <param name="random">The episode's <see cref="RandomCount"/> numbers.</param>
    /// <param name="creatureValue">Gives any other name its value.</param>
    public LaneVector At(LaneVector place, Lane time, Lane[] random, Func<string, Lane> creatureValue)
    {
        Lane[] own = [.. place.Components, time, .. random];
        Lane ValueOf(string name) => Array.IndexOf(OwnNames, name) is var i and >= 0 ? own[i] : creatureValue(name);
        Lane Component(int axis) => components[axis].Evaluate(LaneMaths.Instance, ValueOf);
        return new LaneVector(Component(0), Component(1), Component(2));
    }

    private static bool IsComponent(Node node) =>
        node is TextNode or NumberNode { Value: >= -MaxSpeed and <= MaxSpeed };
}
