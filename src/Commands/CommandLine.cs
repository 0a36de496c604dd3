using System.CommandLine;
using System.CommandLine.Help;
using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Commands;

/// <summary>The commands of <c>evolve</c>, for a program that has additions of its own.</summary>
public static class CommandLine
{
    /// <summary>Carries out one command, printing to the console.</summary>
    /// <param name="args">As given to the program, such as <c>run navigate --seeds 1-4</c>.</param>
    /// <param name="extensions">What experiments may name besides what is built in.</param>
    /// <returns>The exit code: 0 if done, 1 if the work failed, 2 for bad input and 130 if interrupted.</returns>
    public static int Run(string[] args, Extensions? extensions = null)
    {
        Terminal terminal = ThisProgram.AsTyped(args) is { } program
            ? Terminal.OfConsole(program)
            : Terminal.OfConsole();
        return Run(args, terminal, Commands(terminal, extensions ?? Extensions.None));
    }

    /// <summary>In the order of the help.</summary>
    internal static Command[] Commands(Terminal terminal, Extensions extensions) =>
        [
            RunCommand.Create(terminal, extensions),
            ResumeCommand.Create(terminal, extensions),
            ReplayCommand.Create(terminal, extensions),
            CompareCommand.Create(terminal, extensions),
            VerifyCommand.Create(terminal, extensions),
            SimulateCommand.Create(terminal, extensions),
            InspectCommand.Create(terminal, extensions),
            TrimCommand.Create(terminal, extensions),
            SweepCommand.Create(terminal, extensions),
            StatusCommand.Create(terminal, extensions),
            ExportCommand.Create(terminal, extensions),
            PresetsCommand.Create(terminal),
            InitCommand.Create(terminal),
            ImportCommand.Create(terminal),
            ServeCommand.Create(extensions),
        ];

    internal static ParseResult Parse(string[] args, IEnumerable<Command> commands)
    {
        string start = $"evolve run {PresetGroups.FirstExperiment} --seeds 1-3";
        var root = new Command("evolve", $"Evolve things that fly. Start with: {start}")
        {
            new HelpOption(),
            new VersionOption(),
        };
        foreach (Command command in commands)
        {
            root.Add(command);
        }

        // Without response files, an argument that begins with @ stays text.
        return root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
    }

    internal static int Run(string[] args, Terminal terminal, IEnumerable<Command> commands)
    {
        ParseResult parsed = Parse(args, commands);
        if (parsed.Errors.Count > 0)
        {
            return RefuseUsage(parsed, terminal);
        }

        try
        {
            int code = parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
            if (code == ExitCode.Done && terminal.OutputFailure is { } failure)
            {
                terminal.Note($"error: the work is done, but its result could not be printed ({failure}).");
                return ExitCode.Failed;
            }

            return code;
        }
        catch (CannotDrawException error)
        {
            terminal.Note($"error: {error.Message}");
            return ExitCode.Failed;
        }
        catch (InputException error)
        {
            terminal.Note($"error: {error.Message}");
            return ExitCode.BadInput;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string advice = NetworkFiles.IsStale(error)
                ? "Another machine removed or replaced the file, or the file server restarted. Try again."
                : "Check the free space and the permissions.";
            terminal.Note($"error: {error.Message.TrimEnd('.')}. {advice}");
            terminal.Note("A run goes on from its last checkpoint with \"evolve resume\".");
            return ExitCode.Failed;
        }
        catch (OperationCanceledException)
        {
            terminal.Note("Interrupted.");
            return ExitCode.Interrupted;
        }
    }

    private static int RefuseUsage(ParseResult parsed, Terminal terminal)
    {
        Command command = parsed.CommandResult.Command;
        IEnumerable<string> known =
            command.Subcommands.Count > 0
                ? command.Subcommands.Select(sub => sub.Name)
                : command.Options.Select(option => option.Name);
        terminal.Note(
            parsed.UnmatchedTokens is [var unknown, ..]
                ? $"error: {UserText.Quote(unknown)} is not understood here. {UserText.Suggest(unknown, known)}"
                : $"error: {parsed.Errors[0].Message}"
        );
        terminal.Note($"See: {terminal.Program} {(command.Subcommands.Count > 0 ? "" : command.Name + " ")}--help");
        return ExitCode.BadInput;
    }
}
