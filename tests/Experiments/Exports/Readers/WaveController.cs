using System.Text.Json;

namespace Evolve.Tests;

/// <summary>
/// Runs an exported network and its waves from the keys that release 1.1 wrote, with none of the product's code.
/// </summary>
internal sealed class WaveController(JsonElement file)
{
    private readonly string[] outputNames =
    [
        .. file.GetProperty("outputs").EnumerateArray().Select(name => name.GetString()!),
    ];
    private readonly int inputCount = file.GetProperty("inputs").GetArrayLength();
    private readonly Dictionary<int, double> values = [];
    private double[] outputs = new double[file.GetProperty("outputs").GetArrayLength()],
        outputsBefore = [];
    private double phase,
        phaseBefore;

    private JsonElement Flyer => file.GetProperty("flyer");

    public double[] Activate(double[] inputs)
    {
        foreach ((int node, double value) in inputs.Prepend(1).Index())
        {
            values[node] = value;
        }

        int passes = file.GetProperty("network").GetProperty("recurrent_passes").GetInt32();
        for (int pass = 0; pass < Math.Max(1, passes); pass++)
        {
            Dictionary<int, double> read = passes > 0 ? new(values) : values;
            foreach (JsonElement node in file.GetProperty("network").GetProperty("nodes").EnumerateArray())
            {
                Assert.Equal("TanH", node.GetProperty("function").GetString());
                values[node.GetProperty("id").GetInt32()] = Math.Tanh(
                    node.GetProperty("sources")
                        .EnumerateArray()
                        .Zip(node.GetProperty("weights").EnumerateArray(), (source, weight) =>
                            read.GetValueOrDefault(source.GetInt32()) * weight.GetDouble()
                        )
                        .Sum()
                );
            }
        }

        (outputsBefore, outputs, phaseBefore) = (
            outputs,
            [.. outputNames.Select((_, i) => Math.Clamp(values[inputCount + i], -1, 1))],
            phase
        );
        phase +=
            Flyer.GetProperty("control_step").GetDouble()
            * Linear(Flyer.GetProperty("gait").GetProperty("phase_rate"), outputs);
        return outputs;
    }

    public double[] Targets(double share)
    {
        share = Flyer.GetProperty("gait").GetProperty("interpolate").GetBoolean() ? share : 1;
        double[] y = [.. outputsBefore.Zip(outputs, (before, now) => double.Lerp(before, now, share))];
        return
        [
            .. Flyer
                .GetProperty("joints")
                .EnumerateArray()
                .Select(joint =>
                {
                    if (joint.GetProperty("wave") is not { ValueKind: JsonValueKind.Object } wave)
                    {
                        return 0;
                    }

                    (double lower, double upper) = (
                        joint.GetProperty("lower").GetDouble(),
                        joint.GetProperty("upper").GetDouble()
                    );
                    double swing =
                        (
                            Linear(wave.GetProperty("amplitude"), y)
                            * Math.Sin(double.Lerp(phaseBefore, phase, share) + Linear(wave.GetProperty("shift"), y))
                        ) + Linear(wave.GetProperty("offset"), y);
                    return Math.Clamp(((lower + upper) / 2) + ((upper - lower) / 2 * swing), lower, upper);
                }),
        ];
    }

    private double Linear(JsonElement form, double[] y) =>
        form.GetProperty("constant").GetDouble()
        + form.GetProperty("weights")
            .EnumerateObject()
            .Sum(term => term.Value.GetDouble() * y[Array.IndexOf(outputNames, term.Name)]);
}
