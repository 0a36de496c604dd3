using Evolve.Physics;

namespace Evolve.Tests;

public sealed class LaneFunctionTests
{
    [Fact]
    public void SineAndCosine()
    {
        AssertClose(Lane.Sin, Math.Sin, 100, 4e-7);
        AssertClose(Lane.Cos, Math.Cos, 100, 4e-7);
    }

    [Fact]
    public void SineAndCosineOfSmallAngles()
    {
        AssertClose(x => Lane.SinCosSmall(x).Sin, Math.Sin, Lane.SmallAngle, 4e-7);
        AssertClose(x => Lane.SinCosSmall(x).Cos, Math.Cos, Lane.SmallAngle, 4e-7);
    }

    [Fact]
    public void Exponential() => AssertClose(Lane.Exp, Math.Exp, 80, 4e-7, relative: true);

    [Fact]
    public void HyperbolicTangent() => AssertClose(Lane.Tanh, Math.Tanh, 100, 4e-7);

    [Theory]
    [InlineData(3)]
    [InlineData(-3)]
    [InlineData(0)]
    public void Arctangent(double other)
    {
        AssertClose(y => Lane.Atan2(y, other), y => Math.Atan2(y, other), 20, 5e-7);
        AssertClose(x => Lane.Atan2(other, x), x => Math.Atan2(other, x), 20, 5e-7);
    }

    // Also checks that every width gives the same bits.
    private static void AssertClose(
        Func<Lane, Lane> ours,
        Func<double, double> exact,
        double range,
        double tolerance,
        bool relative = false
    )
    {
        float[] arguments = [.. Enumerable.Range(-2048, 4096).Select(i => (float)(range * i / 2048))];
        float[] results = Evaluate(ours, arguments, 4);
        Assert.Equal(results, Evaluate(ours, arguments, 8));
        Assert.Equal(results, Evaluate(ours, arguments, 16));
        Assert.InRange(
            arguments.Zip(results, (x, y) => Math.Abs(y - exact(x)) / (relative ? exact(x) : 1)).Aggregate(Math.Max),
            0,
            tolerance
        );
    }

    private static float[] Evaluate(Func<Lane, Lane> function, float[] arguments, int width)
    {
        var layout = new LaneLayout(width);
        Slot slot = layout.Add();
        var kernel = LaneKernel.Compile(layout, graph => graph[slot] = function(graph[slot]));
        var memory = new LaneMemory(layout);
        return
        [
            .. arguments
                .Chunk(width)
                .SelectMany(batch =>
                {
                    batch.CopyTo(memory[slot]);
                    kernel.Run(memory);
                    return memory[slot].ToArray();
                }),
        ];
    }
}
