using System.Text;
using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Tests;

public sealed class PolarFileTests : IDisposable
{
    private const double Degree = Math.PI / 180;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("from0.csv", -2, 0.23)]
    [InlineData("from0.csv", -6, -0.21)]
    [InlineData("from0.csv", 2, 0.67)]
    [InlineData("xfoil-two-sweeps.pol", -3, -0.09)]
    [InlineData("xfoil-two-sweeps.pol", 6, 0.885)]
    public void ACamberedSectionKeepsItsCamberAtNegativeAngles(string file, double degrees, double lift) =>
        Assert.Equal(lift, Coefficients(Repository.Data($"air/{file}"), degrees, 1).Lift, 1e-5);

    [Theory]
    [InlineData("[[2,0.67,0.01],[4,0.89,0.01]]", -2, 0.23)]
    [InlineData("[[0,-0.2,0.01],[4,0.2,0.01],[9,0.7,0.01]]", -2, -0.4)]
    [InlineData("[[4,0.4,0.01],[2,0.2,0.01],[2,0.201,0.01]]", -3, -0.3)]
    [InlineData("[[20,1.2,0.6],[45,1.8,1.7],[90,0,3.4]]", -45, -1.8)]
    public void RowsAreReflectedAboutTheAngleOfNoLift(string rows, double degrees, double lift) =>
        Assert.Equal(lift, Coefficients(rows, degrees, 1).Lift, 1e-5);

    // The wing's chord is 0.2 m, so a Reynolds number of 100,000 is 10 m/s.
    [Theory]
    [InlineData(2, 0.4)]
    [InlineData(10, 0.4)]
    [InlineData(15, 0.4585)]
    [InlineData(20, 0.5)]
    [InlineData(40, 0.6)]
    [InlineData(80, 0.8)]
    [InlineData(200, 0.8)]
    public void EachFormOfFileIsInterpolatedInTheLogarithmOfTheReynoldsNumber(double speed, double lift)
    {
        (double Re, double Cl)[] curves = [(0.4, 0.6), (0.1, 0.4), (0.8, 0.8)];
        string Files(Func<double, double, string> text, string extension) =>
            $"[{string.Join(',', curves.Select((curve, i) => $"'{workspace.Write($"{i}.{extension}", text(curve.Re, curve.Cl))}'"))}]";
        string[] forms =
        [
            Files(Xflr5, "txt"),
            Files((re, cl) => Invariant($"Reynolds number,{re * 1e6}\n\nAlpha,Cl,Cd\n-5,0,0.01\n4,{cl},0.02\n"), "csv"),
            workspace.Write("joined.pol", string.Concat(curves.Select(curve => Xflr5(curve.Re, curve.Cl)))),
            workspace.Write(
                "column.csv",
                "Re,alpha,cl,cd\n"
                    + string.Concat(curves.Select(c => Invariant($"{c.Re}e6,-5,0,0.01\n{c.Re}e6,4,{c.Cl},0.02\n")))
            ),
        ];
        Assert.All(forms, polar => Assert.Equal(lift, Coefficients(polar, 4, speed).Lift, 1e-4));
    }

    [Fact]
    public void APartsPolarsAreKeptInTheRunFolder()
    {
        string[] files = [workspace.Write("a.txt", Xflr5(0.1, 0.4)), workspace.Write("b.txt", Xflr5(0.2, 0.6))];
        string text = File.ReadAllText(Repository.Data("air/gap.toml"))
            .Replace("mirror = true", "mirror = true\npolar = ['a.txt', 'b.txt']", StringComparison.Ordinal);
        Cli.Succeed(
            "run",
            workspace.Write("e.toml", text),
            "--out",
            workspace["run"],
            "--seeds",
            "1",
            "--generations",
            "1"
        );
        Array.ForEach(files, File.Delete);
        Cli.Succeed("resume", workspace["run"], "--generations", "2");
    }

    [Theory]
    [InlineData("alpha,cl,cd\n0,0,0.1\n2,0.2,0.1\n", "does not give its Reynolds number")]
    [InlineData(
        "2 2 Reynolds number ~ 1/sqrt(CL)\nRe = 0.2 e 6\nalpha,cl,cd\n0,0,0.1\n2,0.2,0.1\n",
        "changes with its lift"
    )]
    [InlineData("Re = 200,000\nalpha,cl,cd\n0,0,0.1\n2,0.2,0.1\n", "b.csv:1: the Reynolds number \"200,000\"")]
    [InlineData("re,alpha,cl,cd\n0.2,0,0,0.1\n0.2,2,0.2,0.1\n", "not in millions")]
    [InlineData("Re = 100000\nalpha,cl,cd\n4,0.9,0.02\n", "b.csv:3: alpha is 4, as at")]
    public void APolarThatCannotJoinAnotherIsRefusedByItsCause(string text, string message)
    {
        string paths = $"['{workspace.Write("a.txt", Xflr5(0.1, 0.4))}', '{workspace.Write("b.csv", text)}']";
        Assert.Contains(message, Assert.Throws<InputException>(() => Coefficients(paths, 0, 1)).Message);
    }

    [Fact]
    public void AStepTooLargeToCompileIsRefusedBeforeAnythingIsWritten()
    {
        var file = new StringBuilder("format = 2\n[air]\nmodel = 'blade'\npolar = [");
        file.AppendJoin(',', Enumerable.Range(-99, 200).Select(i => Invariant($"[{i / 5.0}, {i / 99.0}, 0.02]")));
        file.Append("]\n[creature]\nformat = 2\nparts = [{ name = 'body', box = [1, 1, 1] },\n");
        file.Append(
            "{ name = 'arm', parent = 'body', box = [1, 1, 1], pivot = [0, 0, 0], joints = [{ name = 'j', role = 'flap' }] },\n"
        );
        file.AppendJoin(
            ",\n",
            Enumerable
                .Range(0, 98)
                .Select(i =>
                    Invariant(
                        $"{{ name = 'p{i}', parent = 'arm', plate = [[0, 0], [1, 0], [0, 1]], centre = [0, {i}, 0], strips = 64 }}"
                    )
                )
        );
        string error = Cli.Refuse(
            "run",
            workspace.Write("e.toml", file.Append(']').ToString()),
            "--out",
            workspace["run"],
            "--generations",
            "1"
        );
        Assert.Contains("6272 strips would work through 1254400 rows", error);
        Assert.False(Directory.Exists(workspace["run"]));
    }

    private static string Xflr5(double millions, double lift) =>
        Invariant(
            $"""
            xflr5 v6.61

             Calculated polar for: E63

             1 1 Reynolds number fixed          Mach number fixed

             Mach =   0.000     Re =     {millions:F3} e 6     Ncrit =   9.000

              alpha     CL        CD       CDp       Cm    Top Xtr Bot Xtr   Cpmin    Chinge    XCp
             ------- -------- --------- --------- -------- ------- ------- -------- --------- ---------
              -5.000   0.0000   0.01000   0.00307  -0.0438  0.6596  0.0081  -1.7721   0.0000   0.0512
               4.000   {lift:F4}   0.02000   0.00307  -0.0438  0.6596  0.0081 -11.7721   0.0000 -1234.0512


            """
        );

    private static (double Lift, double Drag) Coefficients(string polar, double degrees, double speed) =>
        new TestWing(
            [(0, 0), (1, 0), (1, 0.2), (0, 0.2)],
            new Aerofoil(),
            $"air.polar={polar}",
            "air.viscosity=2.56e-5"
        ).Coefficients(degrees * Degree, speed);
}
