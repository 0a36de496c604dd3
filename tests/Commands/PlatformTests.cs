using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Other machines, and machines that lack something.</summary>
public sealed class PlatformTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void ARunCarriesOnWhenStandardErrorIsFull()
    {
        Requires.That(File.Exists("/dev/full"), "There is no /dev/full.");
        string[] run = [Cli.ProgramPath, "run", "xor", "--generations", "2", "--out", workspace["run"]];
        CliResult result = Cli.StartProgram("sh", ["-c", "exec dotnet \"$@\" 2>/dev/full", "sh", .. run]).Finish();
        Assert.Equal(0, result.Code);
        Assert.True(File.Exists(workspace["run/report.html"]));
    }

    [Fact]
    public void WithoutSkiaASweepStillWritesItsPageAndAPictureFailsInOneLine()
    {
        string program = ProgramWithoutNativeLibraries();
        CliResult Run(params string[] args) => Cli.StartProgram("dotnet", [program, .. args]).Finish();

        CliResult sweep = Run([
            "sweep",
            "xor",
            "--vary",
            "optimiser.population=10,20",
            "--seeds",
            "1",
            "--generations",
            "1",
            "--out",
            workspace["sweep"],
        ]);
        Assert.Single(sweep.Error.Split('\n'), line => line.Contains("libSkiaSharp", StringComparison.Ordinal));
        Assert.DoesNotContain("Exception", sweep.Error, StringComparison.Ordinal);
        Assert.True(File.Exists(workspace["sweep/report.html"]) && File.Exists(workspace["sweep/comparison.csv"]));

        CliResult picture = Run("simulate", "boids", "--out", workspace["boids.png"]);
        Assert.Equal(1, picture.Code);
        Assert.Matches(@"\Aerror: .*libSkiaSharp.*\n\z", picture.Error);
    }

    [Fact]
    public void TheChecksOfOtherPlatformsEvolveEveryModel()
    {
        IEnumerable<string> checkedModels = File.ReadLines(Path.Combine(Repository.Root, "scripts", "short-runs.txt"))
            .Where(line => !line.StartsWith('#'))
            .Select(line => line.Split(' '))
            .Select(words => Experiment.Load(words[1], words[2..]).Model.Name);
        IEnumerable<string> presetModels = Presets.Experiments.Names.Select(name => Experiment.Load(name).Model.Name);
        Assert.Equal(presetModels.ToHashSet(), checkedModels.ToHashSet());
    }

    private string ProgramWithoutNativeLibraries()
    {
        string folder = Directory.CreateDirectory(workspace["program"]).FullName;
        foreach (string file in Directory.GetFiles(Path.GetDirectoryName(Cli.ProgramPath)!))
        {
            if (Path.GetExtension(file) is ".dll" or ".json")
            {
                File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
            }
        }

        return Path.Combine(folder, Path.GetFileName(Cli.ProgramPath));
    }
}
