using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Follows each guide as a reader would, but with runs that are too short to learn anything.</summary>
[Slow]
[Collection<InReadersFolder>]
public sealed class ManualGuideTests
{
    private static readonly string[] SmallSearch = ["optimiser.population=8", "run.validation_episodes=1"];

    private static readonly Dictionary<string, string[]> ShortEpisodes = new()
    {
        ["flyer"] = ["task.steps=30"],
        ["butterfly"] = ["task.duration=1"],
        ["boids"] = ["boids.steps=100", "boids.averaged_steps=50"],
        ["insects"] = ["swarm.duration=1", "swarm.count=200"],
    };

    public static TheoryData<string> Pages =>
        [.. ManualPage.All.Where(page => page.IsGuide || page.Examples.Any(IsPython)).Select(page => page.Name)];

    [Theory]
    [MemberData(nameof(Pages))]
    public void ItsStepsWorkInOrder(string page)
    {
        using var folder = new ReadersFolder();
        Example[] examples = [.. ManualPage.Named(page).Examples];
        Example[] python = [.. examples.Where(IsPython)];
        List<string> onCluster = [];
        foreach (Example example in examples)
        {
            folder.Save(example);
            if (example == python.LastOrDefault())
            {
                RunPython(string.Concat(python.Select(each => each.Text)));
            }

            foreach (ExampleCommand command in CommandsOf(example))
            {
                if (command.ValuesOf("--on").Any() || onCluster.Exists(command.Mentions))
                {
                    onCluster.AddRange(command.ValuesOf("--out"));
                }
                else
                {
                    Run(command, example.Place);
                }
            }
        }
    }

    private static bool IsPython(Example example) => example is { Language: "python", IsFragment: false };

    private static IEnumerable<ExampleCommand> CommandsOf(Example example) =>
        ShellScript
            .Commands(example.Language == "sh" ? example.Text : "")
            .Select(ShellScript.ArgumentsOfEvolve)
            .OfType<string[]>()
            .Select(arguments => new ExampleCommand(arguments))
            .Where(command => !command.HasPlaceholder);

    private static void Run(ExampleCommand command, string place)
    {
        CliResult result = Cli.Run(Shorten(command));

        // So short a run need not pass, but it must be judged.
        bool wasJudged = command.Verb == "verify" && result is { Code: 1, Out.Length: > 0 };
        Assert.True(result.Code == 0 || wasJudged, $"{place}: {command}: {result.Error}");
        Assert.True(command.Output is null || Path.Exists(command.Output), $"{place}: {command} wrote nothing.");
    }

    private static string[] Shorten(ExampleCommand command)
    {
        List<string> words = [.. command.Arguments];
        Replace("--seeds", "1");
        Replace("--generations", command.Verb == "resume" ? "9" : "2");
        Replace("--generation", command.Verb == "replay" ? "1,2" : "1");
        if (command.Verb is "run" or "sweep" && command.LoadExperiment().Stages is { } stages)
        {
            return [.. words, .. Cli.Set(stages.All.SelectMany(Shorten))];
        }

        if (command.Verb is "run" or "sweep")
        {
            words.AddRange(words.Contains("--generations") ? [] : ["--generations", "2"]);
            words.AddRange(Cli.Set(SmallSearch));
        }

        if (command.NamesAnExperiment)
        {
            // An archive's measures may need the whole flight.
            Experiment experiment = command.LoadExperiment();
            bool keepsElites = command.Verb is "run" or "sweep" && experiment.CreateOptimiser() is IEliteOptimiser;
            words.AddRange(Cli.Set(keepsElites ? [] : ShortEpisodes.GetValueOrDefault(experiment.Model.Name, [])));
        }

        // An animation costs by its frames.
        if (command.Verb == "replay" && Path.GetExtension(command.Output) is ".gif" or ".mp4")
        {
            words.AddRange(Cli.Set("task.steps=5"));
        }

        return [.. words];

        void Replace(string option, string value)
        {
            if (words.IndexOf(option) is >= 0 and var index)
            {
                words[index + 1] = value;
            }
        }
    }

    // Every stage is run, since later commands need the last one's sensors.
    private static IEnumerable<string> Shorten(Stage stage) =>
        SmallSearch
            .Concat(ShortEpisodes["flyer"])
            .Select(setting => $"set.{setting}")
            .Concat(["generations=1", "tries=1", "require=\"1\""])
            .Select(setting => $"{stage.Key}.{setting}");

    private static void RunPython(string script)
    {
        CliResult result = Cli.StartProgram(
                Peers.Python,
                ["-B", "-c", script],
                ("PYTHONPATH", Path.Combine(Repository.Root, "python", "src")),
                ("EVOLVE", $"dotnet \"{Cli.ProgramPath}\"")
            )
            .Finish();
        Assert.True(result.Code == 0, result.Error);
    }
}
