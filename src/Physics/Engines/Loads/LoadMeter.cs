namespace Evolve.Physics;

/// <summary>
/// Averages the joints' torques and powers, and the air's forces over the physics steps of an advance, on any engine. Sampled once in a control
/// step they would be wrong, since the servos' targets jump or bend in time with the samples.
/// </summary>
internal sealed class LoadMeter : IEnginePlan
{
    private readonly IEnginePlan plan;
    private readonly Slot[] means;
    private readonly Slot stepShare;
    private readonly Slot inverseDuration;
    private readonly Slot[] angles;
    private readonly Slot[] lastAngles;
    private readonly LaneKernel? beforeStep;
    private readonly LaneKernel afterStep;

    public LoadMeter(IEnginePlan plan, EnginePorts ports, LaneLayout layout)
    {
        this.plan = plan;
        MeanLoads loads = ports.MeanLoads;
        means = [.. loads.Torques, .. loads.Powers, .. loads.AirForces.SelectMany(force => force.Components)];
        stepShare = layout.Add();
        inverseDuration = layout.Add();
        angles = ports.Angles;
        lastAngles = layout.Add(angles.Length);

        void AddForces(LaneGraph graph, IEnumerable<LaneVector> forces)
        {
            foreach ((VectorSlot mean, LaneVector force) in loads.AirForces.Zip(forces))
            {
                graph[mean] += force * graph[stepShare];
            }
        }

        bool engineTellsForces = false;
        afterStep = LaneKernel.Compile(layout, graph =>
        {
            graph[loads.Torques] =
            [
                .. loads.Torques.Zip(ports.Torques, (mean, torque) => graph[mean] + (graph[torque] * graph[stepShare])),
            ];
            AddWork(graph, ports);
            if (plan.AppliedAirForces(graph) is { } forces)
            {
                AddForces(graph, forces);
                engineTellsForces = true;
            }
        });
        beforeStep = engineTellsForces
            ? null
            : LaneKernel.Compile(layout, graph =>
                AddForces(
                    graph,
                    ports
                        .Parts(graph)
                        .Select((part, i) => part.AirForce(Loads, i, graph[ports.Wind], graph[Loads.State]))
                )
            );
    }

    public Loads Loads => plan.Loads;

    public IEngine Create(LaneMemory memory) => new MeteredEngine(this, plan.Create(memory), memory);

    // A step's work is its mean torque times its turn. The rate at the step's end would not go with that torque.
    private void AddWork(LaneGraph graph, EnginePorts ports)
    {
        for (int j = 0; j < angles.Length; j++)
        {
            Lane turn = graph[angles[j]] - graph[lastAngles[j]];
            Lane work = graph[ports.Torques[j]] * (ports.Body.Joints[j].IsEndless ? Lane.WithinHalfTurn(turn) : turn);
            graph[ports.MeanLoads.Powers[j]] += work * graph[inverseDuration];
            graph[lastAngles[j]] = graph[angles[j]];
        }
    }

    private sealed class MeteredEngine(LoadMeter meter, IEngine engine, LaneMemory memory) : IEngine
    {
        private Action<int>? setTargets;

        private Action<int> BetweenSteps => field ??= Meter;

        public void Reset(int lane, in Launch launch)
        {
            engine.Reset(lane, launch);
            memory.Clear(lane, meter.means);
        }

        public void Park(int lane) => engine.Park(lane);

        public void Observe() => engine.Observe();

        public void Advance(double duration, int substeps, Action<int>? beforeSubstep = null)
        {
            setTargets = beforeSubstep;
            memory[meter.stepShare].Fill(1f / substeps);
            memory[meter.inverseDuration].Fill((float)(1 / duration));
            for (int j = 0; j < meter.angles.Length; j++)
            {
                memory[meter.angles[j]].CopyTo(memory[meter.lastAngles[j]]);
            }

            foreach (Slot mean in meter.means)
            {
                memory[mean].Clear();
            }

            engine.Advance(duration, substeps, BetweenSteps);
            meter.afterStep.Run(memory);
        }

        public void Dispose() => engine.Dispose();

        private void Meter(int substep)
        {
            if (substep > 0)
            {
                engine.Observe();
                meter.afterStep.Run(memory);
            }

            setTargets?.Invoke(substep);
            meter.beforeStep?.Run(memory);
        }
    }
}

/// <summary>Means over the last advance. Within an advance, they hold the shares of the physics steps so far.</summary>
/// <param name="Torques">Of each servo or spring, N·m.</param>
/// <param name="Powers">The rate of work of each servo or spring on its joint, W; negative while it brakes.</param>
/// <param name="AirForces">On each part, world frame, N.</param>
internal sealed record MeanLoads(Slot[] Torques, Slot[] Powers, VectorSlot[] AirForces);
