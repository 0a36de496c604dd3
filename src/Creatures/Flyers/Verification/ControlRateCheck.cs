using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Flies a champion with its controller run a tenth faster. A gait that belongs to the body and the air hardly notices,
/// and one that lives on the controller's delay falls apart or changes its beat. Episodes last as many seconds as before,
/// and what is summed over steps, or changes in a step, is put on the scale of the run's own rate.
/// </summary>
internal sealed class ControlRateCheck
{
    public const string Chatter = "chatter";

    private const int RatePercent = 110;

    // A longer beat that follows the control rate is a rhythm that the network counts out, and no artefact.
    private const double MostStepsInChatter = 6;

    private readonly FlyerProblem own;
    private readonly FlyerProblem retimed;

    public ControlRateCheck(FlyerProblem problem)
    {
        own = problem;
        retimed = problem.AtRate(RatePercent);
        string hertz = Units.Format(retimed.Setup.Settings.Get(World.ControlRate), "Hz");
        Retrial = new Retrial(Retrial.OtherControlRate, "control rate", $"at a control rate of {hertz}", retimed)
        {
            Advice =
                "A gait that needs one control rate rests on the controller's delay. "
                + "Evolve with physics.training_rates, or raise physics.control_rate and task.steps together.",
        };
    }

    public Retrial Retrial { get; }

    /// <summary>Finds a beat that takes the same few control steps at either rate, however well it scores.</summary>
    public IReadOnlyList<Trait> ListenForChatter(Genome genome, IReadOnlyList<Episode> episodes)
    {
        double StepsInABeat(FlyerProblem problem) => problem.Trace(genome, episodes[0])?.Stroke.Period ?? double.NaN;

        double steps = StepsInABeat(own);

        // A beat of fixed frequency would take more steps, by the whole of this.
        double growth = retimed.Setup.RateFactor - 1;
        bool chatters = steps <= MostStepsInChatter && Math.Abs((StepsInABeat(retimed) / steps) - 1) < growth / 4;
        string remark = $"takes its wingbeat from the control rate, at one beat in {Units.Number(steps)} steps";
        return
        [
            new Trait(Chatter, steps, "control steps in a beat")
            {
                Remark = chatters ? remark : null,
                IsFault = chatters,
            },
        ];
    }
}
