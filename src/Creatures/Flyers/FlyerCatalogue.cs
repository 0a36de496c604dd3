using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>What a flyer's experiment can ask for by name. Of tasks, gaits and controllers, the first is the default.</summary>
internal sealed record FlyerCatalogue(
    Kinds<FlightTask> Tasks,
    Kinds<Gait> Gaits,
    IReadOnlyList<Sensor> Sensors,
    IReadOnlyList<FitnessTerm> Terms
)
{
    public Kinds<Controller> Controllers { get; init; } =
        new(
            "network.kind",
            "Layers with no memory, a continuous-time recurrent network, or coupled oscillators.",
            [LayeredController.Controller.Kind, CtrnnController.Controller.Kind, OscillatorController.Controller.Kind]
        );

    public static FlyerCatalogue BuiltIn { get; } =
        new(
            new(
                "task.kind",
                "One fixed goal, a random goal, holding the start point, waypoints in order, or no goal.",
                [
                    FixedGoalTask.Task.Kind,
                    NavigateTask.Task.Kind,
                    HoverTask.Task.Kind,
                    CourseTask.Task.Kind,
                    FreeTask.Task.Kind,
                ]
            ),
            new(
                "gait.kind",
                "A sine wave for each servo, waves shared by left and right, one output for each servo's target, "
                    + "formulas, or a mean, a sine and a cosine for each servo.",
                [
                    PaperGait.Gait.Kind,
                    SymmetricGait.Gait.Kind,
                    DirectGait.Gait.Kind,
                    FormulaGait.Gait.Kind,
                    HarmonicGait.Gait.Kind,
                ]
            ),
            [
                GoalDirectionSensor.Sensor,
                GoalDistanceSensor.Sensor,
                GoalOffsetSensor.Sensor,
                FlapAnglesSensor.Sensor,
                FlapChangesSensor.Sensor,
                JointAnglesSensor.Sensor,
                JointRatesSensor.Sensor,
                PitchSensor.Sensor,
                HeadingSensor.Sensor,
                RollSensor.Sensor,
                UpSensor.Sensor,
                VelocitySensor.Sensor,
                AirspeedSensor.Sensor,
                VariometerSensor.Sensor,
                YawRateSensor.Sensor,
                SpinSensor.Sensor,
                PhaseSensor.Sensor,
                .. PilotSensors.All,
                AccelerometerSensor.Sensor,
                TouchSensor.Sensor,
                RaysSensor.Sensor,
                ClearanceSensor.Sensor,
            ],
            [
                ProximityTerm.Term,
                DistanceTerm.Term,
                FacingTerm.Term,
                UprightnessTerm.Term,
                SteadinessTerm.Term,
                EnergyTerm.Term,
                SmoothnessTerm.Term,
                SurvivalTerm.Term,
                WaypointsTerm.Term,
                StrokeTerms.Balance,
                StrokeTerms.Poise,
                StrokeTerms.Thrift,
                .. PilotTerms.All,
            ]
        );
}
