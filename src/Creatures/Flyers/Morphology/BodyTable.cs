using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>An experiment's <c>[body]</c> table: values or ranges for the creature's parameters. Immutable.</summary>
internal sealed class BodyTable
{
    private const string Removed = "default";

    private readonly TableNode written = new();
    private readonly OrderedDictionary<string, Formula> values = [];
    private readonly List<BodyGene> genes = [];
    private readonly Dictionary<string, Column> labels = [];

    private BodyTable(TableNode table)
    {
        foreach (
            (string name, Node node) in table.Entries.Where(entry => entry.Value is not TextNode { Value: Removed })
        )
        {
            written.Entries[name] = node;
            (Node value, labels[name]) = LabelledEntry.Read(name, node, "range", "start");
            if (value is ListNode or TableNode)
            {
                genes.Add(BodyGene.Read(name, value));
            }
            else
            {
                values[name] = Formula.Parse(value);
            }
        }

        // So that a genome means the same whichever way the table was put together.
        genes.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
    }

    public static Setting<BodyTable> Setting { get; } =
        new(
            "body",
            new BodyTable(new TableNode()),
            "",
            "a table of the creature's parameters, each with a number, a formula, a range [low, high] or \"default\"",
            "Changes the creature's parameters. One with a range evolves.",
            node => node is TableNode table ? new BodyTable(table) : null,
            table => table.written
        )
        {
            IsNewerThanFormat1 = true,
            Example = "{ span = 1.2 }",
        };

    /// <summary>In the order of their names.</summary>
    public IReadOnlyList<BodyGene> Genes => genes;

    public bool Gives(string name) => written.Entries.ContainsKey(name);

    /// <summary>The creature with these parameters; those that evolve have their starting values.</summary>
    /// <exception cref="InputException">It has no such parameter, or no such body can exist.</exception>
    public Creature Apply(Creature creature)
    {
        if (written.Entries.Count == 0)
        {
            return creature;
        }

        FormulaTable parameters = creature.Definitions;
        if (written.Entries.Keys.FirstOrDefault(name => !parameters.Contains(name)) is { } unknown)
        {
            throw Unknown(unknown, creature);
        }

        foreach ((string name, Formula value) in values)
        {
            parameters = parameters.With(name, value);
        }

        foreach (BodyGene gene in genes)
        {
            var start = new NumberNode(gene.StartingValue(creature.Parameters[gene.Name])) { At = Where(gene) };
            parameters = parameters.With(gene.Name, Formula.Parse(start));
        }

        parameters.Check([]);
        return creature.Design.Build(parameters);
    }

    /// <summary>A parameter's column as the creature's file gives it, with any labels of this table in their place.</summary>
    public Column Label(Column own)
    {
        Column given = labels[own.Name];
        return new Column(
            own.Name,
            given.Label.Length > 0 ? given.Label : own.Label,
            given.Unit.Length > 0 ? given.Unit : own.Unit,
            given.Better != Better.Neither ? given.Better : own.Better
        );
    }

    public Location Where(BodyGene gene) => written.Entries[gene.Name].At;

    private InputException Unknown(string name, Creature creature) =>
        new(
            written.Entries[name].At,
            $"the creature {UserText.Quote(creature.Name)} has no parameter {UserText.Quote(name)}.",
            creature.Parameters.Count == 0
                ? $"Give its file a [parameters] table, or set body.{UserText.Printable(name)} = \"{Removed}\"."
                : UserText.Suggest(name, creature.Parameters.Keys)
        );
}
