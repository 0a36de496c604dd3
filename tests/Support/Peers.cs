namespace Evolve.Tests;

/// <summary>
/// A conda environment with MuJoCo 3, Gymnasium and ONNX Runtime, which <c>.ci/run</c> makes. It is the folder that
/// EVOLVE_PEERS names, or else artifacts/peers.
/// </summary>
internal static class Peers
{
    private static string Folder =>
        Environment.GetEnvironmentVariable("EVOLVE_PEERS") ?? Path.Combine(Repository.Root, "artifacts", "peers");

    /// <summary>Its Python interpreter. Skips the test if there is none.</summary>
    public static string Python => File("bin/python");

    /// <summary>The path of one of its files. Skips the test if it is missing.</summary>
    public static string File(string relative)
    {
        string path = Path.Combine(Folder, relative);
        Requires.That(System.IO.File.Exists(path), $"{path} is missing. .ci/run installs it with micromamba.");
        return path;
    }
}
