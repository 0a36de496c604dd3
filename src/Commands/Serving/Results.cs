using System.Numerics;
using System.Runtime.InteropServices;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Commands;

/// <summary>Outcomes, champions and recordings as the arrays of a reply.</summary>
internal static class Results
{
    public static void AddOutcomes(this Reply reply, IReadOnlyList<Outcome> outcomes, IReadOnlyList<string> measures)
    {
        reply.AddList("scores", outcomes.Select(outcome => outcome.Score.Failed ? double.NaN : outcome.Score.Value));
        reply.AddList("success", outcomes.Select(outcome => outcome.Success));
        reply.AddList("steps", outcomes.Select(outcome => outcome.Steps));
        reply.Add("measure_names", measures);
        reply.AddTable("measures", [.. outcomes.Select(outcome => outcome.Measures)], measures.Count);
    }

    public static void AddChampions(this Reply reply, IReadOnlyList<Champion> champions, Experiment run)
    {
        // Champions of different stages may have different measures, and have NaN for those of the others.
        string[] measures =
        [
            .. champions
                .Select(run.Of)
                .DefaultIfEmpty(run)
                .Distinct()
                .SelectMany(own => own.Problem.Measures)
                .Distinct(),
        ];
        Outcome Widened(Champion champion)
        {
            var own = run.Of(champion)
                .Problem.Measures.Zip(champion.Outcome.Measures)
                .DistinctBy(measure => measure.First)
                .ToDictionary();
            return champion.Outcome with
            {
                Measures = Array.ConvertAll(measures, name => own.GetValueOrDefault(name, double.NaN)),
            };
        }

        reply.AddOutcomes([.. champions.Select(Widened)], measures);
        reply.Add("stages", champions.Select(champion => champion.Stage));
        reply.Add(
            "settings",
            champions.Select(champion => champion.Lineage is { } lineage ? run.Stages?.Selecting(lineage) ?? [] : [])
        );
        reply.AddList("generations", champions.Select(champion => champion.Generation));
        reply.AddList("variants", champions.Select(champion => champion.Episodes[0].Variant));
        reply.AddList("episode_counts", champions.Select(champion => champion.Episodes.Count));
        reply.AddList("episodes", champions.SelectMany(champion => champion.Episodes).Select(episode => episode.Key));
        double[][] genomes = [.. champions.Select(champion => champion.Genome.Genes.ToArray())];
        reply.AddTable("genomes", genomes, genomes.Select(genes => genes.Length).DefaultIfEmpty().Max());
    }

    public static void AddRecording(this Reply reply, Recording recording)
    {
        Scene scene = recording.Scene;
        IReadOnlyList<Frame> frames = recording.Frames;
        reply.Add("channel_names", scene.Channels.Select(channel => channel.Name));
        reply.Add("units", scene.Channels.Select(channel => channel.Unit));
        reply.Add("shapes", scene.Actors.SelectMany(actor => actor.Shapes).Select(shape => shape.Name));
        reply.AddList("time", frames.Select(frame => frame.Time));
        reply.AddTable("channels", [.. frames.Select(frame => frame.Values)], scene.Channels.Count);
        Vector3[] markers = [.. scene.Markers.Select(marker => marker.Position)];
        MemoryMarshal.Cast<Vector3, float>(markers).CopyTo(reply.AddArray<float>("markers", markers.Length, 3));
        reply.AddVectors("positions", frames, frame => Array.ConvertAll(frame.Poses, pose => pose.Position));
        reply.AddVectors("orientations", frames, frame => Array.ConvertAll(frame.Poses, pose => pose.Orientation));
        reply.AddVectors("forces", frames, frame => frame.Forces);
        reply.AddVectors("agent_positions", frames, frame => frame.AgentPositions);
        reply.AddVectors("agent_velocities", frames, frame => frame.AgentVelocities);
    }

    /// <typeparam name="T">Made of floats alone.</typeparam>
    private static void AddVectors<T>(
        this Reply reply,
        string name,
        IReadOnlyList<Frame> frames,
        Func<Frame, T[]> select
    )
        where T : unmanaged
    {
        int count = frames.Count == 0 ? 0 : select(frames[0]).Length;
        int components = Marshal.SizeOf<T>() / sizeof(float);
        Span<T> all = MemoryMarshal.Cast<float, T>(reply.AddArray<float>(name, frames.Count, count, components));
        for (int i = 0; i < frames.Count; i++)
        {
            select(frames[i]).CopyTo(all[(i * count)..]);
        }
    }
}
