using System.Text;
using Evolve.Core;
using Evolve.Creatures;
using Evolve.Physics;

namespace Evolve.Tests;

public sealed class ImportTests : IDisposable
{
    // A wing 80 mm long with a notch in its trailing edge, which covers 2,000 mm². It is drawn in millimetres.
    private const string Obj = "v 0 0 0\nv 0 80 0\nv -30 80 0\nv -20 40 0\nv -30 0 0\nf 5/1 1/1 2/1 3/1 -2/1\n";

    private const string Urdf = """
        <!-- A comment before the declaration -->
        <?xml version="1.0"?>
        <robot name="cad">
          <link name="world"/>
          <joint name="free" type="floating"><parent link="world"/><child link="body"/></joint>
          <link name="body">
            <inertial><origin rpy="0 0 1.5707963267949"/><mass value="0.02"/><inertia ixx="2e-6" iyy="3e-6" izz="4e-6"/></inertial>
            <visual><geometry><sphere radius="0.02"/></geometry></visual>
          </link>
          <link name="hub"/>
          <link name="wing">
            <inertial><origin xyz="-0.01 0.04 0"/><mass value="0.001"/><inertia ixx="5e-7" iyy="1e-7" izz="6e-7"/></inertial>
            <visual><geometry><mesh filename="package://cad/meshes/WING.OBJ" scale="0.001 0.001 0.001"/></geometry></visual>
          </link>
          <joint name="beat" type="continuous"><parent link="body"/><child link="hub"/><origin xyz="0 0.02 0"/></joint>
          <joint name="twist" type="revolute">
            <parent link="hub"/><child link="wing"/><axis xyz="0 2 0"/><limit lower="-0.5" upper="1"/>
          </joint>
        </robot>
        """;

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void AUrdfFromCadKeepsItsInertiaItsJointsAndTheOutlineOfItsWing()
    {
        Creature creature = Import(Urdf).Creature;
        Assert.Equal(["body", "wing"], creature.Body.Parts.Select(part => part.Name));
        Assert.Equal(0.021, creature.Mass, 1e-12);
        Assert.Equal(0.002, creature.WingArea, 1e-5);

        // The turned frame puts the model's iyy about its x, which is our z.
        Assert.Equal(
            [2e-6, 4e-6, 3e-6],
            PrincipalInertia.Of(creature.Body.Parts[0]).Moments.Select(moment => Math.Round(moment, 14))
        );
        Part wing = creature.Body.Parts[1];
        Assert.InRange((wing.Solid.Centre - new Vector3D(0.06, 0, -0.01)).Length, 0, 1e-10);
        Assert.Equal(
            [(Vector3D.UnitZ, false), (Vector3D.UnitX, true)],
            wing.Joints.Select(joint => (joint.Axis, joint.HasStops))
        );
        Assert.Equal([ServoRole.Flap, ServoRole.Feather], creature.Servos.Select(servo => servo.Role));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void StlIsReadAsTextOrAsBinaryThatBeginsLikeText(bool isText)
    {
        float[] numbers = [0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3, 0];
        byte[] binary =
        [
            .. Encoding.ASCII.GetBytes("solid".PadRight(80)),
            1,
            0,
            0,
            0,
            .. numbers.SelectMany(BitConverter.GetBytes),
            0,
            0,
        ];
        byte[] text =
            "solid\r\nfacet\r\nouter loop\r\nvertex 0 0 0\r\nVERTEX 2e0 0 0\r\nvertex 0 3 0\r\nendloop\r\n"u8.ToArray();
        File.WriteAllBytes(workspace["a.STL"], isText ? text : binary);
        Assert.Equal([default, new(2, 0, 0), new Vector3D(0, 3, 0)], MeshFile.Read(workspace["a.STL"]));
    }

    [Theory]
    [InlineData("\"continuous\"", "\"prismatic\"", ":15: joint \"beat\" is a sliding joint")]
    [InlineData("<child link=\"hub\"/>", "<child link=\"wing\"/>", "closed loop")]
    [InlineData("<link name=\"hub\"/>", "<xacro:hub/>", ":10: \"xacro:hub\" is xacro")]
    [InlineData("\"0.02\"", "\"${mass}\"", "xacro")]
    [InlineData("\"0.02\"", "\"0,02\"", "decimal point")]
    [InlineData("<robot name=\"cad\">", "<!DOCTYPE robot [<!ENTITY a \"b\">]><robot name=\"&a;\">", "never expanded")]
    [InlineData("radius=\"0.02\"", "radius=\"200\"", "--length-unit")]
    public void WhatCannotBeRepresentedIsRefusedByName(string from, string to, string words)
    {
        InputException error = Assert.Throws<InputException>(() =>
            Import(Urdf.Replace(from, to, StringComparison.Ordinal))
        );
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void UnitsAndWeldsApplyAndAnOddDensityIsWarnedOf()
    {
        ImportedCreature light = Import(Urdf, new ImportOptions { MassUnit = "g", Weld = ["tw*"] });
        Assert.Equal(21e-6, light.Mass, 1e-15);
        Assert.Equal("beat", Assert.Single(light.Creature.Body.Joints).Name);
        Assert.Contains(light.Warnings, warning => warning.Contains("density", StringComparison.Ordinal));
        Assert.DoesNotContain(Import(Urdf).Warnings, warning => warning.Contains("density", StringComparison.Ordinal));
    }

    [Fact]
    public void PrincipalAxesDiagonaliseAnyTensor()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            var turn = Matrix3.Turns(
                new Vector3D(random.NextDouble(), random.NextDouble(), random.NextDouble()) * Math.Tau
            );
            Matrix3 tensor = Matrix3.Diagonal(new(1, 2, 3)).Mapped(turn);
            Assert.Equal([1.0, 2, 3], tensor.Principal().Select(each => Math.Round(each.Value, 10)));
        }
    }

    [Fact]
    public void TheCommandOverwritesNothing()
    {
        string file = workspace.Write("mine.toml", "mine");
        Assert.Contains(
            "already exists",
            Cli.Refuse("import", workspace.Write("a.urdf", Urdf), "--out", file),
            StringComparison.Ordinal
        );
        Assert.Equal("mine", File.ReadAllText(file));
    }

    [Fact]
    public void AnMjcfInCentimetresIsWeighedFromItsGeomsAndDefaults()
    {
        ImportedCreature fly = Import(
            """
            <mujoco>
              <option gravity="0 0 -981" density="0.0012"/>
              <default>
                <geom density="2"/>
                <default class="wing"><geom type="ellipsoid" size="1 2 0.01"/>
                  <default class="stiff"><joint axis="1 0 0" range="-30 60" stiffness="5" springref="10"/></default>
                </default>
              </default>
              <worldbody><body name="body"><freejoint/><geom type="capsule" size="0.5" fromto="-1 0 0 1 0 0"/>
                <body name="wing" childclass="wing" quat="3 0 0 0"><joint name="flap" class="stiff"/><geom pos="0 2 0"/></body>
              </body></worldbody>
            </mujoco>
            """
        );
        Assert.Equal(2e-3 * Math.PI * (0.5 + (4.0 / 3 * (0.125 + 0.02))), fly.Mass, 1e-11);
        Assert.InRange(fly.WingArea / (2e-4 * Math.PI), 0.98, 1);
        Joint flap = Assert.Single(fly.Creature.Body.Joints);
        Assert.Equal(Math.PI / 3, flap.Upper, 1e-7);
        Assert.Equal(5e-7, flap.Passive.Stiffness.Constant, 1e-13);
        Assert.Equal(Math.PI / 18, flap.Passive.Rest.Constant, 1e-7);
    }

    [Fact]
    public void PurduesHummingbirdHasItsMassAndItsMirrorImages()
    {
        string path = Path.Combine(Repository.Root, "..", "shared", "flappy", "flapper_sc_nominal.urdf");
        Requires.That(File.Exists(path), $"The model of purdue-biorobotics/flappy is not at {path}.");
        Creature creature = ImportedCreature.Read(path).Creature;
        Assert.Equal(12.4481e-3, creature.Mass, 1e-9);
        Assert.All(new BodyMirror(creature.Body).Joints.Index(), joint =>
            Assert.NotEqual(joint.Index, joint.Item!.Value.Twin)
        );
    }

    private ImportedCreature Import(string model, ImportOptions? options = null)
    {
        Directory.CreateDirectory(workspace["meshes"]);
        workspace.Write("meshes/wing.obj", Obj);
        return ImportedCreature.Read(workspace.Write("model.xml", model), options);
    }
}
