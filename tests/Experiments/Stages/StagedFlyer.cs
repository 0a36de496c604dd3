namespace Evolve.Tests;

/// <summary>A small experiment whose three stages differ in optimiser, task, sensors, units, measures and validation.</summary>
internal static class StagedFlyer
{
    public const string Text = """
        format = 2
        name = "staged"
        creature = "flyer"
        task = { kind = "navigate", steps = 30 }
        sensors = { inputs = ["pitch", "goal_direction"] }
        network = { hidden = [4] }
        optimiser = { kind = "es", population = 8 }
        run = { validation_episodes = 2, validate_every = 4 }
        measures = { top = "max(y)" }

        [[stages]]
        name = "lift"
        generations = 5
        tries = 2
        vary = { "task.start_speed" = [0, "0.5 * span", 4] }

        [stages.set]
        task.kind = "free"
        sensors.inputs = ["pitch"]
        network.hidden = [2]
        optimiser.kind = "cma-es"
        run.validation_episodes = 0
        measures = { top = "none", rise = "mean(vy)" }
        fitness.rise = 1

        [[stages]]
        name = "steer"
        generations = 4
        tries = 2
        set = { "optimiser.kind" = "ga", "run.episodes" = 2 }

        [[stages]]
        name = "polish"
        generations = 4
        """;

    /// <summary>Writes the experiment, runs it into a folder of the workspace, and returns that folder.</summary>
    public static string Run(Workspace workspace, string folder, params string[] options)
    {
        Cli.Succeed(["run", workspace.Write("staged.toml", Text), "--out", workspace[folder], .. options]);
        return workspace[folder];
    }
}
