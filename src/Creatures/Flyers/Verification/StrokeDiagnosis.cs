using System.Numerics;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Says why the best stroke that a search has found does not fly a body.</summary>
/// <param name="setup">With a body that does not evolve.</param>
/// <param name="flight">Of that stroke, with no steering.</param>
internal sealed class StrokeDiagnosis(FlightSetup setup, FlightTrace flight)
{
    // Shares of the weight.
    private const double EnoughLift = 0.9;
    private const double EnoughThrust = -0.01;

    // Of the speed that the wings need, before they count as too small.
    private const double LeastShareOfSpeed = 0.8;

    // Birds cruise with tips that rise and fall at about their own speed.
    private const double LeastTipSpeed = 0.4;

    // Several times what any flight muscle gives, W/kg of the whole body.
    private const double MostPower = 1000;

    private readonly Creature creature = setup.Creature;
    private readonly double gravity = setup.Settings.Get(World.Gravity);
    private readonly IReadOnlyList<FlightSample> samples = flight.Samples;

    private double Duration => (samples.Count - 1) * setup.World.ControlStep;

    /// <summary>The speed that carries the weight in the experiment's air and gravity, m/s.</summary>
    private double NeededSpeed =>
        FlightUnits.CarryingSpeed(creature.Mass * gravity, creature.WingArea, setup.Settings.Get(Aerodynamics.Density));

    private IEnumerable<Part> Wings => creature.Design.Skeleton.Wings.Select(wing => creature.Body.Parts[wing]);

    /// <summary>Whole sentences; null if the experiment is no search for a stroke.</summary>
    public static string? Of(FlyerProblem problem, Genome genome, Episode episode) =>
        !problem.Setup.Terms.Any(weighted => weighted.Term == StrokeTerms.Balance) ? null
        : problem.Trace(genome, episode) is { } flight
            ? new StrokeDiagnosis(problem.Setup.Alone(genome), flight).Explain()
        : null;

    private string Explain()
    {
        Vector3D thrown = Vector3D.UnitZ * setup.Settings.Get(TaskSettings.StartSpeed);
        Vector3D strayed = samples[^1].Place - samples[0].Place - (thrown * Duration);
        Vector3D inWeights = strayed * (2 / (Duration * Duration * gravity));
        double lift = 1 + inWeights.Y;
        string cause = new FlyerInspection(setup).Obstacle
            ?? WingsTooSmall()
            ?? StrokeTooSlow()
            ?? OutOfBalance()
            ?? TooCostly()
            ?? (
                lift < EnoughLift
                    ? "its wings give too little lift. Enlarge them, lighten the body, or raise its wingbeat."
                : inWeights.Z < EnoughThrust
                    ? "its wings give too little thrust. Let them twist as they beat, on a servo or a spring, or lower the body's drag."
                : "the search ended too soon. Give the stage more tries or generations."
            );
        string speed = inWeights.Z < EnoughThrust ? ", and it lost speed" : "";
        return Invariant(
            $"With its best stroke the air carried {100 * Math.Max(0, lift):F0}% of its weight{speed}. The likely cause: {cause}"
        );
    }

    private string? WingsTooSmall() =>
        setup.Flown.Units.Speed < LeastShareOfSpeed * NeededSpeed
            ? $"its wings are too small for its weight in this air. They carry it only at {Units.Format(NeededSpeed, "m/s")}. "
                + "Enlarge them, or lighten the body."
            : null;

    private string? StrokeTooSlow()
    {
        double tipSpeed = Math.Tau * creature.Wingbeat * creature.ServoJoints().Max(Amplitude);
        return tipSpeed < LeastTipSpeed * NeededSpeed
            ? $"its wings beat too slowly or too little. At {Units.Format(creature.Wingbeat, "Hz")} their tips reach {Units.Format(tipSpeed, "m/s")}, "
                + $"and it needs {Units.Format(NeededSpeed, "m/s")} to carry its weight. Raise its wingbeat, or widen the range of a joint that moves them."
            : null;
    }

    /// <summary>How far a joint can swing the farthest corner of a wing, from the middle of its range, m.</summary>
    private double Amplitude(int index)
    {
        Articulation body = creature.Body;
        Joint joint = body.Joints[index];
        IEnumerable<double> levers =
            from wing in creature.Design.Skeleton.Wings
            where body.Carries(index, body.LinkOfPart[wing])
            let solid = body.Parts[wing].Solid
            from corner in solid.Corners
            select joint.Axis.Cross(solid.Centre + corner - body.Links[index + 1].Origin).Length;
        return levers.DefaultIfEmpty(0).Max() * Math.Min(Math.PI, joint.Upper - joint.Lower) / 2;
    }

    private string? OutOfBalance()
    {
        double[] along =
        [
            .. Wings.SelectMany(wing => wing.Solid.Corners, (wing, corner) => wing.Solid.Centre.Z + corner.Z),
        ];
        double centre = creature.Body.AtRest.Centre.Constant.Z;
        double middle = (along.Min() + along.Max()) / 2;
        bool tips = samples.Any(sample =>
            Vector3.Transform(Vector3.UnitY, sample.Orientation).Y < Math.Cos(Math.PI / 4)
        );
        return tips && (centre < middle || centre > along.Max())
            ? $"it cannot hold its nose level. Its centre of mass lies {Units.Format(Math.Abs(centre - middle), "m")} "
                + $"{(centre > middle ? "ahead of" : "behind")} the middle of its wings. Move it to their front half, or add a tail."
            : null;
    }

    private string? TooCostly() =>
        samples[^1].Work / Duration / creature.Mass is > MostPower and var power
            ? $"it needs {Units.Format(power, "W/kg")}, far more than muscles give. Enlarge its wings, or lighten them or the body."
            : null;
}
