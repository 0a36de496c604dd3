using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>
/// Something to evolve, which a program defines by deriving from <see cref="PlainProblem"/> or
/// <see cref="NetworkProblem"/>. Threads share it, so it holds no state: an outcome depends on the settings and on the
/// arguments of <see cref="Play"/>, and on nothing else.
/// </summary>
/// <typeparam name="TCandidate">What a genome stands for.</typeparam>
public abstract class Problem<TCandidate>
{
    /// <summary>
    /// Names for <see cref="Outcome.Measures"/>, of lower-case letters, digits and underscores. They become columns of
    /// generations.csv, and can be the axes of an archive or the objectives of a front. By default they are the names
    /// of <see cref="MeasureColumns"/>.
    /// </summary>
    public virtual IReadOnlyList<string> Measures => MeasureColumns.Names();

    /// <summary>The measures with the labels and units that charts show. Override this in place of <see cref="Measures"/>.</summary>
    public virtual IReadOnlyList<Column> MeasureColumns => [];

    /// <summary>Plays one episode.</summary>
    /// <param name="candidate">What is to be scored.</param>
    /// <param name="random">Decides all that is random in the episode. Rival candidates get the same numbers.</param>
    /// <param name="recorder">Null except in a replay, which shows plain charts if this is left unused.</param>
    public abstract Outcome Play(TCandidate candidate, RandomStream random, Recorder? recorder);

    /// <summary>What a candidate did, as words that follow "The champion". The outcome may be a mean.</summary>
    public virtual string Describe(Outcome outcome)
    {
        IEnumerable<string> measures = Measures.Zip(outcome.Measures, (name, value) => Invariant($"{name} {value:G4}"));
        return Invariant($"scores {outcome.Score.Value:G6}")
            + (Measures.Count > 0 ? $", with {string.Join(", ", measures)}" : "");
    }
}

/// <summary>A problem whose genes are numbers with a meaning of its own.</summary>
/// <param name="shape">The genes' bounds.</param>
public abstract class PlainProblem(GenomeShape shape) : Problem<Genome>
{
    internal GenomeShape Shape => shape;
}

/// <summary>
/// A problem for a network to solve. The experiment chooses the network: a layered one by its <c>[network]</c> table, or
/// one that NEAT grows.
/// </summary>
/// <param name="inputs">Their names, without a bias.</param>
/// <param name="outputs">Their names.</param>
public abstract class NetworkProblem(IReadOnlyList<string> inputs, IReadOnlyList<string> outputs) : Problem<Network>
{
    internal IReadOnlyList<string> Inputs => inputs;

    internal IReadOnlyList<string> Outputs => outputs;
}
