using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>The <c>probes</c> of a part in a creature file.</summary>
internal static class ProbeEntry
{
    public static readonly Setting<double[][]> Probes = Setting.Rows(
        "probes",
        [],
        "m",
        -ShapeEntry.MaxSize,
        ShapeEntry.MaxSize,
        Hull.MaxCorners,
        "Spheres [x, y, z, radius] that collide in place of its shape, placed like its pivot. With [] it touches nothing."
    ) with
    {
        DefaultText = "its shape",
        Example = "[[0, -0.1, 0.02, 0.005]]",
    };

    /// <summary>Null if the part collides by its shape.</summary>
    /// <exception cref="InputException">One is not a sphere.</exception>
    public static Probe[]? Read(SettingValues values, ShapeEntry shape) =>
        !values.IsGiven(Probes)
            ? null
            : Array.ConvertAll(values.Get(Probes), row =>
                row is [var x, var y, var z, >= 0 and var radius]
                    ? new Probe(new Vector3D(x, y, z), radius)
                    : throw shape.Refuse(
                        Probes,
                        "has a probe that is not [x, y, z, radius] with a radius of 0 or more.",
                        $"Write, for example, probes = {Probes.Example}."
                    )
            );
}
