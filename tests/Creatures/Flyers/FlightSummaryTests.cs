using System.Text.Json;
using Evolve.Core;
using Evolve.Creatures;

namespace Evolve.Tests;

public sealed class FlightSummaryTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void APrescribedStrokeInATunnelHasTheFiguresOfItsGeometry()
    {
        string tunnel = workspace.Write(
            "tunnel.toml",
            """
            format = 2
            physics = { tethered = true, control_rate = 200 }
            air = { wind = [0, 0, -8] }
            task = { kind = "free", steps = 400 }
            measures = { settled = "sum(if(time > 0.401, muscle_power, 0) / 320)" }

            [gait]
            kind = "formulas"
            interpolate = true
            outputs = ["unused"]
            frequency = "2.5"
            targets = { flap = "30 * sin(phase)", feather = 0 }
            """
        );
        JsonElement result = Cli.Succeed("simulate", tunnel, "--json").Json;
        double Ratio(string key, double expected) =>
            result.GetProperty("flight").GetProperty(key).GetDouble() / expected;
        double specificPower = result.GetProperty("measures").GetProperty("settled").GetDouble() / 5.1075;

        // A tip 1.1 m from its hinge, swinging by ±30°, travels 1.1 m from end to end.
        Assert.Equal(1, Ratio("wingbeat", 2.5), 1e-3);
        Assert.Equal(1, Ratio("airspeed", 8), 1e-6);
        Assert.Equal(1, Ratio("strouhal_number", 2.5 * 1.1 / 8), 0.02);
        Assert.Equal(1, Ratio("specific_power", specificPower), 1e-3);
        Assert.Equal(1, Ratio("cost_of_transport", specificPower / (9.8 * 8)), 1e-3);
    }

    [Theory]
    [InlineData(1, "left", "right")]
    [InlineData(-1, "right", "left")]
    public void OneBeatingWingIsMeasuredAndSaid(int side, string beating, string idle)
    {
        string[] gait = Cli.Set(
            Invariant($"gait.targets.flap=if(side == {side}, 30 * sin(phase), 0)"),
            "gait.targets.wrist=0",
            "gait.frequency=3"
        );
        JsonElement champion = Champion(RunTethered([.. gait, "--json"]));
        JsonElement flight = champion.GetProperty("flight");
        Assert.Equal(3, flight.GetProperty("wingbeat").GetDouble(), 0.05);
        Assert.InRange(flight.GetProperty($"{beating}_stroke").GetDouble(), 0.6, 0.8);
        Assert.InRange(flight.GetProperty($"{idle}_stroke").GetDouble(), 0, 0.1);
        Assert.Matches(
            $"beats (only|mainly) its {beating} wing: the strokes differ",
            champion.GetProperty("manner").ToString()
        );
    }

    [Theory]
    [InlineData("air.wind=[0, 0, -10]", null)]
    [InlineData("air.wind=[0, 0, 0]", "the bird polar is valid: it hovers")]
    [InlineData("air.polar=insect", "the insect polar is valid: its Reynolds number")]
    public void ARunWarnsOfAChampionOutsideItsAirsRange(string setting, string? warning)
    {
        string said = RunTethered(Cli.Set(setting)).Error;
        Assert.Equal(
            warning is not null,
            said.Contains("warning: the champion of seed 1 flies outside", StringComparison.Ordinal)
        );
        Assert.Contains(warning ?? "", said, StringComparison.Ordinal);
    }

    [Fact]
    public void TheSummaryAndTheFiguresGiveTheSamePower()
    {
        JsonElement champion = Champion(RunTethered(["--set", "air.wind=[0, 0, -10]", "--json"]));
        double watts = champion.GetProperty("measures").GetProperty("muscle_power").GetDouble();
        Assert.EndsWith(
            $"using {Units.Format(watts, "W")} of muscle power",
            champion.GetProperty("summary").GetString()
        );

        // The gull weighs 1 kg, and the figures leave its first beat out.
        Assert.Equal(1, champion.GetProperty("flight").GetProperty("specific_power").GetDouble() / watts, 0.1);
    }

    [Fact]
    public void AGlideBetweenBurstsDoesNotLengthenTheBeat()
    {
        Vector3D[] tips =
        [
            .. Enumerable.Range(0, 400).Select(i => Vector3D.UnitY * (i % 200 < 100 ? Math.Sin(Math.Tau * i / 20) : 0)),
        ];
        var stroke = Stroke.Find(tips, leastAmplitude: 0.1);
        Assert.Equal(20, stroke.Period, 1e-6);
        Assert.Equal(2, stroke.Amplitude, 1e-6);
    }

    [Fact]
    public void AGliderHasNoWingbeat()
    {
        string text = Cli.Succeed("simulate", "soar", "--set", "task.steps=60").Out;
        Assert.Contains("airspeed", text);
        Assert.DoesNotContain("wingbeat", text);
    }

    [Fact]
    public void ABeesRunAndReplaySpeakInItsUnits()
    {
        string run = Cli.Succeed("run", "bumblebee", "--generations", "1", "--out", workspace["run"]).Out;
        Assert.All([" ms, using ", " mW", " W/kg", "152 Hz", "2.5 m/s"], text => Assert.Contains(text, run));
        Assert.Contains("wingbeat 152 Hz", Cli.Succeed("replay", workspace["run"], "--out", workspace["bee.csv"]).Out);
    }

    private static JsonElement Champion(CliResult run) => run.Json.GetProperty("seeds")[0].GetProperty("champion");

    private CliResult RunTethered(string[] more)
    {
        string[] brief = Cli.Set(
            "physics.tethered=true",
            "task.start_speed=0",
            "task.steps=160",
            "run.validation_episodes=0",
            "run.episodes=1",
            "optimiser.population=4",
            "optimiser.sigma=0.01"
        );
        return Cli.Succeed(["run", "gull", "--generations", "1", "--out", workspace["run"], .. brief, .. more]);
    }
}
