using Evolve.Benchmarks;
using Evolve.Physics;
using static Evolve.Tests.Bodies;
using static Evolve.Tests.Rigs;

namespace Evolve.Tests;

public sealed class JitterEngineTests
{
    [Fact]
    public void ADroppedCreatureComesToRestOnTheGround()
    {
        // The body is 0.2 m thick, and Jitter2 lets a contact sink by 0.01 m.
        using Rig rig = Flyer.On("jitter", "physics.ground=5").Start(new Launch(new(0, 7, 0)));
        Assert.InRange(rig.Fly(3, 4).Min(point => point.Y), 5.05, 5.1);
        Assert.InRange(rig.Position().Y, 5.085, 5.101);
        AssertNear(default, rig.Velocity(), 0.01);
    }

    [Fact]
    public void ASlidingPlateStopsWhereCoulombFrictionSays()
    {
        using Rig rig = Plate
            .On("jitter", Vacuum, "physics.ground=0", "physics.ground_friction=0.5")
            .Start(new Launch(default, Velocity: new(0, 0, 4)));
        Assert.Equal(4 * 4 / (2 * 0.5 * 9.8), rig.Fly(1.5, 8)[^1].Z, 0.02);
    }

    [Fact]
    public void ARunRepeatsOnAnyThreadsAndReplaysExactly()
    {
        using var workspace = new Workspace();
        string History(string threads)
        {
            string[] settings =
            [
                "physics.engine=jitter",
                "physics.ground=18",
                "task.steps=60",
                "optimiser.population=20",
            ];
            Cli.Succeed([
                "run",
                "paper",
                "--generations",
                "3",
                "--threads",
                threads,
                "--out",
                workspace[threads],
                .. Cli.Set(settings),
            ]);
            return File.ReadAllText(workspace[$"{threads}/seed-1/generations.csv"]);
        }

        Assert.Equal(History("1"), History("2"));
        System.Text.Json.JsonElement replay = Cli.Succeed(
            "replay",
            workspace["1"],
            "--json",
            "--out",
            workspace["replay.csv"]
        ).Json;
        Assert.Equal(replay.GetProperty("recorded_score").GetDouble(), replay.GetProperty("score").GetDouble());
    }
}
