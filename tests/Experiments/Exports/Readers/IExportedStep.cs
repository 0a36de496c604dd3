namespace Evolve.Tests;

/// <summary>A whole controller, run from its exported file alone and with none of the product's code.</summary>
internal interface IExportedStep : IDisposable
{
    string[] Quantities { get; }

    string[] Commands { get; }

    /// <summary>Opens a file by its ending, with its state at zero.</summary>
    static IExportedStep Open(string path) =>
        Path.GetExtension(path) switch
        {
            ".json" => new JsonStep(path),
            ".onnx" => new OnnxStep(path),
            _ => new CStep(path),
        };

    void Reset();

    /// <summary>One control step. Returns the commands at each of some shares of it.</summary>
    float[][] Step(float[] quantities, float[] shares);
}
