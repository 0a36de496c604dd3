using System.Numerics;
using System.Runtime.InteropServices;
using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Benchmarks;

/// <summary>
/// One MuJoCo state for each lane. Between physics steps, each has had the first half of its next step; but a step of
/// RK4 cannot be halved, and gets its forces from a callback at each stage.
/// </summary>
internal sealed unsafe class MujocoEngine(MujocoPlan plan, LaneMemory memory) : IEngine
{
    // The base's position and orientation, and its velocity and spin, come before the hinges'.
    private const int BasePositions = 7,
        BaseVelocities = 6;

    // When each stage of RK4 lies, as a share of the step.
    private static readonly double[] StageTimes = [0, 0.5, 0.5, 1];

    // Whose step of RK4 this thread is in.
    [ThreadStatic]
    private static MujocoEngine? stepping;

    private readonly MujocoModel model = Load(plan);
    private readonly MujocoState?[] states = new MujocoState?[memory.Width];
    private readonly int[] jointOrder = [.. plan.BodyOrder.SelectMany(segment => plan.Segments[segment].Joints)];

    private int steppingLane;
    private int stage;

    public void Reset(int lane, in Launch launch)
    {
        Park(lane);
        MujocoState state = states[lane] = model.MakeState();
        Vector3D centre = plan.Segments[0].Centre;
        Vector3D spin = launch.Spin;
        Quaternion turn = launch.Orientation;
        Vector3D position = launch.Position + launch.ToWorld(centre - plan.Body.Parts[0].Solid.Centre);
        Vector3D velocity = launch.Velocity + launch.ToWorld(spin.Cross(centre - plan.Body.AtRest.Centre.Constant));
        ReadOnlySpan<double> pose = [position.X, position.Y, position.Z, turn.W, turn.X, turn.Y, turn.Z];
        ReadOnlySpan<double> motion = [velocity.X, velocity.Y, velocity.Z, spin.X, spin.Y, spin.Z];
        pose.CopyTo(new Span<double>(state.Positions, BasePositions));
        motion.CopyTo(new Span<double>(state.Velocities, BaseVelocities));
        memory.Clear(lane, [.. plan.Ports.Targets, .. plan.Ports.StartTargets]);
        BeginStep(lane);
    }

    public void Park(int lane)
    {
        states[lane]?.Dispose();
        states[lane] = null;
    }

    public void Observe()
    {
        for (int lane = 0; lane < states.Length; lane++)
        {
            if (states[lane] is { } state)
            {
                if (plan.Method.Integrator == MujocoIntegrator.RungeKutta)
                {
                    BeginStep(lane);
                }

                if (!plan.HasAir)
                {
                    ReportMotion(lane);
                }

                memory[plan.Ports.Position, lane] = VectorAt(state.Positions);
                for (int i = 0; i < jointOrder.Length; i++)
                {
                    memory[plan.Ports.Angles[jointOrder[i]], lane] = (float)state.Positions[BasePositions + i];
                    memory[plan.Ports.Rates[jointOrder[i]], lane] = (float)state.Velocities[BaseVelocities + i];
                }
            }
        }

        plan.Publish.Run(memory);
    }

    public void Advance(double duration, int substeps, Action<int>? beforeSubstep = null)
    {
        model.Step = duration / substeps;
        for (int substep = 0; substep < substeps; substep++)
        {
            beforeSubstep?.Invoke(substep);
            if (plan.Method.Integrator == MujocoIntegrator.RungeKutta)
            {
                StepByRungeKutta();
            }
            else
            {
                StepInHalves();
            }

            for (int j = 0; j < plan.Ports.Targets.Length; j++)
            {
                memory[plan.Ports.Targets[j]].CopyTo(memory[plan.Ports.StartTargets[j]]);
            }
        }

        Observe();
    }

    public void Dispose()
    {
        for (int lane = 0; lane < states.Length; lane++)
        {
            Park(lane);
        }

        model.Dispose();
    }

    private static MujocoModel Load(MujocoPlan plan)
    {
        MujocoLibrary library = plan.Method.Library;
        library.SetControlCallback(&OnStage);
        library.SetWarningCallback(&OnWarning);
        return library.Load(plan.Xml);
    }

    private static Vector3D VectorAt(double* values) => new(values[0], values[1], values[2]);

    [UnmanagedCallersOnly]
    private static void OnStage(nint model, nint data) => stepping?.PushAtStage();

    // The benchmark tries steps that are too long, and sees from the flight that they diverge.
    [UnmanagedCallersOnly]
    private static void OnWarning(byte* message) { }

    private void StepInHalves()
    {
        if (plan.HasAir)
        {
            plan.Air.Run(memory);
        }

        for (int lane = 0; lane < states.Length; lane++)
        {
            if (states[lane] is not null)
            {
                Push(lane, plan.Method.TargetTime);
                states[lane]!.FinishStep();
                BeginStep(lane);
            }
        }
    }

    private void StepByRungeKutta()
    {
        stepping = this;
        for (steppingLane = 0; steppingLane < states.Length; steppingLane++)
        {
            if (states[steppingLane] is not null)
            {
                stage = 0;
                states[steppingLane]!.Step();
            }
        }

        stepping = null;
    }

    // MuJoCo starts a diverged step afresh, and so may call once too often.
    private void PushAtStage()
    {
        ReportMotion(steppingLane);
        plan.Air.Run(memory);
        Push(steppingLane, StageTimes[Math.Min(stage++, StageTimes.Length - 1)]);
    }

    private void BeginStep(int lane)
    {
        states[lane]!.BeginStep();
        if (plan.HasAir)
        {
            ReportMotion(lane);
        }
    }

    private void ReportMotion(int lane)
    {
        double* motion = stackalloc double[6];
        for (int body = 1; body <= plan.BodyOrder.Count; body++)
        {
            Segment segment = plan.Segments[plan.BodyOrder[body - 1]];
            states[lane]!.MotionOf(body, motion);
            double* turn = states[lane]!.BodyOrientations + (4 * body);
            memory[segment.Orientation.W, lane] = (float)turn[0];
            memory[segment.Orientation.Imaginary, lane] = VectorAt(turn + 1);
            memory[segment.Spin, lane] = VectorAt(motion);
            memory[segment.Velocity, lane] = VectorAt(motion + 3);
        }
    }

    // Applies the air, and the targets as they are at a share of the step.
    private void Push(int lane, double time)
    {
        for (int i = 0; plan.HasAir && i < 6 * plan.BodyOrder.Count; i++)
        {
            states[lane]!.BodyForces[6 + i] = memory[plan.Forces[plan.BodyOrder[i / 6]][i % 6], lane];
        }

        // The model's springs pull towards zero, and this moves their rest to the target.
        for (int i = 0; i < jointOrder.Length; i++)
        {
            int j = jointOrder[i];
            Joint joint = plan.Body.Joints[j];
            double target = double.Lerp(
                memory[plan.Ports.StartTargets[j], lane],
                memory[plan.Ports.Targets[j], lane],
                time
            );
            states[lane]!.JointForces[BaseVelocities + i] = joint.IsServo ? joint.Stiffness * target : 0;
        }
    }
}
