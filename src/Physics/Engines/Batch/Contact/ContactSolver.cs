namespace Evolve.Physics;

/// <summary>
/// Runs the kernels of a <see cref="ContactPlan"/> on one batch. A step is <see cref="Approach"/>, then
/// <see cref="Solve"/> in place of each solve of the <see cref="ActiveSet"/>, and then <see cref="Commit"/>.
/// <para>
/// A kernel runs if any lane needs it, and changes nothing in the others. Every solve starts from the impulses of the last
/// step, not of the last solve. So a lane's answer depends only on its own state and guesses.
/// </para>
/// </summary>
internal sealed class ContactSolver
{
    private const int MaxSweeps = 24;

    // A solve begins with the points that already touch, and is repeated with those that its answer would drive in.
    private const int MaxRounds = 5;

    private readonly ContactPlan plan;
    private readonly LaneMemory memory;
    private readonly ContactLaw law;
    private readonly ObstacleContacts? obstacles;
    private readonly Articulation?[] bodies;
    private readonly Slot[] guesses;
    private readonly float[] savedGuesses;

    // For each of the plan's links: a seat for each probe, and whether the link is near the ground in any lane.
    private readonly Seat[][] groundSeats;
    private readonly bool[] isGrounded;
    private readonly List<Seat> held = [];
    private bool isEngaged;
    private bool hasAdded;
    private bool hasMetered;

    public ContactSolver(ContactPlan plan, LaneMemory memory)
    {
        this.plan = plan;
        this.memory = memory;
        law = plan.Law;
        obstacles = plan.Batch.World.HasObstacles ? new ObstacleContacts(plan, memory) : null;
        bodies = new Articulation?[memory.Width];
        guesses = plan.Batch.ActiveSet.Guesses;
        savedGuesses = new float[guesses.Length * memory.Width];
        groundSeats =
        [
            .. plan.Links.Select(link =>
                (link.Ground?.Contacts ?? [])
                    .Select(each => new Seat(plan, link, each.Part, memory) { Probe = each.Slots })
                    .ToArray()
            ),
        ];
        isGrounded = new bool[plan.Links.Length];
    }

    /// <summary>After <see cref="Approach"/>: whether no lane takes the integrator's usual step.</summary>
    public bool IsEveryLaneNear => !memory[plan.Coupling.Near].Contains(0);

    public void Reset(int lane, Articulation body, IReadOnlyList<Obstacle>? around)
    {
        foreach (LinkContact link in plan.Links)
        {
            link.Ground?.Clear(memory, lane);
            if (body != bodies[lane])
            {
                link.Ground?.Load(memory, lane, body);
            }
        }

        bodies[lane] = body;
        memory[plan.Flying, lane] = 1;
        memory[plan.Reach, lane] = (float)body.HullReach;
        memory.Clear(lane, plan.Meters);
        obstacles?.Reset(lane, body, around);
    }

    public void Park(int lane) => memory[plan.Flying, lane] = 0;

    /// <summary>Call before the first step of each advance.</summary>
    public void ClearMeters()
    {
        if (hasMetered)
        {
            Array.ForEach(plan.Meters, meter => memory.Fill(meter, 0));
            hasMetered = false;
        }
    }

    /// <summary>Finds what could touch in this step, and returns whether anything could.</summary>
    public bool Approach()
    {
        plan.Watch.Run(memory);
        if (!isEngaged && !memory.Any(plan.Close))
        {
            return false;
        }

        bool nearObstacle = obstacles?.Watch() ?? false;
        if (!isEngaged && !nearObstacle && !memory.Any(plan.Close))
        {
            return false;
        }

        plan.Locate.Run(memory);
        isEngaged = PlaceProbes() | (nearObstacle && obstacles!.Find());
        hasAdded = false;
        if (!isEngaged)
        {
            Disengage();
        }

        return isEngaged;
    }

    /// <summary>Runs a kernel of the <see cref="ActiveSet"/> with the contacts that its guesses call for.</summary>
    public void Solve(LaneKernel joints)
    {
        // The first run only tells how the joints would move with no surfaces, so its new guesses are dropped.
        memory.Save(guesses, savedGuesses);
        joints.Run(memory);
        bool wasHolding = held.Count > 0;
        FindImpulses();
        if (wasHolding || held.Count > 0)
        {
            memory.Restore(guesses, savedGuesses);
            joints.Run(memory);
        }
    }

    /// <summary>Finds the contacts again for guesses that a repair has put back, and leaves its answer as it is.</summary>
    public void Follow(LaneKernel joints, Slot[] answer)
    {
        float[] kept = new float[answer.Length * memory.Width];
        memory.Save(answer, kept);
        Solve(joints);
        memory.Restore(answer, kept);
    }

    /// <summary>Applies the impulses of the last solve.</summary>
    public void Commit()
    {
        foreach (Seat seat in held)
        {
            seat.Commit();
        }

        plan.Kick.Run(memory);
        obstacles?.Remember();
        hasMetered |= held.Count > 0;
    }

    // A link that has just left the ground is placed once more, which clears its impulses.
    private bool PlaceProbes()
    {
        bool any = false;
        for (int i = 0; i < isGrounded.Length; i++)
        {
            bool isNear = plan.Links[i].Ground is { } probes && memory.Any(probes.Near);
            if (isNear || isGrounded[i])
            {
                plan.Links[i].PlaceProbes!.Run(memory);
            }

            isGrounded[i] = isNear;
            any |= isNear;
        }

        return any;
    }

    private void Disengage()
    {
        held.Clear();
        memory.Fill(plan.Coupling.Near, 0);
        memory.Block(law.Sums.First, law.Sums.Count).Clear();
        plan.Relax.Run(memory);
        plan.Kick.Run(memory);
    }

    private void FindImpulses()
    {
        if (hasAdded)
        {
            PlaceProbes();
            obstacles?.Withdraw();
            hasAdded = false;
        }

        plan.Release.Run(memory);
        bool isFactorised = false;
        for (int round = 1; ; round++)
        {
            GatherSeats();
            memory.Block(law.Sums.First, law.Sums.Count).Clear();
            if (held.Count == 0)
            {
                plan.Relax.Run(memory);
            }
            else
            {
                if (!isFactorised)
                {
                    plan.Factorise.Run(memory);
                    isFactorised = true;
                }

                Sweep();
            }

            if (round == MaxRounds || !WantMore())
            {
                return;
            }

            hasAdded = true;
        }
    }

    private void GatherSeats()
    {
        held.Clear();
        for (int i = 0; i < isGrounded.Length; i++)
        {
            foreach (Seat seat in isGrounded[i] ? groundSeats[i] : [])
            {
                if (memory.Any(seat.Probe!.Wanted))
                {
                    held.Add(seat);
                }
            }
        }

        obstacles?.TakeSeats(held);
    }

    private void Sweep()
    {
        foreach (Seat seat in held)
        {
            seat.Prepare();
        }

        for (int sweep = 0; sweep < MaxSweeps && memory.Any(law.Busy); sweep++)
        {
            foreach (Seat seat in held)
            {
                seat.Sweep();
            }

            plan.Judge.Run(memory);
        }

        plan.Conclude.Run(memory);
    }

    private bool WantMore()
    {
        plan.Move.Run(memory);
        for (int i = 0; i < isGrounded.Length; i++)
        {
            if (isGrounded[i])
            {
                plan.Links[i].CheckProbes!.Run(memory);
            }
        }

        return (obstacles?.WantMore() ?? false) | memory.Any(plan.Added);
    }
}
