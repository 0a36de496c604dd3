using Evolve.Core;
using static Evolve.Creatures.TomlText;

namespace Evolve.Creatures;

/// <summary>Writes parts and their joints as the tables of a creature file.</summary>
/// <param name="size">Of the whole model, m.</param>
/// <param name="torqueLimit">What a torque share of 1 stands for, N·m; null if no servo has a limit.</param>
internal sealed class PartWriter(double size, double? torqueLimit)
{
    // A shape is only fitted, so it needs few. The mass is then given exactly, in the rounded shape's own frame.
    private const int ShapeDigits = 4;
    private const int CornersInLine = 5;
    private const double GreatestShare = 1000;
    private const double GreatestRate = 1e8;

    public IEnumerable<string> Write(PartDraft part)
    {
        PartShape shape = part.Shape;
        Vector3D degrees = Round(shape.Frame.Matrix.ToTurns() / PortableMath.RadiansPerDegree, 100, 5);
        var frame = new AffineMap(
            Matrix3.Turns(degrees * PortableMath.RadiansPerDegree),
            Round(shape.Frame.Origin, shape.Size.Length, ShapeDigits)
        );
        Matrix3 intoShape = frame.Matrix.Transposed;
        bool isPlate = shape.Kind == ShapeEntry.Plate;
        Vector3D centreOfMass = Round(intoShape * (part.Mass.Centre - frame.Origin), size, ExactDigits);
        string NameOf(string name) => Quote(part.IsMirrored ? MirrorPairs.Stem(name) : name);
        return
        [
            "",
            "[[parts]]",
            .. Lines(
                (PartEntry.Name.Key, NameOf(part.Name)),
                (PartEntry.Parent.Key, part.Parent is null ? null : Quote(part.Parent)),
                (PartEntry.Mirror.Key, part.IsMirrored ? "true" : null),
                (shape.Kind.Key, isPlate ? Outline(shape, frame) : List(shape.Size, ShapeDigits)),
                (
                    ShapeEntry.Thickness.Key,
                    isPlate ? Number(Math.Clamp(shape.Size.Y, 1e-4 * shape.Size.Length, 1), 2) : null
                ),
                (ShapeEntry.Centre.Key, frame.Origin == default ? null : List(frame.Origin)),
                (ShapeEntry.Rotation.Key, degrees == default ? null : List(degrees)),
                (PartEntry.Pivot.Key, part.Pivot is { } pivot ? List(Round(pivot, size, ExactDigits)) : null),
                (MassEntry.Mass.Key, Number(part.Mass.Amount)),
                (MassEntry.CentreOfMass.Key, centreOfMass == default && !isPlate ? null : List(centreOfMass)),
                (MassEntry.Inertia.Key, part.Mass.Radius > 0 ? Tensor(part.Mass.Inertia.Mapped(intoShape)) : null),
                (
                    PartEntry.DragCoefficient.Key,
                    shape.Kind == ShapeEntry.Ellipsoid ? Number(shape.DragCoefficient) : null
                ),
                (AerofoilEntry.Polar.Key, shape.HasInsectPolar ? Quote("insect") : null),
                ("colour", shape.Colour is { } colour ? Quote(colour.ToString()) : null)
            ),
            .. part.Joints.SelectMany(joint => Write(joint, NameOf(joint.Name))),
        ];
    }

    private static string Outline(PartShape shape, AffineMap frame)
    {
        string[] corners =
        [
            .. shape
                .Outline.Select(corner =>
                    Round(frame.Matrix.Transposed * (corner - frame.Origin), shape.Size.Length, ShapeDigits)
                )
                .Select(corner => List([corner.X, corner.Z]))
                .Distinct(),
        ];
        return corners.Length <= CornersInLine
            ? $"[{string.Join(", ", corners)}]"
            : $"[\n{string.Concat(corners.Chunk(CornersInLine).Select(line => $"  {string.Join(", ", line)},\n"))}]";
    }

    private static string Tensor(Matrix3 inertia)
    {
        double[] entries = [inertia.X.X, inertia.Y.Y, inertia.Z.Z, inertia.Y.X, inertia.Z.X, inertia.Z.Y];
        entries = Array.ConvertAll(entries, entry => Round(entry, inertia.Trace, ExactDigits + 1));
        return List(entries is [_, _, _, 0, 0, 0] ? entries[..3] : entries);
    }

    private static double Degrees(double radians) => radians / PortableMath.RadiansPerDegree;

    private static string? Optional(double? value) => value is { } given ? Number(given) : null;

    private static string? AboveZero(double? value) => value > 0 ? Optional(value) : null;

    private IEnumerable<string> Write(ModelJoint joint, string name)
    {
        JointResistance passive = joint.Resistance;
        string range = joint.Range is var (low, high) ? List([Degrees(low), Degrees(high)], 8) : Quote("none");

        // A joint with no drive is its own spring and damper, unless that spring is slack at another angle.
        bool isFree = joint is { Drive: null, Follows: null };
        JointResistance own = isFree ? passive with { Stiffness = passive.Rest == 0 ? passive.Stiffness : 0 } : default;
        double stiffness = passive.Stiffness - own.Stiffness;
        string? spring = Table(
            ("stiffness", stiffness),
            ("rest_deg", stiffness > 0 ? Degrees(passive.Rest) : 0),
            ("damping", passive.Damping - own.Damping)
        );
        return
        [
            "",
            "[[parts.joints]]",
            .. Lines(
                (JointEntry.Name.Key, name),
                (
                    JointEntry.Kind.Key,
                    joint.Follows is not null
                        ? null
                        : Quote(
                            isFree ? "spring"
                            : joint.Drive!.Motor is null ? "servo"
                            : "motor"
                        )
                ),
                (
                    JointEntry.Use.Key,
                    joint is { Drive: not null, Role: { } role and not ServoRole.Steer }
                        ? Quote(role.ToString().ToLowerInvariant())
                        : null
                ),
                (JointEntry.Axis.Key, List(Round(joint.Axis, 1, ExactDigits))),
                joint.Follows is { } linkage
                    ? (JointEntry.Follows.Key, Quote(linkage.Text))
                    : (JointEntry.Range.Key, range),
                (JointEntry.Stiffness.Key, Optional(isFree ? own.Stiffness : joint.Drive?.Stiffness)),
                (JointEntry.Damping.Key, Optional(isFree ? own.Damping : joint.Drive?.Damping))
            ),
            .. joint.Drive is { } drive ? Write(drive) : [],
            .. Lines(
                ("spring", spring),
                ("friction", AboveZero(passive.Friction)),
                ("armature", AboveZero(passive.Armature))
            ),
        ];
    }

    private IEnumerable<string> Write(ModelDrive drive)
    {
        if (drive.Motor is var (resistance, constant, voltage, efficiency))
        {
            string? motor = Table(
                ("resistance", resistance),
                ("torque_constant", constant),
                ("voltage", voltage),
                ("efficiency", efficiency)
            );
            return Lines(("motor", motor), ("delay", AboveZero(drive.Delay)));
        }

        double share = torqueLimit is null ? 1 : drive.MaxTorque / torqueLimit ?? GreatestShare;
        return Lines(
            ("torque_share", share == 1 ? null : Number(share)),
            (
                "max_rate_deg",
                drive.MaxRate is { } rate && Degrees(rate) <= GreatestRate ? Number(Degrees(rate), 8) : null
            ),
            ("delay", AboveZero(drive.Delay))
        );
    }
}
