using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A recording's columns for the experiment's formulas and states, a task's own columns, and a goal that moves.</summary>
internal sealed class RecordedFormulas
{
    private readonly Slot[] values;
    private readonly LaneKernel? kernel;

    public RecordedFormulas(FlightSetup setup, EnginePorts ports, FlightSlots slots, LaneLayout layout)
    {
        IReadOnlyList<string> formulas = setup.Formulas.Table.Names;
        IEnumerable<string> goal = setup.Task.MoveGoal is null ? [] : GoalColumns.Except(setup.Formulas.Defined);
        Channels =
        [
            .. goal.Select(name => new Channel(name, "m")),
            .. formulas.Select(name => new Channel(name, setup.Formulas.Table.ColumnOf(name).Unit)),
            .. setup.Formulas.State.Entries.Select(state => new Channel(state.Name, state.Unit)),
            .. setup
                .Task.Columns.ExceptBy(setup.Formulas.Defined, column => column.Name)
                .Select(column => new Channel(column.Name, column.Unit, column.Name)),
        ];
        values = layout.Add(Channels.Count);
        kernel = values.Length == 0 ? null : LaneKernel.Compile(layout, graph =>
                {
                    var view = new FlyerView(graph, setup, ports, slots, firstStep: 0);
                    view.Judge(setup.Formulas.State.Judged(view));
                    graph[values] = [.. Channels.Select(channel => view.ValueOf(channel.Name))];
                });
    }

    public static IReadOnlyList<string> GoalColumns { get; } = ["goal_x", "goal_y", "goal_z"];

    public IReadOnlyList<Channel> Channels { get; }

    /// <summary>From the first lane; NaN where a formula has no finite value.</summary>
    public void Fill(Span<double> columns, LaneMemory memory)
    {
        kernel?.Run(memory);
        for (int i = 0; i < values.Length; i++)
        {
            columns[i] = float.IsFinite(memory[values[i], 0]) ? memory[values[i], 0] : double.NaN;
        }
    }
}
