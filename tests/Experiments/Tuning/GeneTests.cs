using CsCheck;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>How the lines of a <c>[genes]</c> table become numbers in settings of every numeric kind.</summary>
public sealed class GeneTests
{
    private static readonly Setting<int> Whole = Setting.Integer("a.whole", 2, "", 0, 10, "");
    private static readonly Setting<double> Optional = Setting.OptionalNumber("a.optional", "", 0, 1000, "");
    private static readonly Setting<Vector3D> Vector = Setting.Vector("a.vector", new(1, 2, 3), "", -9, 9, "");
    private static readonly Setting<double[][]> Matrix = Setting.Rows(
        "a.matrix",
        [
            [1, 2],
            [3, 4],
        ],
        "",
        -9,
        9,
        2,
        ""
    );
    private static readonly Setting<(double Low, double High)> Interval = Setting.Interval(
        "a.interval",
        (1, 2),
        "",
        0,
        9,
        ""
    );

    [Fact]
    public void ElementsOverrideTheWholeAndGenesFollowTheModelsOrder()
    {
        TuningProblem problem = Problem(
            "'a.matrix[1][0]' = [5, 7]\na.matrix = [-1, 1]\n'a.vector[2]' = [0, 8]\na.optional = [1, 100, 'log']"
        );
        Assert.Equal(
            ["a.optional", "a.vector[2]", "a.matrix[0][0]", "a.matrix[0][1]", "a.matrix[1][0]", "a.matrix[1][1]"],
            problem.Measures
        );
        SettingValues settings = problem.Express(new Genome([0, 0.5, -1, 1, 0, 0.25]));
        Assert.Equal(10, settings.Get(Optional), 1e-12);
        Assert.Equal(new Vector3D(1, 2, 6), settings.Get(Vector));
        Assert.Equal(
            [
                [-1, 1],
                [6, 0.25],
            ],
            settings.Get(Matrix)
        );
    }

    [Fact]
    public void ARowStandsForItsNumbers() =>
        Assert.Equal(["a.matrix[1][0]", "a.matrix[1][1]"], Problem("'a.matrix[1]' = [0, 1]").Measures);

    [Fact]
    public void EachWholeNumberHasEqualRoom()
    {
        TuningProblem problem = Problem("a.whole = [0, 3]");
        IEnumerable<int> values = Enumerable
            .Range(0, 40)
            .Select(i => problem.Express(new Genome([((i + 0.5) / 20) - 1])).Get(Whole));
        Assert.Equal(
            [(0, 10), (1, 10), (2, 10), (3, 10)],
            values.CountBy(value => value).Select(count => (count.Key, count.Value))
        );
    }

    [Fact]
    public void EncodingUndoesDecoding() =>
        Gen.Select(Gen.Double[0.001, 10], Gen.Double[0.1, 100], Gen.Double[-1, 1], Gen.Bool)
            .Holds(drawn =>
            {
                (double low, double width, double scaled, bool logarithmic) = drawn;
                var gene = new Gene(Optional, [], new GeneEntry("", low, low + width, logarithmic, default));
                return gene.Decode(scaled) is var value
                    && value >= low
                    && value <= low + width
                    && Math.Abs(gene.Encode(value) - scaled) < 1e-9;
            });

    [Fact]
    public void EndsOfAnIntervalThatCrossAreAFailureAndNotAnError()
    {
        TuningProblem problem = Problem("a.interval = [0, 8]");
        Assert.Equal(4, problem.Play(new Genome([-0.5, 0.5]), default).Score.Value);
        Outcome crossed = problem.Play(new Genome([0.5, -0.5]), default);
        Assert.True(crossed.Score.Failed);
        Assert.Equal([6, 2], crossed.Measures);
    }

    [Theory]
    [InlineData("a.whole = [0.5, 3]", "a whole number")]
    [InlineData("'a.matrix[2]' = [0, 1]", "its last number is a.matrix[1][1]")]
    [InlineData("'a.whole[0]' = [0, 1]", "does not have")]
    [InlineData("'a.vector[x]' = [0, 1]", "names no setting")]
    [InlineData("a.vector = [0, 10]", "the bound 10")]
    public void LinesThatDoNotSuitTheirSettingAreRefused(string line, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Problem(line)).Message);

    private static TuningProblem Problem(string lines)
    {
        var model = new IntervalWidth();
        var settings = SettingValues.Read(
            TomlReader.Parse($"[genes]\n{lines}", new Location("test")),
            [GeneTable.Genes, .. model.Settings]
        );
        return new TuningProblem(model, settings, GeneResolver.Resolve(model, settings));
    }

    private sealed class IntervalWidth : ITunable
    {
        public string Name => "test";

        public IReadOnlyList<Setting> Settings { get; } = [Whole, Optional, Vector, Matrix, Interval];

        public IReadOnlyList<Column> Measures(SettingValues settings) => [];

        public bool CanTune(SettingValues settings, Setting setting) => true;

        public void Check(SettingValues settings) { }

        public Outcome Play(
            SettingValues settings,
            Episode episode,
            IRecorder? recorder,
            string title,
            CancellationToken cancellation
        ) => new(new Score(settings.Get(Interval).High - settings.Get(Interval).Low), 0, 0, []);

        public string Describe(SettingValues settings, Outcome outcome, int episodes) =>
            throw new NotSupportedException();

        public SimulationResult Simulate(SettingValues settings, SimulationRequest request, IRecorder recorder) =>
            throw new NotSupportedException();
    }
}
