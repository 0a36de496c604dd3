using Jitter2;
using Jitter2.LinearMath;

namespace Evolve.Physics;

/// <summary>
/// One Jitter2 world for all lanes, since a step of even an empty world is costly. The bodies have no shapes, so
/// creatures never meet, and the deterministic solver takes each creature by itself, in the order in which its
/// constraints were made.
/// </summary>
internal sealed class JitterEngine : IEngine
{
    private readonly JitterPlan plan;
    private readonly LaneMemory memory;
    private readonly Jitter2.World world;
    private readonly JitterCreature?[] creatures;
    private readonly CommandFeed commands;
    private readonly bool hasSurfaces;
    private Action<int>? beforeSubstep;
    private int substep;

    public JitterEngine(JitterPlan plan, LaneMemory memory)
    {
        this.plan = plan;
        this.memory = memory;
        creatures = new JitterCreature?[memory.Width];
        commands = new CommandFeed(plan.Actuation, memory);
        hasSurfaces = plan.World.HasSurfaces;
        world = new Jitter2.World
        {
            AllowDeactivation = false,
            SolveMode = SolveMode.Deterministic,
            Gravity = JVector.Zero,
            SolverIterations = (plan.World.Settings.Get(JitterPlan.SolverIterations), hasSurfaces ? 2 : 0),
        };
        world.NullBody.Friction = 0;
        world.PreSubStep += BeforeSubstep;
        world.PostSubStep += AfterSubstep;
    }

    // New bodies carry nothing over from the lane's last flight.
    public void Reset(int lane, in Launch launch)
    {
        Park(lane);
        creatures[lane] = new JitterCreature(plan, world, memory, lane, launch);
        memory.Clear(lane, plan.StartAtZero);
        commands.Reset(lane, plan.Body, launch.Posture);
    }

    public void Park(int lane)
    {
        creatures[lane]?.Remove();
        creatures[lane] = null;
    }

    public void Observe()
    {
        foreach (JitterCreature? creature in creatures)
        {
            creature?.Report();
        }

        plan.Publish.Run(memory);
    }

    public void Advance(double duration, int substeps, Action<int>? beforeSubstep = null)
    {
        this.beforeSubstep = beforeSubstep;
        substep = 0;
        memory[plan.StepShare].Fill(1f / substeps);
        foreach (Slot meter in plan.Meters)
        {
            memory[meter].Clear();
        }

        foreach (JitterCreature? creature in creatures)
        {
            creature?.LeadBy(plan.World.IsSecondOrder ? (float)(0.5 * duration / substeps) : 0);
        }

        // Jitter2 takes in new contacts only between whole steps.
        int wholeSteps = hasSurfaces ? substeps : 1;
        world.SubstepCount = substeps / wholeSteps;
        for (int step = 0; step < wholeSteps; step++)
        {
            foreach (JitterCreature? creature in creatures)
            {
                creature?.FindContacts((float)(duration / wholeSteps));
            }

            world.Step((float)(duration / wholeSteps), multiThread: false);
            foreach (JitterCreature? creature in creatures)
            {
                creature?.ReportContacts(duration);
            }
        }

        Observe();
    }

    public void Dispose()
    {
        for (int lane = 0; lane < creatures.Length; lane++)
        {
            Park(lane);
        }

        world.Dispose();
    }

    private void BeforeSubstep(TimeStep step)
    {
        beforeSubstep?.Invoke(substep++);
        commands.Deliver(step.SubstepDt);
        foreach (JitterCreature? creature in creatures)
        {
            creature?.ReportMotion();
        }

        memory[plan.Step].Fill(step.SubstepDt);
        plan.MeterAirPower?.Run(memory);
        plan.Kick.Run(memory);
        foreach (JitterCreature? creature in creatures)
        {
            creature?.Drive(step.SubstepDt);
        }
    }

    private void AfterSubstep(TimeStep step)
    {
        foreach (JitterCreature? creature in creatures)
        {
            creature?.FinishStep(step.SubstepDt);
        }
    }
}
