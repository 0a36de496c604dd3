using System.Text.RegularExpressions;

namespace Evolve.Tests;

/// <summary>Reads as much of the shell's language as the manual uses. It runs nothing.</summary>
internal static partial class ShellScript
{
    /// <summary>The words of each command. A loop is read once, with its first value.</summary>
    public static IEnumerable<string[]> Commands(string script)
    {
        var variables = new Dictionary<string, string>();
        List<string> words = [];
        foreach (Match token in Token().Matches(script.Replace("\\\n", " ", StringComparison.Ordinal) + "\n"))
        {
            if (token.Groups["word"].Success)
            {
                string word = Quoted().Replace(token.Value, "$1$2");
                words.Add(Variable().Replace(word, use => variables.GetValueOrDefault(use.Groups[1].Value, use.Value)));
                continue;
            }

            if (words is ["for", var name, "in", var first, ..])
            {
                variables[name] = first.StartsWith("$(seq", StringComparison.Ordinal) ? "1" : first;
            }
            else if (words.Count > 0)
            {
                yield return [.. words];
            }

            words.Clear();
        }
    }

    /// <summary>The arguments that a command gives to <c>evolve</c>, or null if it starts another program.</summary>
    public static string[]? ArgumentsOfEvolve(string[] command) =>
        command switch
        {
            ["evolve" or "./evolve", .. var arguments] => arguments,
            ["do" or "time", .. var rest] => ArgumentsOfEvolve(rest),
            ["taskset", "-c", _, .. var rest] => ArgumentsOfEvolve(rest),
            [var variable, .. var rest] when variable.Contains('=', StringComparison.Ordinal) => ArgumentsOfEvolve(
                rest
            ),
            _ => null,
        };

    /// <summary>The same for a program that has our commands and additions of its own.</summary>
    public static string[]? ArgumentsOfOwnProgram(string[] command) =>
        command is ["dotnet", "run", ..]
        && !command.Contains("bench")
        && Array.IndexOf(command, "--") is > 0 and var end
            ? command[(end + 1)..]
            : null;

    [GeneratedRegex("""#.*|[;|&>\n]|(?<word>(?:'[^']*'|"[^"]*"|\$\([^)]*\)|[^\s'";|&>])+)""")]
    private static partial Regex Token();

    [GeneratedRegex("'([^']*)'|\"([^\"]*)\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\$(\w+)")]
    private static partial Regex Variable();
}
