using Evolve.Benchmarks;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

/// <summary>Arm64 and Windows run the portable emitter's code, which must give the bits of the x86 emitter's.</summary>
public sealed class EmitterAgreementTests
{
    [Theory]
    [InlineData("herring-gull", 1, "second-order", "blade")]
    [InlineData("flyer", 6, "euler", "pressure")]
    public void AFlightHasTheSameBitsFromBothEmitters(string creature, int copies, string integrator, string air)
    {
        // Elsewhere both flights would come from the portable emitter, and could not differ.
        const byte Return = 0xC3;
        Requires.That(
            X86Emitter.Supports(new LaneLayout().Width) && MachineCode.Load([Return]) is not null,
            "This process cannot run the x86 emitter's code."
        );

        Articulation body = Setup.Train(Shipped(creature), copies);
        var world = new World(
            Settings($"physics.integrator={integrator}", $"air.model={air}", "physics.torque_limit=5")
        );
        using var native = new Rig(body, world.Plan);
        using var portable = new Rig(body, world.Plan, width: 4, portable: true);
        var launch = new Launch(default, Velocity: new(0, 0, 10));
        Assert.Equal(native.Start(launch).Fly(0.5, 4, Lopsided), portable.Start(launch).Fly(0.5, 4, Lopsided));
        Assert.InRange(native.Position().Length, 1, 10);
    }
}
