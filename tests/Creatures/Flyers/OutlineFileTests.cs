using Evolve.Core;
using Evolve.Creatures;
using Evolve.Experiments;
using Evolve.Physics;

namespace Evolve.Tests;

public sealed class OutlineFileTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("X,Y\n0,0\n400,0\n400,100\n0,300\n")]
    [InlineData("0, 0\n400.5, 0\n399.5, 100\n0.5, 300\n")]
    [InlineData("0\t0\r\n400\t0\r\n400\t100\r\n0\t300\r\n")]
    [InlineData("0,0;0,0\n400,0;0,0\n400,0;100,0\n0,0;300,0\n")]
    [InlineData("x (px),y (pixels)\n0,0\n400,0\n400,0\n400,100\n0,300\n0,0\n0,0\n")]
    [InlineData("x,y,z\n0,7,0\n400,7,0\n400,7,100\n0,7,300\n")]
    public void ATracedOutlineIsReadInPixelsWithAScale(string text) =>
        Assert.Equal(0.08, Plate(workspace.Write("wing.csv", text), "0.001").Planform!.Area, 3e-4);

    [Fact]
    public void ANegativeScaleFlipsAPicturesOutlineAndKeepsItsUpperSideUp()
    {
        Solid plate = Plate(Repository.Data("air/traced-wing.csv"), "[0.001, 1, -0.001]");
        Assert.Equal(0.0594, plate.Planform!.Area, 1e-9);
        Assert.Equal(-0.065, plate.Reach(Vector3D.UnitZ), 1e-9);
        Assert.Equal(Vector3D.UnitY, plate.Planform.Up);
    }

    [Fact]
    public void AClosedLoopOfTwoHundredCornersIsRead() =>
        Assert.Equal(Math.PI, Plate(Circle(200), "1").Planform!.Area, 1e-3);

    [Fact]
    public void TooManyCornersAndPixelsWithNoScaleAreRefusedByName()
    {
        Assert.Contains(
            "201 corners, but the limit is 200",
            Assert.Throws<InputException>(() => Plate(Circle(201), "1")).Message
        );
        Assert.Contains(
            "in pixels",
            Assert.Throws<InputException>(() => Plate(Repository.Data("air/traced-wing.csv"), "1")).Message
        );
    }

    private string Circle(int corners) =>
        workspace.Write(
            "circle.csv",
            string.Concat(
                Enumerable
                    .Range(0, corners + 1)
                    .Select(i => Math.SinCos(Math.Tau * i / corners))
                    .Select(at => Invariant($"{at.Cos:F6},{at.Sin:F6}\n"))
            )
        );

    private Solid Plate(string path, string scale)
    {
        string creature = $$"""
            format = 2
            parts = [
              { name = "wing", plate = '{{path}}', scale = {{scale}} },
              { name = "arm", parent = "wing", box = [1, 1, 1], pivot = [0, 0, 0], joints = [{ name = "j", role = "flap" }] },
            ]
            """;
        return Experiment.Load(workspace.Write("c.toml", creature)).Settings.Get(FlyerModel.Body).Body.Parts[0].Solid;
    }
}
