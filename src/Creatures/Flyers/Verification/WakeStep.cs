using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Foresees a physics step that is too long for the unsteady air.</summary>
internal static class WakeStep
{
    // Half a bird's usual stroke, rad.
    private const double Amplitude = 0.5;

    /// <summary>A warning, or null if the step is short enough or the air has no wake.</summary>
    public static string? Foreseen(FlightSetup setup)
    {
        Articulation body = setup.Creature.Body;
        if (setup.World.Air.WakeOf(body, setup.World.IsTethered) is not { StateSize: > 0 } wake)
        {
            return null;
        }

        IGrouping<int, Blade> largest = body
            .Surfaces.SelectMany(wake.BladesOf)
            .GroupBy(blade => blade.WingIndex)
            .MaxBy(blades => blades.SelectMany(blade => blade.Strips).Sum(strip => strip.Area.Constant))!;
        Strip[] strips = [.. largest.SelectMany(blade => blade.Strips)];
        double area = strips.Sum(strip => strip.Area.Constant);
        double chord = strips.Sum(strip => strip.SectionChord.Constant * strip.Area.Constant) / area;
        double tipSpeed = Math.Tau * setup.Creature.Wingbeat * Amplitude * setup.Creature.Span / 2;
        double speed = double.Hypot(Airspeed(setup, area), tipSpeed);

        int substeps = setup
            .Settings.Get(FlightSetup.TrainingSubsteps)
            .Append(setup.Settings.Get(World.Substeps))
            .Min();
        double chords = speed * setup.World.ControlStep / substeps / chord;
        return chords <= Wake.MaxChordsPerStep
            ? null
            : Invariant($"the physics step is too long for the unsteady air: at about {speed:G3} m/s a wing moves ")
                + Invariant($"{chords:F1} chords in a step, and the air is only valid up to {Wake.MaxChordsPerStep}. ")
                + Invariant(
                    $"Use at least {Math.Ceiling(substeps * chords / Wake.MaxChordsPerStep)} for physics.substeps "
                )
                + "and in physics.training_substeps, or raise physics.control_rate.";
    }

    // At the start, but in free flight no less than carries the weight at a lift coefficient of 1.
    private static double Airspeed(FlightSetup setup, double wingArea)
    {
        SettingValues settings = setup.Settings;
        WindField field = setup.World.WindField;
        Lane[] draws = [.. Enumerable.Repeat<Lane>(0.5, 4)];
        Vector3D wind = field
            .At(LaneVector.Of(settings.Get(TaskSettings.Start)), 0, draws, name => settings.Names[name])
            .Constant;
        if (setup.World.IsTethered)
        {
            return wind.Length;
        }

        double weight = setup.Creature.Mass * settings.Get(World.Gravity);
        double carrying = Math.Sqrt(2 * weight / (settings.Get(Aerodynamics.Density) * wingArea));
        return Math.Max(carrying, (wind - (Vector3D.UnitZ * settings.Get(TaskSettings.StartSpeed))).Length);
    }
}
