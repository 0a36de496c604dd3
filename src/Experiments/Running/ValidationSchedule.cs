namespace Evolve.Experiments;

/// <summary>When a champion can change, and what that leaves in the journals.</summary>
internal static class ValidationSchedule
{
    /// <summary>
    /// True of the first generation of a run or a stage, of the multiples of <c>run.validate_every</c>, and of the last
    /// generation of a stage that another follows. Without validation episodes it is true of every generation.
    /// </summary>
    public static bool IsDue(Experiment experiment, int generation)
    {
        if (experiment.Stages is not { } plan)
        {
            return generation == 1
                || experiment.Settings.Get(RunSettings.ValidationEpisodes) == 0
                || generation % experiment.Settings.Get(RunSettings.ValidateEvery) == 0;
        }

        Stage stage = plan.At(generation);
        bool handsOn = generation == stage.Last && stage.Index < plan.All.Count - 1;
        return generation == stage.First || handsOn || IsDue(plan.Typical(stage), generation);
    }
}
