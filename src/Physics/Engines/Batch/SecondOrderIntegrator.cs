using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// An implicit-explicit step of second order that evaluates inertia and the loads once, at its midpoint.
/// <para>
/// Servos, springs and stops take two stages of a diagonally implicit Runge–Kutta method, at a third of the step and at
/// its end, with Radau's weights ¾ and ¼. It is L-stable and stiffly accurate, so stiff servos do not ring and the step
/// ends on the stops. The first stage uses the last step's inertia and forces, and predicts the midpoint. The second
/// applies the whole step's impulse with the midpoint's.
/// </para>
/// <para>
/// On a light wing the air is stiff too. There both stages are linearly implicit in it, as in
/// Steihaug and Wolfbrandt's W-methods: the estimate of its damping decides the stability, but not the order.
/// </para>
/// <para>
/// Contact is not smooth, and two stages would let it add energy. So a lane that is near a surface gives the first stage
/// no weight and takes its start for the midpoint, which leaves one stage of backward Euler.
/// </para>
/// </summary>
internal sealed class SecondOrderIntegrator : IIntegrator
{
    // When the first stage ends, as a share of the step, and the weights that second order then demands.
    private const double FirstTime = 1.0 / 3;
    private const double FirstWeight = 0.5 / (1 - FirstTime);

    private readonly BatchPlan plan;
    private readonly EnginePorts ports;
    private readonly StateSlots state;
    private readonly StateSlots midpoint;
    private readonly Slot[] firstRates;
    private readonly Slot[] firstTorques;
    private readonly Slot[] secondRates;
    private readonly Slot[] secondTorques;
    private readonly RunningSum[] centre;
    private readonly RunningSum[] velocity;
    private readonly RunningSum[] angularMomentum;
    private readonly RunningSum[] orientation;
    private readonly RunningSum[] angles;
    private readonly Slot[] startAtZero;
    private readonly Lane[] airDamping;
    private readonly LaneKernel evaluate;
    private readonly LaneKernel firstStage;
    private readonly LaneKernel predict;
    private readonly LaneKernel secondStage;
    private readonly LaneKernel integrate;
    private readonly LaneKernel publish;
    private readonly LaneKernel? skipFirstStage;

    public SecondOrderIntegrator(BatchPlan plan, LaneLayout layout)
    {
        this.plan = plan;
        ports = plan.Ports;
        state = plan.State;
        int joints = plan.Body.Joints.Count;
        midpoint = state.Twin(layout);
        firstRates = layout.Add(joints);
        firstTorques = layout.Add(joints);
        secondRates = layout.Add(joints);
        secondTorques = layout.Add(joints);
        centre = RunningSum.Over(plan.Centre.Components, layout);
        velocity = RunningSum.Over(state.CentreVelocity.Components, layout);
        angularMomentum = RunningSum.Over(state.AngularMomentum.Components, layout);
        orientation = RunningSum.Over([state.Orientation.W, .. state.Orientation.Imaginary.Components], layout);
        angles = RunningSum.Over(state.Angles, layout);
        RunningSum[] sums = [.. velocity, .. angularMomentum, .. orientation, .. angles];
        startAtZero = [.. sums.Select(sum => sum.Residual).OfType<Slot>()];

        var graph = new LaneGraph();
        var dynamics = new Dynamics(plan, graph, midpoint);
        Lane airPower = dynamics.AirPower(graph[ports.Wind]);
        airDamping = [.. plan.Body.Joints.Select((_, j) => dynamics.AirDampingOf(j))];
        Action<LaneGraph, Dynamics>[] stages = [TraceFirstStage, TracePredict, TraceSecondStage, TraceIntegrate];
        foreach (Action<LaneGraph, Dynamics> trace in stages)
        {
            graph.BeginStage(after: 0);
            trace(graph, dynamics);
        }

        graph[ports.AirPower] += graph[plan.StepShare] * airPower;
        LaneKernel[] kernels = graph.Compile(layout);
        evaluate = kernels[0];
        firstStage = kernels[1];
        predict = kernels[2];
        secondStage = kernels[3];
        integrate = kernels[4];
        publish = LaneKernel.Compile(layout, TracePublish);
        skipFirstStage = plan.Coupling is { } coupling
            ? LaneKernel.Compile(layout, skip => TraceSkip(skip, coupling))
            : null;
    }

    public int Operations => new[] { evaluate, firstStage, predict, secondStage, integrate }.Sum(k => k.Operations);

    public StateSlots AirState => midpoint;

    public void Reset(LaneMemory memory, int lane, Vector3D centre)
    {
        memory.Clear(lane, startAtZero);
        this.centre[0].Write(memory, lane, centre.X);
        this.centre[1].Write(memory, lane, centre.Y);
        this.centre[2].Write(memory, lane, centre.Z);

        // With no last step, the first stage uses the inertia and forces of the start.
        for (int i = 0; i < state.All.Length; i++)
        {
            memory[midpoint.All[i], lane] = memory[state.All[i], lane];
        }
    }

    public void Prime(LaneMemory memory) => evaluate.Run(memory);

    public void Step(LaneMemory memory, ContactSolver? contact)
    {
        if (contact is not { IsEveryLaneNear: true })
        {
            plan.ActiveSet.Settle(firstStage, firstRates, firstTorques, memory);
            predict.Run(memory);
        }

        if (contact is not null)
        {
            skipFirstStage!.Run(memory);
        }

        evaluate.Run(memory);
        plan.ActiveSet.Settle(secondStage, secondRates, secondTorques, memory, contact);
        contact?.Commit();
        integrate.Run(memory);
    }

    public void Publish(LaneMemory memory) => publish.Run(memory);

    // The change that a turn makes to an orientation, by the Cayley transform with tan(angle / 4) to third order. It
    // also takes out what rounding has added to the quaternion's length.
    private static Lane[] ChangeByTurn(LaneQuaternion from, LaneVector quarterTurn)
    {
        Lane squaredAngle = quarterTurn.Dot(quarterTurn);
        Lane stretch = 1 + (squaredAngle / 3);
        Lane squaredTangent = squaredAngle * stretch * stretch;
        Lane scale = 2 / (1 + squaredTangent);
        LaneVector vector = quarterTurn * (stretch * scale);
        Lane excessLength = 0.5 * ((from.W * from.W) + from.Imaginary.Dot(from.Imaginary) - 1);
        Lane scalar = -(squaredTangent * scale) - excessLength;
        LaneVector imaginary = (from.Imaginary * scalar) + (vector * from.W) + from.Imaginary.Cross(vector);
        return [(from.W * scalar) - from.Imaginary.Dot(vector), .. imaginary.Components];
    }

    private (Lane First, Lane Second) Weights(LaneGraph graph)
    {
        Lane first = FirstWeight * (1 - (plan.Coupling?.KickIn(graph).Near ?? 0));
        return (first, 1 - first);
    }

    private Lane[] Weighted(LaneGraph graph, Slot[] first, Slot[] second)
    {
        (Lane First, Lane Second) weights = Weights(graph);
        return [.. graph[first].Zip(graph[second], (a, b) => (weights.First * a) + (weights.Second * b))];
    }

    // Leaves near lanes the same whether or not the first stage has run for their neighbours.
    private void TraceSkip(LaneGraph graph, ContactCoupling coupling)
    {
        void WhereNear(Slot[] slots, Lane[] values) =>
            graph[slots] = [
                .. values.Zip(graph[slots], (near, far) => Lane.IfLess(0, graph[coupling.Near], near, far)),
            ];

        WhereNear(midpoint.All, graph[state.All]);
        WhereNear(plan.ActiveSet.Guesses, graph[coupling.KeptGuesses]);
        WhereNear([.. firstRates, .. firstTorques], new Lane[2 * firstRates.Length]);
    }

    // Explicit air is the more accurate, and stable while its damping is below the joint's own plus inertia / step. Only
    // the excess over half of that is made implicit.
    private Lane ImplicitAirDamping(LaneGraph graph, Dynamics dynamics, int j)
    {
        Lane tolerable =
            plan.Body.LaneJoints[j].Actuator.Damping + (dynamics.LockedInertias[j] * graph[plan.InverseStep]);
        return Lane.Max(0, airDamping[j] - (0.5 * tolerable));
    }

    // The first rate carries the joint through its weight's share of the step, and must not take it past a stop.
    private void TraceFirstStage(LaneGraph graph, Dynamics last)
    {
        Lane Setpoint(int j)
        {
            Lane start = plan.Actuation.StartSetpoint(graph, j);
            return start + (FirstTime * (plan.Actuation.EndSetpoint(graph, j, graph[plan.Step]) - start));
        }

        JointStage StageOf(int j) =>
            new(
                graph[state.Angles[j]],
                graph[state.Rates[j]],
                Setpoint(j),
                last.LockedInertias[j],
                last.JointTorques[j] + (ImplicitAirDamping(graph, last, j) * (last.Rates[j] - graph[state.Rates[j]])),
                FirstTime * graph[plan.Step],
                graph[plan.InverseStep] / FirstWeight
            )
            {
                OtherDamping = ImplicitAirDamping(graph, last, j),
            };

        plan.ActiveSet.TraceSolve(
            graph,
            last.Solver,
            j => last.WithMechanism(j, StageOf(j), 1),
            firstRates,
            firstTorques
        );
    }

    private void TracePredict(LaneGraph graph, Dynamics last)
    {
        Lane halfStep = 0.5 * graph[plan.Step];
        Lane[] rates = graph[firstRates];
        for (int j = 0; j < rates.Length; j++)
        {
            // A joint that a stop has just halted would be extrapolated into a rebound.
            Lane extrapolation = ((0.5 / FirstTime) - 1) * (1 - Lane.Abs(graph[plan.ActiveSet.Stops[j]]));
            if (!plan.Body.Joints[j].IsServo)
            {
                // So would a spring that the air has brought to its terminal rate.
                extrapolation /= 1 + (halfStep * ImplicitAirDamping(graph, last, j) / last.LockedInertias[j]);
            }

            graph[midpoint.Rates[j]] = rates[j] + (extrapolation * (rates[j] - graph[state.Rates[j]]));
            graph[midpoint.Angles[j]] = graph[state.Angles[j]] + (halfStep * rates[j]);
        }

        Gearing.Settle(plan.Body, graph, midpoint.Angles, midpoint.Rates);
        LaneVector spin = last.Floating.BaseSpin(last.Momentum + (last.Torque * (0.5 * halfStep)), rates);
        graph[midpoint.Orientation] = graph[state.Orientation].Turned(spin * (0.5 * halfStep));
        graph[midpoint.CentreVelocity] = graph[state.CentreVelocity] + (last.Acceleration() * halfStep);
        graph[midpoint.AngularMomentum] = graph[state.AngularMomentum] + (last.WorldTorque * halfStep);
        graph[midpoint.Loads] = last.LoadChange(graph[state.Loads], halfStep);
    }

    // The impulse of the stops and of friction in the first stage is left out, for this one to find anew. Scaled by the weights like the
    // servos', it would throw a joint back faster than it came.
    private void TraceSecondStage(LaneGraph graph, Dynamics middle)
    {
        (Lane firstWeight, Lane secondWeight) = Weights(graph);

        // From the loads and the body's motion, if the joint ended the step at the rate with which it began.
        Lane MeanTorque(int j)
        {
            Lane meanRate = (firstWeight * graph[firstRates[j]]) + (secondWeight * graph[state.Rates[j]]);
            return middle.JointTorques[j] + (ImplicitAirDamping(graph, middle, j) * (middle.Rates[j] - meanRate));
        }

        // Of the actuator and the spring beside it.
        Lane FirstTorque(int j)
        {
            PassiveTerms spring = plan.Body.LaneJoints[j].Passive;
            if (!spring.HasSpring)
            {
                return graph[firstTorques[j]];
            }

            Lane angle = graph[state.Angles[j]] + (FirstTime * graph[plan.Step] * graph[firstRates[j]]);
            return graph[firstTorques[j]] + spring.SpringTorque(angle, graph[firstRates[j]]);
        }

        JointStage StageOf(int j) =>
            new(
                graph[state.Angles[j]] + (firstWeight * graph[plan.Step] * graph[firstRates[j]]),
                graph[state.Rates[j]],
                plan.Actuation.EndSetpoint(graph, j, graph[plan.Step]),
                middle.LockedInertias[j],
                (MeanTorque(j) * (1 / secondWeight)) + (firstWeight / secondWeight * FirstTorque(j)),
                secondWeight * graph[plan.Step],
                graph[plan.InverseStep] / secondWeight
            )
            {
                OtherDamping = ImplicitAirDamping(graph, middle, j),
            };

        plan.Coupling?.LeaveLoads(graph, middle);
        plan.ActiveSet.TraceSolve(
            graph,
            middle.Solver,
            j => middle.WithMechanism(j, StageOf(j), 1 / secondWeight),
            secondRates,
            secondTorques,
            plan.Coupling
        );
    }

    private void TraceIntegrate(LaneGraph graph, Dynamics middle)
    {
        Lane step = graph[plan.Step];
        Lane[] meanRates = Weighted(graph, firstRates, secondRates);
        Lane[] meanTorques = Weighted(graph, firstTorques, secondTorques);
        RunningSum.Add(graph, angles, meanRates.Select(rate => rate * step));
        graph[state.Rates] = graph[secondRates];
        Gearing.Settle(plan.Body, graph, state.Angles, state.Rates);
        graph[ports.Torques] = meanTorques;
        graph[state.Loads] = middle.LoadChange(graph[state.Loads], step);
        plan.Actuation.AddElectricPower(graph, step, plan.StepShare);
        plan.Actuation.Advance(graph, step);
        plan.AddServoPower(graph, meanRates, meanTorques);
        if (plan.World.IsTethered)
        {
            return;
        }

        // The body moves with its mean motion or, near a surface, with that at the step's end.
        ContactKick kick = plan.Coupling?.KickIn(graph) ?? default;
        Lane share = 0.5 + (0.5 * kick.Near);
        LaneVector angularImpulse = (middle.WorldTorque * step) + kick.AngularImpulse;
        LaneVector meanMomentum = middle.ToWorld.ToInner(graph[state.AngularMomentum] + (angularImpulse * share));
        LaneVector meanSpin = middle.Floating.BaseSpin(meanMomentum, meanRates);
        RunningSum.Add(graph, orientation, ChangeByTurn(graph[state.Orientation], meanSpin * (0.25 * step)));
        RunningSum.Add(graph, angularMomentum, angularImpulse.Components);

        LaneVector velocityChange = (middle.Acceleration() * step) + kick.VelocityChange;
        LaneVector meanVelocity = graph[state.CentreVelocity] + (velocityChange * share);
        RunningSum.Add(graph, centre, (meanVelocity * step).Components);
        RunningSum.Add(graph, velocity, velocityChange.Components);
    }

    private void TracePublish(LaneGraph graph)
    {
        var now = new Dynamics(plan, graph, state);
        LaneVector root = plan.Body.Offset(0);
        Lane[] fromCentre = now.ToWorld.ToOuter(root - now.Floating.Centre).Components;
        for (int axis = 0; axis < 3; axis++)
        {
            var position = new RunningSum(ports.Position.Components[axis], ports.PositionResidual.Components[axis]);
            position.Set(graph, centre[axis], fromCentre[axis]);
        }

        graph[ports.Velocity] = graph[state.CentreVelocity] + now.ToWorld.ToOuter(now.Drift + now.Spin.Cross(root));
        graph[ports.Spin] = now.Spin;
    }
}
