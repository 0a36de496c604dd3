using System.Numerics;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A flight that has been flown, and the figures by which animals are compared.</summary>
/// <param name="Creature">Who flew.</param>
/// <param name="World">Where.</param>
/// <param name="Samples">At the start, and at the end of each control step; at least two.</param>
/// <param name="Left">The widest stroke on that side; null if there is no wing there.</param>
/// <param name="Right">The same for the other.</param>
internal sealed record FlightTrace(
    Creature Creature,
    World World,
    IReadOnlyList<FlightSample> Samples,
    Stroke? Left,
    Stroke? Right
)
{
    /// <summary>The wider of the two.</summary>
    public Stroke Stroke => (Right?.Sweep > (Left?.Sweep ?? 0) ? Right : Left) ?? Stroke.None;

    /// <summary>Hz; NaN if the wings do not beat.</summary>
    public double Wingbeat => 1 / (Stroke.Period * World.ControlStep);

    /// <summary>The control steps over which the body's bobbing cancels: those of a beat.</summary>
    public double Stride => Stroke.Beats ? Stroke.Period : 1;

    /// <summary>The mean, m/s.</summary>
    public double Airspeed => PathThroughAir() / SettledTime;

    /// <summary>The mean speed of a wing's tip in its stroke, m/s.</summary>
    public double TipSpeed => Stroke.Beats ? 2 * Stroke.Amplitude * Wingbeat : 0;

    /// <summary>The airspeed over <see cref="TipSpeed"/>; NaN if the wings do not beat.</summary>
    public double AdvanceRatio => TipSpeed > 0 ? Airspeed / TipSpeed : double.NaN;

    // In the first beat the wings start from rest, which can take many times their usual power.
    private int FirstSettled => Stroke.Beats ? Math.Min((int)Math.Round(Stroke.Period), Samples.Count / 2) : 0;

    private double SettledTime => (Samples.Count - 1 - FirstSettled) * World.ControlStep;

    public FlightSummary Summarise() => new(Readings(), [.. new FlightManner(this).Traits(), .. AirRange.Traits(this)]);

    private Reading[] Readings()
    {
        double airspeed = Airspeed;
        double specificPower = (Samples[^1].Work - Samples[FirstSettled].Work) / SettledTime / Creature.Mass;
        double gravity = World.Settings.Get(World.Gravity);
        double Sweep(Stroke? side) => Stroke.Beats && side is { } stroke ? stroke.Sweep : double.NaN;
        return
        [
            new("specific_power", "muscle power", specificPower, "W/kg"),
            new("airspeed", "airspeed", airspeed, "m/s"),
            new("wingbeat", "wingbeat", Wingbeat, "Hz"),
            new("left_stroke", "left stroke", Sweep(Left), "m"),
            new("right_stroke", "right stroke", Sweep(Right), "m"),
            new("strouhal_number", "Strouhal number", Wingbeat * Stroke.Amplitude / airspeed, ""),
            new("cost_of_transport", "cost of transport", specificPower / (gravity * airspeed), ""),
        ];
    }

    private double PathThroughAir()
    {
        int last = Samples.Count - 1;
        double length = 0;
        int from = FirstSettled;
        for (int strides = 1; from < last; strides++)
        {
            int to = (int)Math.Min(last, FirstSettled + Math.Round(strides * Stride));
            length += (Samples[to].PlaceInAir - Samples[from].PlaceInAir).Length;
            from = to;
        }

        return length;
    }
}

/// <summary>The root part at one moment.</summary>
/// <param name="Place">World frame, m.</param>
/// <param name="PlaceInAir">In a frame that the air carries along, m.</param>
/// <param name="Orientation">From its own frame to the world's.</param>
/// <param name="Work">The muscles' so far, J.</param>
internal readonly record struct FlightSample(Vector3D Place, Vector3D PlaceInAir, Quaternion Orientation, double Work);
