using System.Collections.Concurrent;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A <see cref="FlightSetup"/> as the rest of the program sees it. Kernels are compiled only when first flown.</summary>
internal sealed class FlyerProblem(FlightSetup setup)
    : IProblem,
        IDescribable,
        IMeasurable,
        IExportable,
        IVerifiable,
        ISteppable,
        IHeritable,
        IDiagnosable
{
    private const int MostSolosKept = 16;

    private readonly Lazy<FlightProgram> program = new(() => new FlightProgram(setup));
    private readonly Lazy<FlightProgram> recordedProgram = new(() => new FlightProgram(setup, recorded: true));
    private readonly ConcurrentDictionary<int, FlyerProblem> otherRates = [];
    private readonly ConcurrentDictionary<(Genome? Body, ulong Draws), FlyerProblem> solos = [];

    public FlightSetup Setup => setup;

    public FlightProgram Program => program.Value;

    public GenomeShape Shape => setup.Shape;

    public IReadOnlyList<string> Measures => setup.Measures;

    public IReadOnlyList<Column> MeasureColumns => setup.MeasureColumns;

    public IReadOnlyList<BodyParameter> BodyParameters =>
        [.. setup.BodyGenes.All.Select(gene => new BodyParameter(gene.Name, gene.Low, gene.High))];

    public IReadOnlyList<string> Warnings => FlightWarnings.Of(setup);

    public IReadOnlyList<Correction> Corrections =>
        [
            .. HiddenNames.Corrections(setup),
            .. setup.BodyGenes.Corrections,
            .. LightCarriers.Corrections(setup.Creature.Body, setup.World, setup.EvolvesBody),
            .. AirCorrectionsMet.By(setup),
            .. setup.MetCorrections.All,
        ];

    public bool MeetsCorrectionsInFlight => true;

    public string WhyEpisodesFail => FlightWording.WhyEpisodesFail(setup);

    public IReadOnlyList<ExportFormat> ExportFormats => BodyExports.Of(setup);

    public int DrawVariant(RandomStream random) => FlightVariant.Draw(setup.Settings, random).Number;

    public IEvaluator CreateEvaluator() => new RateSwitch(this);

    public ISteppedBatch CreateBatch(int count) => new SteppedFlights(this, count);

    public Outcome Play(Genome genome, Episode episode, IRecorder? recorder = null, string title = "")
    {
        if (AtRateOf(episode) is var retimed && retimed != this)
        {
            return retimed.Play(genome, FlightVariant.WithoutRate(episode), recorder, title);
        }

        if (recorder is null)
        {
            using IEvaluator plain = CreateEvaluator();
            return TrialList.Play(plain, genome, [episode])[0];
        }

        var witness = new EpilogueRecorder(recorder, setup);
        using var evaluator = new FlightEvaluator(this, recordedProgram.Value)
        {
            Recording = (setup.Task.MoveGoal is null ? witness : new MovingGoalRecorder(witness, setup.Scale), title),
        };
        Outcome outcome = TrialList.Play(evaluator, genome, [episode])[0];
        Overlay? wake = recorder.WantsWake ? FlightWake.Of(this, genome, episode, recorder.Warn) : null;
        recorder.End(witness.Conclude(outcome) with { Wake = wake });
        return outcome;
    }

    /// <inheritdoc cref="FlightSetup.AtRate"/>
    public FlyerProblem AtRate(int percent) =>
        percent == FlightVariant.OwnRate ? this : otherRates.GetOrAdd(percent, _ => new(setup.AtRate(percent)));

    public FlyerProblem AtRateOf(Episode episode) => AtRate(FlightVariant.Of(episode.Variant).RatePercent);

    /// <inheritdoc cref="FlightSetup.Alone(Genome, Episode)"/>
    public FlyerProblem Alone(Genome genome, Episode episode = default)
    {
        if (!setup.BodiesDiffer)
        {
            return this;
        }

        // Each new problem compiles its own kernels, and the same body is soon asked for again.
        if (solos.Count > MostSolosKept)
        {
            solos.Clear();
        }

        return solos.GetOrAdd(
            (setup.EvolvesBody ? genome : null, setup.Draws is null ? 0 : episode.Key),
            _ => new FlyerProblem(setup.Alone(genome, episode))
        );
    }

    public string Describe(Outcome outcome, int episodes) => FlightWording.Describe(setup, outcome, episodes);

    public FlightSummary MeasureFlight(Genome genome, Episode episode) =>
        Trace(genome, episode)?.Summarise() ?? FlightSummary.None;

    /// <summary>Null if the flight diverged, or the genome's body cannot exist.</summary>
    public FlightTrace? Trace(Genome genome, Episode episode, Func<Creature, IRecorder>? alsoTo = null)
    {
        if (FlownBody.IfPossible(() => setup.BodyOf(genome, episode)) is not { } body)
        {
            return null;
        }

        var meter = new FlightMeter(body.Creature, AtRateOf(episode).Setup.World, alsoTo?.Invoke(body.Creature));
        return Play(genome, episode, meter).Score.Failed ? null : meter.Read();
    }

    public IReadOnlyList<(string Key, string Meaning)> GeneMeaning(Genome genome) => FlyerGenes.Meaning(setup);

    public Genome Adopt(Genome genome, IReadOnlyDictionary<string, double> measures) =>
        setup.BodyGenes.Adopt(genome, measures, Shape);

    public string? Diagnose(Genome genome, Episode episode, Outcome outcome) =>
        StrokeDiagnosis.Of(this, genome, episode);

    public Checks PlanChecks() => FlyerChecks.Plan(this);

    public object DescribeController(Genome genome) => new ControllerDescription(setup.Alone(genome)).Describe();

    public ControlLaw TraceLaw(Genome genome) => LawTracer.Trace(setup.Alone(genome), genome);
}
