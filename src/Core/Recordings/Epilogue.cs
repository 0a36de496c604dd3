namespace Evolve.Core;

/// <summary>What is known of an episode only once it is over.</summary>
/// <param name="Words">How it ended, as a heading such as "Fell at 9.3 s".</param>
/// <param name="IsSuccess">Whether it met its task.</param>
internal sealed record Epilogue(string Words, bool IsSuccess)
{
    /// <summary>Only for a recorder that <see cref="IRecorder.WantsWake"/>.</summary>
    public Overlay? Wake { get; init; }
}
