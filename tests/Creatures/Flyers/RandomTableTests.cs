using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;

namespace Evolve.Tests;

public sealed class RandomTableTests : IDisposable
{
    private static readonly string[] Drawn = ["random.u=[0.5, 1.5]", "measures.drawn=final(u)"];

    private readonly Glider glider = new();

    public void Dispose() => glider.Dispose();

    [Theory]
    [InlineData("body.cargo=0.2 * u")]
    [InlineData("body.gain=0.3 * u")]
    [InlineData("air.density=1.2 * u")]
    [InlineData("air.density=1.2 * u", "air.model=unsteady")]
    [InlineData("air.density=1.2 * u", "physics.engine=jitter")]
    [InlineData("body.cargo=0.2 * u", "physics.engine=jitter")]
    [InlineData("air.gust_speed=2 * u")]
    [InlineData("air.wind=[0, \"u\", 0]")]
    [InlineData("physics.torque_limit=0.1 * u")]
    [InlineData("task.start_speed=6 * u")]
    [InlineData("task.start_pitch_deg=10 * u")]
    [InlineData("gait.frequency=3 * u")]
    [InlineData("task.start=[0, \"20 * u\", 0]", "measures.high=last(y - 2 * start_y)")]
    public void AnEpisodeFliesAsIfItsDrawHadBeenWrittenDown(params string[] use)
    {
        Dictionary<string, double>[] flights = Glider.Fly(glider.Problem([.. Drawn, .. use]), 1, 2, 3);
        double drawn = flights[1]["drawn"];
        double Height(double value) =>
            Glider.Fly(glider.Problem([.. use, FormattableString.Invariant($"random.u={value:R}")]), 2)[0]["high"];

        Assert.Equal(Height(drawn), flights[1]["high"], 1e-4);
        Assert.NotEqual(Height(1), flights[1]["high"], 1e-3);
    }

    [Fact]
    public void DrawsFillTheirRangesAndDependOnlyOnTheEpisodeAndTheName()
    {
        RandomTable Table(params string[] entries) => glider.Load(entries).Settings.Get(RandomTable.Setting);
        RandomTable both = Table("random.a=[1, 100, \"log\"]", "random.b=[2, 4]");
        double[][] places = [.. Enumerable.Range(0, 2000).Select(key => both.Draw((ulong)key))];

        Assert.InRange(places.Count(place => both.Entries[0].Range.ValueOf(place[0]) < 10), 930, 1070);
        Assert.InRange(places.Count(place => both.Entries[1].Range.ValueOf(place[1]) < 2.5), 440, 560);
        Assert.InRange(places.Average(place => place[0] * place[1]), -0.03, 0.03);
        Assert.Equal(places[7][1], Table("random.b=[0, 1]").Draw(7)[0]);
        Assert.NotEqual(both.Draw(7, "pillar", 0), both.Draw(7, "pillar", 1));
    }

    [Fact]
    public void AnEpisodeGivesTheSameBitsInAnyLaneWithAnEvolvingBody()
    {
        FlyerProblem problem = glider.Problem("random.cargo=[0.1, 0.3]", "body.gain=[1, 3]");
        Dictionary<string, double>[] many = Glider.Fly(problem, [.. Enumerable.Range(0, 20).Select(key => (ulong)key)]);
        Assert.Equal(many[18], Glider.Fly(problem, 18)[0]);
        Assert.Equal(20, many.Select(flight => flight["high"]).Distinct().Count());
        Assert.NotNull(new TrialBodies(problem.Program).For(Glider.Untrained(problem), new Episode(18)));
    }

    [Fact]
    public void ASteppedBatchDrawsAsEvolutionDoes()
    {
        FlyerProblem problem = glider.Problem("random.cargo=[0.1, 0.3]");
        using ISteppedBatch batch = problem.CreateBatch(2);
        batch.Reset([4, 5]);
        for (int step = 0; step < 25; step++)
        {
            batch.Advance([0, 0]);
        }

        Assert.Equal(Glider.Fly(problem, 5)[0].Values, batch.Measures(1).ToArray());
    }

    [Fact]
    public void ADrawnMassDoesNotChangeTheScalesThatTheControllerWorksWith()
    {
        string[] measured =
        [
            "measures.weight=final(mass)",
            "measures.beat=final(wingbeat * flight_speed * mass_scale)",
        ];
        Dictionary<string, double>[] flights = Glider.Fly(
            glider.Problem(["random.cargo=[0.1, 0.3]", .. measured]),
            1,
            2
        );
        Assert.NotEqual(flights[0]["weight"], flights[1]["weight"]);
        Assert.Equal(flights[0]["beat"], flights[1]["beat"]);
    }

    [Theory]
    [InlineData("batch")]
    [InlineData("jitter")]
    public void AFlyerStartsInThePoseThatItIsGiven(string engine)
    {
        Dictionary<string, double> flight = Glider.Fly(
            glider.Problem(
                $"physics.engine={engine}",
                "physics.tethered=true",
                "task.start_heading_deg=90",
                "task.start_pitch_deg=30",
                "task.start_roll_deg=45",
                "measures.nose_x=last(forward_x)",
                "measures.nose_y=last(forward_y)",
                "measures.lean=last(up_z)"
            ),
            1
        )[0];

        // Facing +x, the right wing points to +z.
        Assert.Equal(Math.Sqrt(0.75), flight["nose_x"], 1e-4);
        Assert.Equal(0.5, flight["nose_y"], 1e-4);
        Assert.Equal(Math.Sqrt(0.5), flight["lean"], 1e-4);
    }

    [Fact]
    public void ARunResumesToTheSameBytes()
    {
        string[] drawn = ["random.cargo=[0.1, 0.3]", "random.rho=[1, 1.3]", "air.density=rho"];
        string whole = glider.Run("whole", 3, drawn);
        string parts = glider.Run("parts", 1, drawn);
        Cli.Succeed("resume", parts, "--generations", "3", "--threads", "1");
        static string History(string run) =>
            File.ReadAllText(Directory.GetFiles(run, "generations.csv", SearchOption.AllDirectories)[0]);
        Assert.Equal(History(whole), History(parts));
    }

    [Fact]
    public void VerifyShowsSuccessFallingAsADrawLeavesItsRange()
    {
        // In half a second without air, a throw of 6 m/s or more passes 2.9 m.
        string[] thrown =
        [
            "random.throw=[6, 10]",
            "task.start_speed=throw",
            "air.density=0",
            "task.success_when=far > 2.9",
        ];
        string run = glider.Run("run", 1, thrown);
        (double, double)[] Results(string vary) =>
            [
                .. Cli.Succeed("verify", run, "--vary", vary, "--json")
                    .Json.GetProperty("results")
                    .EnumerateArray()
                    .Select(result =>
                        (result.GetProperty("value").GetDouble(), result.GetProperty("success").GetDouble())
                    ),
            ];

        Assert.Equal([(0, 0), (2, 0), (4, 0), (6, 1), (8, 1)], Results("throw")[..5]);
        Assert.Equal([(5, 0), (7, 1)], Results("task.start_speed=5,7"));
        Assert.Contains("In training, throw was from 6 to 10.", Cli.Succeed("verify", run, "--vary", "throw=3").Out);
        Assert.Contains("no name \"thrown\"", Cli.Refuse("verify", run, "--vary", "thrown"));
        Assert.Contains("when random.throw is -1", Cli.Refuse("verify", run, "--vary", "throw=-1"));
    }

    [Theory]
    [InlineData("random.u has a reversed range", "random.u=[2, 1]")]
    [InlineData("random.u needs two finite numbers", "random.u=high")]
    [InlineData("has no key \"mean\"", "random.u={ mean = 1 }")]
    [InlineData("\"mass\" is worked out from the creature's parts", "random.mass=[1, 2]")]
    [InlineData("in both [random] and [body]", "random.cargo=[1, 2]", "body.cargo=1")]
    [InlineData("when random.cargo is -1,", "random.cargo=[-1, 2]")]
    [InlineData("physics.gravity is the same in every episode", "random.u=[1, 2]", "physics.gravity=9 * u")]
    public void AMistakeIsRefusedByName(string cause, params string[] changes) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => glider.Problem(changes)).Message);

    [Fact]
    public void OnlyANameThatNothingUsesIsWarnedOf() =>
        Assert.Contains("random.u", Assert.Single(glider.Load("random.cargo=[0.1, 0.3]", "random.u=[1, 2]").Warnings));
}
