using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

/// <summary>Single precision must not make motion depend on where, when or how finely it is simulated.</summary>
public sealed class RoundingTests
{
    [Fact]
    public void AFlightIsTheSameFiftyKilometresAway()
    {
        using Rig rig = Flyer.On("second-order");
        Vector3D[] From(Vector3D start) =>
            [.. rig.Start(new Launch(start)).Steps(2, 16, Lopsided).Select(_ => Place(rig) - start)];

        Assert.InRange(GreatestGap(From(default), From(new(30_000.1, 20_000.2, -40_000.3))), 0, 1e-5);
    }

    [Fact]
    public void AMillionTinyStepsAddUp()
    {
        const double Gravity = 1e-3;
        const double Seconds = 125;
        using Rig rig = Plate.On("second-order", Vacuum, Invariant($"physics.gravity={Gravity}"));
        rig.Start(new Launch(new(0, 20, 5000), Velocity: new(0, 8, 1), Spin: new(0, 0.004, 0)));
        rig.Engine.Advance(Seconds, 1_000_000);

        AssertNear(new(0, 20 + (8 * Seconds) - (Gravity * Seconds * Seconds / 2), 5000 + Seconds), Place(rig), 2e-4);
        AssertNear(new(0, 8 - (Gravity * Seconds), 1), rig.Velocity(), 1e-6);
        Assert.Equal(0.004 * Seconds, 2 * Math.Asin(rig.Memory[rig.Ports.Orientation, 0].Y), 1e-6);
    }

    private static Vector3D Place(Rig rig) => rig.Ports.PrecisePosition(rig.Memory, 0);
}
