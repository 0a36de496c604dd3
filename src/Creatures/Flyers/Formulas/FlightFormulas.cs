using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>An experiment's formulas, measures and conditions, checked against its creature.</summary>
internal sealed class FlightFormulas
{
    private const string TimeStep = "dt";

    private readonly FlightNames names;
    private readonly FormulaTable finals;
    private readonly Formula? endWhen;
    private readonly Formula? successWhen;
    private readonly (int Measure, double Weight)[] weightedMeasures;

    /// <exception cref="InputException">A name is unknown or taken, or formulas depend on one another in a cycle.</exception>
    public FlightFormulas(
        SettingValues settings,
        Creature creature,
        FlyerCatalogue catalogue,
        IReadOnlyList<string> outputs
    )
    {
        names = new FlightNames(creature, settings, catalogue.Tasks.Chosen(settings).Create);
        names.AddOutputs(outputs);
        Table = settings.Get(FormulaSettings.Formulas);
        State = new FlightState(settings.Get(StateTable.Setting));
        Defined = [.. Table.Names, .. State.Names];
        Sensed = new SensedInputs(
            settings.Get(FlyerModel.Inputs([])),
            FormulaSettings.InFlight(settings),
            [.. names.All, .. Defined]
        );
        Measures = settings.Get(FormulaSettings.Measures).Entries;
        endWhen = settings.Get(FormulaSettings.EndWhen).Formula;
        successWhen = settings.Get(FormulaSettings.SuccessWhen).Formula;
        string[] inFlight = [.. names.All, TimeStep, .. Sensed.Names, .. Defined];
        Table.Check(inFlight.Except(Table.Names, StringComparer.OrdinalIgnoreCase).Union(names.Reserved));
        State.Check(Table, inFlight, names.Reserved);
        endWhen?.CheckNames(inFlight);
        foreach (OwnMeasure measure in Measures.Where(measure => !measure.IsFinal))
        {
            measure.Argument.CheckNames(inFlight);
        }

        finals = Measures
            .Where(measure => measure.IsFinal)
            .Aggregate(FormulaTable.Empty, (table, measure) => table.With(measure.Name, measure.Argument));
        finals.Check(Measures.Select(measure => measure.Name).Union(settings.Names.Keys).Except(finals.Names));
        double WeightOf(string name) =>
            settings.Get(
                catalogue.Terms.FirstOrDefault(term => term.Name == name)?.Weight ?? FormulaSettings.Weight(name)
            );
        Terms = [.. Table.Names.Where(name => WeightOf(name) != 0).Select(name => (AsTerm(name), WeightOf(name)))];

        // Where a measure has the name of a formula or a term, the weight is not the measure's.
        bool IsShared(string name) =>
            Table.Contains(name) || catalogue.Terms.Any(term => term.Name == name && !term.CountsOnce);
        weightedMeasures =
        [
            .. Measures
                .Select((measure, i) => (Measure: i, Weight: IsShared(measure.Name) ? 0 : WeightOf(measure.Name)))
                .Where(entry => entry.Weight != 0),
        ];
    }

    public FormulaTable Table { get; }

    public FlightState State { get; }

    public SensedInputs Sensed { get; }

    /// <summary>The names of the formulas and of the states. Any of them can be a sensor.</summary>
    public IReadOnlyList<string> Defined { get; }

    public IReadOnlyList<OwnMeasure> Measures { get; }

    /// <summary>The formulas that have a weight.</summary>
    public IReadOnlyList<(FitnessTerm Term, double Weight)> Terms { get; }

    /// <summary>In the order of <see cref="Earned"/>.</summary>
    public IEnumerable<string> WeightedMeasures => weightedMeasures.Select(entry => Measures[entry.Measure].Name);

    public bool HasEnd => endWhen is not null;

    /// <summary>Whether anything is worked out in flight.</summary>
    public bool Any => HasEnd || Defined.Count + Measures.Count > 0;

    /// <summary>Whether a formula can fail an episode.</summary>
    public bool CanBeUndefined => Any || successWhen is not null;

    /// <summary>The same controller, with nothing that could end or fail its episode but divergence.</summary>
    public static SettingValues Unjudged(SettingValues settings)
    {
        return FormulaSettings
            .Weights(settings)
            .Aggregate(settings, (changed, weight) => changed.With(weight, 0))
            .With(SurvivalTerm.Term.Weight, 1)
            .With(FormulaSettings.Measures, MeasureTable.Empty)
            .With(FormulaSettings.EndWhen, OptionalFormula.None)
            .With(FormulaSettings.SuccessWhen, OptionalFormula.None);
    }

    public Sensor AsSensor(string name) =>
        new(name, WithState()[name].Text, view => [view.RequireFinite(view.ValueOf(name))]);

    /// <summary>The formulas and states among these names, and all that they use, by their keys.</summary>
    public IEnumerable<(string Key, Formula Formula)> Behind(IEnumerable<string> used)
    {
        FormulaTable all = WithState();
        return all.UsedBy(used)
            .Select(name => (Table.Contains(name) ? $"formulas.{name}" : $"state.{name}", all[name]));
    }

    /// <summary>The value of each name, in the kernel that <paramref name="view"/> writes to.</summary>
    /// <param name="view">The flight.</param>
    /// <param name="state">Gives the value of each state. It is called only if one is read.</param>
    /// <param name="timeStep">The value of <c>dt</c>, s.</param>
    public Func<string, Lane> Bind(FlyerView view, Func<Lane[]> state, double timeStep) =>
        Table.Bind(LaneMaths.Instance, name => name switch
            {
                _ when State.Names.Contains(name) => state()[State.Names.TakeWhile(other => other != name).Count()],
                _ when names.Contains(name) => names.Read(name, view),
                TimeStep => timeStep,
                _ => view.Graph[view.Slots.Named(name)],
            });

    /// <param name="all">The problem's measures, with these last.</param>
    /// <exception cref="InputException">A column's name is taken, or the test of success uses an unknown one.</exception>
    public void CheckColumns(IReadOnlyList<string> all)
    {
        string[] taken = [.. CommonColumns.All.Names(), .. all.SkipLast(Measures.Count)];
        if (Measures.FirstOrDefault(measure => taken.Contains(measure.Name)) is { } clash)
        {
            throw new InputException(
                clash.Argument.Location,
                $"generations.csv already has a use for the name {UserText.Quote(clash.Name)}.",
                $"Choose another, such as {UserText.Quote("my_" + clash.Name)}."
            );
        }

        successWhen?.CheckNames(all);
    }

    public void Tally(FlyerView view, FlightSlots slots)
    {
        foreach (
            (OwnMeasure measure, RunningSum tally) in Measures.Zip(slots.Tallies).Where(pair => !pair.First.IsFinal)
        )
        {
            measure.Update(view.Graph, tally, Evaluate(measure.Argument, view), view.Graph[slots.Steps]);
        }
    }

    /// <summary>Above zero where the episode ends.</summary>
    public Lane Ends(FlyerView view) => endWhen is null ? 0 : Lane.Abs(Evaluate(endWhen, view));

    /// <param name="tallies">One for each measure.</param>
    /// <param name="steps">Control steps flown.</param>
    /// <param name="body">The names of the body that flew, which a measure's name hides.</param>
    public double[] Measure(double[] tallies, double steps, IReadOnlyDictionary<string, double> body)
    {
        double Tallied(string name)
        {
            int index = Measures.TakeWhile(measure => measure.Name != name).Count();
            return index < Measures.Count ? Measures[index].Conclude(tallies[index], steps) : body[name];
        }

        Func<string, double> valueOf = finals.Bind(DoubleMaths.Instance, Tallied);
        return
        [
            .. Measures.Select(
                (measure, i) => measure.IsFinal ? valueOf(measure.Name) : measure.Conclude(tallies[i], steps)
            ),
        ];
    }

    /// <summary>What the weighted measures add to the score.</summary>
    public IEnumerable<double> Earned(double[] measured) =>
        weightedMeasures.Select(entry => entry.Weight * measured[entry.Measure]);

    /// <summary>
    /// 1, 0, or NaN if the test is undefined; null if the task is to say. A measure that does not apply, such as a time
    /// never reached, only makes it false.
    /// </summary>
    public double? Success(IReadOnlyList<string> measures, double[] values)
    {
        if (successWhen is null)
        {
            return null;
        }

        double ValueOf(string name) => values[measures.Index().First(entry => entry.Item == name).Index];
        double result = successWhen.Evaluate(DoubleMaths.Instance, ValueOf);
        bool isUndefined = double.IsNaN(result) && !successWhen.Names.Any(name => double.IsNaN(ValueOf(name)));
        return isUndefined ? double.NaN
            : Math.Abs(result) > 0 ? 1
            : 0;
    }

    private static Lane Evaluate(Formula formula, FlyerView view) =>
        view.RequireFinite(formula.Evaluate(LaneMaths.Instance, view.ValueOf));

    // Each state stands for its next value. The table has cycles, so it cannot be evaluated.
    private FormulaTable WithState() =>
        State.Entries.Aggregate(Table, (all, state) => all.With(state.Name, state.Next));

    private FitnessTerm AsTerm(string name) =>
        new(name, Table[name].Text, view => view.RequireFinite(view.ValueOf(name)));
}
