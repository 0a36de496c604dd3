using System.Text.RegularExpressions;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class AnySizeTests : IDisposable
{
    private const double Small = 1e-3;

    // Only its lengths are given: masses, thickness, gains and wingbeat follow from them.
    private const string Twin = """
        format = 2
        parameters = { k = 1 }

        [[parts]]
        name = "body"
        ellipsoid = [0.2, 0.2, 0.9]
        scale = "k"
        density = 150

        [[parts]]
        name = "wing"
        parent = "body"
        mirror = true
        plate = [[0, 0.2], [1, 0.1], [1, -0.1], [0, -0.3]]
        scale = "k"
        centre = ["0.1 * k", 0, 0]
        pivot = ["0.1 * k", 0, 0]
        density = 120
        joints = [
          { name = "flap", role = "flap", axis = [0, 0, 1], range_deg = [-70, 70] },
          { name = "feather", role = "feather", axis = [-1, 0, 0], range_deg = [-40, 40] },
        ]

        [[parts]]
        name = "tail"
        parent = "body"
        plate = [[-0.1, 0], [0.1, 0], [0.25, -0.4], [-0.25, -0.4]]
        scale = "k"
        centre = [0, 0, "-0.4 * k"]
        pivot = [0, 0, "-0.4 * k"]
        density = 120
        joints = [{ name = "spring", kind = "spring", axis = [1, 0, 0], range_deg = [-60, 60] }]
        """;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("pressure")]
    [InlineData("blade")]
    public void ATwinAThousandTimesSmallerFliesTheSameScaledPathForTheSameRewards(string air)
    {
        Flight large = Fly(1, $"air.model={air}");
        Flight small = Fly(Small, $"air.model={air}");

        Assert.Equal(large.Path.Length, small.Path.Length);
        Assert.True((large.Path[^1] - large.Path[0]).Length > 4);
        Assert.InRange(Gap(large, small), 0, 0.005);
        Assert.All(large.Rewards, term =>
            Assert.Equal(term.Value, small.Rewards[term.Key], 0.002 * Math.Abs(term.Value))
        );
        Assert.All(["fitness_energy", "fitness_steadiness", "fitness_proximity"], term =>
            Assert.NotEqual(0, large.Rewards[term])
        );
        Assert.Equal(large.DriftLimit * Small, small.DriftLimit, 1e-12);
    }

    [Fact]
    public void WithSensorsInMetresAndSecondsTheTwinFliesElsewhere() =>
        Assert.True(Gap(Fly(1), Fly(Small, "scale.length=1", "scale.time=1")) > 0.1);

    [Fact]
    public void OnlyFormat2TakesItsRatesAndReachFromTheCreature()
    {
        static (double, double, double) Defaults(int format)
        {
            SettingValues settings = Experiment.Load("bombus", [Invariant($"format={format}")]).Settings;
            return (
                settings.Get(Physics.World.ControlRate),
                settings.Get(GaitSettings.MaxPhaseRate),
                Math.Round(settings.Get(TaskSettings.Reach), 4)
            );
        }

        Assert.Equal((60, 60, 2), Defaults(1));
        Assert.Equal((12 * 152, 12 * 152, 0.0257), Defaults(2));
    }

    [Fact]
    public void TheManualsFruitFlyGetsNoWarningAndFliesInItsOwnUnits()
    {
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "guides", "any-size.md"));
        string text = Regex.Match(page, "fruit-fly.toml`:\\s+```toml(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        string[] fly =
        [
            "any-size",
            "--set",
            $"creature={workspace.Write("fly.toml", text)}",
            "--set",
            "air.model=blade",
        ];

        Assert.DoesNotContain("warning", Cli.Succeed(["inspect", .. fly]).Out);
        Assert.Matches(
            "(?s)within [0-9.]+ mm.* µW.*wingbeat 234 Hz",
            Cli.Succeed(["simulate", .. fly, "--set", "task.steps=200"]).Out
        );
    }

    private static double Gap(Flight one, Flight other) => one.Path.Zip(other.Path, (a, b) => (a - b).Length).Max();

    // Every sensor feeds a random network, and every term is weighted. The path is in units of the size.
    private Flight Fly(double size, params string[] settings)
    {
        FlyerCatalogue parts = FlyerCatalogue.BuiltIn;
        var problem = (FlyerProblem)
            Experiment
                .Load(
                    "any-size",
                    [
                        $"creature={workspace.Write("twin.toml", Twin)}",
                        Invariant($"body.k={size}"),
                        $"sensors.inputs=[{string.Join(", ", parts.Sensors.Select(sensor => $"\"{sensor.Name}\""))}]",
                        .. parts.Terms.Select(term => $"fitness.{term.Name}=1"),
                        "task.steps=80",
                        "air.gust_speed=\"time_scale\"",
                        "air.gust_period=\"4 * time_scale\"",
                        .. settings,
                    ]
                )
                .Problem;
        var recording = new Recording();
        Outcome outcome = problem.Play(problem.Shape.Draw(new RandomStream(5)), new Episode(1), recording);
        return new Flight(
            [
                .. recording.Frames.Select(frame =>
                    new Vector3D(frame.Values[0], frame.Values[1], frame.Values[2]) / size
                ),
            ],
            problem
                .Measures.Zip(outcome.Measures)
                .Where(measure => measure.First.StartsWith("fitness_", StringComparison.Ordinal))
                .ToDictionary(),
            problem.PlanChecks().Drift!.Limit
        );
    }

    private sealed record Flight(Vector3D[] Path, Dictionary<string, double> Rewards, double DriftLimit);
}
