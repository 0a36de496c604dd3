using CsCheck;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>Random programs, at every width and from both emitters, against the same in plain arithmetic.</summary>
public sealed class LaneCompilerTests
{
    private const int Variables = 12,
        Lanes = 16;

    private static readonly (int Width, bool Portable)[] Targets =
    [
        (4, false),
        (8, false),
        (16, false),
        (4, true),
        (8, true),
    ];

    // Long programs keep more values alive than there are registers, and are cut into several methods.
    [Theory]
    [InlineData(30, 30)]
    [InlineData(900, 2)]
    public void OnWholeNumbersAKernelIsExact(int length, int programs) =>
        Assert.All(Statements(length).Cases(programs), program =>
        {
            float[][] start = Start(program, wholeNumbers: true),
                expected = [.. start.Select(lane => Interpret(program, lane))];
            Assert.All(Targets, target => Assert.Equal(expected, Run(program, start, target)));
        });

    [Fact]
    public void OnAnyNumbersEveryWidthGivesTheSameBits() => Assert.All(Statements(300).Cases(3), program =>
        {
            float[][] start = Start(program, wholeNumbers: false);
            int[][] bits =
            [
                .. Targets.Select(target =>
                    Run(program, start, target)
                        .SelectMany(lane => lane)
                        .Select(BitConverter.SingleToInt32Bits)
                        .ToArray()
                ),
            ];
            Assert.All(bits, other => Assert.Equal(bits[0], other));
        });

    [Fact]
    public void AValueCannotOutliveItsGraph()
    {
        Lane kept = new LaneGraph()[new Slot(0)];
        Assert.Throws<InvalidOperationException>(() => kept + new LaneGraph()[new Slot(0)]);
    }

    private static Gen<Statement[]> Statements(int length) =>
        Gen.Select(Gen.Int[0, 11], Gen.Int[0, 1 << 20].Array[4], (kind, operands) =>
            new Statement(kind, operands)
        ).Array[length];

    private static float[][] Start(Statement[] program, bool wholeNumbers)
    {
        var random = new Random(program[0].Operands[0]);
        return
        [
            .. Enumerable
                .Range(0, Lanes)
                .Select(_ =>
                    Enumerable
                        .Range(0, Variables)
                        .Select(_ => wholeNumbers ? random.Next(-9, 10) : (20 * random.NextSingle()) - 10)
                        .ToArray()
                ),
        ];
    }

    // Each result is folded back into ±32, so whole numbers stay exact however the compiler fuses and regroups them.
    private static float[] Interpret(Statement[] program, float[] start)
    {
        double[] variables = [.. start.Select(value => (double)value)];
        List<double> values = [.. variables, 0, 1, -1, 3];
        foreach (Statement statement in program)
        {
            (double a, double b, double c, double d) = statement.Pick(values);
            double result = statement.Kind switch
            {
                0 => a + b,
                1 => -a - b,
                2 => (a * b) + c,
                3 => (-a * b) - c,
                4 => (a * b) - (c * d) + (a * c) - (b * d) - (d * d),
                5 => c - (a * b),
                6 => Math.Min(a, -b) + Math.Max(c, d),
                7 => a < -b ? c : -d,
                8 => Math.Abs(a) - Math.Sqrt(b * b),
                9 => Math.Round(a * 4 / (b < c ? 2 : -8)),
                10 => variables[statement.Variable] + a,
                _ => variables[statement.Variable] = -a,
            };
            values.Add(result - (64 * Math.Round(result / 64)));
        }

        return
        [
            .. variables.Select(
                (value, i) => (float)(value + values.Where((_, index) => index % Variables == i).Sum())
            ),
        ];
    }

    private static float[][] Run(Statement[] program, float[][] start, (int Width, bool Portable) target)
    {
        int width = target.Width;
        var layout = new LaneLayout(width, target.Portable);
        Slot[] variables = layout.Add(Variables);
        var graph = new LaneGraph();
        List<Lane> values = [.. graph[variables], 0, 1, -1, 3];
        foreach ((int index, Statement statement) in program.Index())
        {
            if (index == program.Length / 2)
            {
                graph.BeginStage(after: 0);
            }

            (Lane a, Lane b, Lane c, Lane d) = statement.Pick(values);
            Lane result = statement.Kind switch
            {
                0 => a + b,
                1 => -a - b,
                2 => (a * b) + c,
                3 => (-a * b) - c,
                4 => (a * b) - (c * d) + (a * c) - (b * d) - (d * d),
                5 => c - (a * b),
                6 => Lane.Min(a, -b) + Lane.Max(c, d),
                7 => Lane.IfLess(a, -b, c, -d),
                8 => Lane.Abs(a) - Lane.Sqrt(b * b),
                9 => Lane.Round(a * 4 / Lane.IfLess(b, c, 2, -8)),
                10 => graph[variables[statement.Variable]] + a,
                _ => graph[variables[statement.Variable]] = -a,
            };
            values.Add(result - (64 * Lane.Round(result / 64)));
        }

        graph[variables] =
        [
            .. graph[variables]
                .Select((value, i) => value + Lane.Sum(values.Where((_, index) => index % Variables == i))),
        ];
        LaneKernel[] kernels = graph.Compile(layout);
        return
        [
            .. start
                .Chunk(width)
                .SelectMany(batch =>
                {
                    var memory = new LaneMemory(layout);
                    for (int i = 0; i < width * Variables; i++)
                    {
                        memory[variables[i % Variables], i / Variables] = batch[i / Variables][i % Variables];
                    }

                    Array.ForEach(kernels, kernel => kernel.Run(memory));
                    return batch.Select((_, lane) => Array.ConvertAll(variables, slot => memory[slot, lane]));
                }),
        ];
    }

    private sealed record Statement(int Kind, int[] Operands)
    {
        public int Variable => Operands[3] % Variables;

        public (T, T, T, T) Pick<T>(List<T> values) =>
            (
                values[Operands[0] % values.Count],
                values[Operands[1] % values.Count],
                values[Operands[2] % values.Count],
                values[Operands[3] % values.Count]
            );
    }
}
