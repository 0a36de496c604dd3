namespace Evolve.Creatures;

internal static class FlapChangesSensor
{
    public static Sensor Sensor { get; } =
        new("flap_changes", "How far each flap servo moved in the last control step, rad.", view =>
            [
                .. view.JointsOf(ServoRole.Flap)
                    .Select(joint => view.JointAngles[joint] - view.Previous(view.JointAngles[joint]))
                    .Select(change => change * view.Setup.RateFactor),
            ]
        );
}
