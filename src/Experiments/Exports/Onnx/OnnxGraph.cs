using Google.Protobuf;
using Onnx;

namespace Evolve.Experiments;

/// <summary>
/// Builds an ONNX model. A value is known by its name, and is a matrix of floats with a row for each member of a batch.
/// </summary>
internal sealed class OnnxGraph(string name)
{
    // Old enough for game engines' importers, and with every operator that is needed.
    private const int OperatorSet = 13;
    private const int FormatVersion = 7;

    private readonly GraphProto graph = new() { Name = name };

    public string Input(string input, int columns, string description)
    {
        graph.Input.Add(Declare(input, columns, description));
        return input;
    }

    public void Output(string output, string value, int columns, string description)
    {
        graph.Node.Add(
            new NodeProto
            {
                OpType = "Identity",
                Name = output,
                Input = { value },
                Output = { output },
            }
        );
        graph.Output.Add(Declare(output, columns, description));
    }

    /// <summary>The result of an operator.</summary>
    public string Apply(string operation, params IEnumerable<string> operands)
    {
        string result = Invariant($"{operation}_{graph.Node.Count}");
        graph.Node.Add(
            new NodeProto
            {
                OpType = operation,
                Name = result,
                Input = { operands },
                Output = { result },
            }
        );
        return result;
    }

    public string Clip(string value, double limit) => Apply("Clip", value, Scalar(-limit), Scalar(limit));

    /// <summary>The columns of two values, side by side.</summary>
    public string Join(string left, string right) => AlongColumns(Apply("Concat", left, right));

    /// <summary>Some columns of a value, in the order given.</summary>
    public string Pick(string value, IReadOnlyList<int> columns)
    {
        TensorProto indices = Constant(TensorProto.Types.DataType.Int64, [columns.Count]);
        indices.Int64Data.Add(columns.Select(column => (long)column));
        return AlongColumns(Apply("Gather", value, indices.Name));
    }

    /// <summary>Returns a function that gives a value × weights + constants. All its uses share one copy of them.</summary>
    public Func<string, string> Affine(double[,] weights, IReadOnlyList<double> constants)
    {
        string matrix = Floats(weights.Cast<double>(), weights.GetLength(0), weights.GetLength(1));
        string row = Row(constants);
        return value => Apply("Gemm", value, matrix, row);
    }

    public string Scalar(double number) => Floats([number]);

    public string Row(IReadOnlyList<double> numbers) => Floats(numbers, numbers.Count);

    public void Write(Stream destination, IEnumerable<(string Key, string Value)> metadata) =>
        new ModelProto
        {
            IrVersion = FormatVersion,
            OpsetImport = { new OperatorSetIdProto { Version = OperatorSet } },
            ProducerName = "Evolve",
            Graph = graph,
            MetadataProps =
            {
                metadata.Select(entry => new StringStringEntryProto { Key = entry.Key, Value = entry.Value }),
            },
        }.WriteTo(destination);

    private static ValueInfoProto Declare(string value, int columns, string description)
    {
        var shape = new TensorShapeProto();
        shape.Dim.Add(new TensorShapeProto.Types.Dimension { DimParam = "batch" });
        shape.Dim.Add(new TensorShapeProto.Types.Dimension { DimValue = columns });
        var tensor = new TypeProto.Types.Tensor { ElemType = (int)TensorProto.Types.DataType.Float, Shape = shape };
        return new ValueInfoProto
        {
            Name = value,
            DocString = description,
            Type = new TypeProto { TensorType = tensor },
        };
    }

    // Applies to the newest node.
    private string AlongColumns(string result)
    {
        var axis = new AttributeProto
        {
            Name = "axis",
            Type = AttributeProto.Types.AttributeType.Int,
            I = 1,
        };
        graph.Node[^1].Attribute.Add(axis);
        return result;
    }

    private string Floats(IEnumerable<double> numbers, params long[] dimensions)
    {
        TensorProto tensor = Constant(TensorProto.Types.DataType.Float, dimensions);
        tensor.FloatData.Add(numbers.Select(number => (float)number));
        return tensor.Name;
    }

    private TensorProto Constant(TensorProto.Types.DataType type, long[] dimensions)
    {
        string constant = Invariant($"constant_{graph.Initializer.Count}");
        graph.Initializer.Add(
            new TensorProto
            {
                Name = constant,
                DataType = (int)type,
                Dims = { dimensions },
            }
        );
        return graph.Initializer[^1];
    }
}
