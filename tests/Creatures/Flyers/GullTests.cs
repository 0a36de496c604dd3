using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Experiments;
using Evolve.Physics;

namespace Evolve.Tests;

public sealed class GullTests(ITestOutputHelper output)
{
    private static readonly SettingValues Settings = Experiment
        .Load("herring-gull", ["air.model=blade", "air.density=1.225"])
        .Settings;

    private static readonly Articulation Gull = FlyerModel.CreatureOf(Settings).Body;

    // A jackdaw's, measured by Rosén and Hedenström, is 12.6.
    [Fact]
    public void ItsBestGlideIsABirds()
    {
        using var rig = new Rig(Gull, new World(Settings).Plan);
        (double Ratio, double Speed)[] glides = [.. Enumerable.Range(-2, 5).Select(i => Glide(rig, (2 * i) + 1))];
        output.WriteLine(string.Join("; ", glides.Select(glide => $"{glide.Ratio:F1} at {glide.Speed:F1} m/s")));

        Assert.InRange(glides.Max().Ratio, 10, 16);
        Assert.All([glides[0], glides[^1]], end => Assert.True(end.Ratio < glides.Max().Ratio));
    }

    [Fact]
    public void ItsStepHasAtMostFourTimesTheOperationsOfTheStandardFlyers()
    {
        static double Operations(Articulation body, SettingValues settings)
        {
            using var rig = new Rig(body, new World(settings).Plan);
            return ((BatchPlan)rig.Plan).Integrator.Operations;
        }

        double ratio =
            Operations(Gull, Settings) / Operations(Bodies.Flyer, Bodies.Settings("physics.integrator=second-order"));
        output.WriteLine($"{ratio:F2} times");
        Assert.InRange(ratio, 1, 4);
    }

    [Theory]
    [InlineData(3.58, 1.64, 8.5)]
    [InlineData(0.041, 0.45, 13.2)]
    public void ItTakesTheMassSpanAndAspectRatioThatItIsGiven(double mass, double span, double aspectRatio)
    {
        string[] body =
        [
            Invariant($"body.mass={mass}"),
            Invariant($"body.span={span}"),
            Invariant($"body.aspect_ratio={aspectRatio}"),
        ];
        Creature bird = FlyerModel.CreatureOf(Experiment.Load("herring-gull", body).Settings);

        Assert.Equal(mass, bird.Mass, 1e-9);
        Assert.Equal(span, bird.Span, 1e-9);
        Assert.Equal(1, span * span / bird.WingArea / aspectRatio, 0.005);
    }

    // The wings are held level and the tail at an angle. Counting speed as height takes the phugoid out.
    private static (double Ratio, double Speed) Glide(Rig rig, double tailDegrees)
    {
        const double Seconds = 12;
        double Target(int joint, double _) =>
            Gull.Joints[joint].Name == "tail_pitch" ? double.DegreesToRadians(tailDegrees) : 0;
        (double Distance, double Height) FlyOn()
        {
            Vector3D place = rig.Fly(Seconds, 2, Target)[^1];
            return (place.Z, place.Y + (rig.Velocity().Dot(rig.Velocity()) / (2 * 9.8)));
        }

        rig.Start(new Launch(default, 0, new(0, 0, 10)));
        (double Distance, double Height) first = FlyOn();
        (double Distance, double Height) last = FlyOn();
        double distance = last.Distance - first.Distance;
        return (distance / (first.Height - last.Height), distance / Seconds);
    }
}
