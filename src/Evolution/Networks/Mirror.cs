namespace Evolve.Evolution;

/// <summary>What becomes of a list of numbers when left and right are exchanged.</summary>
/// <param name="Images">For each number, the one whose value it takes.</param>
internal sealed record Mirror(IReadOnlyList<Mirror.Image> Images)
{
    /// <summary>For numbers that a mirror leaves as they are.</summary>
    public static Mirror Unchanged(int count) => new([.. Enumerable.Range(0, count).Select(i => new Image(i, 1))]);

    public double[] Apply(IReadOnlyList<double> values) => [.. Images.Select(image => image.Sign * values[image.Twin])];

    /// <param name="Twin">An index. It is the number's own for one on the midline, such as height or roll.</param>
    /// <param name="Sign">1, or −1 if the mirror reverses it.</param>
    public readonly record struct Image(int Twin, int Sign);
}

/// <summary>How a mirror acts on both ends of a controller.</summary>
internal sealed record ControllerMirror(Mirror Inputs, Mirror Outputs);
