using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// A servo's swing, gain × (amplitude × sin(phase + shift) + offset), on a scale where ±1 are its stops, or a
/// motor's greatest voltages.
/// </summary>
public sealed class Wave
{
    /// <summary>By default 0.</summary>
    public Lane Amplitude { get; init; }

    /// <summary>rad; by default 0.</summary>
    public Lane Shift { get; init; }

    /// <summary>By default 0.</summary>
    public Lane Offset { get; init; }

    /// <summary>By default 1.</summary>
    public double Gain { get; init; } = 1;

    /// <summary>Whether a cosine takes the place of the sine, a quarter of a beat earlier.</summary>
    public bool IsCosine { get; init; }

    /// <summary>Applied after the sine, since the order of products decides how released runs round.</summary>
    internal double OffsetGain { get; init; } = 1;

    internal Wave Crest() => new() { Offset = Amplitude + (OffsetGain * Offset), Gain = Gain };

    internal Lane At(Lane phase)
    {
        Lane cycle = IsCosine ? Lane.Cos(phase + Shift) : Lane.Sin(phase + Shift);
        return Gain * ((Amplitude * cycle) + (OffsetGain * Offset));
    }
}
