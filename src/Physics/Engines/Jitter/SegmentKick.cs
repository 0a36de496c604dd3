namespace Evolve.Physics;

/// <summary>
/// What the loads and gravity do to one segment in a physics step, before Jitter2 adds its joints and contacts. Jitter2's
/// own forces would act a step late, on an inertia that lags as long. All is in the world frame.
/// </summary>
internal sealed class SegmentKick(Segment segment, JitterPlan plan, LaneLayout layout)
{
    // Second order only: the motion one step ago, and the angular momentum with the orientation and
    // the spin that went with it before Jitter2 last solved.
    private readonly VectorSlot lastVelocity = layout.AddVector();
    private readonly VectorSlot lastSpin = layout.AddVector();
    private readonly VectorSlot angularMomentum = layout.AddVector();
    private readonly VectorSlot freeSpin = layout.AddVector();
    private readonly QuaternionSlot endOrientation = layout.AddQuaternion();

    /// <summary>In <see cref="JitterUnits"/>.</summary>
    public VectorSlot VelocityChange { get; } = layout.AddVector();

    /// <summary>rad/s.</summary>
    public VectorSlot SpinChange { get; } = layout.AddVector();

    /// <summary>The upper triangle, row by row, in <see cref="JitterUnits"/>.</summary>
    public Slot[] InverseInertia { get; } = layout.Add(6);

    /// <summary>How the segment lies when the velocities that the step finds hold.</summary>
    public QuaternionSlot Orientation => plan.World.IsSecondOrder ? endOrientation : segment.Orientation;

    private Mass Mass => segment.Link.Mass;

    private LaneSymmetric ScaledInertia => Mass.Inertia * (1 / plan.Units.Inertia);

    /// <summary>Begins a flight with the motion that the segment's slots hold.</summary>
    public void Reset(LaneMemory memory, int lane)
    {
        memory[lastVelocity, lane] = memory[segment.Velocity, lane];
        memory[lastSpin, lane] = memory[segment.Spin, lane];
        memory[endOrientation, lane] = memory[segment.Orientation, lane];

        // The first step then takes the whole spin for Jitter2's work, and finds the angular momentum from it.
        memory[angularMomentum, lane] = default;
        memory[freeSpin, lane] = default;
    }

    /// <summary>Fills the slots from the segment's motion, and returns the motion that the loads were given.</summary>
    public LocalMotion Trace(LaneGraph graph)
    {
        LaneRotation axes = graph[segment.Orientation].ToRotation();
        LocalMotion motion = Motion(graph);
        SpatialVector load = segment.AboutCentre(LoadsIn(graph, motion).Total);
        LaneVector acceleration = axes.ToOuter(load.Linear * (1 / Mass.Total)) + plan.World.GravityVector;
        graph[VelocityChange] = acceleration * (graph[plan.Step] / plan.Units.Length);
        if (plan.World.IsSecondOrder)
        {
            TraceAngularMomentum(graph, axes, load.Angular);
            graph[lastVelocity] = graph[segment.Velocity];
            graph[lastSpin] = graph[segment.Spin];
        }
        else
        {
            LaneSymmetric inverse = Mass.Inertia.Inverse();
            SetInverseInertia(graph, inverse.ToOuter(axes) * plan.Units.Inertia);
            graph[SpinChange] = axes.ToOuter(inverse * load.Angular) * graph[plan.Step];
        }

        return motion;
    }

    /// <summary>The power that goes into the air, W.</summary>
    public Lane AirPower(LaneGraph graph)
    {
        LaneRotation axes = graph[segment.Orientation].ToRotation();
        SpatialVector air = segment.AboutCentre(LoadsIn(graph, Motion(graph)).Air);
        return -(axes.ToOuter(air.Linear).Dot(Velocity(graph)) + axes.ToOuter(air.Angular).Dot(Spin(graph)));
    }

    /// <summary>As <see cref="AirDamping"/> needs it, m/s.</summary>
    public Lane Airspeed(LaneGraph graph) =>
        AirDamping.Airspeed(
            Mass,
            graph[segment.Velocity] - graph[plan.Ports.Wind],
            graph[segment.Orientation].ToRotation().ToInner(graph[segment.Spin])
        );

    private LaneVector Velocity(LaneGraph graph) => WithThePositions(graph, segment.Velocity, lastVelocity);

    private LaneVector Spin(LaneGraph graph) => WithThePositions(graph, segment.Spin, lastSpin);

    // In the leapfrog method the positions are half a step ahead, so velocities are extrapolated to meet them.
    private LaneVector WithThePositions(LaneGraph graph, VectorSlot now, VectorSlot last) =>
        plan.World.IsSecondOrder ? graph[now] + ((graph[now] - graph[last]) * 0.5) : graph[now];

    private (SpatialVector Total, SpatialVector Air) LoadsIn(LaneGraph graph, LocalMotion motion) =>
        plan.Loads.On(segment.LinkIndex, motion, graph[plan.AppliedLoadState]);

    private LocalMotion Motion(LaneGraph graph) =>
        segment.Motion(graph[segment.Orientation].ToRotation(), Velocity(graph) - graph[plan.Ports.Wind], Spin(graph));

    // Jitter2's gyroscopic step does not conserve angular momentum. So that is carried here, with what Jitter2's solver
    // added in the last step, and the spin follows from the inertia as it will lie at this step's end.
    private void TraceAngularMomentum(LaneGraph graph, LaneRotation axes, LaneVector torque)
    {
        Lane step = graph[plan.Step];
        LaneRotation lastAxes = graph[endOrientation].ToRotation();
        LaneVector solved = lastAxes.ToOuter(ScaledInertia * lastAxes.ToInner(graph[segment.Spin] - graph[freeSpin]));
        graph[angularMomentum] += solved + (axes.ToOuter(torque) * (step / plan.Units.Inertia));
        graph[endOrientation] = graph[segment.Orientation].Turned(axes.ToInner(Spin(graph)) * (0.25 * step));
        LaneSymmetric inverse = ScaledInertia.Inverse().ToOuter(graph[endOrientation].ToRotation());
        SetInverseInertia(graph, inverse);
        graph[SpinChange] = (inverse * graph[angularMomentum]) - graph[segment.Spin];
        graph[freeSpin] = graph[segment.Spin] + graph[SpinChange];
    }

    private void SetInverseInertia(LaneGraph graph, LaneSymmetric inverse) =>
        graph[InverseInertia] = [inverse.XX, inverse.XY, inverse.XZ, inverse.YY, inverse.YZ, inverse.ZZ];
}
