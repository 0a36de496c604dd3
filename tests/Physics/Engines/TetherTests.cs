using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

public sealed class TetherTests
{
    private const string Tethered = "physics.tethered=true";

    [Theory]
    [InlineData("euler")]
    [InlineData("second-order")]
    [InlineData("jitter")]
    [InlineData("leapfrog")]
    public void TheRootStaysWhereItWasPutWhateverTheWingsAndTheWindDo(string engine)
    {
        var launch = new Launch(new(3, 20, -2), 0.7, new(1, 2, 3), new(2, -1, 3));
        using Rig rig = Branched.On(engine, Tethered).Start(launch);
        rig.Memory[rig.Ports.Wind, 0] = new Vector3D(1, 2, -10);
        Assert.All(rig.Fly(0.5, 4, Lopsided), place => AssertNear(launch.Position, place, 1e-5));
        Assert.Equal(launch.Orientation.Y, rig.Memory[rig.Ports.Orientation, 0].Y, 1e-6);
        AssertNear(default, rig.Velocity(), 0);
        Assert.True(Math.Abs(rig.Read(rig.Ports.Rates[0])) > 1);
    }

    [Theory]
    [InlineData("euler", 0.03)]
    [InlineData("second-order", 1e-4)]
    [InlineData("leapfrog", 2e-4)]
    public void AnArmOnASoftSpringSwingsLikeAPendulum(string engine, double within)
    {
        // A cube of 0.1 m and 1 kg, let go level 0.5 m from its pivot. Its energy gives its rate at each angle.
        var hinge = new Joint("hinge", Vector3D.UnitZ, -3.1, 3.1, new Spring(1, 0));
        var cube = Solid.Box(new(0.1, 0.1, 0.1));
        var pendulum = new Articulation([
            new Part("stand", -1, cube, 1, default, []),
            new Part("bob", 0, cube.Moved(new(0.5, 0, 0)), 1, default, [hinge]),
        ]);
        using Rig rig = pendulum.On(engine, Tethered, Vacuum).Start();
        double inertia = (0.5 * 0.5) + (0.01 / 6);
        double lowest = 0;
        foreach (double _ in rig.Steps(1, 16))
        {
            double angle = rig.Read(rig.Ports.Angles[0]);
            double rate = rig.Read(rig.Ports.Rates[0]);
            Assert.Equal(0, (0.5 * inertia * rate * rate) + (0.5 * angle * angle) + (4.9 * Math.Sin(angle)), within);
            lowest = Math.Min(lowest, angle);
        }

        Assert.True(lowest < -2);
    }

    [Theory]
    [InlineData("euler", 0.03)]
    [InlineData("second-order", 0.002)]
    [InlineData("jitter", 0.03)]
    [InlineData("leapfrog", 0.002)]
    public void OverAWholeBeatTheServosNetWorkGoesIntoTheAir(string engine, double share)
    {
        var world = new World(Settings([.. EngineSettings(engine), Tethered]));
        using var rig = new Rig(Flyer, world.Plan, needsAirPower: true);
        rig.Start().Memory[rig.Ports.Wind, 0] = new Vector3D(0, 0, -5);
        (double Both, double Muscle, double Air)[] powers =
        [
            .. rig.Steps(1, 32, (joint, time) => 0.6 * Math.Sin((2 * Math.Tau * time) + joint))
                .Select(_ => (rig.Read(rig.Ports.Power), rig.Read(rig.Ports.MusclePower), rig.Read(rig.Ports.AirPower)))
                .TakeLast(30),
        ];
        double driving = powers.Average(power => power.Muscle);
        double braking = powers.Average(power => power.Both) - driving;
        Assert.InRange(braking, 0.01 * driving, driving);
        Assert.Equal(1, (driving - braking) / powers.Average(power => power.Air), share);
    }
}
