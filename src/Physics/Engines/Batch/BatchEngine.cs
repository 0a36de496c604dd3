using Evolve.Core;

namespace Evolve.Physics;

/// <summary>Runs the kernels of a <see cref="BatchPlan"/> on one batch.</summary>
internal sealed class BatchEngine(BatchPlan plan, LaneMemory memory) : IEngine
{
    private readonly IIntegrator integrator = plan.Integrator;
    private readonly CommandFeed commands = new(plan.Actuation, memory);
    private readonly ContactSolver? contact = plan.Contact is null ? null : new ContactSolver(plan.Contact, memory);
    private bool primed;

    public void Reset(int lane, in Launch launch)
    {
        Place(lane, launch);
        contact?.Reset(lane, launch.Body ?? plan.Body.Original, launch.Obstacles);
        primed = false;
    }

    // A lane cannot be skipped, but a creature at rest gives the active set nothing to change.
    public void Park(int lane)
    {
        Place(lane, default);
        contact?.Park(lane);
    }

    public void Observe()
    {
        if (!primed)
        {
            integrator.Prime(memory);
            primed = true;
        }

        integrator.Publish(memory);
    }

    public void Advance(double duration, int substeps, Action<int>? beforeSubstep = null)
    {
        memory.Fill(plan.Step, (float)(duration / substeps));
        memory.Fill(plan.InverseStep, (float)(substeps / duration));
        memory.Fill(plan.StepShare, 1f / substeps);
        memory.Fill(plan.Ports.Power, 0);
        memory.Fill(plan.Ports.MusclePower, 0);
        memory.Fill(plan.Ports.AirPower, 0);
        memory.Fill(plan.Ports.ElectricPower, 0);
        contact?.ClearMeters();
        for (int substep = 0; substep < substeps; substep++)
        {
            beforeSubstep?.Invoke(substep);
            commands.Deliver(memory[plan.Step, 0]);
            integrator.Step(memory, contact?.Approach() is true ? contact : null);
        }

        integrator.Publish(memory);
    }

    public void Dispose() { }

    private void Place(int lane, in Launch launch)
    {
        Articulation body = launch.Body ?? plan.Body.Original;
        StartPosture posture = launch.Posture ?? body.Start;
        bool free = !plan.World.IsTethered;
        Vector3D atRest = free ? posture.Mass.Centre.Constant : body.Links[0].Origin;
        Vector3D centre = launch.Position + launch.ToWorld(atRest - body.Parts[0].Solid.Centre);
        Vector3D angularMomentum = launch.ToWorld((posture.Mass.Inertia * LaneVector.Of(launch.Spin)).Constant);

        memory.Clear(lane, plan.State.All);
        for (int joint = 0; joint < body.Joints.Count; joint++)
        {
            memory[plan.State.Angles[joint], lane] = (float)posture.Angles[joint];
        }

        memory[plan.Centre, lane] = centre;
        memory[plan.State.CentreVelocity, lane] = free ? launch.Velocity : default;
        memory[plan.State.AngularMomentum, lane] = angularMomentum;
        memory[plan.State.Orientation, lane] = launch.Orientation;
        memory.Clear(lane, plan.Ports.Torques);
        memory.Clear(lane, plan.Actuation.StartAtZero);
        commands.Reset(lane, body, posture);
        memory.Clear(lane, plan.Ports.Power, plan.Ports.MusclePower, plan.Ports.AirPower);
        plan.ActiveSet.Clear(memory, lane);
        integrator.Reset(memory, lane, centre);
    }
}
