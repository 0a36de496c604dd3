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
}
