using Evolve.Physics;

namespace Evolve.Creatures;

internal static class FacingTerm
{
    public static FitnessTerm Term { get; } =
        new(
            "facing",
            "sign(g) g², with g the cosine of the angle between the head's forward axis and the goal.",
            view =>
            {
                Lane distance = Lane.Max(1e-6 * view.Scale.Length, view.ToGoal.Length);
                Lane cosine = view.HeadOrientation.Forward.Dot(view.ToGoal) / distance;
                return cosine * Lane.Abs(cosine);
            }
        )
        {
            NeedsGoal = true,
            DefaultWeight = 1,
        };
}
