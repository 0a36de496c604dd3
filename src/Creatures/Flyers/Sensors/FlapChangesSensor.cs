using Evolve.Physics;

namespace Evolve.Creatures;

internal static class FlapChangesSensor
{
    public static Sensor Sensor { get; } =
        new("flap_changes", "How far each flap servo moved in the last control step, rad.", view =>
            [
                .. view.JointsOf(ServoRole.Flap)
                    .Select(joint => Change(view, joint))
                    .Select(change => change * view.Setup.RateFactor),
            ]
        );

    private static Lane Change(FlyerView view, int joint)
    {
        Lane change = view.JointAngles[joint] - view.Previous(view.JointAngles[joint]);
        return view.Setup.Creature.Body.Joints[joint].IsEndless ? Lane.WithinHalfTurn(change) : change;
    }
}
