using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Machines;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

public sealed class LinkageTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("3 + x^2 / 50 - x^3 / 9000")]
    [InlineData("30 * sin(x * pi / 180) * cos(x / 40)")]
    [InlineData("50 * atan2(sin(x / 57), 2 + cos(x / 57))")]
    [InlineData("sqrt(900 + x) * tanh(x / 30) / (2 + exp(x / 60))")]
    [InlineData("9 * log(100 + x) + abs(x - 200) + max(x, -100) + 2^(x / 20)")]
    public void ItsDerivativesAreThoseOfItsFormula(string text)
    {
        var formula = Formula.Parse(new TextNode(text));
        double Angle(double driver) =>
            double.DegreesToRadians(formula.Evaluate(DoubleMaths.Instance, _ => double.RadiansToDegrees(driver)));
        const double H = 1e-4;
        foreach (double x in (double[])[-1, 0, 0.3, 1.2])
        {
            Jet jet = new Linkage(0, formula, []).At(x);
            Assert.Equal(Angle(x), jet.Value.Constant, 1e-5);
            Assert.Equal((Angle(x + H) - Angle(x - H)) / (2 * H), jet.Slope.Constant, 1e-4);
            Assert.Equal((Angle(x + H) - (2 * Angle(x)) + Angle(x - H)) / (H * H), jet.Curvature.Constant, 1e-4);
        }
    }

    // A spring on the wings keeps a free crank turning, and its speed varies widely in each turn.
    [Theory]
    [InlineData("second-order")]
    [InlineData("leapfrog")]
    public void ItConservesEnergyInVacuum(string engine)
    {
        const string Flywheel = "kind = \"spring\"\nrange_deg = \"none\"\narmature = 5e-4";
        Articulation body = Read(
            Flapper(
                Flywheel,
                "follows = \"10 + 30 * sin(crank * pi / 180 + 1.5)\"\nspring = { stiffness = 0.3, rest_deg = -30 }",
                "kind = \"spring\"\ndamping = 0"
            )
        ).Body;
        using Rig rig = body.On(engine, Vacuum, Weightless);

        double Error(int substeps)
        {
            double start = Energy(rig.Start());
            double fastest = 0;
            double worst = 0;
            foreach (double _ in rig.Steps(3, substeps))
            {
                worst = Math.Max(worst, Math.Abs((Energy(rig) / start) - 1));
                fastest = Math.Max(fastest, Math.Abs(rig.Read(rig.Ports.Rates[0])));
            }

            Assert.InRange(fastest, 20, 60);
            AssertNear(default, rig.Momentum().Angular, 1e-4);
            return worst;
        }

        double coarse = Error(8);
        double fine = Error(32);
        output.WriteLine(Invariant($"{engine}: energy within {coarse:P4} at 8 substeps and {fine:P4} at 32"));
        Assert.InRange(coarse, 0, 0.01);
        Assert.InRange(fine, 0, coarse / 8);
    }

    [Theory]
    [InlineData("euler")]
    [InlineData("second-order")]
    [InlineData("jitter")]
    [InlineData("leapfrog")]
    public void TheBeatSlowsUnderLoadAndTheWingsStayLinked(string engine)
    {
        Articulation body = Read(Flapper()).Body;
        double Beat(double density)
        {
            using Rig rig = body.On(engine, "physics.tethered=true", Invariant($"air.density={density}")).Start();
            double Angle(int joint) => rig.Read(rig.Ports.Angles[joint]);
            List<double> rates = [];
            foreach (double _ in rig.Steps(2, 8, (joint, _) => joint == 0 ? 6 : 0))
            {
                rates.Add(rig.Read(rig.Ports.Rates[0]));
                Assert.Equal(double.DegreesToRadians(10 + (30 * Math.Sin(Angle(0)))), Angle(1), 1e-3);
                Assert.Equal(Angle(1), Angle(2), 1e-5);
            }

            return rates.Skip(30).Average() / Math.Tau;
        }

        double[] beats = [Beat(0), Beat(1.2), Beat(12)];
        output.WriteLine(Invariant($"{engine}: {beats[0]:F2}, {beats[1]:F2} and {beats[2]:F2} Hz"));
        Assert.Equal(1, beats[0] / (6 / (55 * 0.0033) / Math.Tau), 0.02);
        Assert.InRange(beats[1], 0.5 * beats[0], 0.95 * beats[0]);
        Assert.InRange(beats[2], 0.1 * beats[1], 0.8 * beats[1]);
    }

    [Fact]
    public void TheEnginesConvergeOnAMachineThatStartsAwayFromZero()
    {
        Articulation body = Read(
            Flapper(
                Crank + "\nfriction = 0.05",
                Sine + "\nfriction = 0.03\narmature = 1e-4",
                "range_deg = [15, 60]\nfriction = 0.01\nmax_rate_deg = 200\ndelay = 0.03"
            )
        ).Body;
        using Rig ours = body.On("second-order");
        using Rig theirs = body.On("leapfrog");
        var launch = new Launch(new(1, 2, 3), Heading: 1, Velocity: new(0, 0, 3), Spin: new(1, 2, -1));
        static double Commands(int joint, double time) =>
            joint == 0 ? 7 * Math.Sin(9 * time) : 0.6 + (0.3 * Math.Sin(20 * time));
        double Gap(int substeps) =>
            GreatestGap(
                ours.Start(launch).Fly(0.6, substeps, Commands),
                theirs.Start(launch).Fly(0.6, substeps, Commands)
            );

        AssertNear(launch.Position, ours.Start(launch).Position(), 1e-6);
        AssertNear(launch.Spin, ours.Memory[ours.Ports.Spin, 0], 1e-4);
        double coarse = Gap(4);
        double fine = Gap(16);
        output.WriteLine(Invariant($"Greatest gap at 4 and 16 substeps: {1000 * coarse:G2} and {1000 * fine:G2} mm"));
        Assert.InRange(fine, 0, Math.Min(coarse / 3, 0.001));
    }

    // Summed part by part, with none of the linkage's code.
    private static double Energy(Rig rig)
    {
        double energy = rig.KineticEnergy();
        foreach ((int j, Joint joint) in rig.Body.Joints.Index())
        {
            double angle = rig.Read(rig.Ports.Angles[j]);
            double stretch = angle - joint.Passive.Rest.Constant;
            double rate = rig.Read(rig.Ports.Rates[j]);
            energy +=
                0.5 * ((joint.Stiffness * angle * angle) + (joint.Passive.Stiffness.Constant * stretch * stretch));
            energy += 0.5 * joint.Passive.Armature.Constant * rate * rate;
        }

        return energy;
    }
}
