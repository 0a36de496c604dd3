using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Turns ports that build up a mean over a control step into means over each of its equal frames, for the first lane.
/// </summary>
internal sealed class FrameMeans(IEnumerable<Slot> ports, int framesPerStep)
{
    private readonly Dictionary<Slot, (double Share, double Mean)> values = ports.ToDictionary(
        port => port,
        _ => (0.0, 0.0)
    );

    public double this[Slot port] => values[port].Mean;

    /// <summary>Call at the end of each frame.</summary>
    public void Update(LaneMemory memory, bool endsStep)
    {
        foreach (Slot port in values.Keys)
        {
            double share = memory[port, 0];
            values[port] = (endsStep ? 0 : share, (share - values[port].Share) * framesPerStep);
        }
    }
}
