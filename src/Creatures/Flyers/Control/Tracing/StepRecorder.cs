using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Flies a genome with the compiled kernels, and notes what its controller was told and what it commanded. The
/// controller sees no more than an exported one does: <see cref="FlightSignals.Simulated"/> is hidden from it.
/// </summary>
internal sealed class StepRecorder(FlightProgram program, Genome genome, SlotSignal[] quantities, SlotSignal[] commands)
{
    public IReadOnlyList<RecordedStep> Record(Episode episode, int maxSteps)
    {
        using var batch = new FlightBatch(program);
        LaneMemory memory = batch.Memory;
        IController controller = program.Controller.Create(memory);
        float[] Read(SlotSignal[] signals) => Array.ConvertAll(signals, signal => memory[signal.Slot, 0]);
        batch.Launch(0, episode);
        controller.Load(0, genome);
        batch.Observe();

        List<RecordedStep> steps = [];
        for (Outcome? outcome = null; outcome is null && steps.Count < maxSteps; outcome = batch.Finish(0))
        {
            float[] told = Read(quantities);
            SenseExactly(memory);
            controller.Activate();
            batch.Act();
            float[] commanded = Read(commands);
            if (!told.Concat(commanded).All(float.IsFinite))
            {
                break;
            }

            steps.Add(new RecordedStep(told, commanded, AimHalfway(memory) ? Read(commands) : []));
            batch.PassGoal(0);
        }

        return steps;
    }

    private void SenseExactly(LaneMemory memory)
    {
        Slot[] simulated = FlightSignals.Simulated(program);
        float[] hidden = Array.ConvertAll(simulated, slot => memory[slot, 0]);
        memory.Clear(0, simulated);
        program.Sense.Run(memory);
        foreach ((Slot slot, float value) in simulated.Zip(hidden))
        {
            memory[slot, 0] = value;
        }
    }

    // The flight is not disturbed, since the next physics step is given new targets.
    private bool AimHalfway(LaneMemory memory)
    {
        memory.Fill(program.Slots.Remaining, 0.5f);
        program.Interpolate?.Run(memory);
        return program.Interpolate is not null;
    }
}
