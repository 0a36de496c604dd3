using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Guesses which joints flap and feather wings, and which edge of each plate leads.</summary>
internal sealed class WingFinder(ModelBody body, ImportNotes notes)
{
    // Of the largest area that one joint moves to a side.
    private const double LeastWingShare = 0.2;

    // Up to a hummingbird's size, m, a flapping wing keeps a vortex on its leading edge.
    private const double LongestInsectWing = 0.12;

    public void AssignRoles()
    {
        (ModelJoint Joint, ModelLink Link, MassSpread Area)[] sided =
        [
            .. from link in body.Links
            where link.Joints.Count > 0
            let area = MassSpread.Sum(
                body.CarriedBy(link).SelectMany(carried => carried.Plates).Select(plate => plate.Area)
            )
            from joint in link.Joints
            where area.Amount > 0 && IsToOneSide(area, joint, link)
            select (joint, link, area),
        ];
        double largest = sided.Max(each => (double?)each.Area.Amount) ?? 0;
        var wings = Array.FindAll(sided, each =>
            each.Joint.Role is null && each.Area.Amount >= LeastWingShare * largest
        );
        foreach ((ModelJoint joint, _, _) in wings.Where(each => !IsAlong(each.Joint, each.Area)))
        {
            Assign(joint, ServoRole.Flap);
            Assign(joint.Follows?.Leader, ServoRole.Flap);
        }

        // With no flap before or after it, a hinge along the span is an aileron's.
        foreach ((ModelJoint joint, _, _) in wings.Where(each => body.CarriedBy(each.Link).Any(Flaps)))
        {
            Assign(joint, ServoRole.Feather);
        }
    }

    /// <summary>A plate whose x runs along the span, and whose z points to the leading edge.</summary>
    public PartShape Orient(ModelLink link, ThinPiece piece)
    {
        Vector3D InPlane(Vector3D v) => v - (piece.Normal * piece.Normal.Dot(v));
        Vector3D centre = piece.Area.Centre;
        Vector3D root = link.Lineage.SelectMany(each => each.Joints).FirstOrDefault()?.Pivot ?? centre;
        Vector3D arm = InPlane(centre - root);
        bool isFolded = Flaps(link) && Math.Abs(arm.X) < 0.3 * arm.Length;
        Vector3D span = (
            isFolded ? arm : InPlane(Math.Abs(piece.Normal.X) < 0.7 ? Vector3D.UnitX : Vector3D.UnitY)
        ).Normalised;

        // A level plate leads with its front edge. One that hangs leads with the edge by its hinge, or with its top.
        Vector3D chord = span.Cross(piece.Normal);
        double[] clues =
        [
            Math.Abs(chord.Z) > 0.5 ? chord.Z : 0,
            Flaps(link) ? -chord.Dot(arm.Normalised) : 0,
            chord.Y,
            1,
        ];
        Vector3D forward = chord * Math.Sign(clues.First(clue => Math.Abs(clue) > 0.02));
        var axes = new Matrix3(span, forward.Cross(span), forward);

        Vector3D size = Triangles.Bounds(piece.Outline, axes).Size with { Y = piece.Thickness };
        bool isInsect = Flaps(link) && size.X < LongestInsectWing && body.Links.Sum(each => each.Mass.Amount) < 0.05;
        notes.Guess("These thin shapes become flat plates, with no camber", link.Name);
        if (isInsect)
        {
            notes.Guess("These wings are small and flap, so they get the insect polar", link.Name);
        }

        // Corners are easiest to read if they are measured from the hinge.
        Vector3D origin = link.Joints.Count > 0 ? centre + InPlane(link.Joints[^1].Pivot - centre) : centre;
        return new PartShape(ShapeEntry.Plate, new AffineMap(axes, origin), size)
        {
            Outline = piece.Outline,
            HasInsectPolar = isInsect,
            Colour = piece.Colour,
        };
    }

    private static bool Flaps(ModelLink link) =>
        link.Lineage.SelectMany(each => each.Joints).Any(joint => joint.Role == ServoRole.Flap);

    // A wing that is drawn folded points back as a tail does, so there its name must tell.
    private static bool IsToOneSide(MassSpread area, ModelJoint joint, ModelLink link)
    {
        Vector3D arm = area.Centre - joint.Pivot;
        bool isCalledWing = $"{link.Name} {joint.Name}".Contains("wing", StringComparison.OrdinalIgnoreCase);
        bool isOffCentre = Math.Abs(area.Centre.X) > 0.2 * area.Radius && arm.Length > 0.3 * area.Radius;
        return isOffCentre && (isCalledWing || Math.Abs(arm.X) > 0.5 * arm.Length);
    }

    private static bool IsAlong(ModelJoint joint, MassSpread area) =>
        Math.Abs(joint.Axis.Dot((area.Centre - joint.Pivot).Normalised)) > 0.65;

    private void Assign(ModelJoint? joint, ServoRole role)
    {
        if (joint is { Role: null })
        {
            joint.Role = role;
        }

        // Only a driven joint's role is written.
        if (joint?.Drive is not null && joint.Role == role)
        {
            notes.Guess(
                role == ServoRole.Flap
                    ? "These joints beat a wing, so their role is flap"
                    : "These joints pitch a wing, so their role is feather",
                joint.Name
            );
        }
    }
}
