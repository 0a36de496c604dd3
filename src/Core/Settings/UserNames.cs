namespace Evolve.Core;

/// <summary>
/// The one rule for names: a user's hides ours. So a release can add a preset, creature, model, optimiser, sensor,
/// term, gait, task, recorded column or name in formulas without changing what any file or program means.
/// </summary>
internal static class UserNames
{
    /// <summary>The user's things, after those of ours that they do not hide.</summary>
    public static T[] Over<T>(IEnumerable<T> ours, IEnumerable<T> theirs, Func<T, string> nameOf)
    {
        T[] own = [.. theirs];
        HashSet<string> taken = new(own.Select(nameOf), StringComparer.OrdinalIgnoreCase);
        return [.. ours.Where(item => !taken.Contains(nameOf(item))), .. own];
    }

    /// <summary>A list with a program's addition at its end, and without the built-in thing that this hides.</summary>
    /// <param name="known">What is built in and not yet hidden, and the earlier additions.</param>
    /// <param name="builtIn">All that is built in.</param>
    /// <param name="added">The program's.</param>
    /// <param name="nameOf">What files call a thing.</param>
    /// <exception cref="ArgumentException">The name is malformed, or is that of an earlier addition.</exception>
    public static T[] Add<T>(IReadOnlyList<T> known, IEnumerable<T> builtIn, T added, Func<T, string> nameOf)
    {
        Check(nameOf(added), known.Except(builtIn).Select(nameOf));
        return Over(known, [added], nameOf);
    }

    /// <summary>Whether a name in a file means the user's file at that path, even if a preset has the name too.</summary>
    public static bool MeansFile(string name, Location namedAt)
    {
        // A preset means other presets, and a file is never its own base.
        string path = namedAt.Resolve(name);
        return !Presets.IsSourceOf(namedAt)
            && File.Exists(path)
            && Path.GetFullPath(path) != Path.GetFullPath(namedAt.Source);
    }

    /// <summary>What a recorded column of ours is called beside the user's: if hidden, it gains a prefix.</summary>
    public static string Column(string ours, IReadOnlyCollection<string> theirs)
    {
        string prefix = ours.EndsWith("power", StringComparison.Ordinal) ? "total_" : "standard_";
        return theirs.Contains(ours, StringComparer.OrdinalIgnoreCase) ? Column(prefix + ours, theirs) : ours;
    }

    /// <exception cref="ArgumentException">A program's name for something is taken or malformed.</exception>
    public static void Check(string name, IEnumerable<string> taken)
    {
        bool wellFormed = name is [>= 'a' and <= 'z', ..] && name.All(IsAllowed);
        if (!wellFormed || taken.Contains(name))
        {
            throw new ArgumentException(
                $"\"{name}\" must be a new name of lower-case letters, digits, underscores and hyphens.",
                nameof(name)
            );
        }
    }

    private static bool IsAllowed(char c) => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c is '_' or '-';
}
