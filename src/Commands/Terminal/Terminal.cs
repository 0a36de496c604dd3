using System.Diagnostics.CodeAnalysis;
using System.Text;
using Evolve.Core;

namespace Evolve.Commands;

/// <summary>
/// Results go to standard output; progress, advice and errors to standard error. Users' text never reaches either as
/// control codes.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "The wrapper holds nothing; the caller owns the writers.")]
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive = false)
{
    private const string Tool = "evolve";

    private readonly ForgivingWriter results = new(output);

    public TextWriter Out => results;

    public TextWriter Error => error;

    /// <summary>Why results could not be written to standard output, if they could not.</summary>
    public string? OutputFailure => results.Failure?.Message;

    /// <summary>Whether standard error is a screen that can be redrawn.</summary>
    public bool IsInteractive => isInteractive;

    /// <summary>What to type before a command. Only a program's own command line knows its additions.</summary>
    public string Program { get; init; } = Tool;

    public static Terminal OfConsole(string program = Tool)
    {
        bool isScreen = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        if (OperatingSystem.IsWindows())
        {
            WriteUnicode();
        }

        // Replaced in the console itself, since Spectre.Console tells a screen by comparing with Console.Error.
        Console.SetError(new ForgivingWriter(Console.Error));
        return new Terminal(Console.Out, Console.Error, isScreen) { Program = program };
    }

    public void Print(string line = "") => Out.WriteLine(UserText.Printable(line));

    public void Note(string line = "") => error.WriteLine(UserText.Printable(line));

    /// <summary>Shows a person how much of a long job is done, on a line that the end of the job wipes.</summary>
    public void ShowShare(string job, double share)
    {
        if (IsInteractive)
        {
            error.Write(
                share < 1 ? Invariant($"\r{job}: {100 * share:F0}%") : $"\r{new string(' ', job.Length + 6)}\r"
            );
        }
    }

    public void PrintJson(object value) => Out.WriteLine(Json.Write(value, indented: true));

    /// <summary>Columns that hold only numbers are aligned right.</summary>
    public void PrintTable(string[] header, IEnumerable<string[]> rows)
    {
        string[][] cells = [.. rows.Prepend(header).Select(row => Array.ConvertAll(row, UserText.Printable))];
        int[] widths = [.. header.Select((_, column) => cells.Max(row => row[column].Length))];
        bool[] numeric =
        [
            .. header.Select(
                (_, column) =>
                    cells
                        .Skip(1)
                        .All(row =>
                            row[column].All(c => char.IsAsciiDigit(c) || "+-.,%E".Contains(c, StringComparison.Ordinal))
                        )
            ),
        ];
        foreach (string[] row in cells)
        {
            Print(
                string.Join(
                        "  ",
                        row.Select(
                            (cell, column) =>
                                numeric[column] ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column])
                        )
                    )
                    .TrimEnd()
            );
        }
    }

    // Windows would write its legacy code page, which lacks most letters and signs. Asking for UTF-16 reaches a screen
    // without changing the page that the user's shell goes on with. Files and pipes get UTF-8, as on other systems.
    private static void WriteUnicode()
    {
        static StreamWriter Utf8(Stream stream) => new(stream, OutputFile.Utf8) { AutoFlush = true };
        Console.OutputEncoding = Encoding.Unicode;
        if (Console.IsOutputRedirected)
        {
            Console.SetOut(Utf8(Console.OpenStandardOutput()));
        }

        if (Console.IsErrorRedirected)
        {
            Console.SetError(Utf8(Console.OpenStandardError()));
        }
    }
}
