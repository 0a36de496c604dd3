using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>What the writers of controllers work from: a champion's network, its whole control step, or both.</summary>
internal sealed class ChampionController(Replay replay)
{
    public Replay Replay => replay;

    /// <summary>Null if the genome is not a network of weighted sums.</summary>
    public ChampionNetwork? Network { get; } = ChampionNetwork.Of(replay);

    /// <summary>Null if the model puts nothing around its network.</summary>
    public IExportable? Model => replay.Experiment.Problem as IExportable;

    /// <summary>Whether all nodes have the same function, and it is one that a run can evolve.</summary>
    public bool HasUsualFunction =>
        Network?.Graph is not { } graph
        || (Activations.Evolvable.Contains(graph.Function) && graph.Nodes.All(node => node.Function == graph.Function));

    /// <summary>Null without a <see cref="Model"/>, or without <see cref="HasUsualFunction"/>.</summary>
    public ControlLaw? Law => field ??= HasUsualFunction ? Model?.TraceLaw(replay.Champion.Genome) : null;

    /// <summary>Without the bias.</summary>
    public IEnumerable<string> InputNames => Network?.InputNames.Skip(1) ?? Law!.Inputs.Select(input => input.Name);

    public IEnumerable<string> OutputNames => Network?.OutputNames ?? Law!.Outputs.Select(output => output.Name);

    /// <exception cref="InputException">The network has a function that only JSON and SharpNEAT's files can hold.</exception>
    public void RequireUsualFunction(string path)
    {
        if (!HasUsualFunction)
        {
            throw new InputException(
                path,
                $"for this format, all nodes must have the same function, one of {string.Join(", ", Activations.Evolvable)}.",
                "Export this network as .json."
            );
        }
    }
}
