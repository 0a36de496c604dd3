namespace Evolve.Evolution;

/// <summary>A champion's own episodes, under conditions that should make no difference to a sound one.</summary>
/// <param name="Key">Its name in JSON.</param>
/// <param name="Title">Of its column.</param>
/// <param name="Where">Words that follow "It keeps 50% of its score".</param>
/// <param name="Problem">One in which genes mean what they did.</param>
internal sealed record Retrial(string Key, string Title, string Where, IProblem Problem)
{
    public const string FinerStep = "finer_step";
    public const string OtherEngine = "other_engine";
    public const string OtherControlRate = "other_control_rate";

    /// <summary>Divides an episode's time step, if this retrial wants that and its problem has not done so already.</summary>
    public Func<Episode, int, Episode> Refine { get; init; } = (episode, _) => episode;

    /// <summary>
    /// The name of the engine, if it is another one. Its step is halved until its own error cannot decide the verdict, so
    /// <see cref="Refine"/> must divide by any number.
    /// </summary>
    public string? Engine { get; init; }

    /// <summary>Sentences on what a failure means, and what to do about it.</summary>
    public string? Advice { get; init; }

    /// <summary>The retrial at the step over <see cref="Checks.StepDivisor"/>.</summary>
    public static Retrial AtFinerStep(IProblem problem) => new(FinerStep, "finer step", "at the finer step", problem);
}
