using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Commands;

/// <summary>The vortex lattice's figures beside those that were flown, as a table.</summary>
internal static class AirOpinionDisplay
{
    public static void Print(Terminal terminal, IReadOnlyList<(string Who, AirOpinion Opinion)> opinions)
    {
        if (opinions.All(each => each.Opinion.Lattice is null))
        {
            string reasons = string.Join("; ", opinions.Select(each => each.Opinion.Remark).Distinct());
            terminal.Print($"A vortex lattice cannot check this air: {reasons}.");
            return;
        }

        terminal.Print("A vortex lattice replayed a few wingbeats, as a second opinion on the air. It fails nobody.");
        terminal.PrintTable(
            ["", "lift (N)", "lattice", "thrust (N)", "lattice", "power (W)", "lattice", "opinion"],
            opinions.Select(each => Row(each.Who, each.Opinion))
        );
    }

    private static string[] Row(string who, AirOpinion opinion)
    {
        string[] Pair(Func<WingLoads, double> read) =>
            [
                .. new[] { opinion.Flown, opinion.Lattice }.Select(loads =>
                    loads is null ? "-" : Units.Number(read(loads))
                ),
            ];
        string words = opinion.Agrees switch
        {
            true => "agrees",
            false => opinion.Remark!,
            null => $"none: {opinion.Remark}",
        };
        return
        [
            who,
            .. Pair(loads => loads.Lift),
            .. Pair(loads => loads.Thrust),
            .. Pair(loads => loads.Power),
            words,
        ];
    }
}
