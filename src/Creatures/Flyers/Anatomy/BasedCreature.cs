using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Creature files that add parts to other ones.</summary>
internal static class BasedCreature
{
    public static readonly Setting<string> Base = BasedFile.Base with
    {
        Description =
            "A built-in creature or a creature file. This one has its parameters and its parts, and adds its own.",
    };

    /// <summary>The file laid over its base, with the parts of both. It names no base, so a run folder can keep it.</summary>
    /// <exception cref="InputException">A base is missing, is no creature, is of format 1, or leads into a loop.</exception>
    public static TableNode Resolve(TableNode file, int basesLeft = BasedFile.MaxBases)
    {
        FileFormat.RefuseNewer(file);
        TableNode own = file.Copy();
        if (!own.Entries.Remove(Base.Key, out Node? named))
        {
            return file;
        }

        BasedFile.RefuseLoop(named, basesLeft);
        string name = (string)Base.Read(named);
        TableNode merged = Resolve(Presets.Creatures.Open(name, named.At), basesLeft - 1) with { At = file.At };
        if (!CreatureFile.IsCreature(merged))
        {
            throw new InputException(
                named.At,
                $"{UserText.Quote(name)} has no [[parts]], so it cannot be the base of a creature.",
                "Name a creature, such as \"herring-gull\"."
            );
        }

        // One table cannot hold the defaults of two formats.
        if (FileFormat.StatedIn(merged) is null or 1 || FileFormat.StatedIn(own) == 1)
        {
            throw new InputException(
                named.At,
                "neither a creature that has a base, nor its base, may be of format 1.",
                "Begin both files with format = 2."
            );
        }

        Node[] parts = [.. PartsOf(merged), .. PartsOf(own)];
        merged.Merge(own);
        merged.Entries[CreatureFile.Parts.Key] = new ListNode([.. parts]) { At = file.At };
        return merged;
    }

    private static TableNode[] PartsOf(TableNode file) =>
        file.Entries.TryGetValue(CreatureFile.Parts.Key, out Node? parts)
            ? (TableNode[])CreatureFile.Parts.Read(parts)
            : [];
}
