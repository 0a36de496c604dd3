namespace Evolve.Physics;

/// <summary>
/// All that an integrator knows of contact. Its kernels leave here what the step would do with no surfaces, and take
/// from here what the surfaces change. Away from them every change is zero, so that a lane gets the same bits whether
/// or not its neighbours touch anything.
/// </summary>
internal sealed class ContactCoupling(int joints, int guesses, LaneLayout layout)
{
    /// <summary>1 in lanes that could touch a surface in this step. They take one stage of backward Euler.</summary>
    public Slot Near { get; } = layout.Add();

    /// <summary>What each joint's drive adds to the mass matrix, kg·m².</summary>
    public Slot[] Diagonals { get; } = layout.Add(joints);

    /// <summary>The joints' rates at the step's end, with no surfaces, rad/s.</summary>
    public Slot[] FreeRates { get; } = layout.Add(joints);

    /// <summary>Of the centre of mass, by gravity and the loads, world frame, m/s².</summary>
    public VectorSlot Acceleration { get; } = layout.AddVector();

    /// <summary>Of the loads about the centre of mass, base frame, N·m.</summary>
    public VectorSlot Torque { get; } = layout.AddVector();

    /// <summary>What the surfaces add to <see cref="FreeRates"/>.</summary>
    public Slot[] RateChanges { get; } = layout.Add(joints);

    /// <summary>What they add to the velocity of the centre of mass, world frame, m/s.</summary>
    public VectorSlot VelocityChange { get; } = layout.AddVector();

    /// <summary>What they add to the angular momentum about it, world frame, kg·m²/s.</summary>
    public VectorSlot AngularImpulse { get; } = layout.AddVector();

    /// <summary>The <see cref="ActiveSet.Guesses"/> at the step's start.</summary>
    public Slot[] KeptGuesses { get; } = layout.Add(guesses);

    /// <summary>Call in the kernel that solves the last stage of a step.</summary>
    public void LeaveLoads(LaneGraph graph, Dynamics dynamics)
    {
        graph[Acceleration] = dynamics.Acceleration();
        graph[Torque] = dynamics.Torque;
    }

    /// <summary>Leaves the joints' free answer, and returns their changes of rate with the surfaces' share.</summary>
    public Lane[] Correct(LaneGraph graph, JointDrive[] drives, Lane[] freeChanges)
    {
        graph[Diagonals] = [.. drives.Select(drive => drive.Diagonal)];
        graph[FreeRates] = [.. drives.Zip(freeChanges, (drive, change) => drive.Rate(change))];
        return [.. freeChanges.Zip(graph[RateChanges], (free, added) => free + added)];
    }

    public ContactKick KickIn(LaneGraph graph) => new(graph[Near], graph[VelocityChange], graph[AngularImpulse]);
}

/// <summary>See <see cref="ContactCoupling"/>. The default, for a world with no surfaces, adds nothing to a kernel.</summary>
internal readonly record struct ContactKick(Lane Near, LaneVector VelocityChange, LaneVector AngularImpulse);
