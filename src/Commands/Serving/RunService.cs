using Evolve.Core;
using Evolve.Experiments;

namespace Evolve.Commands;

/// <summary>A run folder, for the package's <c>Run</c>. Where no seed is named, that of the best champion is meant.</summary>
internal sealed class RunService : IService
{
    private readonly List<string> warnings = [];
    private readonly RunFolder run;

    public RunService(string path, Extensions extensions, Reply reply)
    {
        run = RunFolder.Open(path, extensions, warning => warnings.Add(UserText.Printable(warning)));
        run.Warn(run.FindCorrections());
        reply.Add("experiment", run.ExperimentPath);
        reply.Add("seeds", run.Seeds.Select(seed => seed.Seed));
    }

    public void Answer(Request request, Reply reply, CancellationToken cancellation)
    {
        switch (request.Call)
        {
            case "history":
                History history = Seed(request).ReadHistory();
                reply.Add("names", history.Columns);
                reply.AddTable("columns", [.. history.Columns.Select(name => history[name].ToArray())], history.Count);
                break;
            case "champion":
                reply.AddChampions([Choose(request).Champion], run.Experiment);
                break;
            case "champions":
                reply.AddChampions(Seed(request).ReadChampions(), run.Experiment);
                break;
            case "archive":
                SeedFolder seed = Seed(request);
                Champion[] elites = [.. seed.ReplayElites().Select(elite => elite.Champion)];
                reply.AddChampions(elites.Length > 0 ? elites : throw EliteReader.NoElites(seed), run.Experiment);
                break;
            case "stages":
                reply.Add("stages", Stages(Seed(request)));
                break;
            case "recording":
                reply.AddRecording(Record(Choose(request), request.Whole("episode"), request.Flag("signals")));
                break;
            case "export":
                Choose(request).Export(request.Text("path"));
                break;
            default:
                throw request.Unknown();
        }

        reply.Add("warnings", warnings.ToArray());
        warnings.Clear();
    }

    private static Recording Record(Replay replay, int episode, bool signals)
    {
        if (episode < 1 || episode > replay.Episodes.Count)
        {
            throw new ArgumentException(
                Invariant($"There is no episode {episode}. Choose from 1 to {replay.Episodes.Count}.")
            );
        }

        var recording = new Recording { HasSignals = signals };
        replay.Play(recording, episode - 1);
        replay.Seed.WarnOfCorrections(replay.Experiment);
        return recording;
    }

    private static object[] Stages(SeedFolder seed) =>
        [.. StageResult.Of(seed, seed.ReadStatus().Generation).Select(stage => stage.ToJson())];

    private static int Generation(Request request) => request.OptionalWhole("generation") ?? int.MaxValue;

    private SeedFolder Seed(Request request) =>
        request.OptionalWhole("seed") is { } number
            ? run.Seeds.FirstOrDefault(seed => seed.Seed == number)
                ?? throw new InputException(
                    run.NamedPath,
                    Invariant($"there is no seed {number}."),
                    "Choose one of its seeds."
                )
        : run.Seeds is [var only] ? only
        : run.BestChampion(Generation(request)).Seed;

    private Replay Choose(Request request)
    {
        SeedFolder seed = Seed(request);
        return request.OptionalWhole("elite") is { } elite
            ? seed.ReplayElite(elite)
            : new Replay(
                seed,
                seed.ReadChampion(Generation(request)) ?? throw Champion.NoneYet(seed.Path),
                run.Experiment
            );
    }
}
