using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>A model that is no more than a <see cref="Problem{TCandidate}"/> and its settings.</summary>
internal sealed class ProblemModel : IModel
{
    private readonly Func<SettingValues, IProblem> create;

    public ProblemModel(string name, IReadOnlyList<Setting> settings, Func<SettingValues, PlainProblem> create)
    {
        Name = name;
        Settings = [.. settings.AllAffecting(Affects.Task)];
        this.create = values => new PlainProblemPlayer(create(values));
    }

    public ProblemModel(string name, IReadOnlyList<Setting> settings, Func<SettingValues, NetworkProblem> create)
    {
        Name = name;
        Settings = [.. settings.AllAffecting(Affects.Task), .. LayeredNetwork.Schema];
        this.create = values => new NetworkProblemPlayer(create(values), values);
    }

    public string Name { get; }

    public IReadOnlyList<Setting> Settings { get; }

    public IProblem CreateProblem(SettingValues settings) => create(settings);

    public SimulationResult Simulate(SettingValues settings, SimulationRequest request, IRecorder recorder)
    {
        if (request.GaitPath is not null)
        {
            throw new InputException("--gait", $"model \"{Name}\" has no joints to drive.", "Leave the option out.");
        }

        IProblem problem = create(settings);
        Genome zeros = problem.Shape.Clamp(new double[problem.Shape.Length]);
        Outcome outcome = problem.Play(zeros, new Episode(request.Seed), recorder, request.Title);
        string subject = problem.Shape.Layers is null
            ? "With every gene as near zero as its bounds allow, the genome"
            : "With every gene at zero, the network";
        return new SimulationResult(
            $"{subject} {problem.Describe(outcome, 1)}.",
            [.. problem.Measures.Zip(outcome.Measures)],
            outcome.Score.Failed
        );
    }
}
