namespace Evolve.Tests;

/// <summary>A file that ends in .whole.onnx. Each share of the step is a row of the batch.</summary>
internal sealed class OnnxStep(string path) : IExportedStep
{
    private readonly OnnxModel model = new(path);

    public string[] Quantities =>
        [.. model.Note("quantities").EnumerateArray().Select(each => each.GetProperty("name").GetString()!)];

    public string[] Commands => model.Names("target_names");

    public void Reset() => model.Reset();

    public float[][] Step(float[] quantities, float[] shares)
    {
        float[] rows = [.. shares.SelectMany(_ => quantities)];
        return model.Step(shares.Length, new() { ["quantities"] = rows, ["share"] = shares })["targets"];
    }

    public void Dispose() => model.Dispose();
}
