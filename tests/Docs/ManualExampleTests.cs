using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Gives every command and every TOML file of the manual to the program's own readers, and evolves nothing.</summary>
[Collection<InReadersFolder>]
public sealed class ManualExampleTests
{
    [Fact]
    public void EveryCommandParsesAndEveryExperimentLoads() =>
        ManualTests.AssertNone(ManualPage.All.SelectMany(Mistakes));

    [Theory]
    [InlineData("```sh\nevolve evolv gull\n```", "evolv is not understood")]
    [InlineData("```sh\nevolve compare a b --colum power\n```", "--colum is not understood")]
    [InlineData("```sh\nevolve run gull --generations many\n```", "whole number")]
    [InlineData("```sh\ntime evolve run gull \\\n  --set air.gusts=1 # why\n```", "air.gusts")]
    [InlineData("```sh\nfor k in ez ga; do evolve run gull --set optimiser.kind=$k; done\n```", "\"ez\"")]
    [InlineData("```sh\nevolve sweep gull --vary 'network.hiden=[4,4],[8]'\n```", "network.hiden")]
    [InlineData("```sh\nevolve run never-saved.toml\n```", "neither a file nor a preset")]
    [InlineData("```sh\ndotnet run -- run mine --seed 1\n```", "--seed is not understood")]
    [InlineData("Try `evolve status DIR --reprot`.", "--reprot is not understood")]
    [InlineData("```toml\nbase = \"gull\"\nmeasures.top = \"max(sped)\"\n```", "sped")]
    [InlineData("```toml\n[[parts]]\nname = \"body\"\nboxx = [1, 1, 1]\n```", "boxx")]
    [InlineData("```toml fragment\naxis = [1,\n```", "made-up.md:1")]
    [InlineData("    evolve run gull", "names no language")]
    public void AMistakeIsFound(string markdown, string expected) =>
        Assert.Contains(expected, string.Concat(Mistakes(new ManualPage("made-up.md", markdown))));

    private static List<string> Mistakes(ManualPage page)
    {
        using var folder = new ReadersFolder();
        List<string> mistakes = [.. page.InlineCode.SelectMany(MistakesInProse).Select(text => $"{page.Name}: {text}")];
        List<string> outputs = [];
        foreach (Example example in page.Examples)
        {
            string file = folder.Save(example);
            IEnumerable<string> found = example.Language switch
            {
                "" => ["this block names no language."],
                "sh" => ShellScript.Commands(example.Text).SelectMany(words => MistakesInCommand(words, outputs)),
                "toml" when example.IsFragment => Refusal(() => TomlReader.ReadFile(file)),
                "toml" => Refusal(() => Check(Experiment.Load(file))),
                _ => [],
            };
            mistakes.AddRange(found.Select(text => $"{example.Place}: {text}"));
        }

        return mistakes;
    }

    private static IEnumerable<string> MistakesInProse(string code) =>
        ShellScript
            .Commands(code)
            .Select(ShellScript.ArgumentsOfEvolve)
            .Where(arguments => arguments is [not "COMMAND", ..])
            .SelectMany(arguments => new ExampleCommand(arguments!).Mistakes(isComplete: false));

    private static string[] MistakesInCommand(string[] words, List<string> outputs)
    {
        string[]? ours = ShellScript.ArgumentsOfEvolve(words);
        if ((ours ?? ShellScript.ArgumentsOfOwnProgram(words)) is not { } arguments)
        {
            return [];
        }

        var command = new ExampleCommand(arguments);
        string[] mistakes = [.. command.Mistakes(isComplete: true)];

        // A TOML file that an earlier command writes exists only in ManualGuideTests, which runs that command.
        bool needsEarlierOutput = arguments
            .Where(word => word.EndsWith(".toml", StringComparison.Ordinal))
            .Any(word => outputs.Exists(output => word.Contains(output, StringComparison.Ordinal)));
        outputs.AddRange(command.ValuesOf("--out"));
        bool canLoad = ours is not null && command.NamesAnExperiment && !command.HasPlaceholder && !needsEarlierOutput;
        return mistakes.Length == 0 && canLoad ? Refusal(() => Check(command.LoadExperiment())) : mistakes;
    }

    // Inspecting builds the creature and checks its formulas, but compiles no flight.
    private static void Check(Experiment experiment) => experiment.Model.Inspect(experiment.Settings);

    private static string[] Refusal(Action read)
    {
        try
        {
            read();
            return [];
        }
        catch (InputException refusal)
        {
            return [refusal.Message];
        }
    }
}
