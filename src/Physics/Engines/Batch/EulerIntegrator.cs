using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Semi-implicit Euler, of first order: inertia and loads are taken at the start of the step, and actuators and stops at
/// its end. Released runs rely on its bits, which the order of these operations decides.
/// </summary>
internal sealed class EulerIntegrator : IIntegrator
{
    private readonly BatchPlan plan;
    private readonly EnginePorts ports;
    private readonly Slot[] newRates;
    private readonly LaneKernel evaluate;
    private readonly LaneKernel solve;
    private readonly LaneKernel integrate;
    private readonly LaneKernel publish;
    private readonly LaneKernel? meter;

    public EulerIntegrator(BatchPlan plan, LaneLayout layout)
    {
        this.plan = plan;
        ports = plan.Ports;
        newRates = layout.Add(plan.Body.Joints.Count);

        var graph = new LaneGraph();
        var now = new Dynamics(plan, graph, plan.State);
        foreach (Action<LaneGraph, Dynamics> trace in new[] { TraceSolve, TraceIntegrate, TracePublish })
        {
            graph.BeginStage(after: 0);
            trace(graph, now);
        }

        LaneKernel[] kernels = graph.Compile(layout);
        evaluate = kernels[0];
        solve = kernels[1];
        integrate = kernels[2];
        publish = kernels[3];

        // In the same graph, this would change which products are fused, and so the flight's bits.
        meter = ports.NeedsAirPower ? LaneKernel.Compile(layout, TraceMeter) : null;
    }

    public int Operations => evaluate.Operations + solve.Operations + integrate.Operations;

    public StateSlots? AirState => null;

    public void Reset(LaneMemory memory, int lane, Vector3D centre) => memory[ports.RoundedAway, lane] = default;

    public void Prime(LaneMemory memory) => evaluate.Run(memory);

    public void Step(LaneMemory memory, ContactSolver? contact)
    {
        meter?.Run(memory);
        plan.ActiveSet.Settle(solve, newRates, ports.Torques, memory, contact);
        contact?.Commit();
        integrate.Run(memory);
        evaluate.Run(memory);
    }

    public void Publish(LaneMemory memory) => publish.Run(memory);

    private void TraceMeter(LaneGraph graph)
    {
        var now = new Dynamics(plan, graph, plan.State);
        Lane step = graph[plan.Step];
        graph[ports.AirPower] += graph[plan.StepShare] * now.AirPower(graph[ports.Wind]);
        LaneVector travel = (graph[plan.State.CentreVelocity] + (now.Acceleration() * (0.5 * step))) * step;
        graph[ports.RoundedAway] += travel - (graph[plan.Centre] + travel - graph[plan.Centre]);
    }

    private void TraceSolve(LaneGraph graph, Dynamics now)
    {
        JointStage StageOf(int j) =>
            new(
                graph[ports.Angles[j]],
                graph[ports.Rates[j]],
                plan.Actuation.EndSetpoint(graph, j, graph[plan.Step]),
                now.LockedInertias[j],
                now.JointTorques[j],
                graph[plan.Step],
                graph[plan.InverseStep]
            );

        plan.Coupling?.LeaveLoads(graph, now);
        plan.ActiveSet.TraceSolve(
            graph,
            now.Solver,
            j => now.WithMechanism(j, StageOf(j), 1),
            newRates,
            ports.Torques,
            plan.Coupling
        );
    }

    private void TraceIntegrate(LaneGraph graph, Dynamics now)
    {
        StateSlots state = plan.State;
        Lane step = graph[plan.Step];
        Lane halfStep = 0.5 * step;
        ContactKick kick = plan.Coupling?.KickIn(graph) ?? default;
        Lane[] rates = graph[newRates];
        graph[state.Rates] = rates;
        graph[state.Angles] = [.. graph[state.Angles].Zip(rates, (angle, rate) => angle + (step * rate))];
        Gearing.Settle(plan.Body, graph, state.Angles, state.Rates);
        LaneVector momentum = now.Momentum + (now.Torque * step) + now.ToWorld.ToInner(kick.AngularImpulse);
        graph[state.Orientation] = graph[state.Orientation].Turned(now.Floating.BaseSpin(momentum, rates) * halfStep);
        graph[state.AngularMomentum] += (now.WorldTorque * step) + kick.AngularImpulse;

        // The mean of the old and new velocities makes free fall exact. Contact holds only for the new one.
        LaneVector before = graph[state.CentreVelocity];
        LaneVector after = before + (now.Acceleration() * step) + kick.VelocityChange;
        graph[state.CentreVelocity] = after;
        graph[plan.Centre] += (before + ((after - before) * kick.Near) + after) * halfStep;
        graph[state.Loads] = now.LoadChange(graph[state.Loads], step);
        plan.Actuation.AddElectricPower(graph, step, plan.StepShare);
        plan.Actuation.Advance(graph, step);
        plan.AddServoPower(graph, rates, graph[ports.Torques]);
    }

    private void TracePublish(LaneGraph graph, Dynamics now)
    {
        LaneVector root = plan.Body.Offset(0);
        graph[ports.Position] = graph[plan.Centre] + now.ToWorld.ToOuter(root - now.Floating.Centre);
        graph[ports.Velocity] =
            graph[plan.State.CentreVelocity] + now.ToWorld.ToOuter(now.Drift + now.Spin.Cross(root));
        graph[ports.Spin] = now.Spin;
    }
}
