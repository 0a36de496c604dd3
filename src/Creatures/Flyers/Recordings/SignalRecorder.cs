using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Adds the inputs, units and outputs of the first lane's controller to a recording. A frame has those of the control step
/// that led to it, so the first frame has none.
/// </summary>
internal sealed class SignalRecorder(IRecorder next, FlightProgram program, LaneMemory memory, IController controller)
    : IRecorder
{
    private Frame? shown;

    public bool WantsSmoothMotion => next.WantsSmoothMotion;

    public void Begin(Scene scene)
    {
        Scene withSignals = scene with { Channels = [.. scene.Channels, .. Channels()] };
        shown = new Frame(withSignals);
        next.Begin(withSignals);
    }

    public void Add(Frame frame)
    {
        IEnumerable<float> signals =
        [
            .. program.Inputs.Select(slot => memory[slot, 0]),
            .. controller.UnitsOf(0).Select(unit => unit.Value),
            .. program.Slots.Outputs.Select(slot => memory[slot, 0]),
        ];
        double[] values = [.. signals.Select(value => frame.Time > 0 && float.IsFinite(value) ? value : double.NaN)];
        values.CopyTo(frame.CopyTo(shown!).Values, frame.Values.Length);
        next.Add(shown!);
    }

    public void Warn(string warning) => next.Warn(warning);

    private IEnumerable<Channel> Channels() =>
        [
            .. program.Setup.InputNames.Select(name => new Channel(LesionList.InputPrefix + name, "", "Inputs")),
            .. controller.UnitsOf(0).Select(unit => new Channel(LesionList.UnitPrefix + unit.Name, "", "Units")),
            .. program.Setup.Gait.OutputNames.Select(name => new Channel(
                LesionList.OutputPrefix + name,
                "",
                "Outputs"
            )),
        ];
}
