using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Carries a <see cref="StateTable"/> through a flight. There are two copies. Rewards, measures and recordings read one
/// that moves on as a step ends. Sensors read one that moves on as the next step begins, since an exported controller
/// can do no other. They differ only where a goal is reached in between.
/// </summary>
internal sealed class FlightState(StateTable table)
{
    public IReadOnlyList<StateEntry> Entries => table.Entries;

    public IReadOnlyList<string> Names => table.Names;

    /// <param name="formulas">The experiment's, already checked.</param>
    /// <param name="known">Every name that formulas may use.</param>
    /// <param name="reserved">Those that a state may not take.</param>
    /// <exception cref="InputException">A name is taken or unknown, or a start needs a state.</exception>
    public void Check(FormulaTable formulas, IReadOnlyList<string> known, IReadOnlyList<string> reserved)
    {
        foreach ((string name, Formula start, Formula next, _) in Entries)
        {
            if (formulas.Contains(name) || reserved.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                throw new InputException(
                    next.Location,
                    $"the name {UserText.Quote(name)} already has a meaning in formulas.",
                    $"Choose another, such as {UserText.Quote("my_" + name)}."
                );
            }

            start.CheckNames(known);
            next.CheckNames(known);
            bool NeedsState(string used) =>
                formulas.UsedBy([used]).SelectMany(each => formulas[each].Names).Append(used).Intersect(Names).Any();
            if (start.Names.FirstOrDefault(NeedsState) is { } early)
            {
                throw start.Refuse(
                    early,
                    $"uses {UserText.Quote(early)}, which needs a state, but no state has a value before the start.",
                    "Write that state's own start in its place."
                );
            }
        }
    }

    /// <summary>Moves the sensors' copy on, and returns it. For a view from before a step.</summary>
    public Lane[] AdvanceSensed(FlyerView view)
    {
        Slot[] slots = SlotsOf(view, "state");
        return view.Graph[slots] = OnceStarted(view, Next(view, slots));
    }

    /// <summary>Gives the judges' copy its start, before an episode's first step.</summary>
    public void StartJudged(FlyerView view) => view.Graph[JudgedSlots(view)] = Judged(view);

    /// <summary>Moves the judges' copy on after a step, and returns it.</summary>
    public Lane[] AdvanceJudged(FlyerView view) => view.Graph[JudgedSlots(view)] = Next(view, JudgedSlots(view));

    /// <summary>The judges' copy as it stands.</summary>
    public Lane[] Judged(FlyerView view) => OnceStarted(view, view.Graph[JudgedSlots(view)]);

    private Slot[] JudgedSlots(FlyerView view) => SlotsOf(view, "judged");

    private Slot[] SlotsOf(FlyerView view, string copy) =>
        [.. Names.Select(name => view.Slots.Named($"{copy}_{name}"))];

    private Lane[] Next(FlyerView view, Slot[] slots) => Evaluate(view, view.Graph[slots], entry => entry.Next);

    private Lane[] OnceStarted(FlyerView view, Lane[] values) =>
        [
            .. values.Zip(Evaluate(view, [], entry => entry.Start), (value, start) =>
                Lane.IfLess(0, view.Graph[view.Slots.Steps], value, start)
            ),
        ];

    private Lane[] Evaluate(FlyerView view, Lane[] state, Func<StateEntry, Formula> formula)
    {
        Func<string, Lane> valueOf = view.Setup.Formulas.Bind(view, () => state, view.ControlStep);
        return [.. Entries.Select(entry => formula(entry).Evaluate(LaneMaths.Instance, valueOf))];
    }
}
