using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>A small body with a parameter for its mass and one for its gains, and short flights of it.</summary>
internal sealed class Glider : IDisposable
{
    private const string Body = """
        format = 2
        [parameters]
        cargo = 0.2
        gain = 2

        [[parts]]
        name = "body"
        box = [0.06, 0.06, 0.4]
        mass = "cargo"

        [[parts]]
        name = "wing"
        parent = "body"
        mirror = true
        plate = [[0, 0.1], [0.5, 0.1], [0.5, -0.1], [0, -0.1]]
        centre = [0.03, 0, 0]
        pivot = [0.03, 0, 0]
        mass = 0.02
        strips = 2
        joints = [{ name = "flap", role = "flap", axis = [0, 0, 1], range_deg = [-40, 40], stiffness = "gain", damping = 0.05 }]
        """;

    private const string Flight = """
        format = 2
        creature = "glider.toml"
        [run]
        episodes = 2
        validation_episodes = 2
        [physics]
        control_rate = 50
        [air]
        model = "blade"
        [task]
        kind = "navigate"
        steps = 25
        start_speed = 6
        floor = -100
        [scale]
        length = 1
        time = 1
        mass = 1
        [sensors]
        inputs = ["up", "spin"]
        [network]
        hidden = []
        [gait]
        kind = "formulas"
        outputs = ["beat"]
        frequency = 3
        targets = { flap = "(20 + 10 * beat) * sin(phase)" }
        [optimiser]
        population = 8
        [measures]
        far = "last(z)"
        high = "last(y)"
        """;

    public Glider()
    {
        Work.Write("glider.toml", Body);
        File = Work.Write("flight.toml", Flight);
    }

    public Workspace Work { get; } = new();

    public string File { get; }

    public static Genome Untrained(FlyerProblem problem) => new(new double[problem.Shape.Length]);

    /// <summary>The measures of some episodes, flown side by side with every gene at zero.</summary>
    public static Dictionary<string, double>[] Fly(FlyerProblem problem, params ulong[] episodes)
    {
        using IEvaluator evaluator = problem.CreateEvaluator();
        return
        [
            .. TrialList
                .Play(evaluator, Untrained(problem), [.. episodes.Select(key => new Episode(key))])
                .Select(outcome => problem.Measures.Zip(outcome.Measures).ToDictionary()),
        ];
    }

    public Experiment Load(params string[] changes) => Experiment.Load(File, changes);

    public FlyerProblem Problem(params string[] changes) => (FlyerProblem)Load(changes).Problem;

    /// <summary>Evolves it for a moment, and returns the run folder.</summary>
    public string Run(string folder, int generations, params string[] changes)
    {
        Cli.Succeed(["run", File, .. Cli.Set(changes), "--generations", $"{generations}", "--out", Work[folder]]);
        return Work[folder];
    }

    public void Dispose() => Work.Dispose();
}
