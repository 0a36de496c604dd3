using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>
/// One input of one flight, as an imperfect sensor delivers it. A reading is taken at each tick of the sensor's clock,
/// arrives after the delay, and is held until the next arrives. Until then the controller has that of time 0.
/// </summary>
internal sealed class FlawedInput
{
    // In steps or ticks. A delay or a period of a whole number of steps must not be lost to rounding.
    private const double Slack = 1e-9;

    private readonly RandomStream random;
    private readonly double delayInSteps;
    private readonly double stepsInTick;
    private readonly double noise;
    private readonly double offset;
    private readonly float[] history;
    private int step = -1;
    private double lastTick = -1;
    private float held;

    /// <param name="flaws">Its sensor's.</param>
    /// <param name="controlStep">s.</param>
    /// <param name="random">Its own.</param>
    public FlawedInput(Flaws flaws, double controlStep, RandomStream random)
    {
        this.random = random;
        delayInSteps = flaws.Delay / controlStep;
        stepsInTick = 1 / (flaws.Rate * controlStep);
        noise = flaws.Noise;
        offset = flaws.Bias * random.Normal();

        // A new reading was taken up to a step before the delay began, and lies between two steps.
        history = new float[(int)delayInSteps + 4];
    }

    /// <summary>Takes the exact value at the next control step, and returns what the controller gets at that step.</summary>
    public float Pass(float exact)
    {
        history[++step % history.Length] = exact;
        double latest = Math.Max(0, step - delayInSteps);
        bool hasClock = !double.IsNaN(stepsInTick);
        double tick = hasClock ? Math.Floor((latest / stepsInTick) + Slack) : step;
        if (tick != lastTick)
        {
            lastTick = tick;
            double error = noise > 0 ? offset + (noise * random.Normal()) : offset;
            held = (float)(ExactAt(hasClock ? tick * stepsInTick : latest) + error);
        }

        return held;
    }

    // On a straight line between two control steps, so that a delay means the same at any control rate.
    private double ExactAt(double steps)
    {
        int before = Math.Min(step, (int)(steps + Slack));
        double share = steps - before;
        double first = history[before % history.Length];
        return share <= Slack || before == step
            ? first
            : first + (share * (history[(before + 1) % history.Length] - first));
    }
}
