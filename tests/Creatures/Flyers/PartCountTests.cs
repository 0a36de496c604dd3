namespace Evolve.Tests;

public sealed class PartCountTests
{
    [Theory]
    [InlineData(101, false, "c.toml:103: there are 101 parts, but the limit is 100. Remove at least 1.")]
    [InlineData(51, true, "past the limit of 100 parts, to 101 with mirror images")]
    public void TooManyPartsAreRefusedWithTheirCount(int count, bool mirror, string message)
    {
        using var workspace = new Workspace();
        IEnumerable<string> limbs = Enumerable
            .Range(1, count - 1)
            .Select(i =>
                Invariant(
                    $"{{ name = 'p{i}', parent = 'body', mirror = {(mirror ? "true" : "false")}, box = [1, 1, 1] }},\n"
                )
            );
        string file = $"format = 2\nparts = [\n{{ name = 'body', box = [1, 1, 1] }},\n{string.Concat(limbs)}]\n";
        Assert.Contains(message, Cli.Refuse("inspect", workspace.Write("c.toml", file)));
    }
}
