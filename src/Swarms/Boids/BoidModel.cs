using Evolve.Core;

namespace Evolve.Swarms;

/// <summary>
/// Boids whose alignment and cohesion depend on their types, after "Pattern formation in heterogeneous boids made of
/// two types of agent".
/// </summary>
internal sealed class BoidModel() : SwarmModel(BoidSettings.Schema, OrderParameters.Channels)
{
    public override string Name => "boids";

    protected override IEnumerable<Setting> Observation => [BoidSettings.AveragedSteps, BoidSettings.RecordEvery];

    protected override string CureForDivergence =>
        Invariant(
            $"A speed passed {BoidMotion.MaxSpeed}. Keep the weights of alignment between about 0 and 1, or set boids.speed_limit."
        );

    public override Swarm Create(SettingValues settings, ulong seed, int threads) =>
        new Flock(new BoidRules(settings), seed, threads);

    protected override void CheckScene(SettingValues settings) => _ = new BoidRules(settings);
}
