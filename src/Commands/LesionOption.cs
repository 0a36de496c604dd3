using System.CommandLine;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Commands;

/// <summary>The option <c>--lesion</c> of <c>replay</c> and <c>verify</c>, which adds to <c>network.lesions</c>.</summary>
internal sealed class LesionOption : Option<string[]>
{
    public LesionOption()
        : base("--lesion")
    {
        Description = "Silence this sensor, input, unit or output, or jam this servo. Repeatable.";
        HelpName = "NAME";
    }

    /// <exception cref="InputException">The model has no controller that can be looked into.</exception>
    public static void RequireController(Experiment experiment, Option option)
    {
        if (experiment.Settings.Find(LesionList.Setting.Key) is null)
        {
            throw new InputException(
                option.Name,
                $"this works on a flyer's controller, but the model is {UserText.Quote(experiment.Model.Name)}.",
                "Leave the option out."
            );
        }
    }

    /// <summary>The same experiment if the option is not given.</summary>
    public Experiment Apply(ParseResult parsed, Experiment experiment)
    {
        if (parsed.GetValue(this) is not { Length: > 0 } added)
        {
            return experiment;
        }

        RequireController(experiment, this);
        var at = new Location(Name);
        return experiment.Changed(plain =>
        {
            IEnumerable<string> all = plain.Settings.Get(LesionList.Setting).Concat(added);
            var list = new ListNode([.. all.Select(name => new TextNode(name) { At = at })]) { At = at };
            return plain.With([(LesionList.Setting.Key, list)]);
        });
    }

    /// <summary>Which units there are depends on the genome, if it has a topology of its own.</summary>
    /// <exception cref="InputException">A lesion names a unit that one of the champions lacks.</exception>
    public void CheckUnits(ParseResult parsed, IEnumerable<Replay> replays)
    {
        foreach (Replay replay in replays)
        {
            foreach (string lesion in parsed.GetValue(this) ?? [])
            {
                CheckUnits(lesion, replay);
            }
        }
    }

    private void CheckUnits(string lesion, Replay replay)
    {
        Wiring wiring = replay.Experiment.Problem.Shape.Wiring!;
        string[] laidOut = [.. wiring.Units.Select(unit => unit.Name)];
        string[] own = replay.Champion.Genome is NetworkGenome { Graph: var graph }
            ? [.. graph.HiddenIds.Select(LesionList.NodeName)]
            : laidOut;
        bool IsAmong(IEnumerable<string> units) => units.Any(unit => LesionList.CoversUnit(lesion, unit));
        bool isForEnds = wiring.Inputs.Concat(wiring.Outputs).Any(end => LesionList.Covers(lesion, end.Name));
        if ((IsAmong(laidOut) || LesionList.IsForNodes(lesion)) && !isForEnds && !IsAmong(own))
        {
            throw new InputException(
                Name,
                Invariant($"the champion of seed {replay.Seed.Seed} has no unit {UserText.Quote(lesion)}."),
                own.Length == 0 ? "It has no hidden units." : UserText.Suggest(lesion, own)
            );
        }
    }
}
