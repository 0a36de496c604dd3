using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Warnings that the Euler integrator's steps are too small for single precision to add them to the position.</summary>
internal static class RoundingLoss
{
    private const string Remedy = "Set physics.integrator = \"second-order\", which loses none.";
    private const double TolerableShareOfPath = 0.001;
    private const double TolerableShareOfSpeed = 0.01;

    /// <summary>For a flight that has been flown, with its lengths in m; null if little was lost.</summary>
    public static string? Measured(double lost, double path) =>
        lost > TolerableShareOfPath * path
            ? $"single precision rounded away {Units.Format(lost, "m")} of this flight's {Units.Format(path, "m")}. {Remedy}"
            : null;

    /// <summary>For flights to come; null if only motion that is very slow for the creature's size would be lost.</summary>
    public static string? Foreseen(FlightSetup setup)
    {
        SettingValues settings = setup.Settings;
        Vector3D start = settings.Get(TaskSettings.Start);
        float farthest = (float)Math.Max(Math.Abs(start.X), Math.Max(Math.Abs(start.Y), Math.Abs(start.Z)));
        int substeps = settings.Get(FlightSetup.TrainingSubsteps).Append(settings.Get(World.Substeps)).Max();
        double slowest = (MathF.BitIncrement(farthest) - farthest) / 2 * substeps / setup.World.ControlStep;
        double typical = Math.Sqrt(CreatureSize.EarthGravity * setup.Creature.Size.Span);
        return setup.World.RoundsPlaces && slowest > TolerableShareOfSpeed * typical
            ? $"at task.start, single precision rounds away motion slower than {Units.Format(slowest, "m/s")}. {Remedy}"
            : null;
    }
}
