using System.CommandLine;
using System.Globalization;
using Evolve.Core;
using Evolve.Experiments;
using Evolve.Reports;

namespace Evolve.Commands;

/// <summary>The option <c>--vary</c> of <c>verify</c>, which shows a <see cref="Tolerance"/> in place of the checks.</summary>
internal sealed class VaryOption : Option<string>
{
    public VaryOption()
        : base("--vary")
    {
        Description =
            "In place of the checks, show the success while a [random] name or a setting is held at other values.";
        HelpName = "NAME[=1,2,3]";
    }

    public static void Print(Terminal terminal, Tolerance tolerance)
    {
        IGrouping<double, Tolerance.Result>[] rows = [.. tolerance.Results.GroupBy(result => result.Value)];
        static string Who(Tolerance.Result result) =>
            result.Elite is { } elite ? Invariant($"elite {elite}") : Invariant($"seed {result.Seed}");
        string Successes(Tolerance.Result result) => Invariant($"{result.Success * tolerance.UnseenEpisodes:F0}");
        string[] Row(IGrouping<double, Tolerance.Result> row) =>
            [
                Invariant($"{row.Key:G4}"),
                .. row.Select(Successes),
                Invariant($"{Math.Floor((100 * row.Average(result => result.Success)) + 1e-9):F0}%"),
                Wording.Rounded(row.Average(result => result.Score)),
            ];

        terminal.PrintTable([tolerance.Name, .. rows[0].Select(Who), "success", "mean score"], rows.Select(Row));
        terminal.Print();
        terminal.Print(
            Invariant(
                $"Each champion's column counts its successes in the same {tolerance.UnseenEpisodes} unseen episodes."
            )
        );
        if (tolerance.Trained is [var low, var high])
        {
            string range = low < high ? Invariant($"from {low:G4} to {high:G4}") : Invariant($"always {low:G4}");
            terminal.Print(
                $"In training, {tolerance.Name} was {range}. Any other random numbers are drawn as they were then."
            );
        }
    }

    /// <summary>Null if the option is not given.</summary>
    /// <exception cref="InputException">It is malformed, or does not fit the run.</exception>
    public Tolerance? Measure(ParseResult parsed, Replay[] champions, Experiment played, int threads)
    {
        if (parsed.GetValue(this) is not { } text)
        {
            return null;
        }

        var at = new Location($"{Name} {UserText.Quote(text)}");
        string[] sides = text.Split('=', 2, StringSplitOptions.TrimEntries);
        string[] items = sides is [_, var list] ? list.Trim('[', ']').Split(',') : [];
        double[] values = [.. items.Select(item => Parse(item, at)).Distinct()];
        return values.Length <= Tolerance.MaxValues
            ? Tolerance.Measure(champions, played, sides[0].ToLowerInvariant(), values, at, threads)
            : throw new InputException(
                at,
                Invariant($"there are {values.Length} values, but the limit is {Tolerance.MaxValues}."),
                "List fewer."
            );
    }

    private static double Parse(string item, Location at) =>
        double.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : throw new InputException(
                at,
                $"{UserText.Quote(item.Trim())} is not a number.",
                "Write the values with commas between, as in delay=0,0.05,0.1."
            );
}
