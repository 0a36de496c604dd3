using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>Keeps <see cref="FlightSlots.Accelerometer"/> up to date, from the change in velocity over a control step.</summary>
internal sealed class AccelerationMeter
{
    public AccelerationMeter(World world, EnginePorts ports, VectorSlot reading, LaneLayout layout)
    {
        VectorSlot before = layout.AddVector();
        BeginStep = LaneKernel.Compile(layout, graph => graph[before] = graph[ports.Velocity]);
        EndStep = LaneKernel.Compile(layout, graph =>
        {
            LaneVector acceleration = (graph[ports.Velocity] - graph[before]) * (1 / world.ControlStep);
            graph[reading] = graph[ports.Orientation].ToRotation().ToInner(acceleration - world.GravityVector);
        });
    }

    public LaneKernel BeginStep { get; }

    public LaneKernel EndStep { get; }
}
