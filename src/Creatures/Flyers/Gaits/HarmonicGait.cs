using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// A mean, a sine and a cosine for each servo, from the joints alone. Two servos that are mirror images share theirs,
/// and have three more outputs for their difference. A motor that turns without end has only a mean.
/// </summary>
internal static class HarmonicGait
{
    private const string Left = "left_";

    private static readonly Setting<double> TempoRange = Setting
        .Number(
            "gait.tempo_range",
            0.7,
            "octaves",
            0,
            4,
            "How far the output tempo can raise or lower the frequency, from the creature's wingbeat."
        )
        .Added();

    public static Gait Gait { get; } = new("harmonic", Drive) { Settings = [TempoRange], PhaseRate = PhaseRate };

    private static Lane PhaseRate(GaitView view)
    {
        Lane octaves = view.Settings.Get(TempoRange) * view.Output("tempo");
        return Math.Tau * view.Parameter("wingbeat") * Lane.Exp(PortableMath.Log(2) * octaves);
    }

    private static void Drive(GaitView view)
    {
        (Lane sine, Lane cosine) = Lane.SinCos(view.Phase);
        Lane Stroke(Servo servo, string name, string suffix) =>
            servo.IsEndless
                ? view.Output($"{name} mean{suffix}")
                : view.Output($"{name} mean{suffix}")
                    + (view.Output($"{name} sine{suffix}") * sine)
                    + (view.Output($"{name} cosine{suffix}") * cosine);

        Dictionary<int, Servo> servos = view.Servos.SelectMany(pair => pair).ToDictionary(servo => servo.Joint);
        foreach (Servo servo in servos.Values)
        {
            Mirror.Image image = view.Mirror.Joints[servo.Joint] ?? new Mirror.Image(servo.Joint, 1);
            if (image.Twin == servo.Joint)
            {
                view.Swing(servo, new Wave { Offset = Stroke(servo, servo.Name, "") });
            }
            else if (image.Twin > servo.Joint)
            {
                Servo twin = servos[image.Twin];
                string name = NameOfPair(servo.Name, twin.Name);
                Lane common = Stroke(servo, name, "");
                Lane difference = Stroke(servo, name, " difference");
                view.Swing(servo, new Wave { Offset = common + difference });
                view.Swing(twin, new Wave { Offset = image.Sign * (common - difference) });
            }
        }
    }

    private static string NameOfPair(string first, string second) =>
        first.StartsWith(Left, StringComparison.Ordinal) && second == $"right_{first[Left.Length..]}"
            ? first[Left.Length..]
            : $"{first} and {second}";
}
