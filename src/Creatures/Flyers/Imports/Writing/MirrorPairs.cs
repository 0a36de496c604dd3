using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>
/// Writes left_NAME and right_NAME once, with mirror = true, where that loses nothing. Sides that differ a little stay
/// apart, and <see cref="BodyMirror"/> still pairs them.
/// </summary>
/// <param name="size">Of the whole model, m.</param>
internal sealed class MirrorPairs(double size)
{
    private const double Exact = 1e-8;

    // Of a shape's size. Shapes are only fitted, and the two sides' meshes may be cut differently.
    private const double Alike = 0.01;

    private static readonly AffineMap Reflection = new(Matrix3.Diagonal(new(-1, 1, 1)), default);

    /// <summary>A name without "left_".</summary>
    public static string Stem(string name) => name[Piece.Left.Length..];

    public List<PartDraft> Fold(List<PartDraft> drafts)
    {
        List<PartDraft> parts = [.. drafts];
        HashSet<string?> folded = [];
        foreach (PartDraft left in drafts.Where(part => IsLeft(part.Name)))
        {
            string? parent = folded.Contains(left.Parent) ? Twin(left.Parent!) : left.Parent;
            bool isStemFree = !drafts.Exists(part =>
                part.Name.Equals(Stem(left.Name), StringComparison.OrdinalIgnoreCase)
            );
            if (
                isStemFree
                && drafts.Find(part => part.Name == Twin(left.Name) && part.Parent == parent) is { } right
                && AreMirrored(left, right)
            )
            {
                parts[parts.IndexOf(left)] = left with
                {
                    IsMirrored = true,
                    Parent = parent == left.Parent ? parent : Stem(left.Parent!),
                };
                parts.Remove(right);
                folded.Add(left.Name);
            }
        }

        return parts;
    }

    private static bool IsLeft(string name) =>
        name.Length > Piece.Left.Length && name.StartsWith(Piece.Left, StringComparison.Ordinal);

    private static string Twin(string left) => Piece.Right + Stem(left);

    private static bool AreMirrored(PartShape left, PartShape right)
    {
        double tolerance = Alike * left.Size.Length;
        bool HasImage(Vector3D corner) =>
            right.Outline.Any(other => ((Reflection * corner) - other).Length <= 5 * tolerance);
        return left.Kind == right.Kind
            && (left.Size - right.Size).Length <= tolerance
            && ((Reflection * left.Frame.Origin) - right.Frame.Origin).Length <= tolerance
            && left.Outline.All(HasImage);
    }

    private static bool AreMirrored(ModelJoint left, ModelJoint right) =>
        IsLeft(left.Name)
        && right.Name == Twin(left.Name)
        && (BodyMirror.OfAxis(left.Axis) - right.Axis).Length <= Exact
        && (left.Range, left.Resistance, left.Drive, left.Role, left.Follows?.Text)
            == (right.Range, right.Resistance, right.Drive, right.Role, right.Follows?.Text);

    private bool AreMirrored(PartDraft left, PartDraft right)
    {
        MassSpread image = left.Mass.Placed(Reflection);
        return Math.Abs(image.Amount - right.Mass.Amount) <= Exact * image.Amount
            && (image.Centre - right.Mass.Centre).Length <= Exact * size
            && (image.Spread - right.Mass.Spread).Columns.All(column => column.Length <= Exact * image.Spread.Trace)
            && ((Reflection * (left.Pivot ?? default)) - (right.Pivot ?? default)).Length <= Exact * size
            && left.Joints.Count == right.Joints.Count
            && left.Joints.Zip(right.Joints).All(pair => AreMirrored(pair.First, pair.Second))
            && AreMirrored(left.Shape, right.Shape);
    }
}
