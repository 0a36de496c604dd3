using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>Passes a flight's recording on, and then says how the flight ended.</summary>
internal sealed class EpilogueRecorder(IRecorder next, FlightSetup setup) : IRecorder
{
    private double time;
    private double lastTouch = double.NegativeInfinity;
    private float headHeight = float.NaN;

    public bool WantsSmoothMotion => next.WantsSmoothMotion;

    public bool WantsSignals => next.WantsSignals;

    public void Begin(Scene scene) => next.Begin(scene);

    public void Add(Frame frame)
    {
        time = frame.Time;
        headHeight = frame.Poses[setup.Creature.Head].Position.Y;
        lastTouch = frame.Contacts.Any(push => push.Force != default) ? time : lastTouch;
        next.Add(frame);
    }

    public void Warn(string warning) => next.Warn(warning);

    /// <summary>Call after the last frame.</summary>
    public Epilogue Conclude(Outcome outcome)
    {
        string when = $"at {Units.Format(time, "s")}";
        if (outcome.Score.Failed)
        {
            return new Epilogue($"Diverged {when}", IsSuccess: false);
        }

        var flight = new FlightResult(setup.Settings, FlightMeasures.From(outcome.Measures));
        bool isSuccess = outcome.Success > 0;
        bool fell = flight.EndedEarly && headHeight <= (float)setup.Settings.Get(TaskSettings.Floor);
        bool collided =
            flight.EndedEarly && setup.Surroundings.Endings.Count > 0 && time - lastTouch < setup.World.ControlStep;
        string deed = setup.Task.Describe(flight, isSuccess ? 1 : 0);
        string words =
            fell ? (isSuccess ? $"{deed}, and fell {when}" : $"fell {when}")
            : isSuccess || !flight.EndedEarly ? deed
            : collided ? $"collided {when}"
            : $"{deed}, and ended {when}";
        return new Epilogue(
            words.Length > 0 ? char.ToUpperInvariant(words[0]) + words[1..] : $"Ended {when}",
            isSuccess
        );
    }
}
