using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;

namespace Evolve.Tests;

public sealed class FlightStateTests : IDisposable
{
    private readonly Glider glider = new();

    public void Dispose() => glider.Dispose();

    [Theory]
    [InlineData(100)]
    [InlineData(120)]
    public void ABatteryLosesTheWorkThatWasDoneAtAnyControlRate(int ratePercent)
    {
        FlyerProblem problem = glider.Problem(
            "state.battery={ start = 10, next = \"battery - muscle_power * dt\" }",
            "measures.left=last(battery)",
            "measures.work=sum(muscle_power * dt)"
        );
        Dictionary<string, double> flight = Glider.Fly(problem.AtRate(ratePercent), 1)[0];
        double work = flight["muscle_power"] * 0.5;
        Assert.True(work > 0.01);
        Assert.Equal(10 - work, flight["left"], 1e-4);
        Assert.Equal(work, flight["work"], 1e-5);
    }

    [Fact]
    public void StatesMoveOnTogetherAndStartAfreshInEachEpisode()
    {
        FlyerProblem problem = glider.Problem(
            "state.a={ start = \"y / 20\", next = \"a + b\" }",
            "state.b.next=a",
            "task.steps=10",
            "measures.fibonacci=last(a)"
        );
        ulong[] episodes = [.. Enumerable.Range(0, 20).Select(key => (ulong)key)];
        Assert.All(Glider.Fly(problem, episodes), flight => Assert.Equal(89, flight["fibonacci"], 1e-3));
    }

    [Fact]
    public void AFilterFollowsWhatWasSensedAndOutputsCanBeRead()
    {
        using ISteppedBatch batch = glider
            .Problem(
                "formulas.zero=0",
                "state.smooth.next=smooth + 0.25 * (sensed_zero - smooth)",
                "state.total.next=total + beat + output_beat",
                "sensors.inputs=[\"zero\", \"smooth\", \"total\"]",
                "sensors.each.zero.noise=1"
            )
            .CreateBatch(1);
        batch.Reset([1]);
        double smooth = 0;
        for (int step = 1; step <= 10; step++)
        {
            smooth += 0.25 * (batch.Observations[0] - smooth);
            batch.Advance([0.5f]);
            Assert.Equal(smooth, batch.Observations[1], 1e-6);
            Assert.Equal(step, batch.Observations[2]);
        }

        Assert.NotEqual(0, smooth);
    }

    [Fact]
    public void AChainOfFiltersMirrorsAsItsSourceDoes()
    {
        int Genes(params string[] changes) => glider.Problem(["network.mirror=true", .. changes]).Shape.Length;
        int Filtered(string source) =>
            Genes(
                $"state.a.next=a + 0.1 * ({source} - a)",
                "state.b.next=b + 0.1 * (a - b)",
                "sensors.inputs=[\"spin\", \"b\"]"
            );

        // The one output is symmetric, so an input that changes sign in a mirror has no weight.
        int plain = Genes("sensors.inputs=spin");
        Assert.Equal(
            [plain, plain + 1, plain],
            [Filtered("sensed_spin_1"), Filtered("sensed_spin_0"), Filtered("accelerometer_x")]
        );
    }

    [Theory]
    [InlineData("true")]
    [InlineData("false")]
    public void AGaitOfTheTimeFliesAsOneOfThePhase(string interpolate)
    {
        double Height(string flap) =>
            Glider.Fly(glider.Problem($"gait.interpolate={interpolate}", $"gait.targets.flap={flap}"), 1)[0]["high"];
        Assert.Equal(Height("30 * sin(phase)"), Height("30 * sin(6 * pi * time)"), 1e-4);
    }

    [Fact]
    public void AStateIsAColumnOfTheRecording()
    {
        Cli.Succeed([
            "simulate",
            glider.File,
            .. Cli.Set("state.left={ start = 1, next = \"left - dt\" }"),
            "--out",
            glider.Work["x.csv"],
        ]);
        string[][] rows = [.. File.ReadLines(glider.Work["x.csv"]).Select(line => line.Split(','))];
        double Left(Index row) =>
            double.Parse(rows[row][Array.IndexOf(rows[0], "left")], System.Globalization.CultureInfo.InvariantCulture);
        Assert.Equal(1, Left(1));
        Assert.Equal(0.5, Left(^1), 1e-5);
    }

    [Fact]
    public void ARandomNumberThatHidesABuiltInNameIsWarnedOf() =>
        Assert.Contains(glider.Load("random.speed=[5, 8]", "measures.top=max(speed)").Warnings, warning =>
            warning.Contains("random.speed hides", StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("needs a formula for its next value", "state.a=3")]
    [InlineData("has no key \"nxt\"", "state.a.nxt=3")]
    [InlineData("unknown name \"b\"", "state.a.next=b")]
    [InlineData("\"time\" already has a meaning", "state.time.next=1")]
    [InlineData("\"a\" already has a meaning", "state.a.next=1", "formulas.a=1")]
    [InlineData("no state has a value before the start", "state.a={ start = \"b\", next = 1 }", "formulas.b=2 * a")]
    [InlineData("the input spin[3]", "state.a.next=sensed_spin_3")]
    [InlineData("sensors.inputs has no such sensor", "state.a.next=sensed_velocity_0")]
    [InlineData("a gait cannot read a state", "state.a.next=1", "gait.targets.flap=a * beat")]
    public void AMistakeIsRefusedByName(string cause, params string[] changes) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => glider.Problem(changes)).Message);
}
