using Evolve.Core;

namespace Evolve.Reports;

/// <summary>
/// Passes on an even sample of a crowd too large for a page to hold in motion, and says so in the title.
/// </summary>
internal sealed class CrowdSample(IRecorder next, int maxAgents = CrowdSample.MaxAgents) : IRecorder
{
    public const int MaxAgents = 10_000;

    private int[] kept = [];
    private Frame? sample;

    public bool WantsSmoothMotion => next.WantsSmoothMotion;

    public void Begin(Scene scene)
    {
        if (scene.Crowd is { Types.Count: var count } crowd && count > maxAgents)
        {
            // The first and the last are always kept: that is where a model puts an agent unlike the rest.
            kept = [.. Enumerable.Range(0, maxAgents).Select(i => (int)((long)i * (count - 1) / (maxAgents - 1)))];
            scene = scene with
            {
                Title = Invariant($"{scene.Title} ({maxAgents:N0} of {count:N0} agents shown)"),
                Crowd = crowd with { Types = [.. kept.Select(agent => crowd.Types[agent])] },
            };
            sample = new Frame(scene);
        }

        next.Begin(scene);
    }

    public void End(Epilogue epilogue) => next.End(epilogue);

    public void Add(Frame frame)
    {
        if (sample is not null)
        {
            sample.Time = frame.Time;
            frame.Poses.CopyTo(sample.Poses, 0);
            frame.Forces.CopyTo(sample.Forces, 0);
            frame.Values.CopyTo(sample.Values, 0);
            for (int i = 0; i < kept.Length; i++)
            {
                sample.AgentPositions[i] = frame.AgentPositions[kept[i]];
                sample.AgentVelocities[i] = frame.AgentVelocities[kept[i]];
                sample.AgentTypes[i] = frame.AgentTypes[kept[i]];
            }
        }

        next.Add(sample ?? frame);
    }
}
