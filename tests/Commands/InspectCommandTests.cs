using System.Text.Json;
using System.Text.RegularExpressions;
using SkiaSharp;

namespace Evolve.Tests;

public sealed class InspectCommandTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void TheStandardFlyerMeasuresAsItsBoxesSay()
    {
        JsonElement measures = Cli.Succeed("inspect", "flyer", "--json").Json.GetProperty("measures");
        const double Mass =
            100 * ((0.2 * 0.2 * 0.8) + (0.15 * 0.15 * 0.15) + (0.5 * 0.01 * 0.5) + (2 * 1.1 * 0.01 * 0.6));
        const double Area = 2 * 1.1 * 0.6;
        Dictionary<string, double> expected = new()
        {
            ["mass"] = Mass,
            ["span"] = 2.4,
            ["length"] = 1.45,
            ["wing_area"] = Area,
            ["wing_loading"] = Mass * 9.8 / Area,
            ["aspect_ratio"] = 2.4 * 2.4 / Area,
            ["ideal_hover_power"] = Math.Sqrt(Math.Pow(Mass * 9.8, 3) / (2 * 1.28 * Math.PI * 1.2 * 1.2)),
        };
        Assert.All(expected, one => Assert.Equal(one.Value, measures.GetProperty(one.Key).GetDouble(), 1e-9));
    }

    [Theory]
    [InlineData("gull")]
    [InlineData("soar")]
    [InlineData("bumblebee")]
    [InlineData("bombus")]
    [InlineData("navigate")]
    [InlineData("gait-map")]
    [InlineData("wing-shape")]
    public void WhatFliesGetsNoWarning(string name) => Assert.Empty(Warnings(name));

    // A wing carries half of the 50.05 N, less its own 6.47 N, at a mean of 0.55 m from its hinge: 10.2 N·m.
    [Fact]
    public void AServoThatCannotCarryTheWeightIsTooWeak()
    {
        Assert.Contains("too weak to fly", Assert.Single(Warnings("navigate", "physics.torque_limit=10")));
        Assert.Empty(Warnings("navigate", "physics.torque_limit=10.5"));
    }

    [Fact]
    public void TheAdviceOnALongStepEndsTheWarning()
    {
        string warning = Assert.Single(Warnings("bumblebee", "physics.control_rate=600"));
        string rate = Regex.Match(warning, @"too long.*physics\.control_rate to (\d+)").Groups[1].Value;
        Assert.Equal("1520", rate);
        Assert.Empty(Warnings("bumblebee", $"physics.control_rate={rate}"));
    }

    [Fact]
    public void AnInsectInABirdsExperimentIsSentToAnySize()
    {
        Assert.Contains("any-size", Assert.Single(Warnings("navigate", "creature=bombus")));
        Assert.Empty(Warnings("any-size", "creature=bombus"));
    }

    [Fact]
    public void APolarThatTheAirModelIgnoresIsPointedOut()
    {
        Assert.Contains("air.polar has no effect", Assert.Single(Warnings("navigate", "air.polar=insect")));
        Assert.Empty(Warnings("navigate", "air.polar=insect", "air.model=blade"));
    }

    [Fact]
    public void ARunWarnsAsInspectDoes()
    {
        string folder = workspace["run"];
        string[] weak = ["--set", "physics.torque_limit=10", "--set", "task.steps=2"];
        CliResult result = Cli.Succeed(["run", "navigate", .. weak, "--generations", "1", "--out", folder]);
        Assert.Contains("warning: it is too weak to fly", result.Error);
    }

    [Fact]
    public void ABeeIsMeasuredInItsOwnUnitsAndDrawn()
    {
        string table = Cli.Succeed("inspect", "bombus", "--out", workspace["bee.png"]).Out;
        Assert.All(["175 mg", "30.9 mm", "152 Hz", " mW"], text => Assert.Contains(text, table));

        using var picture = SKBitmap.Decode(workspace["bee.png"]);
        double yellow = picture.Pixels.Average(pixel => pixel is { Red: > 180, Green: > 120, Blue: < 70 } ? 1 : 0);
        Assert.InRange(yellow, 0.005, 0.1);
    }

    [Fact]
    public void WhatCannotBeInspectedOrDrawnIsRefused()
    {
        Assert.Contains("has no creature", Cli.Refuse("inspect", "boids"));
        Assert.Contains(".png", Cli.Refuse("inspect", "flyer", "--out", workspace["flyer.gif"]));
    }

    private static string[] Warnings(string name, params string[] settings) =>
        [
            .. Cli.Succeed(["inspect", name, "--json", .. Cli.Set(settings)])
                .Json.GetProperty("warnings")
                .EnumerateArray()
                .Select(warning => warning.GetString()!),
        ];
}
