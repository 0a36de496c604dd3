using System.Numerics;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Flights of 20 s that are made up from geometry, so that their manner is known.</summary>
public sealed class FlightMannerTests
{
    private static readonly FlightSetup Gull = ((FlyerProblem)Experiment.Load("gull").Problem).Setup;

    [Fact]
    public void CirclesAndLoopsAreNoFault()
    {
        Assert.Empty(Faults(NoseFirst(time => Yaw(2 * time) * Roll(0.7))));
        Assert.Empty(Faults(NoseFirst(time => Pitch(2 * time))));
    }

    [Fact]
    public void AHovererMayRockAndHasNoBackwardsInATailwind()
    {
        static Quaternion Rocking(double time) => Pitch(0.5 * Math.Sin(19 * time)) * Roll(0.5 * Math.Cos(19 * time));
        Assert.Empty(Faults(Fly(Rocking, _ => -0.3f * Vector3.UnitZ, wind: new Vector3D(0, 0, 6))));
    }

    [Fact]
    public void RotorsTumblersAndRollersSpin()
    {
        Assert.Equal(["spinning"], Faults(Fly(time => Yaw(Math.Tau * time), _ => 10 * Vector3.UnitZ)));
        Assert.Equal(["spinning"], Faults(Fly(time => Pitch(Math.Tau * time), _ => Vector3.Zero)));
        FlightTrace roller = NoseFirst(time => Roll(Math.Tau * time));
        Assert.Equal(["spinning"], Faults(roller));
        Assert.Equal(20, new FlightManner(roller).Traits().Single(trait => trait.IsFault).Value, 0.3);
    }

    [Fact]
    public void FlyingTailFirstOrOnTheBackIsAFault()
    {
        Assert.Equal(["backwards"], Faults(Fly(_ => Yaw(Math.PI), _ => 10 * Vector3.UnitZ)));
        Assert.Equal(["upside_down"], Faults(NoseFirst(_ => Roll(Math.PI))));
    }

    private static Quaternion Yaw(double angle) => Quaternion.CreateFromAxisAngle(Vector3.UnitY, (float)angle);

    private static Quaternion Pitch(double angle) => Quaternion.CreateFromAxisAngle(Vector3.UnitX, (float)angle);

    private static Quaternion Roll(double angle) => Quaternion.CreateFromAxisAngle(Vector3.UnitZ, (float)angle);

    private static string[] Faults(FlightTrace flight) =>
        [.. new FlightManner(flight).Traits().Where(trait => trait.IsFault).Select(trait => trait.Name)];

    private static FlightTrace NoseFirst(Func<double, Quaternion> attitude) =>
        Fly(attitude, time => Vector3.Transform(10 * Vector3.UnitZ, attitude(time)));

    private static FlightTrace Fly(
        Func<double, Quaternion> attitude,
        Func<double, Vector3> velocity,
        Vector3D wind = default
    )
    {
        double step = Gull.World.ControlStep;
        List<FlightSample> samples = [];
        Vector3D place = default;
        for (double time = 0; time < 20; time += step)
        {
            samples.Add(new FlightSample(place, place - (wind * time), attitude(time), 0));
            Vector3 now = velocity(time);
            place += new Vector3D(now.X, now.Y, now.Z) * step;
        }

        return new FlightTrace(Gull.Creature, Gull.World, samples, null, null);
    }
}
