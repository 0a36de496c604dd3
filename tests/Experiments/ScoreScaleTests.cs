using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Which settings make the scores of two runs incomparable.</summary>
public sealed class ScoreScaleTests
{
    [Theory]
    [InlineData(
        "tune-course",
        "task.duration task.waypoints fitness.speed butterfly.waypoint_radius_cm",
        "butterfly.mass_g butterfly.wing_colour air.density"
    )]
    [InlineData("tune-level-flight", "task.duration fitness.level", "butterfly.frequency butterfly.wing_shape")]
    [InlineData(
        "tune-hemispheres",
        "wanted.mixing boids.count boids.averaged_steps",
        "boids.alignment boids.record_every"
    )]
    [InlineData(
        "swarm-text",
        "wanted.near swarm.text swarm.stimuli swarm.duration",
        "swarm.noise swarm.view swarm.steps_per_second"
    )]
    [InlineData("double-pole", "cart.steps cart.start_angle_deg", "network.hidden")]
    public void TheTaskScalesScoresAndTheMeansOfDoingItDoNot(string preset, string task, string means)
    {
        var experiment = Experiment.Load(preset);
        bool Scales(string key) => experiment.Settings.Find(key)!.Affects.HasFlag(Affects.Scores);
        Assert.All(task.Split(' '), key => Assert.True(Scales(key)));
        Assert.All(means.Split(' '), key => Assert.False(Scales(key)));
    }
}
