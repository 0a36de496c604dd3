using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>The networks of one batch, one in each lane. For one thread at a time.</summary>
internal interface IController
{
    /// <summary>Gives a lane a new network, with no memory of the last.</summary>
    void Load(int lane, Genome genome);

    /// <summary>Reads every lane's input slots and writes its output slots, each within ±1.</summary>
    void Activate();

    /// <summary>A lane's hidden units, as the last activation left them.</summary>
    IEnumerable<(string Name, float Value)> UnitsOf(int lane);
}

/// <summary>The constant half of a controller. Threads may share it.</summary>
internal interface IControllerPlan
{
    IController Create(LaneMemory memory);

    /// <summary>
    /// For exports: writes down what <see cref="IController.Activate"/> does for one genome, with its genes as constants.
    /// Slots that this both reads and writes are its memory, which must start as zeros.
    /// </summary>
    void Trace(LaneGraph graph, Genome genome);
}
