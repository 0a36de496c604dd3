using Evolve.Core;
using Evolve.Creatures;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class CreatureFileTests
{
    private const string Root = "[[parts]]\nname = \"body\"\nbox = [1, 1, 1]\n";

    [Fact]
    public void TheFlyerHasItsStatedMassTrianglesAndJoints()
    {
        Creature flyer = FlyerModel.Body.Default;
        Assert.Equal(5.1075, flyer.Body.Parts.Sum(part => part.Mass), 1e-12);
        Assert.Equal(120, flyer.Body.Parts.Sum(part => 2 * part.Solid.Panels.Length));
        Assert.Equal(
            ["left_flap", "left_feather", "right_flap", "right_feather"],
            flyer.Body.Joints.Select(joint => joint.Name)
        );
    }

    [Theory]
    [InlineData("flyer-elastic", "paper", 9, 9)]
    [InlineData("dragonfly", "paper", 13, 17)]
    [InlineData("flyer", "navigate", 13, 9)]
    [InlineData("dragonfly", "navigate", 17, 18)]
    [InlineData("bird", "navigate", 17, 15)]
    public void TheNetworksSizeFollowsFromTheCreature(string creature, string preset, int inputs, int outputs) =>
        Assert.Equal((inputs, outputs), Experiment.Load(preset, [$"creature={creature}"]).Problem.Shape.Network);

    [Fact]
    public void PartsMayComeInAnyOrderAndMirroredOnesHangOnTheirOwnSide()
    {
        Creature creature = Read(
            Part("hand", "Arm", "mirror = true\ncentre = [2, 0, 1]") + Part("arm", "body", "mirror = true") + Root
        );
        Assert.Equal(
            ["left_arm on body", "left_hand on left_arm", "right_arm on body", "right_hand on right_arm"],
            creature.Body.Parts.Skip(1).Select(part => $"{part.Name} on {creature.Body.Parts[part.Parent].Name}")
        );
        Assert.Equal(new Vector3D(-2, 0, 1), creature.Body.Parts[^1].Solid.Centre);
    }

    [Theory]
    [InlineData(
        "name = \"wing\"\nparent = \"bodi\"\nbox = [1, 1, 1]",
        "c.toml:6: part \"wing\" hangs on \"bodi\", which is not a part. Did you mean \"body\"?"
    )]
    [InlineData(
        "name = \"Body\"\nparent = \"body\"\nbox = [1, 1, 1]",
        "c.toml:5: the part name \"Body\" is already used on line 2"
    )]
    [InlineData("name = \"wing\"\nbox = [1, 1, 1]", "c.toml:5: part \"wing\" has no parent")]
    [InlineData("name = \"wing\"\nparent = \"wing\"\nbox = [1, 1, 1]", "c.toml:6: part \"wing\" is its own ancestor")]
    [InlineData(
        "name = \"wing\"\nparent = \"body\"\nbox = [1, 1, 1]\nmass = 0",
        "c.toml:8: part \"wing\" has mass 0 kg"
    )]
    [InlineData("name = \"wing\"\nparent = \"body\"\nbox = [1, 0, 1]", "c.toml:7: part \"wing\": box is [1, 0, 1]")]
    [InlineData(
        "name = \"wing\"\nparent = \"body\"\nplate = [[0, 0], [1, 1], [2, 2]]",
        "c.toml:7: part \"wing\" is a degenerate plate: its outline has no area"
    )]
    [InlineData(
        "name = \"wing\"\nparent = \"body\"\nplate = [[0, 0], [1, 1], [1, 0], [0, 1]]",
        "its outline crosses itself"
    )]
    [InlineData("name = \"wing\"\nparent = \"body\"", "c.toml:4: part \"wing\" has no shape")]
    [InlineData(
        "name = \"wing\"\nparent = \"body\"\nbox = [1, 1, 1]\njoints = [{name = \"a\"}]",
        "part \"wing\" has joints but no pivot"
    )]
    [InlineData(
        "name = \"w\"\nparent = \"body\"\nbox = [1, 1, 1]\npivot = [0, 0, 0]\njoints = [{name = \"time\"}]",
        "c.toml:9: the joint name \"time\" is taken"
    )]
    [InlineData(
        "name = \"w\"\nparent = \"body\"\nbox = [1, 1, 1]\npivot = [0, 0, 0]\njoints = [{name = \"a\"}, {name = \"b\"}]",
        "joint \"b\" turns about the same axis"
    )]
    [InlineData(
        "name = \"w\"\nparent = \"body\"\nbox = [1, 1, 1]\nmirror = true\nsubdivide = 16",
        "past the limit of 10000 triangles"
    )]
    public void ABadPartIsRefusedByNameAndLine(string part, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read($"{Root}[[parts]]\n{part}")).Message);

    [Fact]
    public void ALoopIsBlamedOnOneOfItsOwnParts() =>
        Assert.Matches(
            "part \"[ab]\" is its own ancestor",
            Assert
                .Throws<InputException>(() => Read(Root + Part("leaf", "a") + Part("a", "b") + Part("b", "a")))
                .Message
        );

    private static string Part(string name, string parent, string more = "") =>
        $"[[parts]]\nname = \"{name}\"\nparent = \"{parent}\"\nbox = [1, 1, 1]\n{more}\n";

    private static Creature Read(string text) => CreatureFile.Read(TomlReader.Parse(text, new Location("c.toml")));
}
