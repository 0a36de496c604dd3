using System.Text.Json;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class TuningRunTests : IDisposable
{
    private const string Tilt = "butterfly.upstroke_tilt_deg";

    private static readonly string[] Quick = ["--set", "task.duration=0.5", "--set", "physics.step_rate=1000"];

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void TheSearchFindsThePublishedTiltAndItsChampionPlaysAsAFile()
    {
        JsonElement champion = Run("run", "tune-level-flight", "--set", "physics.step_rate=1000");
        Assert.Equal(12.77, champion.GetProperty("measures").GetProperty(Tilt).GetDouble(), 0.2);
        JsonElement played = Cli.Succeed("simulate", workspace["run/seed-1/champion.toml"], "--json").Json;
        Assert.Equal(
            champion.GetProperty("score").GetDouble(),
            played.GetProperty("measures").GetProperty("score").GetDouble()
        );
        Cli.Succeed("verify", workspace["run"]);
    }

    [Fact]
    public void ATunedWhiteBeatsThePublishedOneOnUnseenCourses()
    {
        string[] small =
        [
            "task.waypoint_count=3",
            "task.duration=15",
            "physics.step_rate=2000",
            "run.generations=10",
            "run.validation_episodes=8",
        ];
        Run("run", "tune-course", Cli.Set(small));
        var tuned = Replay.OfBest(RunFolder.Open(workspace["run"]));
        var problem = (TuningProblem)tuned.Experiment.Problem;
        Outcome Unseen(Genome genome) =>
            Outcome.Mean([.. Episode.Unseen(16).Select(episode => problem.Play(genome, episode))]);
        Assert.True(Unseen(tuned.Champion.Genome).Score.Value > Unseen(problem.FromSettings()).Score.Value);
    }

    [Theory]
    [InlineData("ga")]
    [InlineData("es")]
    [InlineData("cma-es")]
    [InlineData("sep-cma-es")]
    [InlineData("random")]
    public void EveryOptimiserResumesToTheSameBytesAndReplaysExactly(string optimiser)
    {
        string[] common =
        [
            .. Quick,
            "--set",
            $"optimiser.kind={optimiser}",
            "--set",
            "genes.butterfly.frequency=[5, 20, 'log']",
        ];
        JsonElement champion = Run("whole", "tune-level-flight", [.. common, "--generations", "5", "--threads", "2"]);
        Run("parts", "tune-level-flight", [.. common, "--generations", "2", "--threads", "1"]);
        Cli.Succeed("resume", workspace["parts"], "--generations", "5");
        Assert.Equal(ShortRun.Results(workspace["whole"]), ShortRun.Results(workspace["parts"]));
        Assert.Equal(
            File.ReadAllText(workspace["whole/seed-1/champion.toml"]),
            File.ReadAllText(workspace["parts/seed-1/champion.toml"])
        );
        JsonElement replay = Cli.Succeed("replay", workspace["parts"], "--out", workspace["replay.csv"], "--json").Json;
        Assert.Equal(champion.GetProperty("score").GetDouble(), replay.GetProperty("score").GetDouble());
    }

    [Fact]
    public void TheRunFolderNeedsNoCourseOrSpeciesFileAndRepeatsItself()
    {
        workspace.Write("in/course.csv", "x,y,z\n0,0,0.3\n");
        workspace.Write("in/friend.toml", "base = \"skipper\"\nbutterfly.name = \"friend\"\n");
        string file = workspace.Write(
            "in/mine.toml",
            """
            base = "swallowtail"
            companions = ["friend.toml"]
            task.waypoints = "course.csv"
            optimiser.population = 4
            [genes]
            "butterfly.frequency[1]" = [12, 20]
            butterfly.feathering_deg = [-30, 30]
            """
        );
        Run("first", file, [.. Quick, "--generations", "3"]);
        Directory.Delete(workspace["in"], recursive: true);
        Run("second", workspace["first/experiment.toml"]);
        Assert.Equal(ShortRun.Results(workspace["first"]), ShortRun.Results(workspace["second"]));
        Assert.Contains("The friend", Cli.Succeed("simulate", workspace["first/seed-1/champion.toml"]).Out);
        Assert.Contains(
            "exactly as recorded",
            Cli.Succeed("replay", workspace["first"], "--out", workspace["replay.csv"]).Out
        );
        Cli.Succeed("compare", workspace["first"], workspace["second"]);
    }

    [Fact]
    public void ImpossibleCombinationsCountAsFailures()
    {
        Run(
            "run",
            "tune-course",
            [
                .. Quick,
                "--generations",
                "2",
                "--set",
                "optimiser.kind=random",
                "--set",
                "genes.butterfly.dive_deg=[-60, 20]",
            ]
        );
        Assert.All(File.ReadLines(workspace["run/seed-1/generations.csv"]).Skip(1), row =>
            Assert.Matches("^([1-9]|1[01])$", row.Split(',')[7])
        );
    }

    [Fact]
    public void ASearchCanStartFromTheSettingsOrFromAChampionWithOtherBounds()
    {
        string[] still = [.. Quick, "--generations", "1", "--set", "optimiser.sigma=1e-6"];
        JsonElement first = Run(
            "first",
            "tune-level-flight",
            [.. still, "--set", "run.from_settings=true", "--set", $"{Tilt}=20"]
        );
        JsonElement second = Run(
            "second",
            "tune-level-flight",
            [.. still, "--from", workspace["first"], "--set", $"genes.{Tilt}=[10, 25]"]
        );
        Assert.All([first, second], champion =>
            Assert.Equal(20, champion.GetProperty("measures").GetProperty(Tilt).GetDouble(), 0.01)
        );
    }

    [Fact]
    public void AChampionOfOtherGenesIsRefusedThoughTheirNumberIsTheSame()
    {
        Run("first", "tune-level-flight", [.. Quick, "--generations", "1"]);
        string[] swapped = ["--set", $"genes.{Tilt}=none", "--set", "genes.air.density=[1, 2]"];
        Assert.Contains(
            "changing genes",
            Cli.Refuse(["run", "tune-level-flight", .. swapped, "--from", workspace["first"], "--out", workspace["b"]])
        );
    }

    [Fact]
    public void ALongEpisodeIsDroppedWhenNobodyWaitsForIt()
    {
        IProblem problem = Experiment.Load("tune-level-flight", ["task.duration=100000"]).Problem;
        bool completed = false;
        using IEvaluator evaluator = problem.CreateEvaluator();
        evaluator.Run(new AbandonedOnceTaken(new Trial(new Genome([0]), default, _ => completed = true)));
        Assert.False(completed);
    }

    [Theory]
    [InlineData(
        "tune-level-flight",
        "genes.butterfly.upstroke_tilt=[0, 1]",
        "Did you mean \"butterfly.upstroke_tilt_deg\""
    )]
    [InlineData("tune-level-flight", "genes.butterfly.wing_shape=[0, 1]", "names no numeric setting")]
    [InlineData("tune-level-flight", "genes.run.generations=[1, 9]", "no effect on the score")]
    [InlineData("tune-level-flight", "genes.recording.frame_rate=[1, 9]", "no effect on the score")]
    [InlineData("tune-level-flight", "genes.butterfly.wing_outline_cm=[1, 9]", "no effect on the score")]
    [InlineData("tune-course", "genes.butterfly.glide_speed=[1, 9]", "no effect on the score")]
    [InlineData("tune-level-flight", $"genes.{Tilt}=[30, 5]", "reversed bounds")]
    [InlineData("tune-level-flight", $"genes.{Tilt}=[5, 5]", "equal bounds")]
    [InlineData("tune-level-flight", $"genes.{Tilt}=[0, 100]", "from -90 to 90")]
    [InlineData("tune-level-flight", $"genes.{Tilt}=[0, inf]", "two finite numbers")]
    [InlineData("tune-level-flight", $"genes.{Tilt}=12", "two finite numbers")]
    [InlineData("tune-level-flight", $"genes.{Tilt}=[0, 9, 'log']", "above zero")]
    [InlineData("tune-level-flight", $"genes.{Tilt}=none", "no genes")]
    [InlineData("tune-level-flight", $"{Tilt}=5", "is a gene")]
    [InlineData("tune-level-flight", "fitness.level=0", "every fitness weight is zero")]
    [InlineData("tune-level-flight", "optimiser.kind=neat", "network")]
    [InlineData("tune-course", "butterfly.wing_length_cm=0.5", "this species is impossible")]
    [InlineData("paper", "genes.physics.gravity=[1, 9]", "cannot be tuned")]
    public void BadGenesAreRefusedBeforeAnythingIsWritten(string preset, string assignment, string cause)
    {
        Assert.Contains(cause, Cli.Refuse("run", preset, "--set", assignment, "--out", workspace["run"]));
        Assert.False(Path.Exists(workspace["run"]));
    }

    [Fact]
    public void ARunOfTheFirstFormatStillReplaysAndResumes()
    {
        string frozen = workspace.Copy(Repository.Data("format-1/tuning"), "frozen");
        Assert.Contains("exactly as recorded", Cli.Succeed("replay", frozen, "--out", workspace["replay.csv"]).Out);
        Cli.Succeed("simulate", Path.Combine(frozen, "seed-1", "champion.toml"));
        Assert.DoesNotContain("warning", Cli.Succeed("resume", frozen, "--generations", "5").Error);
        Run("fresh", Path.Combine(frozen, "experiment.toml"), "--generations", "5");
        Assert.Equal(ShortRun.Results(workspace["fresh"]), ShortRun.Results(frozen));
    }

    /// <summary>Returns the champion of seed 1.</summary>
    private JsonElement Run(string folder, string experiment, params string[] more) =>
        Cli.Succeed(["run", experiment, "--out", workspace[folder], "--json", .. more])
            .Json.GetProperty("seeds")[0]
            .GetProperty("champion");

    private sealed class AbandonedOnceTaken(Trial trial) : ITrialFeed
    {
        private volatile bool taken;

        public bool Abandoned => taken;

        public Trial? Take()
        {
            Trial? next = taken ? null : trial;
            taken = true;
            return next;
        }
    }
}
