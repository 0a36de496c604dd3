using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Servos' angles and motors' voltages over time from a CSV file: linear between rows, and held before the first.</summary>
internal sealed class GaitTable
{
    public const int MaxRows = 100_000;
    public const double MaxSeconds = 3600;

    private readonly double[] times;
    private readonly IReadOnlyList<NumberRow> rows;
    private readonly CommandUnit[] units;

    private GaitTable(IReadOnlyList<NumberRow> rows, int[] joints, CommandUnit[] units)
    {
        this.units = units;
        this.rows = rows;
        Joints = joints;
        times = [.. rows.Select(row => row.Values[0])];
    }

    /// <summary>The index of the joint that each column drives.</summary>
    public int[] Joints { get; }

    /// <summary>s.</summary>
    public double Duration => times[^1];

    public static GaitTable Read(string path, Creature creature)
    {
        int[] joints = creature.ServoJoints();
        CommandUnit[] units = [.. joints.Select(joint => creature.Body.Joints[joint].Actuator.Unit)];
        IReadOnlyList<NumberRow> rows = NumberTable.Read(
            path,
            ["time", .. joints.Select(joint => creature.Body.Joints[joint].Name)],
            MaxRows,
            ["s", .. units.Select(unit => unit.Written)]
        );
        double last = double.NegativeInfinity;
        foreach ((Location at, double[] values) in rows)
        {
            if (values[0] <= last || values[0] is < 0 or > MaxSeconds)
            {
                throw new InputException(
                    at,
                    Invariant($"time is {values[0]}, but must rise from row to row and lie from 0 to {MaxSeconds} s."),
                    "Sort the rows by time, in seconds."
                );
            }

            if (
                values
                    .Skip(1)
                    .Where((_, column) => units[column] == CommandUnit.Angle)
                    .Any(angle => Math.Abs(angle) > 360)
            )
            {
                throw new InputException(at, "a target lies beyond ±360°.", "Give joint angles in degrees.");
            }

            last = values[0];
        }

        return last > 0
            ? new GaitTable(rows, joints, units)
            : throw new InputException(rows[^1].At, "the gait ends at time 0.", "Add a row with a later time.");
    }

    /// <summary>rad, or V.</summary>
    public double Target(int column, double time)
    {
        int found = Array.BinarySearch(times, time),
            after = Math.Min(found < 0 ? ~found : found, times.Length - 1),
            before = Math.Max(after - 1, 0);
        double share = after == before ? 0 : Math.Min(1, (time - times[before]) / (times[after] - times[before]));
        double from = rows[before].Values[column + 1];
        double to = rows[after].Values[column + 1];
        return (from + (share * (to - from))) * units[column].PerWritten;
    }
}
