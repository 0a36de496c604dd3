using System.Xml.Linq;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>An MJCF file with its includes put in place, and the settings that apply to all its elements.</summary>
internal sealed class MjcfDocument
{
    public const int MaxIncludes = 100;

    private static readonly string[] Generators = ["replicate", "attach", "composite", "flexcomp"];

    private readonly Dictionary<string, XElement> custom;

    public MjcfDocument(XElement root)
    {
        Root = root;
        Include();
        custom = Section("custom").ByName();
        Compiler = Merged("compiler");
        Option = Merged("option");
        if (root.Descendants().FirstOrDefault(element => Generators.Contains(element.Name.LocalName)) is { } generator)
        {
            throw generator.Refuse($"<{generator.Name}> makes bodies by a rule, which import cannot do.", SaveInMujoco);
        }

        if (Compiler.Text("coordinate") == "global")
        {
            throw root.Elements("compiler").First().Refuse("the model is in global coordinates.", SaveInMujoco);
        }
    }

    public XElement Root { get; }

    public XElement Compiler { get; }

    public XElement Option { get; }

    /// <summary>What an angle of 1 stands for, rad.</summary>
    public double AngleUnit => Compiler.Text("angle") == "radian" ? 1 : PortableMath.RadiansPerDegree;

    /// <summary>The attributes that each give an orientation.</summary>
    public static IReadOnlyList<string> Orientations { get; } = ["quat", "axisangle", "euler", "xyaxes", "zaxis"];

    private static string SaveInMujoco => "Open the model in MuJoCo, save it as XML, and import that.";

    /// <summary>The children of all sections of that name.</summary>
    public IEnumerable<XElement> Section(string name) => Root.Elements(name).Elements();

    /// <summary>An entry of the custom section, where our own export keeps what MuJoCo has no word for.</summary>
    public XElement? Custom(string name) => custom.GetValueOrDefault(name);

    /// <summary>Of a body, a geom, a frame or an inertia, in its parent.</summary>
    public AffineMap PlacementOf(XElement element) => new(RotationOf(element), element.Vector("pos") ?? default);

    public static Matrix3 Quaternion(XElement element, string attribute) =>
        element.Numbers(attribute, 4) switch
        {
            [0, 0, 0, 0] => throw element.Refuse($"{attribute} is zero.", "Write \"1 0 0 0\" for no rotation."),
            [var w, var x, var y, var z] => Matrix3.OfQuaternion(w, new(x, y, z)),
            _ => Matrix3.Identity,
        };

    private Matrix3 RotationOf(XElement element)
    {
        if (element.Numbers("axisangle", 4) is [var x, var y, var z, var angle])
        {
            return Matrix3.Turn(element.Direction(new(x, y, z)), angle * AngleUnit);
        }

        if (element.Numbers("xyaxes", 6) is { } axes)
        {
            Vector3D first = element.Direction(new(axes[0], axes[1], axes[2]));
            Vector3D third = element.Direction(first.Cross(new(axes[3], axes[4], axes[5])));
            return new Matrix3(first, third.Cross(first), third);
        }

        return element.Vector("zaxis") is { } direction ? Matrix3.Pointing(element.Direction(direction))
            : element.Numbers("euler", 3) is { } angles ? Euler(angles)
            : Quaternion(element, "quat");
    }

    // A small letter is an axis that turns with the frame, and a capital one an axis that stays.
    private Matrix3 Euler(double[] angles)
    {
        string sequence = Compiler.Text("eulerseq") ?? "xyz";
        if (sequence.Length != 3 || !sequence.All("xyzXYZ".Contains))
        {
            throw Compiler.Refuse(
                $"eulerseq is {UserText.Quote(sequence)}.",
                "Give three of the letters x, y, z, X, Y and Z."
            );
        }

        Matrix3 rotation = Matrix3.Identity;
        foreach ((char letter, double angle) in sequence.Zip(angles))
        {
            var turn = Matrix3.Turn(Matrix3.Identity.Columns[char.ToLowerInvariant(letter) - 'x'], angle * AngleUnit);
            rotation = char.IsLower(letter) ? rotation * turn : turn * rotation;
        }

        return rotation;
    }

    private XElement Merged(string section)
    {
        XElement merged = (Root.Element(section) ?? Root).Blank();
        foreach (XAttribute attribute in Root.Elements(section).Attributes())
        {
            merged.SetAttributeValue(attribute.Name, attribute.Value);
        }

        return merged;
    }

    private void Include()
    {
        HashSet<string> included = [Path.GetFullPath(Root.At().Source)];
        long bytes = 0;
        while (Root.Descendants("include").FirstOrDefault() is { } include)
        {
            string name = include.RequiredText("file");
            string path = File.Exists(Root.At().Resolve(name)) ? Root.At().Resolve(name) : include.At().Resolve(name);
            if (!File.Exists(path) || !included.Add(Path.GetFullPath(path)))
            {
                throw include.Refuse(
                    $"the file {UserText.Quote(name)} is missing, or is included twice.",
                    "Check its path."
                );
            }

            bytes += new FileInfo(path).Length;
            if (
                included.Count > MaxIncludes + 1
                || bytes > ModelXml.MaxBytes
                || include.Ancestors().Count() > ModelXml.MaxDepth
            )
            {
                throw include.Refuse(
                    Invariant(
                        $"the includes pass the limit of {MaxIncludes} files, {ModelXml.MaxBytes / InputFile.Megabyte} MB or {ModelXml.MaxDepth} levels."
                    ),
                    "Simplify the model."
                );
            }

            // An element that still has a parent would be copied, and would lose its line.
            XElement[] contents = [.. ModelXml.Load(path).Elements()];
            contents.Remove();
            include.ReplaceWith(contents);
        }
    }
}
