using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>An experiment's formulas, measures and conditions, checked against its creature.</summary>
internal sealed class FlightFormulas
{
    private readonly FlightNames names;
    private readonly FormulaTable finals;
    private readonly Formula? endWhen;
    private readonly Formula? successWhen;
    private readonly (int Measure, double Weight)[] weightedMeasures;

    /// <exception cref="InputException">A name is unknown or taken, or formulas depend on one another in a cycle.</exception>
    public FlightFormulas(SettingValues settings, Creature creature, FlyerCatalogue catalogue)
    {
        names = new FlightNames(creature, settings);
        Table = settings.Get(FormulaSettings.Formulas);
        Measures = settings.Get(FormulaSettings.Measures).Entries;
        endWhen = settings.Get(FormulaSettings.EndWhen).Formula;
        successWhen = settings.Get(FormulaSettings.SuccessWhen).Formula;
        Table.Check(names.All.Except(Table.Names, StringComparer.OrdinalIgnoreCase).Union(names.Reserved));
        string[] inFlight = [.. names.All, .. Table.Names];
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

    public IReadOnlyList<OwnMeasure> Measures { get; }

    /// <summary>The formulas that have a weight.</summary>
    public IReadOnlyList<(FitnessTerm Term, double Weight)> Terms { get; }

    /// <summary>In the order of <see cref="Earned"/>.</summary>
    public IEnumerable<string> WeightedMeasures => weightedMeasures.Select(entry => Measures[entry.Measure].Name);

    public bool HasEnd => endWhen is not null;

    /// <summary>Whether anything is worked out in flight.</summary>
    public bool Any => HasEnd || Table.Names.Count + Measures.Count > 0;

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
        new(name, Table[name].Text, view => [view.RequireFinite(view.ValueOf(name))]);

    /// <summary>The value of each name, in the kernel that <paramref name="view"/> writes to.</summary>
    public Func<string, Lane> Bind(FlyerView view) => Table.Bind(LaneMaths.Instance, name => names.Read(name, view));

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

    private FitnessTerm AsTerm(string name) =>
        new(name, Table[name].Text, view => view.RequireFinite(view.ValueOf(name)));
}
