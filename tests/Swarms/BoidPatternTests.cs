using Evolve.Swarms;

namespace Evolve.Tests;

/// <summary>
/// Whole runs of seed 1. The patterns' names follow the paper's descriptions. The ranges are not published, and guard
/// against change; the forces themselves are checked in <see cref="BoidRuleTests"/>.
/// </summary>
public sealed class BoidPatternTests
{
    [Theory]
    [InlineData(
        "touching",
        "mixing 0.10 to 0.66, type_distance 0.9 to 4.1, contact 0.25 to 0.89, radial_order 0.74 to 1.06, "
            + "radius 3.07 to 3.22, type_polarisation 0.05 to 0.30, speed 0.048 to 0.052, spacing 0.97 to 0.99"
    )]
    [InlineData(
        "interface",
        "mixing 0.10 to 0.47, type_distance 2.8 to 4.4, contact 0.23 to 0.62, radial_order 0.93 to 1.10, "
            + "radius 3.31 to 3.57, type_polarisation 0.11 to 0.20, speed 0.072 to 0.105, spacing 0.92 to 0.96"
    )]
    [InlineData(
        "shell",
        "mixing 0.31 to 0.40, type_distance 0.02 to 0.05, contact 0.76 to 0.81, radial_order 0.53 to 0.57, "
            + "radius 2.58 to 2.62, type_polarisation 0.16 to 0.65, speed 0.075 to 0.103, spacing 0.64 to 0.68"
    )]
    [InlineData(
        "hemispheres",
        "mixing 0.38 to 0.81, type_distance 1.3 to 2.6, contact 0.62 to 0.96, radial_order 0.94 to 1.12, "
            + "radius 2.95 to 2.99, type_polarisation 0.06 to 0.22, speed 0.056 to 0.063, spacing 0.93 to 0.95"
    )]
    [InlineData(
        "mixed",
        "mixing 0.95 to 1.08, type_distance 0.1 to 0.5, contact 0.99 to 1.00, radial_order 0.93 to 1.09, "
            + "radius 2.93 to 2.96, type_polarisation 0.07 to 0.17, speed 0.054 to 0.056, spacing 0.93 to 0.96"
    )]
    [InlineData(
        "passing",
        "mixing 0.00 to 0.05, type_distance 12.2 to 14.0, contact 0.00 to 0.05, radial_order 0.85 to 1.18, "
            + "radius 6.57 to 7.42, type_polarisation 0.56 to 0.95, speed 0.087 to 0.280, spacing 0.87 to 0.95"
    )]
    [InlineData(
        "separate",
        "mixing 0.00 to 0.01, type_distance 6.5 to 18.1, contact 0.00 to 0.06, radial_order 0.51 to 1.60, "
            + "radius 5.14 to 9.33, type_polarisation 0.09 to 0.25, speed 0.050 to 0.055, spacing 0.96 to 0.98"
    )]
    [InlineData(
        "diffuse",
        "mixing 0.24 to 0.32, type_distance 5.7 to 7.0, contact 0.10 to 0.14, radial_order 0.85 to 1.08, "
            + "radius 5.87 to 6.11, type_polarisation 0.09 to 0.16, speed 0.060 to 0.062, spacing 1.30 to 1.33"
    )]
    [Slow]
    public void EachPresetFormsItsPattern(string pattern, string ranges)
    {
        Played played = SwarmScene.Play($"boids-{pattern}", 1, "boids.record_every=8000");
        played.Has(ranges);
        Assert.StartsWith($"Pattern: {pattern}.", played.Result.Summary);
        Assert.Equal(pattern, Patterns.Names[(int)played.Recording.Series("pattern")[^1]]);
    }

    [Theory]
    [InlineData(1, 0.1, 1.83, 1.84, 0.20, 0.22)]
    [InlineData(1, 0.01, 2.96, 2.98, 0.066, 0.068)]
    [InlineData(1, 0.001, 3.10, 3.12, 0.014, 0.017)]
    [InlineData(1, 0, 8.0, 8.6, 0, 0.001)]
    [InlineData(0.1, 0.1, 1.82, 1.83, 0.13, 0.14)]
    [InlineData(0.1, 0.01, 3.03, 3.04, 0.068, 0.070)]
    [InlineData(0.1, 0.001, 3.58, 3.59, 0.029, 0.031)]
    [InlineData(0.1, 0, 6.8, 7.2, 0, 0.001)]
    [InlineData(0.01, 0.1, 2.40, 2.58, 0.52, 0.54)]
    [InlineData(0.01, 0.01, 3.46, 3.49, 0.151, 0.157)]
    [InlineData(0.01, 0.001, 4.97, 5.03, 0.060, 0.061)]
    [InlineData(0.01, 0, 7.8, 8.0, 0.028, 0.029)]
    [InlineData(0.001, 0.1, 9.6, 9.7, 1.9, 2.2)]
    [InlineData(0.001, 0.01, 6.9, 7.1, 0.29, 0.31)]
    [InlineData(0.001, 0.001, 8.7, 8.9, 0.17, 0.18)]
    [InlineData(0.001, 0, 9.0, 9.1, 0.19, 0.20)]
    [Slow]
    public void OneTypeHasTheSizeAndSpeedOfItsWeights(
        double alignment,
        double cohesion,
        double leastRadius,
        double mostRadius,
        double leastSpeed,
        double mostSpeed
    )
    {
        Played played = SwarmScene.Play(
            "boids",
            1,
            Invariant($"boids.alignment={alignment}"),
            Invariant($"boids.cohesion={cohesion}"),
            "boids.record_every=3000"
        );
        played.Has("radius", leastRadius, mostRadius);
        played.Has("speed", leastSpeed, mostSpeed);
        Assert.StartsWith(leastRadius < 6 ? "Pattern: flock." : "Pattern: scattered.", played.Result.Summary);
    }

    [Fact]
    [Slow]
    public void ThePublishedWeightsForHemispheresMostlySplitTheBall() =>
        Assert.InRange(
            Enumerable
                .Range(1, 3)
                .Count(seed =>
                    SwarmScene.Play("boids-hemispheres", seed, "boids.alignment=[[0.5, -0.15], [-0.15, 0.5]]")["radius"]
                    > 4.5
                ),
            2,
            3
        );
}
