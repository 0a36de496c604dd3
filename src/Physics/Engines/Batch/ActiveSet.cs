namespace Evolve.Physics;

/// <summary>
/// Which servos are at their torque limit, and which joints press on a stop or slide against friction. An implicit stage is linear once these are
/// known, so it is solved by a primal-dual active-set method: solve for a guess, correct the guess, and repeat. Guesses
/// are kept from stage to stage because they seldom change. A settled lane gets the same answer every time.
/// </summary>
internal sealed class ActiveSet(Articulation body, World world, EnginePorts ports, Slot step, LaneLayout layout)
{
    // After this many solves a constraint may join the set but not leave it, so the search cannot cycle.
    // It may then end on a wrong guess, which a GuessRepair finds.
    private const int SolvesWithRelease = 8;

    private readonly Slot[] saturations = layout.Add(body.Joints.Count);
    private readonly Slot?[] slips =
    [
        .. body.Joints.Select((_, j) => HasFriction(body, j) ? layout.Add() : (Slot?)null),
    ];
    private readonly Slot releaseMargin = layout.Add();
    private readonly Slot changes = layout.Add();

    /// <summary>For each joint: 1 or −1 if it presses on its upper or lower stop, else 0.</summary>
    public Slot[] Stops { get; } = layout.Add(body.Joints.Count);

    /// <summary>All that one solve hands on to the next.</summary>
    public Slot[] Guesses => field ??= [.. Stops, .. saturations, .. Slips];

    private Slot[] Slips => field ??= [.. slips.OfType<Slot>()];

    public void Clear(LaneMemory memory, int lane)
    {
        memory.Clear(lane, ports.WasRepaired);
        memory.Clear(lane, saturations);
        memory.Clear(lane, Slips);
        memory.Clear(lane, Stops);
    }

    /// <summary>Runs a kernel made with <see cref="TraceSolve"/> until every lane has the right answer, or NaN.</summary>
    /// <param name="solve">The kernel.</param>
    /// <param name="rates">Those that it was traced with.</param>
    /// <param name="torques">Likewise.</param>
    /// <param name="memory">The batch.</param>
    /// <param name="contact">If a lane is near a surface, and the kernel was traced with a coupling.</param>
    public void Settle(LaneKernel solve, Slot[] rates, Slot[] torques, LaneMemory memory, ContactSolver? contact = null)
    {
        for (int solves = 0; solves < SolvesWithRelease; solves++)
        {
            Run(solve, memory, contact);
            if (!memory.Any(changes))
            {
                return;
            }
        }

        SettleStubbornLanes(solve, rates, torques, memory, contact);
    }

    /// <summary>Solves one implicit stage for the present guess, and corrects the guess.</summary>
    /// <param name="graph">Receives the code.</param>
    /// <param name="solver">For the posture.</param>
    /// <param name="stageOf">What the stage asks of a joint.</param>
    /// <param name="rates">Receive the joints' rates at the stage's end, rad/s.</param>
    /// <param name="torques">Receive the servos' and springs' torques, N·m.</param>
    /// <param name="contact">For a stage on which surfaces can act.</param>
    public void TraceSolve(
        LaneGraph graph,
        JointSolver solver,
        Func<int, JointStage> stageOf,
        Slot[] rates,
        Slot[] torques,
        ContactCoupling? contact = null
    )
    {
        JointDrive[] drives =
        [
            .. body.LaneJoints.Select(
                (joint, j) =>
                    new JointDrive(
                        joint,
                        world.LimitOf(joint),
                        stageOf(j),
                        graph[saturations[j]],
                        graph[Stops[j]],
                        slips[j] is { } slip ? graph[slip] : 0
                    )
            ),
        ];
        Lane[] diagonals = [.. drives.Select(drive => drive.Diagonal)];
        Lane[] rateChanges = solver.Solve(diagonals, [.. drives.Select(drive => drive.Impulse)]);
        rateChanges = contact?.Correct(graph, drives, rateChanges) ?? rateChanges;
        Lane changed = 0;
        for (int j = 0; j < drives.Length; j++)
        {
            graph[rates[j]] = drives[j].Rate(rateChanges[j]);
            graph[torques[j]] = drives[j].Torque(rateChanges[j]);
            (Lane saturation, Lane stop) = drives[j].NextGuess(rateChanges[j], graph[releaseMargin]);
            changed += Lane.Abs(stop - graph[Stops[j]]);
            graph[Stops[j]] = stop;
            if (world.LimitOf(body.LaneJoints[j]) is not null)
            {
                changed += Lane.Abs(saturation - graph[saturations[j]]);
                graph[saturations[j]] = saturation;
            }

            if (slips[j] is { } slot)
            {
                Lane slip = drives[j].NextSlip(rateChanges[j], graph[releaseMargin]);
                changed += Lane.Abs(slip - graph[slot]);
                graph[slot] = slip;
            }
        }

        graph[changes] = changed;
    }

    private static void Run(LaneKernel solve, LaneMemory memory, ContactSolver? contact)
    {
        if (contact is null)
        {
            solve.Run(memory);
        }
        else
        {
            contact.Solve(solve);
        }
    }

    // A follower's friction acts on its driver.
    private static bool HasFriction(Articulation body, int driver) =>
        body
            .LaneJoints.Where((joint, j) => (joint.Linkage?.Driver ?? j) == driver)
            .Any(joint => !joint.Passive.Friction.IsZero);

    private void SettleStubbornLanes(
        LaneKernel solve,
        Slot[] rates,
        Slot[] torques,
        LaneMemory memory,
        ContactSolver? contact
    )
    {
        int[] stubborn = [.. Enumerable.Range(0, memory.Width).Where(lane => memory[changes, lane] != 0)];
        memory.Fill(releaseMargin, float.PositiveInfinity);
        do
        {
            Run(solve, memory, contact);
        } while (memory.Any(changes));
        memory.Fill(releaseMargin, 0);

        var repair = new GuessRepair(batch => Run(solve, batch, contact), Guesses, rates, torques)
        {
            StopsIfInContact = world.HasSurfaces ? Stops.Length : null,
        };
        foreach (int lane in repair.Run(memory, stubborn, memory[step, 0]))
        {
            // No released run has surfaces on this engine, so there a repair corrects nothing.
            memory[ports.WasRepaired, lane] = world.HasSurfaces ? 0 : 1;
        }

        contact?.Follow(solve, [.. Guesses, .. rates, .. torques]);
    }
}
