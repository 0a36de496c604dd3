using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Commands;

/// <summary>
/// Stepped simulations, for the package's <c>VectorEnv</c>. One that ends is restarted by the next step, on the next
/// episode of a random stream of its own, so nothing depends on how they are shared among threads.
/// </summary>
internal sealed class BatchService : IService
{
    public const string Step = "step";

    private const int MaxCount = 65_536;

    // Fewer do not repay the waking of a thread. It is a whole number of SIMD batches of any width.
    private const int ShareUnit = 128;

    private readonly Share[] shares;
    private readonly int count;
    private readonly ParallelOptions parallel;
    private readonly RandomStream[] streams;
    private readonly List<(int Simulation, Share Share)> ended = [];
    private bool hasWarned;

    public BatchService(Experiment experiment, Request request, int threads, Reply reply)
    {
        count = request.Whole("count");
        if (count is < 1 or > MaxCount)
        {
            throw new ArgumentException(Invariant($"num_envs is {count}, but must be from 1 to {MaxCount}."));
        }

        experiment = Shortened(experiment, request.OptionalWhole("max_steps"));
        int size = (int)Math.Ceiling((double)count / threads / ShareUnit) * ShareUnit;
        shares =
        [
            .. Enumerable
                .Range(0, count)
                .Chunk(size)
                .Select(chunk => new Share(chunk[0], (ILearningBatch)experiment.CreateBatch(chunk.Length))),
        ];
        if (request.OptionalNumber("failure_penalty") is { } penalty)
        {
            Array.ForEach(shares, share => share.Batch.FailurePenalty = penalty);
        }

        parallel = new ParallelOptions { MaxDegreeOfParallelism = shares.Length };
        streams = new RandomStream[count];
        reply.Add("observation_names", Any.ObservationNames);
        reply.Add("action_names", Any.ActionNames);
        reply.Add("measure_names", Any.MeasureNames);
        reply.Add("failure_penalty", Any.FailurePenalty);
    }

    private ILearningBatch Any => shares[0].Batch;

    public void Answer(Request request, Reply reply, CancellationToken cancellation)
    {
        switch (request.Call)
        {
            case "reset":
                Reset(request);
                break;
            case Step:
                Advance(request);
                AddResults(reply);
                break;
            default:
                throw request.Unknown();
        }

        Gather(reply.AddArray<float>("observations", count, Any.ObservationNames.Count), batch => batch.Observations);
        if (!Any.GenomeActions.IsEmpty)
        {
            Gather(reply.AddArray<float>("genome_actions", count, Any.ActionNames.Count), batch => batch.GenomeActions);
        }
    }

    private static Experiment Shortened(Experiment experiment, int? maxSteps) =>
        experiment.Settings.InEffect.OfType<Setting<int>>().FirstOrDefault(setting => setting.Key == "task.steps")
            is { } steps
        && maxSteps < experiment.Settings.Get(steps)
            ? experiment.With(experiment.Settings.With(steps, maxSteps.Value))
            : experiment;

    private void Reset(Request request)
    {
        ReadOnlySpan<bool> mask = request.Has("mask") ? request.Array<bool>("mask") : [];
        bool isPartial = mask.Contains(false);
        if (isPartial && !Any.GenomeActions.IsEmpty)
        {
            throw new ArgumentException("reset_mask cannot be used after a reset with a champion. Reset all first.");
        }

        ReadOnlySpan<ulong> seeds = request.Has("seeds") ? request.Array<ulong>("seeds") : [];
        ReadOnlySpan<bool> seeded = request.Has("seeded") ? request.Array<bool>("seeded") : [];
        for (int i = 0; i < seeds.Length; i++)
        {
            if ((seeded.IsEmpty || seeded[i]) && (mask.IsEmpty || mask[i]))
            {
                streams[i] = new RandomStream(seeds[i]);
            }
        }

        if (isPartial)
        {
            ResetSome(mask.ToArray());
        }
        else
        {
            ResetAll(request);
        }
    }

    private void ResetSome(bool[] mask)
    {
        ulong?[] episodes = [.. streams.Zip(mask, (stream, isChosen) => isChosen ? stream.NextBits() : (ulong?)null)];
        Array.ForEach(shares, share => share.Batch.ResetSome(episodes.AsSpan(share.First, share.Batch.Count)));
    }

    private void ResetAll(Request request)
    {
        ReadOnlySpan<ulong> episodes = request.Has("episodes")
            ? request.Array<ulong>("episodes")
            : Array.ConvertAll(streams, stream => stream.NextBits());
        Genome? genome = request.Has("genome") ? new Genome(request.Array<double>("genome")) : null;
        foreach ((int first, ISteppedBatch batch) in shares)
        {
            if (genome is null)
            {
                batch.Reset(episodes.Slice(first, batch.Count));
            }
            else
            {
                batch.Reset(episodes.Slice(first, batch.Count), genome, request.Whole("variant"));
            }
        }
    }

    private void Advance(Request request)
    {
        int width = Any.ActionNames.Count;
        void AdvanceShare(Share share) =>
            share.Batch.Advance(request.Array<float>("actions").Slice(share.First * width, share.Batch.Count * width));

        if (shares is [var only])
        {
            AdvanceShare(only);
        }
        else
        {
            Parallel.ForEach(shares, parallel, AdvanceShare);
        }
    }

    /// <summary>Also makes the next step restart those that have ended.</summary>
    private void AddResults(Reply reply)
    {
        Gather(reply.AddArray<double>("rewards", count), batch => batch.Rewards);
        ended.Clear();
        foreach (Share share in shares)
        {
            ReadOnlySpan<EpisodeState> states = share.Batch.States;
            for (int i = 0; i < states.Length; i++)
            {
                if (states[i] != EpisodeState.Running)
                {
                    ended.Add((i, share));
                    share.Batch.Restart(i, streams[share.First + i].NextBits());
                }
            }
        }

        AddFlags(reply, "terminated", (batch, i) => batch.States[i] != EpisodeState.TimedOut);
        AddFlags(reply, "truncated", (batch, i) => batch.States[i] == EpisodeState.TimedOut);
        if (ended.Count > 0)
        {
            AddFlags(reply, "success", (batch, i) => batch.Succeeded(i));
            AddFlags(reply, "failed", (batch, i) => batch.States[i] == EpisodeState.Failed);
            reply.AddList("ended", ended.Select(each => (long)each.Share.First + each.Simulation));
            reply.AddTable(
                "measures",
                [.. ended.Select(each => each.Share.Batch.Measures(each.Simulation).ToArray())],
                Any.MeasureNames.Count
            );
            WarnIfFailingPays(reply);
        }
    }

    // No penalty can be known to be enough, since formulas may cost any amount.
    private void WarnIfFailingPays(Reply reply)
    {
        double lowest = shares.Min(share => share.Batch.LowestScore);
        if (!hasWarned && lowest < -Any.FailurePenalty)
        {
            hasWarned = true;
            string warning = Invariant(
                $"An episode scored {lowest:G4} without failing, so a learner may gain by failing. Raise failure_penalty from {Any.FailurePenalty:G4}."
            );
            reply.Add("warnings", new[] { warning });
        }
    }

    /// <summary>One for each simulation, which is false unless that has just ended.</summary>
    private void AddFlags(Reply reply, string name, Func<ISteppedBatch, int, bool> flag)
    {
        Span<bool> flags = reply.AddArray<bool>(name, count);
        flags.Clear();
        foreach ((int simulation, Share share) in ended)
        {
            flags[share.First + simulation] = flag(share.Batch, simulation);
        }
    }

    private void Gather<T>(Span<T> all, Func<ISteppedBatch, ReadOnlySpan<T>> select)
    {
        foreach ((int first, ISteppedBatch batch) in shares)
        {
            select(batch).CopyTo(all[(first * (all.Length / count))..]);
        }
    }

    /// <summary>One thread's simulations, from the one numbered <paramref name="First"/> on.</summary>
    private sealed record Share(int First, ILearningBatch Batch);
}
