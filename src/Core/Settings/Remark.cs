namespace Evolve.Core;

/// <summary>A warning about something that is written in a file or an option.</summary>
/// <param name="At">Where.</param>
/// <param name="Key">What it is called there.</param>
/// <param name="Predicate">Words that follow the key, and end with a full stop.</param>
internal sealed record Remark(Location At, string Key, string Predicate)
{
    /// <param name="at">Where it is written.</param>
    /// <param name="key">What it is called there.</param>
    /// <param name="reason">Words that follow "because".</param>
    public static Remark NoEffect(Location at, string key, string reason) =>
        new(at, key, $"has no effect, because {reason}.");

    /// <param name="at">Where it is written.</param>
    /// <param name="key">What it is called there.</param>
    /// <param name="ours">Words that follow "the built-in".</param>
    public static Remark Hides(Location at, string key, string ours) =>
        new(at, key, $"hides the built-in {ours}. Rename it if you need both.");

    public override string ToString() => UserText.Printable($"{At}: {Key} {Predicate}");
}
