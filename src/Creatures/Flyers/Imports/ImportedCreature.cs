using System.Xml.Linq;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>A creature file made from a URDF or MJCF model, with all that was guessed or left out on the way.</summary>
public sealed class ImportedCreature
{
    private const int CommentWidth = 120;

    // A search slows with every joint, and few flyers need more.
    private const int ManyJoints = 24;

    private readonly ImportNotes notes;

    private ImportedCreature(string path, ModelBody body, ImportOptions options, ImportNotes notes)
    {
        this.notes = notes;
        (List<PartDraft> parts, double size) = Draft(body, options);
        TorqueLimit = body.Joints.Max(joint => joint.Drive?.MaxTorque);
        if (TorqueLimit is { } limit)
        {
            notes.Warn(
                $"The servos' torque limits apply only if the experiment has physics.torque_limit = {TomlText.Number(limit)}"
            );
        }

        string name = UserText.Printable(body.Name.Length > 0 ? body.Name : Path.GetFileNameWithoutExtension(path));
        string[] tables =
        [
            .. TomlText.Lines(
                (CreatureFile.Format.Key, "2"),
                (CreatureFile.Name.Key, TomlText.Quote(name[..Math.Min(name.Length, CreatureFile.MaxNameLength)])),
                (CreatureFile.Wingbeat.Key, body.Wingbeat is { } beat ? TomlText.Number(beat) : null)
            ),
            .. parts.SelectMany(new PartWriter(size, TorqueLimit).Write),
        ];
        Creature = ReadBack(path, string.Join('\n', tables));
        CheckCreature(body);
        Toml = string.Concat(Heading(path).Concat(tables).Select(line => line + "\n"));
    }

    /// <summary>The text of the creature file. It needs no other file.</summary>
    public string Toml { get; }

    /// <summary>Of the whole creature, kg.</summary>
    public double Mass => Creature.Mass;

    /// <summary>The width from left to right, m.</summary>
    public double Span => Creature.Span;

    /// <summary>Of one side of all wings, m².</summary>
    public double WingArea => Creature.WingArea;

    /// <summary>The value of physics.torque_limit that gives the servos the model's limits, N·m. Null if it has none.</summary>
    public double? TorqueLimit { get; }

    /// <summary>Sentences about what the model did not say.</summary>
    public IReadOnlyList<string> Guessed => notes.Guessed;

    /// <summary>Sentences about what the creature file leaves out.</summary>
    public IReadOnlyList<string> Dropped => notes.Dropped;

    /// <summary>Sentences about what may be wrong.</summary>
    public IReadOnlyList<string> Warnings => notes.Warnings;

    internal Creature Creature { get; }

    /// <summary>Reads a model and the meshes that it names. It writes nothing.</summary>
    /// <exception cref="InputException">The file has a mistake, or describes what no creature can be.</exception>
    public static ImportedCreature Read(string path, ImportOptions? options = null)
    {
        options ??= new ImportOptions();
        var notes = new ImportNotes();
        return new ImportedCreature(path, ReadModel(path, options, notes), options, notes);
    }

    private static ModelBody ReadModel(string path, ImportOptions options, ImportNotes notes)
    {
        double? length = ModelUnits.Parse(options.LengthUnit, ModelUnits.Lengths, "--length-unit");
        double? mass = ModelUnits.Parse(options.MassUnit, ModelUnits.Masses, "--mass-unit");
        if (MeshFile.CanRead(path))
        {
            throw new InputException(
                path,
                "a mesh alone has no masses and no joints.",
                "Give the URDF or MJCF file that names it."
            );
        }

        XElement root = ModelXml.Load(path);
        if (root.Name == "robot")
        {
            return new UrdfReader(root, new ModelUnits(length ?? 1, mass ?? 1), notes).Read();
        }

        MjcfDocument document =
            root.Name == "mujoco"
                ? new MjcfDocument(root)
                : throw root.Refuse(
                    $"the file begins with <{root.Name}>, so it is neither URDF nor MJCF.",
                    "Give a file that begins with <robot> or <mujoco>."
                );
        return new MjcfReader(document, MjcfUnits.Of(document, length, mass, notes), notes).Read();
    }

    private static Creature ReadBack(string path, string toml)
    {
        try
        {
            return CreatureFile.Read(TomlReader.Parse(toml, new Location(path)));
        }
        catch (InputException error)
        {
            throw new InputException(
                path,
                $"the model does not fit a creature file: {error.Cause}",
                "Correct it in the model, check its units, or hold joints still with --weld."
            );
        }
    }

    private static IEnumerable<string> Comment(string sentence)
    {
        string line = "#";
        foreach (string word in sentence.Split(' '))
        {
            if (line.Length + word.Length >= CommentWidth)
            {
                yield return line;
                line = "#  ";
            }

            line += $" {word}";
        }

        yield return line;
    }

    private (List<PartDraft> Parts, double Size) Draft(ModelBody body, ImportOptions options)
    {
        var plausibility = new Plausibility(body, notes);
        plausibility.CheckSize();
        plausibility.MendInertias();
        new ShapeFitter(notes).Fit(body);
        plausibility.CheckDensity();

        var tree = new LinkTree(body, notes);
        tree.RemoveEmptyLinks();
        new Welder(body, notes).Weld(options.Weld);
        tree.SeparateHinges();
        tree.MergeSmallLinks();
        List<PartDraft> parts = new PartDrafter(body, plausibility.Size, notes).Draft();
        return (new MirrorPairs(plausibility.Size).Fold(parts), plausibility.Size);
    }

    private void CheckCreature(ModelBody body)
    {
        if (body.Links.All(link => link.Plates.Count == 0))
        {
            notes.Warn(
                "No shape is thin enough to be a wing, so nothing lifts. Give each wing a plate in the creature file"
            );
        }

        if (Creature.Body.Joints.Count > ManyJoints)
        {
            notes.Warn(
                Invariant(
                    $"With {Creature.Body.Joints.Count} joints, evolution will be slow. Hold those that flight does not need with --weld"
                )
            );
        }

        foreach (
            (var joint, _) in Creature
                .Body.Joints.Zip(new BodyMirror(Creature.Body).Joints)
                .Where(pair => pair.Second is null)
        )
        {
            notes.Warn("These joints have no mirror image, which network.mirror needs", joint.Name);
        }
    }

    private IEnumerable<string> Heading(string path) =>
        new[]
        {
            $"Imported from {UserText.Printable(Path.GetFileName(path))}.",
            "Metres, in the creature's frame with every joint at zero: y is up, z is forward and x is its left.",
        }
            .Concat(Guessed.Select(note => $"Guessed: {note}"))
            .Concat(Dropped.Select(note => $"Dropped: {note}"))
            .Concat(Warnings.Select(note => $"Warning: {note}"))
            .SelectMany(Comment);
}
