using Evolve.Core;

namespace Evolve.Physics;

/// <summary>The kernels of one way to step a <see cref="BatchPlan"/>'s state. Constant, so threads may share it.</summary>
internal interface IIntegrator
{
    /// <summary>Arithmetic instructions in a step whose active set does not change.</summary>
    int Operations { get; }

    /// <summary>The state in which the last step took the air's forces; null if that was its start.</summary>
    StateSlots? AirState { get; }

    /// <summary>Forgets a lane's last flight. The plan's state has just been set.</summary>
    /// <param name="memory">The batch.</param>
    /// <param name="lane">The lane.</param>
    /// <param name="centre">The plan's centre, before it was rounded to single precision.</param>
    void Reset(LaneMemory memory, int lane, Vector3D centre);

    /// <summary>Readies the lanes that were reset for their first step, and changes nothing in the others.</summary>
    void Prime(LaneMemory memory);

    /// <summary>Takes a physics step, with a contact solver if any lane is near a surface.</summary>
    void Step(LaneMemory memory, ContactSolver? contact);

    /// <summary>Sets the root's position, velocity and spin in the ports.</summary>
    void Publish(LaneMemory memory);
}
