using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>
/// A model whose numeric settings a <c>[genes]</c> table can tune. An outcome depends on the settings and the episode,
/// and on nothing else.
/// </summary>
internal interface ITunable : IModel
{
    /// <summary>
    /// The columns of <see cref="Outcome.Measures"/>. They must not depend on a setting that can be a gene.
    /// </summary>
    IReadOnlyList<Column> Measures(SettingValues settings);

    /// <summary>
    /// False for a setting of the model that cannot change how well it does, such as a frame rate. Such a gene is
    /// refused.
    /// </summary>
    bool CanTune(SettingValues settings, Setting setting);

    /// <summary>Checks the settings against each other, quickly, and that they define a score.</summary>
    /// <exception cref="InputException">They do not.</exception>
    void Check(SettingValues settings);

    /// <summary>
    /// Scores one episode on the calling thread, recording it if asked. The settings have passed <see cref="Check"/>.
    /// </summary>
    /// <exception cref="OperationCanceledException">Within a second of <paramref name="cancellation"/>.</exception>
    Outcome Play(
        SettingValues settings,
        Episode episode,
        IRecorder? recorder,
        string title,
        CancellationToken cancellation
    );

    /// <summary>
    /// What happened, as words that follow "The champion". The outcome may be a mean over <paramref name="episodes"/>.
    /// </summary>
    string Describe(SettingValues settings, Outcome outcome, int episodes);

    /// <summary>
    /// The same experiment with its time step divided by <paramref name="factor"/>, or null if the step is part of the
    /// model.
    /// </summary>
    SettingValues? WithFinerStep(SettingValues settings, int factor) => null;

    /// <summary>Those that can touch the results of these settings, whatever values the genes take.</summary>
    IReadOnlyList<Correction> Corrections(SettingValues settings) => [];

    IProblem IModel.CreateProblem(SettingValues settings) =>
        throw new InputException(
            settings.Where(FileFormat.Version) with
            {
                Line = 0,
            },
            "the experiment has no genes, so there is nothing to evolve.",
            "Play it with \"evolve simulate\", or add a [genes] table with lines of the form SETTING = [low, high]."
        );
}
