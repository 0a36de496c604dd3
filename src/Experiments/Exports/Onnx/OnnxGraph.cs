using Google.Protobuf;
using Onnx;

namespace Evolve.Experiments;

/// <summary>
/// Builds an ONNX model. A value is known by its name, and is a matrix of floats with a row for each member of a batch.
/// Inputs and outputs with no columns are left out of the model.
/// </summary>
internal sealed class OnnxGraph(string name)
{
    // Old enough for game engines' importers, and with every operator that is needed.
    private const int OperatorSet = 13;
    private const int FormatVersion = 7;

    private readonly GraphProto graph = new() { Name = name };
    private readonly List<StringStringEntryProto> metadata = [];
    private string? columnShape;

    public bool HasInput => graph.Input.Count > 0;

    public string Input(string input, int columns, string description)
    {
        if (columns > 0)
        {
            graph.Input.Add(Declare(input, columns, description));
        }

        return input;
    }

    /// <summary>An input of one column, which is zero if it is not given. The model must have another already.</summary>
    public string OptionalColumn(string input, string description)
    {
        Floats([0], 1, 1);
        graph.Initializer[^1].Name = Input(input, 1, description);
        return Apply("Expand", input, ColumnShape());
    }

    /// <summary>Adds to the model's metadata.</summary>
    public void Note(string key, string value) => metadata.Add(new StringStringEntryProto { Key = key, Value = value });

    public void Output(string output, string value, int columns, string description)
    {
        if (columns == 0)
        {
            return;
        }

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

    /// <summary>The columns of some values, side by side. Of none, it is no value, which only an output of none may use.</summary>
    public string Join(params string[] values) =>
        values switch
        {
            [] => "",
            [var only] => only,
            _ => AlongColumns(Apply("Concat", values)),
        };

    /// <summary>The same number in every row.</summary>
    public string Column(double number) => Apply("Expand", Scalar(number), ColumnShape());

    public string IfLess(string a, string b, string then, string otherwise) =>
        Apply("Where", Apply("Less", a, b), then, otherwise);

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

    public void Write(Stream destination) =>
        new ModelProto
        {
            IrVersion = FormatVersion,
            OpsetImport = { new OperatorSetIdProto { Version = OperatorSet } },
            ProducerName = "Evolve",
            Graph = graph,
            MetadataProps = { metadata },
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

    // The first input gives the size of the batch.
    private string ColumnShape() => columnShape ??= Apply("Shape", Pick(graph.Input[0].Name, [0]));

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
