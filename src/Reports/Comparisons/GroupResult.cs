using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Reports;

/// <summary>How one experiment's seeds ended, in the column that is compared.</summary>
/// <param name="Group">The experiment.</param>
/// <param name="Finals">The last value of each seed that has one.</param>
/// <param name="Interval">95%, for the interquartile mean; NaN with a single seed.</param>
/// <param name="SuccessRate">
/// The share of its episodes in which a seed's champion did the task, averaged over the seeds.
/// </param>
internal sealed record GroupResult(
    RunGroup Group,
    Sample Finals,
    (double Low, double High) Interval,
    double SuccessRate
)
{
    public required ScoreScale Scale { get; init; }

    public string Label => Group.Label;

    public double Iqm => Finals.InterquartileMean;

    public static GroupResult Of(RunGroup group, Column column)
    {
        var finals = new Sample(group.Seeds.Select(seed => seed.Final(column)));
        return new GroupResult(
            group,
            finals,
            IqmInterval.Of(finals),
            new Sample(group.Seeds.Select(seed => seed.Final(CommonColumns.ChampionSuccess))).Mean
        )
        {
            Scale = new ScoreScale(group, column),
        };
    }

    /// <summary>The last value of each seed that has one, in any column.</summary>
    public Sample FinalsOf(Column column) => new(Group.Seeds.Select(seed => seed.Final(column)));

    /// <summary>How far each seed got.</summary>
    public Sample Lengths(ProgressAxis axis) => new(Group.Seeds.Select(seed => seed.End(axis)));
}
