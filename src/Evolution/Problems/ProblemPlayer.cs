using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>Plays a <see cref="Problem{TCandidate}"/> for the run loop, and holds it to its contract.</summary>
internal abstract class ProblemPlayer<TCandidate> : IProblem, IDescribable
{
    private readonly Problem<TCandidate> problem;

    /// <exception cref="ArgumentException">A measure's name is taken or malformed.</exception>
    protected ProblemPlayer(Problem<TCandidate> problem)
    {
        this.problem = problem;
        Measures = [.. problem.Measures];
        foreach ((int index, string name) in Measures.Index())
        {
            UserNames.Check(name, [.. CommonColumns.All.Names(), .. Measures.Take(index)]);
        }

        MeasureColumns = [.. Measures.Select(name => problem.MeasureColumns.Named(name) ?? new Column(name))];
    }

    public abstract GenomeShape Shape { get; }

    public IReadOnlyList<string> Measures { get; }

    public IReadOnlyList<Column> MeasureColumns { get; }

    public Outcome Play(Genome genome, Episode episode, IRecorder? recorder = null, string title = "")
    {
        Recorder? own = recorder is null ? null : new Recorder(recorder, title);
        Outcome outcome = problem.Play(Express(genome), new RandomStream(episode.Key), own);
        if (outcome.Measures.Length != Measures.Count)
        {
            throw new InvalidOperationException(
                Invariant(
                    $"{problem.GetType().Name} names {Measures.Count} measures, but returns {outcome.Measures.Length}."
                )
            );
        }

        if (own is { HasBegun: false })
        {
            RecordInItsPlace(genome, episode, outcome, own);
        }

        return outcome;
    }

    public string Describe(Outcome outcome, int episodes) => problem.Describe(outcome);

    protected abstract TCandidate Express(Genome genome);

    /// <summary>Gives <c>replay</c> something to show of a problem that records nothing.</summary>
    protected abstract void RecordInItsPlace(Genome genome, Episode episode, Outcome outcome, Recorder recorder);
}

/// <summary>By default, its recording is one frame of the genes and the measures.</summary>
internal sealed class PlainProblemPlayer(PlainProblem problem) : ProblemPlayer<Genome>(problem)
{
    public override GenomeShape Shape => problem.Shape;

    protected override Genome Express(Genome genome) => genome;

    protected override void RecordInItsPlace(Genome genome, Episode episode, Outcome outcome, Recorder recorder)
    {
        IEnumerable<Channel> genes = Enumerable
            .Range(1, Shape.Length)
            .Select(number => new Channel(Invariant($"gene_{number}"), "", "Genes"));
        IEnumerable<Channel> results = MeasureColumns
            .Prepend(CommonColumns.Score)
            .Select(column => new Channel(column.Name, column.Unit, column.Words));
        recorder.Begin(new Scene(frameInterval: 1) { Channels = [.. results, .. genes], TimeUnit = "" });
        recorder.Add(0, [], [outcome.Score.Value, .. outcome.Measures, .. genome.Genes]);
    }
}

/// <summary>By default, its recording has a frame of the inputs and outputs for each activation.</summary>
internal sealed class NetworkProblemPlayer(NetworkProblem problem, SettingValues settings)
    : ProblemPlayer<Network>(problem)
{
    private readonly LayeredNetwork layers = problem is { Inputs.Count: > 0, Outputs.Count: > 0 }
        ? new([.. problem.Inputs], [.. problem.Outputs], settings)
        : throw new ArgumentException("A network needs at least one input and one output.", nameof(problem));

    public override GenomeShape Shape => layers.Shape;

    protected override Network Express(Genome genome) => new(layers.Express(genome));

    protected override void RecordInItsPlace(Genome genome, Episode episode, Outcome outcome, Recorder recorder)
    {
        Channel[] channels =
        [
            .. layers.InputNames.Select(name => new Channel(name, "", "Inputs")),
            .. layers.OutputNames.Select(name => new Channel(name, "", "Outputs")),
        ];
        recorder.Begin(
            new Scene(frameInterval: 1)
            {
                Channels = channels,
                TimeUnit = "",
                PlaybackRate = 30,
            }
        );
        int activations = 0;
        var watched = new Network(layers.Express(genome)) { Watch = ends => recorder.Add(activations++, [], ends) };
        problem.Play(watched, new RandomStream(episode.Key), null);
    }
}
