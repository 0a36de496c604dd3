using System.Xml.Linq;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Gives a link the shapes of its geoms, and the mass that MuJoCo would find.</summary>
internal sealed class MjcfGeoms(MjcfDocument document, MjcfDefaults defaults, ModelUnits units, ImportNotes notes)
{
    private const double DefaultDensity = 1000;

    // MuJoCo's viewer shows the groups up to this one.
    private const int LastSeenGroup = 2;

    private readonly MeshShelf meshes = new(notes);
    private readonly Dictionary<string, XElement> materials = document
        .Root.Elements("asset")
        .Elements("material")
        .ByName();
    private readonly ILookup<string, XElement> assets = document
        .Root.Elements("asset")
        .Elements("mesh")
        .ToLookup(mesh => mesh.Text("name") ?? Path.GetFileNameWithoutExtension(mesh.RequiredText("file")));

    /// <param name="link">Is given its shapes and its mass.</param>
    /// <param name="contents">Of its body: each element, with the frame in which it is placed.</param>
    public void Furnish(ModelLink link, IReadOnlyList<(XElement Element, AffineMap Frame)> contents)
    {
        Geom[] geoms =
        [
            .. contents
                .Where(each => each.Element.Name == "geom")
                .Select(each => Read(defaults.Resolve(each.Element), each.Frame)),
        ];

        // The author has said which shapes meet the air, if any has a fluid shape.
        Geom[] inAir = Array.FindAll(geoms, geom => geom.Element.Text("fluidshape") == "ellipsoid");
        Geom[] seen = inAir.Length > 0 ? inAir : Array.FindAll(geoms, IsSeen);
        link.ChooseShapes([.. seen.Select(geom => geom.Shape)], geoms.Except(seen).Select(geom => geom.Shape));

        (XElement? inertial, AffineMap frame) = contents.FirstOrDefault(each => each.Element.Name == "inertial");
        string rule = document.Compiler.Text("inertiafromgeom") ?? "auto";
        MassSpread ofGeoms = rule == "true" || (rule == "auto" && inertial is null) ? MassOf(link, geoms) : default;
        link.Mass = Bounded(ofGeoms.Amount > 0 || inertial is null ? ofGeoms : ReadInertial(inertial, frame));
    }

    private static bool IsSeen(Geom geom) =>
        (geom.Element.Number("group") ?? 0) <= LastSeenGroup && geom.Element.Numbers("rgba") is not [_, _, _, 0];

    private static double? GivenMass(Geom geom) =>
        geom.Element.Text("mass") is null ? null : geom.Element.Amount("mass");

    private static double Density(Geom geom) =>
        geom.Element.Text("density") is null ? DefaultDensity : geom.Element.Amount("density");

    private static Primitive PrimitiveOf(XElement geom, string type, double? halfLength)
    {
        double[] size = geom.Numbers("size") ?? [];
        double Size(int index) =>
            index < size.Length && size[index] > 0
                ? size[index]
                : throw geom.Refuse(Invariant($"this {type} needs {index + 1} sizes above zero."), "Correct its size.");
        Vector3D Half() => halfLength is { } half ? new(Size(0), Size(0), half) : new(Size(0), Size(1), Size(2));
        return type switch
        {
            "sphere" => Primitive.Ellipsoid(new Vector3D(1, 1, 1) * Size(0)),
            "ellipsoid" => Primitive.Ellipsoid(Half()),
            "box" => Primitive.Box(Half()),
            "cylinder" => Primitive.Cylinder(Size(0), halfLength ?? Size(1)),
            "capsule" => Primitive.Capsule(Size(0), halfLength ?? Size(1)),
            _ => throw geom.Refuse(
                $"a geom of type {UserText.Quote(type)} cannot be part of a creature.",
                "Remove it, or use a mesh."
            ),
        };
    }

    private static Vector3D[] InlineMesh(XElement mesh)
    {
        Vector3D[] vertices =
        [
            .. (mesh.Numbers("vertex") ?? [])
                .Chunk(3)
                .Where(v => v.Length == 3)
                .Select(v => new Vector3D(v[0], v[1], v[2])),
        ];
        double[]? faces = mesh.Numbers("face");
        if (faces is null && vertices.Length is >= 4 and <= ConvexHull.MaxPoints)
        {
            return ConvexHull.Of(vertices);
        }

        return faces is not null && faces.Length % 3 == 0 && faces.All(index => index >= 0 && index < vertices.Length)
            ? Array.ConvertAll(faces, index => vertices[(int)index])
            : throw mesh.Refuse(
                "this mesh has no file, and no faces that fit its vertices.",
                "Save it as STL or OBJ, and name that file."
            );
    }

    private MassSpread ReadInertial(XElement inertial, AffineMap frame)
    {
        Matrix3 inertia = inertial.Numbers("fullinertia", 6) is { } full
            ? Matrix3.Symmetric(full)
            : Matrix3.Diagonal(inertial.Vector("diaginertia") ?? default);
        return MassSpread
            .OfInertia(inertial.Amount("mass"), inertia)
            .Placed(frame * document.PlacementOf(inertial))
            .Times(units.Mass);
    }

    private MassSpread Bounded(MassSpread mass)
    {
        double leastMass = (document.Compiler.Number("boundmass") ?? 0) * units.Mass;
        double leastMoment = (document.Compiler.Number("boundinertia") ?? 0) * units.Torque;
        Matrix3 inertia = default;
        foreach ((Vector3D axis, double moment) in mass.Inertia.Principal())
        {
            inertia += Matrix3.Outer(axis) * Math.Max(moment, leastMoment);
        }

        return mass.Amount == 0
            ? mass
            : MassSpread.OfInertia(Math.Max(mass.Amount, leastMass), inertia) with
            {
                Centre = mass.Centre,
            };
    }

    private MassSpread MassOf(ModelLink link, Geom[] geoms)
    {
        double[] groups = document.Compiler.Numbers("inertiagrouprange", 2) ?? [0, 5];
        bool Counts(double group) => group >= groups[0] && group <= groups[1];
        Geom[] heavy = Array.FindAll(geoms, geom =>
            Counts(geom.Element.Number("group") ?? 0) && (GivenMass(geom) ?? Density(geom)) > 0
        );
        MassSpread Weighed(Geom geom, MassSpread volume) =>
            volume with
            {
                Amount = GivenMass(geom) ?? (Density(geom) * volume.Amount),
            };
        var mass = MassSpread.Sum(
            heavy.Where(geom => geom.Shape is not null).Select(geom => Weighed(geom, geom.Volume()))
        );
        Geom[] missing = Array.FindAll(heavy, geom => geom.Shape is null);
        if (missing.Length == 0)
        {
            return mass.Times(units.Mass);
        }

        var standIn = MassSpread.Sum(geoms.Where(geom => geom.Shape is not null).Select(geom => geom.Volume()));
        if (standIn.Amount == 0)
        {
            throw missing[0]
                .Element.Refuse(
                    $"the mass of body {UserText.Quote(link.Name)} depends on the mesh {UserText.Quote(missing[0].Element.RequiredText("mesh"))}, which is missing or is neither STL nor OBJ.",
                    "Put the mesh where the model says, or give the body an <inertial>."
                );
        }

        // The other shapes stand for the whole body, so they are filled only once.
        notes.Warn(
            "The mass or the inertia of these bodies is only an estimate, because it depends on a missing mesh",
            link.Name
        );
        IEnumerable<Geom> estimated = missing
            .Where(geom => GivenMass(geom) is not null)
            .Concat(missing.Where(geom => GivenMass(geom) is null).Take(1));
        return (mass + MassSpread.Sum(estimated.Select(geom => Weighed(geom, standIn)))).Times(units.Mass);
    }

    private Geom Read(XElement geom, AffineMap parent)
    {
        string type = geom.Text("type") ?? "sphere";
        AffineMap frame = parent * document.PlacementOf(geom);
        double? halfLength = null;
        if (geom.Numbers("fromto", 6) is { } ends)
        {
            var from = new Vector3D(ends[0], ends[1], ends[2]);
            var to = new Vector3D(ends[3], ends[4], ends[5]);
            frame = parent * new AffineMap(Matrix3.Pointing(geom.Direction(from - to)), (from + to) / 2);
            halfLength = (to - from).Length / 2;
        }

        Colour? colour = geom.Rgb() ?? materials.GetValueOrDefault(geom.Text("material") ?? "").Rgb();
        if (geom.Text("mesh") is { } mesh)
        {
            if (type != "mesh")
            {
                notes.Warn(
                    "MuJoCo fits a simple shape to these meshes. Here the mesh itself is used, so masses may differ",
                    mesh
                );
            }

            return ReadMesh(geom, mesh, frame, colour);
        }

        Primitive solid = PrimitiveOf(geom, type, halfLength);
        MassSpread Filled() =>
            (geom.Text("shellinertia") == "true" ? Triangles.Surface(solid.Corners) : solid.Volume).Placed(frame);
        return new Geom(
            geom,
            new ModelShape(meshes.Place(solid.Corners, frame, geom.At()), frame, type, colour),
            Filled
        );
    }

    private Geom ReadMesh(XElement geom, string name, AffineMap frame, Colour? colour)
    {
        XElement asset = defaults.Resolve(
            assets[name].FirstOrDefault()
                ?? throw geom.Refuse(
                    $"there is no mesh {UserText.Quote(name)}.",
                    UserText.Suggest(name, assets.Select(known => known.Key))
                )
        );
        string folder = document.Compiler.Text("meshdir") ?? document.Compiler.Text("assetdir") ?? "";
        Vector3D[]? corners = asset.Text("file") is { } file
            ? meshes.Load(Path.Combine(folder, file), MeshOrigin(asset, Path.Combine(folder, file)))
            : InlineMesh(asset);
        if (corners is null)
        {
            return new Geom(geom, null, () => default);
        }

        Matrix3 stretch =
            Matrix3.Diagonal(asset.Vector("scale") ?? new(1, 1, 1))
            * MjcfDocument.Quaternion(asset, "refquat").Transposed;
        var own = new AffineMap(stretch, -(stretch * (asset.Vector("refpos") ?? default)));
        var shape = new ModelShape(meshes.Place(corners, frame * own, geom.At()), frame, "mesh", colour);
        return new Geom(geom, shape, () => VolumeOf(own.Place(corners), asset, name).Placed(frame));
    }

    // An included file's meshes may lie beside it, or beside the main file.
    private Location MeshOrigin(XElement asset, string file) =>
        File.Exists(asset.At().Resolve(file)) ? asset.At() : document.Root.At();

    private MassSpread VolumeOf(Vector3D[] corners, XElement asset, string name)
    {
        string method = asset.Text("inertia")
            ?? (document.Compiler.Text("exactmeshinertia") == "true" ? "exact" : "legacy");
        MassSpread surface = Triangles.Surface(corners);
        if (method == "shell")
        {
            return surface;
        }

        if (method == "convex")
        {
            notes.Warn(
                "MuJoCo weighs the convex hull of these meshes. Here the mesh itself is used, so masses may differ",
                name
            );
        }

        // MuJoCo's legacy method counts every tetrahedron as positive, so its result depends on where their apex is.
        bool isSigned = method == "exact";
        Vector3D centre = Triangles.Volume(corners, surface.Centre, isSigned).Centre;
        MassSpread volume = Triangles.Volume(corners, centre, isSigned);
        return new MassSpread(volume.Amount, centre, volume.Spread + Matrix3.Outer(volume.Centre - centre));
    }

    /// <param name="Element">With its defaults.</param>
    /// <param name="Shape">Null if its mesh could not be read.</param>
    /// <param name="Volume">Its amount is in the model's units, and its place in ours.</param>
    private sealed record Geom(XElement Element, ModelShape? Shape, Func<MassSpread> Volume);
}
