using Evolve.Benchmarks;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Machines;

namespace Evolve.Tests;

/// <summary>One wheel on a fixed axle, against closed forms, on every engine.</summary>
public sealed class JointLawTests(ITestOutputHelper output)
{
    private const string Free = "kind = \"spring\"\nrange_deg = \"none\"\n";

    public static TheoryData<string> Methods => ["euler", "second-order", "jitter", "leapfrog"];

    [Theory]
    [MemberData(nameof(Methods))]
    public void AMotorSpinsUpAndDrawsPowerAsTheClosedFormSays(string engine)
    {
        using Rig rig = Mounted(
            engine,
            """
            kind = "motor"
            range_deg = "none"
            motor = { resistance = 2, torque_constant = 0.01, gear = 20, rotor_inertia = 5e-6, efficiency = 0.8, voltage = 12 }
            """
        );
        const double FreeRate = 12 / 0.2;
        const double TimeConstant = (WheelInertia + (400 * 5e-6)) * 2 / (0.8 * 0.2 * 0.2);

        // It is asked for more than its voltage.
        rig.Memory[rig.Ports.StartTargets[0], 0] = 20;
        double worst = 0;
        double drawn = 0;
        foreach (double time in rig.Steps(1, 8, (_, _) => 20))
        {
            worst = Math.Max(worst, Math.Abs((Rate(rig) / (FreeRate * (1 - Math.Exp(-time / TimeConstant)))) - 1));
            drawn += rig.Read(rig.Ports.ElectricPower) * Rigs.ControlStep;
            Assert.InRange(Angle(rig), -3.3, 3.3);
        }

        double expected = 12 * 12 / 2.0 * TimeConstant * (1 - Math.Exp(-1 / TimeConstant));
        output.WriteLine(Invariant($"{engine}: rate within {worst:P4}, energy within {(drawn / expected) - 1:P4}"));
        Assert.InRange(worst, 0, 0.01);
        Assert.Equal(1, drawn / expected, 0.01);
    }

    [Fact]
    public void AMotorThatIsDrivenBackwardsReturnsLessThanItTakes()
    {
        var motor = new DcMotor(resistance: 2, gearedConstant: 0.2, voltage: 12, efficiency: 0.5);
        for (double rate = 61; rate < 200; rate += 10)
        {
            double torque = (motor.TorquePerSetpoint * 12).Constant - (motor.Damping.Constant * rate);
            Assert.InRange(-motor.ElectricPower(12, torque).Constant, 1e-9, -0.5 * torque * rate);
        }
    }

    // Coulomb's oscillator loses 2 F / k in each half swing, and stops once the spring is too weak to move it.
    [Theory]
    [MemberData(nameof(Methods))]
    public void FrictionTakesTheSameFromEachSwingAndThenHolds(string engine)
    {
        using Rig rig = Mounted(
            engine,
            Free + "spring = { stiffness = 0.3, rest_deg = 57.29578 }\nfriction = 0.036\narmature = 0.001"
        );
        double[] angles = [.. rig.Steps(2, 100).Select(_ => Angle(rig))];
        Assert.Equal(1.76, angles.Max(), 0.01);
        Assert.Equal(0.88 * (1 - Math.Cos(10 * 0.2)), angles[11], 0.01);
        Assert.Equal(0.96, angles[^1], 0.01);
        Assert.Equal(angles[^30], angles[^1], 1e-4);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void ASpringBesideAServoIsOutsideItsTorqueLimit(string engine)
    {
        using Rig rig = Mounted(
            engine,
            "range_deg = [-90, 90]\nstiffness = 50\nspring = { stiffness = 2, rest_deg = -45, damping = 0.1 }",
            "physics.torque_limit=0.5"
        );
        rig.Fly(1, 4, (_, _) => 1);
        Assert.Equal((-Math.PI / 4) + (0.5 / 2), Angle(rig), 1e-3);
        Assert.Equal(0.5, rig.Read(rig.Ports.Torques[0]), 1e-4);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void ASlowServoWaitsForItsDelayAndNeverPassesItsRate(string engine)
    {
        using Rig rig = Mounted(engine, "range_deg = [20, 170]\nstiffness = 80\nmax_rate_deg = 400\ndelay = 0.105");
        const double Start = 20 * Math.PI / 180;
        const double MaxRate = 400 * Math.PI / 180;

        // The answer to a unit ramp of a servo that is critically damped at 200 rad/s.
        static double Ramp(double time) => time < 0 ? 0 : time - 0.01 + ((time + 0.01) * Math.Exp(-200 * time));
        foreach (double time in rig.Steps(0.6, 16, (_, _) => 2.5))
        {
            double travel = MaxRate * (Ramp(time - 0.105) - Ramp(time - 0.105 - ((2.5 - Start) / MaxRate)));
            Assert.Equal(Start + travel, Angle(rig), time < 0.105 ? 1e-5 : 0.01);
            Assert.InRange(Rate(rig), -0.01, 1.005 * MaxRate);
        }
    }

    [Theory]
    [InlineData("second-order")]
    [InlineData("leapfrog")]
    public void ADelayOfNoWholeNumberOfStepsShiftsTheMotionByJustThatMuch(string engine)
    {
        static double Wave(double time) => time < 0 ? 0 : 0.3 * (1 - Math.Cos(10 * time));
        using Rig delayed = Mounted(engine, "stiffness = 2\ndelay = 0.0512");
        using Rig prompt = Mounted(engine, "stiffness = 2");
        foreach (
            var _ in delayed
                .Steps(0.5, 4, (_, time) => Wave(time))
                .Zip(prompt.Steps(0.5, 4, (_, time) => Wave(time - 0.0512)))
        )
        {
            Assert.Equal(Angle(prompt), Angle(delayed), 2e-4);
        }
    }

    private static Rig Mounted(string engine, string joint, params string[] settings) =>
        Read(Wheel(joint)).Body.On(engine, [Vacuum, "physics.tethered=true", .. settings]).Start();

    private static double Angle(Rig rig) => rig.Read(rig.Ports.Angles[0]);

    private static double Rate(Rig rig) => rig.Read(rig.Ports.Rates[0]);
}
