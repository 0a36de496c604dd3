using System.Numerics;
using Evolve.Core;
using Evolve.Reports;
using SharpGLTF.Schema2;
using static Evolve.Tests.MadeUpRecordings;

namespace Evolve.Tests;

public sealed class GltfTests
{
    [Fact]
    public void EveryKindPassesTheKhronosValidator()
    {
        string node = Requires.Program("node");
        Requires.That(
            Directory.Exists(Path.Combine(Repository.Root, "node_modules", "gltf-validator")),
            "The npm packages are not installed."
        );
        using var work = new Workspace();
        Cli.Succeed(
            "simulate",
            "flyer",
            "--gait",
            Repository.Data("reference/turning-gait.csv"),
            "--out",
            work["flyer.glb"]
        );
        Recording[][] scenes =
        [
            [Flapper(9, 1, "</a>\"\u001B"), Flapper(3, 0)],
            [Crowd(40, 25)],
            [Crowd(GltfWriter.MaxAgentObjects + 1, 12)],
            [Crowd(1, 1)],
        ];
        foreach ((int i, Recording[] recordings) in scenes.Index())
        {
            File.WriteAllBytes(work[$"{i}.glb"], PictureTests.Write(".glb", recordings));
        }

        CliResult result = Cli.StartProgram(
                node,
                [
                    Path.Combine(Repository.Root, "tests", "Support", "validate-gltf.js"),
                    .. Directory.GetFiles(work.Root),
                ]
            )
            .Finish();
        Assert.True(result.Code == 0, result.Error);
        Assert.Equal(scenes.Length + 1, result.Json.GetArrayLength());
        Assert.All(result.Json.EnumerateArray(), report =>
            Assert.True(report.GetProperty("problems").GetInt32() == 0, report.ToString())
        );
    }

    [Fact]
    public void TheAnimationPutsTheWingTipWhereItWas()
    {
        var model = ModelRoot.ParseGLB(PictureTests.Write(".glb", Flapper(2, 1)));
        foreach (float time in new[] { 0, 0.137f, 0.9f })
        {
            (float sin, float cos) = MathF.SinCos(MathF.Sin(4 * MathF.PI * time));
            Matrix4x4 pose = model
                .LogicalNodes.Single(node => node.Name == "wing")
                .GetWorldMatrix(model.LogicalAnimations.Single(), time);
            Assert.InRange(
                Vector3.Distance(
                    Vector3.Transform(Vector3.UnitX, pose),
                    new Vector3((2 * time) + cos, (time / 2) + sin, 0)
                ),
                0,
                1e-3
            );
        }
    }

    [Fact]
    public void ALargeCrowdKeepsEveryAgent()
    {
        Recording crowd = Crowd(GltfWriter.MaxAgentObjects + 1, 3);
        MeshPrimitive cloud = ModelRoot
            .ParseGLB(PictureTests.Write(".glb", crowd))
            .LogicalMeshes.Single(mesh => mesh.Name == "agents")
            .Primitives[0];
        Vector3[] last =
        [
            .. cloud
                .GetVertexAccessor("POSITION")
                .AsVector3Array()
                .Zip(cloud.GetMorphTargetAccessors(2)["POSITION"].AsVector3Array(), Vector3.Add),
        ];
        Assert.Equal(crowd.Frames[2].AgentPositions, last, (a, b) => Vector3.Distance(a, b) < 1e-4);
    }
}
