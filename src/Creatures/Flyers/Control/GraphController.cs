using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Networks of different topologies, one in each lane, run together. Row r is the r-th node of every lane's network,
/// and sums over every column that any lane connects it to. A lane without that connection has a weight of zero there,
/// and since all values are finite, that adds exactly nothing: a lane's bits do not depend on its neighbours.
/// </summary>
internal sealed class GraphController(ControllerPlan plan, LaneMemory memory) : IController
{
    // Columns hold the bias and the inputs, and then for each row its value and its value before this pass.
    private readonly int firstRowColumn = plan.Inputs.Length + 1;
    private readonly LaneNetwork?[] networks = new LaneNetwork?[memory.Width];

    // As wide as the widest batch. Narrower processors take these vectors in parts, with the same results.
    private Vector512<float>[] values = [],
        weights = [];
    private int[] columns = [],
        rowEnds = [];
    private int passes = 1;
    private bool isMerged,
        hasOtherFunctions;

    /// <summary>A genome that is no graph leaves the lane idle: its outputs are then not written.</summary>
    public void Load(int lane, Genome genome)
    {
        NetworkGraph? graph = (genome as NetworkGenome)?.Graph;
        networks[lane] = graph is null ? null : Arrange(plan.Lesions.Damage(graph));
        isMerged = false;
        Array.Resize(ref values, Math.Max(values.Length, firstRowColumn + (2 * (graph?.Nodes.Count ?? 0))));
        for (int column = 0; column < values.Length; column++)
        {
            Cell(values, column, lane) = column == 0 ? 1 : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Activate()
    {
        if (!isMerged)
        {
            Merge();
        }

        for (int i = 0; i < plan.Inputs.Length; i++)
        {
            Vector512<float> input = Read(plan.Inputs[i]),
                limit = Vector512.Create(Activations.MaxValue);
            values[i + 1] = Vector512.ClampNative(Vector512.AndNot(input, Vector512.IsNaN(input)), -limit, limit);
        }

        for (int pass = 0; pass < passes; pass++)
        {
            Remember(pass);
            for (int row = 0; row < rowEnds.Length; row++)
            {
                Update(row);
            }
        }

        for (int lane = 0; lane < networks.Length; lane++)
        {
            int[] outputs = networks[lane]?.OutputColumns ?? [];
            for (int i = 0; i < outputs.Length; i++)
            {
                memory[plan.Outputs[i], lane] = Math.Clamp(Cell(values, outputs[i], lane), -1, 1);
            }
        }
    }

    public IEnumerable<(string Name, float Value)> UnitsOf(int lane) =>
        (networks[lane]?.Hidden ?? []).Select(node => (LesionList.NodeName(node.Id), Cell(values, node.Column, lane)));

    private static ref float Cell(Vector512<float>[] vectors, int index, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Vector512<float>, float>(ref vectors[index]), lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<float> Read(Slot slot) =>
        memory.Width switch
        {
            16 => Vector512.Create<float>(memory[slot]),
            8 => Vector256.Create<float>(memory[slot]).ToVector512(),
            _ => Vector128.Create<float>(memory[slot]).ToVector256().ToVector512(),
        };

    private LaneNetwork Arrange(NetworkGraph graph)
    {
        int[] columnOf = [.. Enumerable.Range(0, graph.Inputs + graph.Nodes.Count)];
        foreach ((int row, NetworkNode node) in graph.Nodes.Index())
        {
            columnOf[node.Id] = firstRowColumn + (2 * row);
        }

        int Source(Connection link) =>
            columnOf[link.Source] + (graph.Passes > 0 && link.Source >= graph.Inputs ? 1 : 0);
        return new LaneNetwork(
            [
                .. graph.Nodes.Select(node => new Row(
                    node.Function,
                    Array.ConvertAll(node.Incoming, link => (Source(link), (float)link.Weight))
                )),
            ],
            columnOf[graph.Inputs..(graph.Inputs + graph.Outputs)],
            [.. graph.HiddenIds.Select(id => (id, columnOf[id]))],
            graph.Passes
        );
    }

    // Columns are summed in rising order, which is the same for a lane's own columns whatever others lie between them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Merge()
    {
        var line = new Vector512<float>[values.Length];
        passes = networks.Max(network => Math.Max(1, network?.Passes ?? 0));
        hasOtherFunctions = false;
        isMerged = true;
        rowEnds = new int[networks.Max(network => network?.Rows.Length ?? 0)];
        for (int row = 0, count = 0; row < rowEnds.Length; rowEnds[row++] = count)
        {
            for (int lane = 0; lane < networks.Length; lane++)
            {
                if (networks[lane]?.Rows is { } rows && row < rows.Length)
                {
                    hasOtherFunctions |= rows[row].Function != Activation.TanH;
                    foreach ((int column, float weight) in rows[row].Incoming)
                    {
                        Cell(line, column, lane) = weight;
                    }
                }
            }

            if (columns.Length < count + line.Length)
            {
                Array.Resize(ref columns, 2 * (count + line.Length));
                Array.Resize(ref weights, columns.Length);
            }

            for (int column = 0; column < line.Length; column++)
            {
                if (line[column] != Vector512<float>.Zero)
                {
                    columns[count] = column;
                    weights[count] = line[column];
                    line[column] = default;
                    count++;
                }
            }
        }
    }

    // A lane that has had all its passes keeps its old memory, so further passes only repeat its last.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remember(int pass)
    {
        for (int lane = 0; lane < networks.Length; lane++)
        {
            int end =
                networks[lane] is { } network && pass < network.Passes ? firstRowColumn + (2 * network.Rows.Length) : 0;
            for (int column = firstRowColumn; column < end; column += 2)
            {
                Cell(values, column + 1, lane) = Cell(values, column, lane);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(int row)
    {
        Vector512<float> sum = Vector512<float>.Zero;
        for (int entry = row == 0 ? 0 : rowEnds[row - 1], end = rowEnds[row]; entry < end; entry++)
        {
            sum += weights[entry] * values[columns[entry]];
        }

        int column = firstRowColumn + (2 * row);
        values[column] = sum;
        MemoryMarshal.CreateSpan(ref Cell(values, column, 0), memory.Width).CopyTo(memory[plan.Sum]);
        plan.Tanh.Run(memory);
        for (int lane = 0; hasOtherFunctions && lane < networks.Length; lane++)
        {
            if (networks[lane]?.Rows is { } rows && row < rows.Length && rows[row].Function != Activation.TanH)
            {
                memory[plan.Sum, lane] = (float)rows[row].Function.Apply(Cell(values, column, lane));
            }
        }

        values[column] = Read(plan.Sum);
    }

    private sealed record LaneNetwork(Row[] Rows, int[] OutputColumns, (int Id, int Column)[] Hidden, int Passes);

    private sealed record Row(Activation Function, (int Column, float Weight)[] Incoming);
}
