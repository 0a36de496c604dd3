using Evolve.Core;

namespace Evolve.Swarms;

/// <summary>
/// Insects that form a shape, after Murakami, Dobashi and Yamamoto, "Controlling the motion of a swarm of flying
/// insects".
/// </summary>
internal sealed class InsectModel()
    : SwarmModel(
        [.. TargetSettings.Schema, .. InsectSettings.Schema],
        [.. InsectMeasures.Channels, new("settling_time", "s")]
    )
{
    public override string Name => "insects";

    protected override IEnumerable<Setting> Observation =>
        [TargetSettings.View, InsectSettings.AveragedTime, InsectSettings.FrameInterval];

    protected override string CureForDivergence =>
        Invariant(
            $"A speed passed {InsectSwarm.MaxSpeed:N0} px/s. Lower swarm.damping, swarm.friction or swarm.stiffness, or raise swarm.steps_per_second."
        );

    public override Swarm Create(SettingValues settings, ulong seed, int threads)
    {
        var stage = new InsectStage(settings);
        return new InsectSwarm(stage, stage.Release(seed), seed, threads);
    }

    public override SettingValues WithFinerStep(SettingValues settings, int factor) =>
        settings.With(InsectSettings.StepsPerSecond, factor * settings.Get(InsectSettings.StepsPerSecond));

    protected override void CheckScene(SettingValues settings) => _ = new InsectStage(settings);
}
