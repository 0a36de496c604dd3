using System.Buffers.Binary;
using System.Text.Json;
using Evolve.Core;
using Evolve.Experiments;
using Evolve.Swarms;

namespace Evolve.Tests;

public sealed class SwarmCommandTests : IDisposable
{
    // Between them they use every kernel, with enough agents for three threads.
    private static readonly string[] Flock = SwarmScene.Command(
        "boids-exchange",
        "boids.count=3000",
        "boids.box=30",
        "boids.walls=periodic",
        "boids.steps=20"
    );
    private static readonly string[] Insects = SwarmScene.Command(
        "swarm-predator",
        "swarm.text=[]",
        "swarm.shape=portrait",
        "swarm.count=3000",
        "swarm.duration=0.3",
        "swarm.frame_interval=2"
    );

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("DOTNET_EnableAVX512", "1")]
    [InlineData("DOTNET_EnableAVX2", "3")]
    [Slow]
    public void VectorWidthAndThreadsChangeNoBit(string instructions, string processors) =>
        Assert.All([Flock, Insects], command =>
        {
            string here = Cli.Succeed([.. command, "--out", workspace["here.csv"]]).Out;
            Assert.Equal(
                here,
                Cli.Start(
                        [.. command, "--out", workspace["there.csv"]],
                        (instructions, "0"),
                        ("DOTNET_PROCESSOR_COUNT", processors)
                    )
                    .Finish()
                    .Out
            );
            Assert.Equal(File.ReadAllBytes(workspace["here.csv"]), File.ReadAllBytes(workspace["there.csv"]));
        });

    [Fact]
    public void TheSeedMattersAndRecordingDoesNot()
    {
        double[] Results(int seed, int every) =>
            [
                .. SwarmScene
                    .Play("boids-exchange", seed, "boids.steps=230", Invariant($"boids.record_every={every}"))
                    .Result.Measures.Select(m => m.Value),
            ];
        Assert.Equal(Results(1, 7), Results(1, 1000));
        Assert.NotEqual(Results(1, 1000), Results(2, 1000));
    }

    [Fact]
    public void TheTableHasARowForEachAgentInEachFrame()
    {
        JsonElement result = Cli.Succeed([
            .. SwarmScene.Command("boids-shell", "boids.steps=120"),
            "--json",
            "--out",
            workspace["flock.csv"],
        ]).Json;
        Assert.Equal(300 * 120, result.GetProperty("measures").GetProperty("agent_steps").GetDouble());
        Assert.StartsWith("time,agent,type,x,y,z,vx,vy,vz,mixing,", File.ReadLines(workspace["flock.csv"]).First());
        Assert.Equal(
            from time in (double[])[0, 50, 100, 120]
            from agent in Enumerable.Range(0, 300)
            select (time, (double)agent),
            NumberTable
                .Read(workspace["flock.csv"], ["time", "agent"], 2000)
                .Select(row => (row.Values[0], row.Values[1]))
        );
    }

    [Theory]
    [InlineData("boids", "boids.alignment=10")]
    [InlineData("swarm-text", "swarm.damping=500")]
    public void ADivergingRunStopsAndSaysSo(string preset, string setting)
    {
        CliResult result = Cli.Run([.. SwarmScene.Command(preset, setting), "--out", workspace["run.csv"]]);
        Assert.Equal(1, result.Code);
        Assert.Matches(@"diverged in step \d\d? of", result.Out);
        Assert.DoesNotMatch("NaN|Infinity", File.ReadAllText(workspace["run.csv"]));
    }

    [Theory]
    [InlineData(
        "boids-shell",
        "boids.alignment=[[1, 2, 3], [4, 5, 6]]",
        "boids.alignment is 2 × 3, but the matrix must be square"
    )]
    [InlineData(
        "boids-shell",
        "boids.cohesion=[[1, 2], [3]]",
        "boids.cohesion has rows of 2, 1 numbers, but the matrix must be 2 × 2"
    )]
    [InlineData("boids-shell", "boids.cohesion=[1, 2, 3, 4]", "must be a square matrix")]
    [InlineData("boids-shell", "boids.alignment=[]", "boids.alignment is empty")]
    [InlineData("boids-shell", "boids.cyclic=true", "must be 1 × 2")]
    [InlineData("boids-shell", "boids.shares=[1, 2, 3]", "one for each of 2 types")]
    [InlineData("boids-shell", "boids.phases=[{step = 5, cohesion = 1}]", "cohesion is 1 × 1")]
    [InlineData("boids-shell", "boids.phases=[{step = 5}, {step = 5}]", "after step 5")]
    [InlineData("boids", "boids.count=1000000", "too crowded")]
    [InlineData("boids", "boids.box=2", "no room to start")]
    [InlineData("swarm-text", "swarm.text=\" \"", "the text is blank")]
    [InlineData("swarm-text", "swarm.text=蝶", "U+8776")]
    [InlineData("swarm-text", "swarm.text=1.50", "in quotes")]
    [InlineData("swarm-text", "swarm.hold=[1, 2]", "2 times, but the number of targets is 1")]
    [InlineData("swarm-text", "swarm.view=[0, 0, 0]", "no direction")]
    [InlineData("swarm-text", "swarm.zones=[2, 1, 3]", "three radii")]
    [InlineData("swarm-text", "swarm.scale=100", "the limit is 8,000,000")]
    [InlineData("swarm-text", "swarm.start_points=[[0, 0, 0]]", "swarm.start_points lists 1")]
    [InlineData("swarm-text", "swarm.stimuli=[{path = [[1]]}]", "each point two numbers")]
    public void SettingsThatDoNotFitAreRefused(string preset, string setting, string cause) =>
        Assert.Contains(cause, Refusal(preset, setting));

    [Fact]
    public void BlankUnreadableAndOversizedImagesAreRefused()
    {
        string Of(string name, byte[] bytes)
        {
            File.WriteAllBytes(workspace[name], bytes);
            string message = Refusal("swarm-text", $"swarm.image={workspace[name]}");
            Assert.Contains(name, message);
            return message;
        }

        byte[] png = File.ReadAllBytes(Repository.Data("images/colour-16-bit-interlaced.png")),
            huge = File.ReadAllBytes(Repository.Data("images/moving.gif"));
        BinaryPrimitives.WriteUInt32LittleEndian(huge.AsSpan(6), (30_000 << 16) + 30_000);
        Assert.All([0, 128, 255], grey =>
            Assert.Contains(
                "blank",
                Refusal("swarm-text", Picture.Paint(9, 9, 1, (_, _) => (byte)grey).Save(workspace["plain.png"]))
            )
        );
        Assert.Contains("not a PNG, JPEG, GIF, WebP or BMP file", Of("empty.png", []));
        Assert.Contains("not a PNG, JPEG, GIF, WebP or BMP file", Of("text.png", [.. "time,x,y,z"u8]));
        Assert.Contains("cut short", Of("half.png", png[..^60]));
        Assert.Contains("too large: 30000 × 30000", Of("huge.gif", huge));
    }

    [Fact]
    public void TheScoreIsOneInTheMiddleOfEveryRangeAndAHalfAtItsEnds()
    {
        SettingValues settings = SwarmScene.Settings("boids-mixed", "wanted.mixing=[0.25, 0.75]", "wanted.radius=5");
        (double, bool) Judge(double mixing, double radius) =>
            new WantedRanges(OrderParameters.Channels).Assess(settings, [mixing, 0, 0, 0, radius, 0, 0, 0, 0]);
        Assert.Equal(
            [(1, true), (0.5, true), (1.0 / 3, false), (0, false)],
            [Judge(0.5, 5), Judge(0.75, 4.5), Judge(0.5, 6), Judge(double.NaN, 5)]
        );
    }

    [Fact]
    public void EvolutionFindsTheCohesionForAWantedSize()
    {
        string file = workspace.Write(
            "size.toml",
            """
            base = "boids"
            boids = { count = 40, box = 10, steps = 400, averaged_steps = 100, alignment = 0.5 }
            genes.boids.cohesion = [0.001, 0.3, "log"]
            wanted.radius = [1.05, 1.15]
            run.generations = 6
            optimiser = { kind = "cma-es", population = 8 }
            """
        );
        Assert.Contains(
            "nothing is wanted",
            Cli.Refuse("run", file, "--set", "wanted.radius=[]", "--out", workspace["run"])
        );
        Cli.Succeed("run", file, "--seeds", "1", "--out", workspace["run"]);
        Assert.InRange(SwarmScene.Play(workspace[$"run/seed-1/{ChampionFile.Name}"], 77)["radius"], 1.05, 1.15);
    }

    private string Refusal(string preset, string setting)
    {
        string message = Cli.Refuse([.. SwarmScene.Command(preset, setting), "--out", workspace["refused.csv"]]);
        Assert.False(File.Exists(workspace["refused.csv"]));
        return message;
    }
}
