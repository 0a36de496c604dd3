using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

/// <summary>Jitter2 on bodies in which a light part joins far heavier ones.</summary>
public sealed class LightCarrierTests
{
    private static readonly string File = Repository.Data("creatures/ornithopter.toml");

    /// <summary>Each wing is a spar 4 mm thick that carries two panels on springs.</summary>
    private static readonly Articulation Ornithopter = Settings($"creature={File}").Get(FlyerModel.Body).Body;

    [Theory]
    [InlineData("physics.torque_limit=none")]
    [InlineData("physics.torque_limit=0.1")]
    [InlineData("physics.tethered=true")]
    public void TheEnginesAgreeOnAThinSparThatCarriesPanels(string setting)
    {
        using Rig batch = Ornithopter.On("second-order", setting).Start();
        using Rig jitter = Ornithopter.On("leapfrog", setting).Start();
        Assert.InRange(GreatestGap(batch.Fly(0.5, 64, Lopsided), jitter.Fly(0.5, 64, Lopsided)), 0, 1e-4);
        Assert.All(batch.Ports.Angles.Zip(jitter.Ports.Angles), angle =>
            Assert.Equal(batch.Read(angle.First), jitter.Read(angle.Second), 2e-3)
        );
        Assert.Equal(1, jitter.Read(jitter.Ports.Power) / batch.Read(batch.Ports.Power), 0.02);
    }

    [Fact]
    public void ByEulersMethodTheyConvergeToo()
    {
        using Rig batch = Ornithopter.On("second-order").Start();
        using Rig jitter = Ornithopter.On("jitter").Start();
        Assert.InRange(GreatestGap(batch.Fly(0.5, 64, Lopsided), jitter.Fly(0.5, 64, Lopsided)), 0, 2e-3);
    }

    [Fact]
    public void SuchABodyComesToRestOnTheGround()
    {
        using Rig rig = Ornithopter.On("leapfrog", "physics.ground=0").Start(new Launch(new(0, 0.2, 0)));
        Assert.InRange(rig.Fly(2, 8)[^1].Y, 0, 0.04);
        AssertNear(default, rig.Velocity(), 0.02);
    }

    [Fact]
    public void TheBurdenIsThatOfTheLighterSide()
    {
        static Part Cube(int parent, double mass) =>
            new("cube", parent, Solid.Box(new(1, 1, 1)), mass, default, parent < 0 ? [] : [Flyer.Joints[0]]);

        Assert.Equal(30, LightCarriers.Burden(new([Cube(-1, 500), Cube(0, 1), Cube(1, 10), Cube(2, 20)])), 1e-9);
    }

    [Fact]
    public void TheCorrectionTouchesNoShippedCreatureAndNoOtherEngine()
    {
        static IEnumerable<string> Of(string creature, string engine) =>
            Experiment
                .Load("any-size", [$"creature={creature}", $"physics.engine={engine}"])
                .Problem.Corrections.Select(correction => correction.Name)
                .Where(name => name == "light parts on Jitter2");

        Assert.All(Presets.Creatures.Names, name => Assert.Empty(Of(name, "jitter")));
        Assert.Empty(Of(File, "batch"));
        Assert.Single(Of(File, "jitter"));
    }
}
