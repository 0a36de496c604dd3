using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>A number that each episode draws, and that <c>verify --vary</c> can hold at other values.</summary>
/// <param name="Name">The user's, in lower case.</param>
/// <param name="Key">Of its entry in the experiment.</param>
/// <param name="Low">The least that training drew.</param>
/// <param name="High">The most.</param>
/// <param name="IsLogarithmic">Whether equal factors were equally likely.</param>
/// <param name="HeldAt">The entry that gives every episode one value, and leaves the controller as it is.</param>
internal sealed record DrawnNumber(
    string Name,
    string Key,
    double Low,
    double High,
    bool IsLogarithmic,
    Func<double, Node> HeldAt
)
{
    /// <summary>Values in steps of half the range, out to two ranges beyond each end.</summary>
    public IEnumerable<double> Ladder =>
        from halves in Enumerable.Range(-4, 11)
        let value = IsLogarithmic ? Low * PortableMath.Pow(High / Low, halves / 2.0) : Low + (halves * (High - Low) / 2)
        select Math.Abs(value) < 1e-12 * (High - Low) ? 0 : value;
}
