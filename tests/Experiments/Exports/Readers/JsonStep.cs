using System.Text.Json;

namespace Evolve.Tests;

/// <summary>The key "step" of a JSON file, evaluated in double precision as the manual says to.</summary>
internal sealed class JsonStep : IExportedStep
{
    private readonly JsonElement results;
    private readonly Node[] nodes;
    private double[] state;

    public JsonStep(string path)
    {
        JsonElement step = JsonElement.Parse(File.ReadAllText(path)).GetProperty("step");
        string[] Names(string key) =>
            [.. step.GetProperty(key).EnumerateArray().Select(each => each.GetProperty("name").GetString()!)];
        Quantities = Names("quantities");
        Commands = Names("commands");
        results = step.GetProperty("results");
        nodes = step.GetProperty("nodes").Deserialize<Node[]>(JsonSerializerOptions.Web)!;
        state = new double[step.GetProperty("state").GetArrayLength()];
    }

    public string[] Quantities { get; }

    public string[] Commands { get; }

    public void Reset() => Array.Clear(state);

    public float[][] Step(float[] quantities, float[] shares)
    {
        double[] values = Evaluate(quantities, 1);
        state = Pick(values, "next_state");
        bool isHeld = results.GetProperty("between").ValueKind == JsonValueKind.Null;
        double[] At(float share) =>
            isHeld || share == 1 ? Pick(values, "commands") : Pick(Evaluate(quantities, share), "between");
        return Array.ConvertAll(shares, share => Array.ConvertAll(At(share), command => (float)command));
    }

    public void Dispose() { }

    private double[] Pick(double[] values, string key) =>
        [.. results.GetProperty(key).EnumerateArray().Select(node => values[node.GetInt32()])];

    private double[] Evaluate(float[] quantities, double share)
    {
        double[] values = new double[nodes.Length];
        foreach ((int i, Node node) in nodes.Index())
        {
            double[] x = Array.ConvertAll(node.Of ?? [], operand => values[operand]);
            values[i] = node.Op switch
            {
                "constant" => node.Constant,
                "quantity" => quantities[node.Index],
                "state" => state[node.Index],
                "share" => share,
                "input" or "output" => x[0],
                "sum" => node.Constant + x.Zip(node.Weights!, (value, weight) => value * weight).Sum(),
                "multiply" => x[0] * x[1],
                "divide" => x[0] / x[1],
                "min" => Math.Min(x[0], x[1]),
                "max" => Math.Max(x[0], x[1]),
                "if_less" => x[0] < x[1] ? x[2] : x[3],
                "abs" => Math.Abs(x[0]),
                "round" => Math.Round(x[0]),
                "sqrt" => Math.Sqrt(x[0]),
                "exp" => Math.Exp(x[0]),
                "log" => Math.Log(x[0]),
                "sin" => Math.Sin(x[0]),
                "cos" => Math.Cos(x[0]),
                "tanh" => Math.Tanh(x[0]),
                "atan2" => Math.Atan2(x[0] + 0.0, x[1] + 0.0),
                _ => throw new InvalidDataException($"The manual lists no operation {node.Op}."),
            };
        }

        return values;
    }

    private sealed record Node(string Op, int[]? Of, double[]? Weights, double Constant, int Index);
}
