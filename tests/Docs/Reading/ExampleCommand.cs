using System.CommandLine;
using System.Text.RegularExpressions;
using Evolve.Commands;
using Evolve.Experiments;
using Evolve.Runner;

namespace Evolve.Tests;

/// <summary>The arguments that an example gives to <c>evolve</c>, as the program's own parser reads them.</summary>
internal sealed partial class ExampleCommand(string[] arguments)
{
    private readonly ParseResult parsed = CommandLine.Parse(
        arguments,
        Program.Commands(new Terminal(TextWriter.Null, TextWriter.Null))
    );

    public IReadOnlyList<string> Arguments => arguments;

    public string Verb => arguments[0];

    public bool NamesAnExperiment => Verb is "run" or "sweep" or "simulate" or "inspect";

    /// <summary>Whether a word in capitals, such as RUN, stands for something that the reader supplies.</summary>
    public bool HasPlaceholder => arguments.Any(Placeholder().IsMatch);

    public string? Output => ValuesOf("--out").FirstOrDefault();

    /// <summary>With placeholders, only unknown commands and options count.</summary>
    public IEnumerable<string> Mistakes(bool isComplete)
    {
        Command command = parsed.CommandResult.Command;
        string[] known = ["--help", "--version", .. command.Options.Select(option => option.Name)];

        // The parser would take an unknown option for the name of a run.
        IEnumerable<string> unknown = arguments
            .Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .Select(word => word.Split('=')[0])
            .Except(known)
            .Union(parsed.UnmatchedTokens)
            .Select(word => $"{word} is not understood.");
        return isComplete && !HasPlaceholder ? unknown.Concat(parsed.Errors.Select(error => error.Message)) : unknown;
    }

    public IEnumerable<string> ValuesOf(string option) =>
        arguments.Where((_, index) => index > 0 && arguments[index - 1] == option);

    /// <summary>Whether an argument is that file, or is that folder or a path inside it.</summary>
    public bool Mentions(string path) =>
        arguments
            .Select(word => word.Split('=')[^1])
            .Any(word => word == path || word.StartsWith($"{path}/", StringComparison.Ordinal));

    /// <summary>Of a sweep, it loads the first combination.</summary>
    public Experiment LoadExperiment() =>
        Experiment.Load(
            parsed.GetRequiredValue((Argument<string>)parsed.CommandResult.Command.Arguments[0]),
            [.. ValuesOf("--set"), .. ValuesOf("--vary").Select(varied => FirstValue().Match(varied).Value)]
        );

    public override string ToString() => $"evolve {string.Join(' ', arguments)}";

    [GeneratedRegex(@"^[A-Z]+(\W|$)")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"^[^=]*=(\[.*?\]+|[^,]*)")]
    private static partial Regex FirstValue();
}
