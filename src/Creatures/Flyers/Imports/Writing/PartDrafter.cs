using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Makes a part of each link, and one more for each further plate, all with names that a creature allows.</summary>
/// <param name="body">With its shapes fitted and its roles assigned.</param>
/// <param name="size">Of the whole model, m.</param>
/// <param name="notes">Told of each guess.</param>
internal sealed class PartDrafter(ModelBody body, double size, ImportNotes notes)
{
    // Every part needs a mass. This share of the whole changes none of its first six digits.
    private const double TokenShare = 1e-9;
    private const double LeastMass = 1e-15;

    private readonly HashSet<string> partNames = new(StringComparer.OrdinalIgnoreCase);
    private readonly WingFinder wings = new(body, notes);
    private readonly double tokenMass = Math.Max(LeastMass, TokenShare * body.Links.Sum(link => link.Mass.Amount));

    public List<PartDraft> Draft()
    {
        var jointNames = new HashSet<string>(FlightRecorder.FixedColumns, StringComparer.OrdinalIgnoreCase);
        foreach (ModelJoint joint in body.Joints)
        {
            joint.Name = Unique(joint.Name, jointNames);
        }

        body.Links.ForEach(link => link.Name = Unique(link.Name, partNames));
        wings.AssignRoles();
        return [.. body.Links.SelectMany(PartsOf)];
    }

    private IEnumerable<PartDraft> PartsOf(ModelLink link)
    {
        PartShape[] plates = [.. link.Plates.Select(plate => wings.Orient(link, plate))];
        PartShape[] shapes =
            link.Bulk is { } bulk ? [bulk, .. plates]
            : plates.Length > 0 ? plates
            : [Unseen(link)];
        MassSpread Token(PartShape shape) => new(tokenMass, shape.Frame.Origin, default);
        if (link.Mass.Amount == 0)
        {
            notes.Guess("These links have no mass, so each gets a billionth of the whole", link.Name);
        }

        yield return new PartDraft(
            link.Name,
            link.Parent?.Name,
            shapes[0],
            link.Mass.Amount > 0 ? link.Mass : Token(shapes[0]),
            link.Joints
        );
        foreach ((int index, PartShape plate) in shapes.Skip(1).Index())
        {
            string name = Unique(Invariant($"{link.Name}_plate_{index + 1}"), partNames);
            notes.Guess(
                "These plates are further shapes of a link, which keeps their mass. Each gets a billionth of the whole",
                name
            );
            yield return new PartDraft(name, link.Name, plate, Token(plate), []);
        }
    }

    private PartShape Unseen(ModelLink link)
    {
        notes.Guess("These links have no shape, so they meet no air", link.Name);
        Vector3D place = link.Mass.Amount > 0 ? link.Mass.Centre : link.Joints.FirstOrDefault()?.Pivot ?? default;
        bool fitsModel = link.Mass.Radius > 1e-4 * size && link.Mass.Radius < size;
        return fitsModel ? ShapeFitter.OfInertia(link.Mass) : PartShape.Dot(place, size / 200);
    }

    private string Unique(string wanted, HashSet<string> taken)
    {
        // A formula could not spell a name with a backtick.
        string plain = string.Concat(wanted.Select(c => char.IsControl(c) || c == '`' ? '_' : c));
        string stem = plain[..Math.Min(plain.Length, CreatureFile.MaxNameLength - 5)];
        string name = plain.Length <= CreatureFile.MaxNameLength ? plain : stem;
        for (int number = 2; !taken.Add(name); number++)
        {
            name = Invariant($"{stem}_{number}");
        }

        if (name != wanted)
        {
            notes.Guess(
                "These names were taken or could not be used, so they were changed",
                $"{UserText.Quote(wanted)} to {UserText.Quote(name)}"
            );
        }

        return name;
    }
}
