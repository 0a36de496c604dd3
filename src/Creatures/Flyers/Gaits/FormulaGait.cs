using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A gait written in the experiment's file, as formulas of the phase and the controller's outputs.</summary>
internal static class FormulaGait
{
    private const int MaxOutputs = 100;
    private const string Left = "left_";
    private const string Phase = "phase";
    private const string Cycle = "cycle";
    private const string Side = "side";
    private const string Time = "time";

    private static readonly Setting<string[]> Outputs = new Setting<string[]>(
        "gait.outputs",
        [],
        "",
        Invariant($"a list of up to {MaxOutputs} different names of letters, digits and underscores"),
        "The controller's outputs, each within ±1, which the gait's formulas use by these names.",
        ReadNames,
        names => new ListNode([.. names.Select(name => new TextNode(name))])
    )
    {
        NamesNeedUse = true,
        Example = "[\"stroke\", \"turn\"]",
    }.Added();

    private static readonly Setting<OptionalFormula> Frequency = OptionalFormula.Declare(
        "gait.frequency",
        "5 + stroke",
        "Wingbeats in a second, as a formula of the outputs. With none, the phase runs at half gait.max_phase_rate."
    );

    private static readonly Setting<FormulaTable> Targets = FormulaTable.Declare(
        "gait.targets",
        "Each servo's angle in degrees, or motor's voltage, from phase (−π to π), cycle (0 to 1), time, the outputs and side (1 left, −1 right). A mirrored pair may share one."
    );

    public static Gait Gait { get; } =
        new("formulas", Drive)
        {
            Settings = [Outputs, Frequency, Targets],
            PhaseRate = PhaseRate,
            Check = Check,
        };

    public static bool SetsFrequency(Gait gait, SettingValues settings) =>
        gait == Gait && settings.Get(Frequency).Formula is not null;

    /// <summary>The names that the gait's formulas can use besides the user's, which hide them.</summary>
    public static IReadOnlyList<string> BuiltInNames { get; } = [Phase, Cycle, Time, Side];

    /// <summary>Those of them that release 1.1 had.</summary>
    public static IReadOnlyList<string> FirstNames { get; } = [Phase, Side];

    /// <summary>The names that the gait's formulas use. None for any other gait.</summary>
    public static IEnumerable<string> NamesUsed(SettingValues settings)
    {
        FormulaTable targets = settings.Get(Targets);
        IEnumerable<string> used = targets.Names.SelectMany(name => targets[name].Names);
        return settings.InEffect.Any(setting => setting.Key == Targets.Key)
            ? used.Concat(settings.Get(Frequency).Formula?.Names ?? [])
            : [];
    }

    /// <summary>The gait's outputs and formulas, with their keys and places.</summary>
    public static IEnumerable<(string Name, string Key, Location At)> OwnNames(SettingValues settings) =>
        [
            .. settings.Get(Outputs).Select(name => (name, $"{Outputs.Key}.{name}", settings.Where(Outputs))),
            .. settings
                .Get(Targets)
                .Names.Select(name => (name, $"{Targets.Key}.{name}", settings.Get(Targets)[name].Location)),
        ];

    /// <summary>The formulas through which the controller's outputs act, by their keys. None for any other gait.</summary>
    public static IEnumerable<(string Key, Formula Formula)> DrivenFormulas(string gait, SettingValues settings)
    {
        if (gait != Gait.Name)
        {
            yield break;
        }

        FormulaTable targets = settings.Get(Targets);
        bool IsDriven(Formula formula) =>
            targets
                .UsedBy(formula.Names)
                .SelectMany(name => targets[name].Names)
                .Concat(formula.Names)
                .Intersect(settings.Get(Outputs))
                .Any();
        List<string> driven = [.. targets.Names.Where(name => IsDriven(targets[name]))];
        if (settings.Get(Frequency).Formula is { } frequency && IsDriven(frequency))
        {
            driven.AddRange(frequency.Names);
            yield return (Frequency.Key, frequency);
        }

        foreach (string name in targets.UsedBy(driven))
        {
            yield return ($"{Targets.Key}.{name}", targets[name]);
        }
    }

    private static string[]? ReadNames(Node node)
    {
        List<Node> items = node is ListNode list ? list.Items : [node];
        string[] names =
        [
            .. items
                .OfType<TextNode>()
                .Select(text => text.Value.ToLowerInvariant())
                .Where(name => Formula.Spell(name) == name)
                .Distinct(),
        ];
        return names.Length == items.Count && names.Length <= MaxOutputs ? names : null;
    }

    private static Lane PhaseRate(GaitView view)
    {
        // Asking for all outputs first puts them in the order listed.
        foreach (string output in view.Settings.Get(Outputs))
        {
            view.Output(output);
        }

        return view.Settings.Get(Frequency).Formula is { } frequency
            ? Math.Tau * frequency.Evaluate(LaneMaths.Instance, Bind(view, side: 0))
            : view.MaxPhaseRate / 2;
    }

    private static void Drive(GaitView view)
    {
        FormulaTable targets = view.Settings.Get(Targets);
        foreach (IReadOnlyList<Servo> pair in view.Servos)
        {
            foreach ((int index, Servo servo) in pair.Index())
            {
                int side = pair.Count == 1 ? 0 : 1 - (2 * index);
                if (NamesOf(servo, pair).FirstOrDefault(targets.Contains) is { } name)
                {
                    view.Aim(servo, Bind(view, side)(name) * servo.Unit.PerWritten);
                }
            }
        }
    }

    /// <summary>Its own, and then that of the joint that it is one side of.</summary>
    private static string[] NamesOf(Servo servo, IReadOnlyList<Servo> pair)
    {
        string own = servo.Name.ToLowerInvariant();
        return pair.Count == 2 ? [own, pair[0].Name.ToLowerInvariant()[Left.Length..]] : [own];
    }

    private static Func<string, Lane> Bind(GaitView view, int side) =>
        view
            .Settings.Get(Targets)
            .Bind(LaneMaths.Instance, name => name switch
                {
                    _ when view.Settings.Get(Outputs).Contains(name) => view.Output(name),
                    _ when view.Settings.Names.ContainsKey(name) => view.Parameter(name),
                    Phase => view.Phase,
                    Cycle => GaitView.CycleOf(view.Phase),
                    Time => view.Time,
                    _ => side,
                });

    private static void RefuseStates(SettingValues settings, string[] known)
    {
        FormulaTable targets = settings.Get(Targets);
        string[] states = [.. settings.Get(StateTable.Setting).Names.Except(known)];
        Formula?[] formulas = [.. targets.Names.Select(name => targets[name]), settings.Get(Frequency).Formula];
        foreach (Formula formula in formulas.OfType<Formula>())
        {
            if (formula.Names.Intersect(states).FirstOrDefault() is { } state)
            {
                throw formula.Refuse(
                    state,
                    $"uses the state {UserText.Quote(state)}, but a gait cannot read a state.",
                    "List it in sensors.inputs, so that the controller can answer to it."
                );
            }
        }
    }

    private static void Check(GaitView view)
    {
        SettingValues settings = view.Settings;
        FormulaTable targets = settings.Get(Targets);
        Formula? frequency = settings.Get(Frequency).Formula;
        string[] known = [.. settings.Get(Outputs), .. settings.Names.Keys.Union(BuiltInNames).Except(targets.Names)];
        RefuseStates(settings, [.. known, .. targets.Names]);
        targets.Check(known);
        frequency?.CheckNames([.. known, .. targets.Names]);
        string[] servos =
        [
            .. view.Servos.SelectMany(pair => pair.SelectMany(servo => NamesOf(servo, pair))).Distinct(),
        ];
        string[] used =
        [
            .. servos,
            .. frequency?.Names ?? [],
            .. targets.Names.SelectMany(name => targets[name].Names),
        ];
        if (targets.Names.Except(used).FirstOrDefault() is { } idle)
        {
            throw new InputException(
                targets[idle].Location,
                $"{UserText.Quote(idle)} is no servo, and no formula of the gait uses it.",
                UserText.Suggest(idle, servos)
            );
        }
    }
}
