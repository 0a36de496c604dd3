using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// How far a flyer moves its own centre of mass with no air and no gravity, where nothing should. It goes by the
/// recorded parts alone.
/// </summary>
internal sealed class VacuumDrift(IReadOnlyList<Part> parts) : IRecorder
{
    private Vector3D? start;

    /// <summary>The greatest distance from the start so far.</summary>
    public double Metres { get; private set; }

    public bool WantsSmoothMotion => false;

    public static SettingValues Emptied(SettingValues settings) =>
        FlightFormulas
            .Unjudged(settings)
            .With(Aerodynamics.Density, 0)
            .With(World.Gravity, 0)
            .With(World.Ground, double.NaN)
            .With(WorldSettings.Emptied, true)
            .With(TaskSettings.SpeedSpread, 0)
            .With(TaskSettings.StartSpeed, 0)
            .With(TaskSettings.Floor, -2 * Setting.MaxCoordinate);

    /// <summary>The greatest distance from the start, m; NaN if the flight diverged.</summary>
    public static double Measure(FlyerProblem inVacuum, Genome genome, Episode episode)
    {
        var drift = new VacuumDrift(inVacuum.Setup.BodyOf(genome, episode).Creature.Body.Parts);
        return inVacuum.Play(genome, episode, drift).Score.Failed ? double.NaN : drift.Metres;
    }

    public void Begin(Scene scene) { }

    public void Add(Frame frame)
    {
        Vector3D moment = default;
        foreach ((Part part, Pose pose) in parts.Zip(frame.Poses))
        {
            moment += new Vector3D(pose.Position.X, pose.Position.Y, pose.Position.Z) * part.Mass;
        }

        Vector3D centre = moment / parts.Sum(part => part.Mass);
        start ??= centre;
        Metres = Math.Max(Metres, (centre - start.Value).Length);
    }
}
