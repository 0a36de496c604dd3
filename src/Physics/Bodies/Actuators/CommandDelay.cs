using Evolve.Core;

namespace Evolve.Physics;

/// <summary>The commands that are on their way to one actuator, in one flight whose physics steps are all equal.</summary>
internal sealed class CommandDelay
{
    public static readonly Setting<double> Key = Setting.Number(
        "delay",
        0,
        "s",
        0,
        1,
        "How long a command takes to reach a servo or a motor."
    );

    private readonly Queue<(float Start, float End)> waiting = new();
    private (float Start, float End) older;
    private float seconds;

    /// <summary>Begins a flight. Until its first command arrives, the actuator is given <paramref name="held"/>.</summary>
    public void Reset(double delay, double held)
    {
        waiting.Clear();
        seconds = (float)delay;
        older = ((float)held, (float)held);
    }

    /// <summary>Takes the commands at the two ends of a physics step, and returns those that arrive in it.</summary>
    public (float Start, float End) Pass(float start, float end, float step)
    {
        waiting.Enqueue((start, end));
        float steps = seconds / step;
        int whole = (int)steps;
        if (waiting.Count <= whole)
        {
            return older;
        }

        // The step overlaps two earlier ones. Blending them is exact for a ramp, and keeps the mean of a jump.
        float share = steps - whole;
        (float Start, float End) before = older;
        older = waiting.Dequeue();
        return (older.Start + (share * (before.Start - older.Start)), older.End + (share * (before.End - older.End)));
    }
}
