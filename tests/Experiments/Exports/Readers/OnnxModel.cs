using System.Text.Json;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace Evolve.Tests;

/// <summary>A model in ONNX Runtime, which is fed each output next_NAME back as the input NAME.</summary>
internal sealed class OnnxModel : IDisposable
{
    private Dictionary<string, float[][]> last = [];

    public OnnxModel(string path)
    {
        using var options = new SessionOptions
        {
            IntraOpNumThreads = 1,
            LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_ERROR,
        };
        Session = new InferenceSession(path, options);
    }

    public InferenceSession Session { get; }

    public JsonElement Note(string key) => JsonElement.Parse(Session.ModelMetadata.CustomMetadataMap[key]);

    public string[] Names(string key) => Note(key).Deserialize<string[]>()!;

    public void Reset() => last = [];

    /// <summary>In a batch of two, of which the first row is zeros and the last is read.</summary>
    public Dictionary<string, double[]> Step(double[] inputs) =>
        Step(2, new() { ["inputs"] = [.. inputs.Select(_ => 0f), .. inputs.Select(value => (float)value)] })
            .ToDictionary(result => result.Key, result => Array.ConvertAll(result.Value[1], value => (double)value));

    /// <summary>Returns each output's rows. What is given, but is no input of the model, is passed over.</summary>
    public Dictionary<string, float[][]> Step(int rows, Dictionary<string, float[]> given)
    {
        NamedOnnxValue Feed(string name, int width)
        {
            float[] values = given.GetValueOrDefault(name)
                ?? last.GetValueOrDefault($"next_{name}")?.SelectMany(row => row).ToArray()
                ?? new float[rows * width];
            return NamedOnnxValue.CreateFromTensor(name, new DenseTensor<float>(values, [rows, width]));
        }

        static float[][] Rows(Tensor<float> matrix) => [.. matrix.Chunk(matrix.Dimensions[1])];
        var inputs = Session.InputMetadata.Concat(Session.OverridableInitializerMetadata);
        using var results = Session.Run([.. inputs.Select(input => Feed(input.Key, input.Value.Dimensions[1]))]);
        last = results.ToDictionary(result => result.Name, result => Rows(result.AsTensor<float>()));
        return last;
    }

    public void Dispose() => Session.Dispose();
}
