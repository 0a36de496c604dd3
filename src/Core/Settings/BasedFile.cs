namespace Evolve.Core;

/// <summary>Experiment files that start from other ones.</summary>
internal static class BasedFile
{
    public const int MaxBases = 8;

    public static readonly Setting<string> Base = Setting.Text(
        "base",
        "",
        4096,
        "A preset or experiment file whose settings this one starts from."
    );

    /// <summary>Lays a file over its base, that over its own, and so on.</summary>
    /// <param name="file">Loses its base.</param>
    /// <param name="format">What the result is to be read as, if not as the file says.</param>
    /// <param name="prepare">Changes each file of the chain before it is laid over the next.</param>
    /// <param name="basesLeft">How long the chain may still be.</param>
    public static TableNode Resolve(
        TableNode file,
        int? format = null,
        Action<TableNode>? prepare = null,
        int basesLeft = MaxBases
    )
    {
        FileFormat.RefuseNewer(file);
        prepare?.Invoke(file);
        if (!file.Entries.Remove(Base.Key, out Node? node))
        {
            return file;
        }

        RefuseLoop(node, basesLeft);
        format ??= FileFormat.StatedIn(file);
        string name = (string)Base.Read(node);
        TableNode basis = Presets.Experiments.For(name, format).Open(name, node.At);
        TableNode merged = Resolve(basis, format, prepare, basesLeft - 1) with { At = file.At };
        merged.Merge(file);
        return merged;
    }

    /// <exception cref="InputException">The chain may be no longer.</exception>
    public static void RefuseLoop(Node named, int basesLeft)
    {
        if (basesLeft == 0)
        {
            throw new InputException(
                named.At,
                Invariant($"more than {MaxBases} files are based on one another, perhaps in a loop."),
                "Remove one \"base\"."
            );
        }
    }
}
