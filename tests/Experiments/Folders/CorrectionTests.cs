using System.Text.Json.Nodes;
using Evolve.Commands;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>A run is made to look like one of an earlier release by taking the release out of its origin.json.</summary>
public sealed class CorrectionTests : IDisposable
{
    private const string LightParts = "corrected \"light parts on Jitter2\"";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void EveryCommandNamesACorrectionThatTouchesAnOldRun()
    {
        string run = Ornithopter("jitter");
        Assert.DoesNotContain("corrected", Say("replay", run, "--out", workspace["new.csv"]), StringComparison.Ordinal);

        Backdate(run);
        Assert.All(EveryCommand(run), said => Assert.Contains(LightParts, said, StringComparison.Ordinal));

        // It has been resumed by now, and still began in the earlier release.
        List<string> warnings = [];
        SeedFolder seed = RunFolder.Open(run, null, warn: warnings.Add).Seeds[0];
        Assert.Empty(seed.Check());
        Assert.Equal(2, seed.ReadHistory().Count);
        Assert.NotNull(seed.ReadChampion());
        Assert.Contains(LightParts, Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void AnOldRunThatNoCorrectionTouchesHearsOfNone()
    {
        string run = Ornithopter("batch");
        Backdate(run);
        Assert.All(EveryCommand(run), said => Assert.DoesNotContain("corrected", said, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0.5, true)]
    [InlineData(0, false)]
    public void ARunThatTunesGenesHearsOfItsModelsCorrections(double slope, bool touched)
    {
        string file = workspace.Write(
            "slope.toml",
            Invariant($"format = 2\nmodel = \"slope\"\nslope.gradient = {slope}\n[genes]\n\"slope.place\" = [0, 1]\n")
        );
        string run = workspace["run"];
        Say("run", file, "--generations", "1", "--out", run);
        Backdate(run);
        string[] said =
        [
            Say("verify", run),
            Say("compare", run, "--out", workspace["table.csv"]),
            Say("resume", run, "--generations", "2"),
        ];
        Assert.All(said, text =>
            Assert.Equal(touched, text.Contains("corrected \"slopes\"", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void ACorrectionThatShowsOnlyInFlightIsFoundByCommandsThatFlyNothing()
    {
        string run = workspace["run"];
        Say("run", workspace.Write("bump.toml", "format = 2\nmodel = \"bump\"\n"), "--generations", "1", "--out", run);
        Backdate(run);
        string[] said =
        [
            Say("compare", run, "--out", workspace["table.csv"]),
            Say("verify", run),
            Say("resume", run, "--generations", "2"),
        ];
        Assert.All(said, text => Assert.Contains("corrected \"bumps\"", text, StringComparison.Ordinal));
    }

    private static void Backdate(string run)
    {
        string path = Path.Combine(run, "seed-1", "origin.json");
        JsonObject origin = JsonNode.Parse(File.ReadAllText(path))!.AsObject();
        Assert.True(origin.Remove("release"));
        File.WriteAllText(path, origin.ToJsonString());
    }

    // All that a command prints. A champion of one generation fails verify, which is no error here.
    private static string Say(params string[] args)
    {
        using var text = new StringWriter();
        var terminal = new Terminal(text, text);
        int code = CommandLine.Run(
            args,
            terminal,
            CommandLine.Commands(terminal, Extensions.None.With(new Slope()).With(new Bump()))
        );
        Assert.True(code == 0 || (code == 1 && args[0] == "verify"), text.ToString());
        return text.ToString();
    }

    private string[] EveryCommand(string run) =>
        [
            Say("replay", run, "--out", workspace["flight.csv"]),
            Say("verify", run),
            Say("export", run, "--out", workspace["controller.json"]),
            Say("compare", run, "--out", workspace["table.csv"]),
            Say("resume", run, "--generations", "2"),
        ];

    private string Ornithopter(string engine)
    {
        string[] settings = Cli.Set(
            $"physics.engine={engine}",
            "task.steps=3",
            "optimiser.population=4",
            "run.validation_episodes=0"
        );
        Say([
            "run",
            Repository.Data("creatures/ornithopter.toml"),
            "--generations",
            "1",
            "--out",
            workspace["run"],
            .. settings,
        ]);
        return workspace["run"];
    }

    /// <summary>A model whose problem learns of its correction only by playing.</summary>
    private sealed class Bump : IModel, IProblem, IDescribable
    {
        public string Name => "bump";

        public IReadOnlyList<Setting> Settings => [];

        public GenomeShape Shape { get; } = new([(-1, 1), (-1, 1)]);

        public IReadOnlyList<string> Measures => [];

        public IReadOnlyList<Column> MeasureColumns => [];

        public IReadOnlyList<Correction> Corrections { get; private set; } = [];

        public bool MeetsCorrectionsInFlight => true;

        public IProblem CreateProblem(SettingValues settings) => new Bump();

        public Outcome Play(Genome genome, Episode episode, IRecorder? recorder = null, string title = "")
        {
            Corrections = [new Correction("bumps", "1.2.0", "They are now felt.")];
            return new Outcome(genome.Genes[0]);
        }

        public string Describe(Outcome outcome, int episodes) => "met a bump";

        public SimulationResult Simulate(SettingValues settings, SimulationRequest request, IRecorder recorder) =>
            throw new NotSupportedException();
    }

    /// <summary>A tunable model with a correction that touches only some settings.</summary>
    private sealed class Slope : ITunable
    {
        private static readonly Setting<double> Gradient = Setting.Number("slope.gradient", 0, "", 0, 1, "How steep.");
        private static readonly Setting<double> Place = Setting.Number("slope.place", 0, "", 0, 1, "How far up.");

        public string Name => "slope";

        public IReadOnlyList<Setting> Settings { get; } = [Gradient, Place];

        public IReadOnlyList<Correction> Corrections(SettingValues settings) =>
            settings.Get(Gradient) > 0 ? [new Correction("slopes", "1.2.0", "They now rise.")] : [];

        public IReadOnlyList<Column> Measures(SettingValues settings) => [];

        public bool CanTune(SettingValues settings, Setting setting) => true;

        public void Check(SettingValues settings) { }

        public Outcome Play(
            SettingValues settings,
            Episode episode,
            IRecorder? recorder,
            string title,
            CancellationToken cancellation
        ) => new(settings.Get(Gradient) * settings.Get(Place));

        public string Describe(SettingValues settings, Outcome outcome, int episodes) => "climbed";

        public SimulationResult Simulate(SettingValues settings, SimulationRequest request, IRecorder recorder) =>
            throw new NotSupportedException();
    }
}
