using System.CommandLine;
using Evolve.Reports;

namespace Evolve.Commands;

/// <summary>The options of the commands that write a recording.</summary>
internal sealed class ReplayOptions(Command command)
{
    private readonly FigureOptions figure = new(command);

    /// <inheritdoc cref="FigureOptions.Read"/>
    public ReplayLook Read(ParseResult parsed, string? file) => new() { Style = figure.Read(parsed, file) };
}
