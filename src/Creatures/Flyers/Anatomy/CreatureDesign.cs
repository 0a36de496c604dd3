using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A creature file as read: a family of bodies, one for each value of its parameters. Immutable.</summary>
internal sealed class CreatureDesign
{
    private readonly SettingValues values;
    private readonly PartEntry[] entries;

    /// <exception cref="InputException">The file has a mistake, with its parameters at their defaults.</exception>
    public CreatureDesign(TableNode file)
    {
        FileFormat.RefuseNewer(file);
        file = OldCreatureFiles.Upgrade(file);
        Parameters = ReadParameters(file);
        IReadOnlyDictionary<string, double> defaults = Evaluate(Parameters);
        values = SettingValues.Read(file, CreatureFile.Schema, defaults);
        var parts = new List<PartEntry>();
        foreach (TableNode table in values.Get(CreatureFile.Parts))
        {
            parts.Add(PartEntry.Read(table, defaults));
            RefuseTooLarge(parts);
        }

        entries = [.. parts];
        Skeleton = new Skeleton(entries, values);
        TableNode inlined = file.Copy();
        inlined.Entries[CreatureFile.Parts.Key] = new ListNode([.. entries.Select(entry => entry.Source)]);
        Source = OldFiles.AsWritten(inlined);
    }

    /// <summary>Users' text.</summary>
    public string Name => values.Get(CreatureFile.Name);

    /// <summary>With their defaults.</summary>
    public FormulaTable Parameters { get; }

    public Skeleton Skeleton { get; }

    /// <summary>With the parameters at their defaults.</summary>
    public IReadOnlyList<PartEntry> Entries => entries;

    /// <summary>The file, with the contents of those that it names, to be written into run folders.</summary>
    public TableNode Source { get; }

    /// <summary>Every word outside the table of parameters. The parameters that the parts use are among them.</summary>
    public IEnumerable<string> Words =>
        Source
            .Entries.Where(entry => entry.Key != CreatureFile.Parameters.Key)
            .SelectMany(entry => IdleInput.Words(entry.Value));

    public IEnumerable<string> FilesRead => entries.SelectMany(entry => entry.FilesRead);

    /// <param name="parameters"><see cref="Parameters"/>, perhaps with other formulas for some.</param>
    /// <exception cref="InputException">No such body can exist.</exception>
    public Creature Build(FormulaTable parameters)
    {
        IReadOnlyDictionary<string, double> numbers = Evaluate(parameters);
        PartEntry[] evaluated = Array.ConvertAll(entries, entry => entry.With(numbers));
        Part[] parts = Skeleton.Assemble(evaluated);
        double wingbeat = CreatureFile.Evaluate(values, numbers).Get(CreatureFile.Wingbeat);
        var size = new CreatureSize(parts, Skeleton.Wings.Select(index => parts[index]), wingbeat);
        return new Creature(this, parameters, numbers, new Articulation(DefaultGains.Fill(parts, size)), size);
    }

    /// <summary>How each part of one of its bodies is drawn.</summary>
    public Shape[] Shapes(Creature creature)
    {
        Mesh[] meshes = Array.ConvertAll(entries, entry => entry.With(creature.Parameters).Draw(creature.Parameters));
        return
        [
            .. Skeleton.Pieces.Select(piece =>
                (piece.IsMirrorImage ? meshes[piece.Entry].Mirrored() : meshes[piece.Entry]).ToShape(piece.Name)
            ),
        ];
    }

    private static FormulaTable ReadParameters(TableNode file)
    {
        var parameters = file.Entries.TryGetValue(CreatureFile.Parameters.Key, out Node? table)
            ? (FormulaTable)CreatureFile.Parameters.Read(table)
            : FormulaTable.Empty;
        if (parameters.Names.FirstOrDefault(CreatureSize.ScaleNames.Contains) is { } taken)
        {
            throw new InputException(
                parameters[taken].Location,
                $"the name {UserText.Quote(taken)} already has a meaning in an experiment's formulas.",
                $"Choose another, such as {UserText.Quote("my_" + taken)}."
            );
        }

        parameters.Check([]);
        return parameters;
    }

    /// <exception cref="InputException">A parameter is not a finite number.</exception>
    public static OrderedDictionary<string, double> Evaluate(FormulaTable parameters)
    {
        Func<string, double> valueOf = parameters.Bind(DoubleMaths.Instance, _ => double.NaN);
        OrderedDictionary<string, double> numbers = [];
        foreach (string name in parameters.Names)
        {
            numbers[name] = valueOf(name);
        }

        // The first to blame is one whose own arguments are sound.
        bool IsSound(string name) => double.IsFinite(numbers[name]);
        return parameters.Names.FirstOrDefault(name => !IsSound(name) && parameters[name].Names.All(IsSound)) is { } bad
            ? throw new InputException(
                parameters[bad].Location,
                $"the parameter {UserText.Quote(bad)} is not a finite number.",
                "Look in its formula for a division by zero, or the root or logarithm of a negative number."
            )
            : numbers;
    }

    // As each part is read, so that an enormous file is refused quickly.
    private static void RefuseTooLarge(List<PartEntry> parts)
    {
        void RefusePast(int limit, string things, Func<PartEntry, int> count)
        {
            int total = parts.Sum(part => count(part) * (part.IsMirrored ? 2 : 1));
            if (total > limit)
            {
                string predicate = Invariant(
                    $"takes the creature past the limit of {limit} {things}, to {total} with mirror images."
                );
                throw parts[^1].Refuse(PartEntry.Name, predicate, "Simplify the creature.");
            }
        }

        RefusePast(CreatureFile.MaxParts, "parts", _ => 1);
        RefusePast(CreatureFile.MaxJoints, "joints", part => part.Joints.Length);
        RefusePast(CreatureFile.MaxTriangles, "triangles", part => 2 * part.Solid.Panels.Length);
        RefusePast(Look.MaxDecorations, "decorations", part => part.Look.Decorations);
    }
}
