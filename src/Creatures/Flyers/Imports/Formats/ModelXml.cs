using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Reads the XML of a model. It expands no entity and fetches nothing.</summary>
internal static partial class ModelXml
{
    public const int MaxBytes = 16 * InputFile.Megabyte;
    public const int MaxDepth = 200;

    /// <summary>The root. Every element knows its file and line.</summary>
    public static XElement Load(string path)
    {
        // Some models have a comment before the declaration, which XML forbids. The text is decoded, so it can go.
        string text = Declaration()
            .Replace(InputFile.ReadText(path, MaxBytes), match => new string('\n', match.ValueSpan.Count('\n')), 1);
        try
        {
            Screen(text, path);
            using XmlReader reader = Open(text);
            XElement root = XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
            foreach (XElement element in root.DescendantsAndSelf())
            {
                element.Name = element.Name.LocalName;
                element.AddAnnotation(new Origin(Location.OfFile(path, ((IXmlLineInfo)element).LineNumber)));
            }

            return root;
        }
        catch (XmlException error)
        {
            string fix = text.Contains("<!ENTITY", StringComparison.Ordinal)
                ? "Entities are never expanded, so write their text in their place."
                : "Give a URDF or MJCF file, or mend this one.";
            throw new InputException(
                new Location(path, error.LineNumber),
                $"the XML cannot be read: {UserText.Printable(error.Message)}",
                fix
            );
        }
    }

    public static InputException Xacro(Location at, string sign) =>
        new(
            at,
            $"{UserText.Quote(sign)} is xacro that has not been expanded.",
            "Expand it first: xacro robot.xacro > robot.urdf"
        );

    public static Location At(this XElement element) => element.Annotation<Origin>()!.At;

    /// <summary>An empty element that errors will place where this one is.</summary>
    public static XElement Blank(this XElement element)
    {
        var blank = new XElement(element.Name);
        blank.AddAnnotation(element.Annotation<Origin>()!);
        return blank;
    }

    public static InputException Refuse(this XElement element, string cause, string fix) =>
        new(element.At(), cause, fix);

    public static string? Text(this XElement? element, string attribute) => element?.Attribute(attribute)?.Value.Trim();

    public static string RequiredText(this XElement element, string attribute) =>
        element.Text(attribute) is { Length: > 0 } text
            ? text
            : throw element.Refuse($"this <{element.Name}> has no {attribute}.", $"Add {attribute}=\"...\".");

    public static XElement RequiredChild(this XElement element, string name) =>
        element.Element(name) ?? throw element.Refuse($"this <{element.Name}> has no <{name}>.", "Add one.");

    /// <summary>Null if the element or the attribute is missing.</summary>
    public static double[]? Numbers(this XElement? element, string attribute) =>
        element.Text(attribute) is { Length: > 0 } text
            ? Array.ConvertAll(NumberText.Words(text), word => NumberText.Parse(word, element!.At()))
            : null;

    /// <inheritdoc cref="Numbers(XElement?, string)"/>
    public static double[]? Numbers(this XElement? element, string attribute, int count)
    {
        double[]? numbers = element.Numbers(attribute);
        return numbers is null || numbers.Length == count
            ? numbers
            : throw element!.Refuse(
                Invariant($"{attribute} has {numbers.Length} numbers, but needs {count}."),
                "Correct it."
            );
    }

    public static double? Number(this XElement? element, string attribute) => element.Numbers(attribute, 1)?[0];

    /// <summary>A number that must be given, and that cannot be negative.</summary>
    public static double Amount(this XElement element, string attribute) =>
        NumberText.Parse(element.RequiredText(attribute), element.At()) is >= 0 and var amount
            ? amount
            : throw element.Refuse($"the {attribute} of this <{element.Name}> is negative.", "Correct it.");

    public static Vector3D? Vector(this XElement? element, string attribute) =>
        element.Numbers(attribute, 3) is [var x, var y, var z] ? new Vector3D(x, y, z) : null;

    /// <summary>A unit vector.</summary>
    public static Vector3D Direction(this XElement element, Vector3D vector) =>
        vector.Length > 1e-14
            ? vector.Normalised
            : throw element.Refuse(
                $"this <{element.Name}> has a direction of zero length.",
                "Give one, such as \"0 0 1\"."
            );

    public static Colour? Rgb(this XElement? element)
    {
        static int Byte(double share) => (int)Math.Round(255 * Math.Clamp(share, 0, 1));
        return element.Numbers("rgba") is [var red, var green, var blue, ..]
            ? new Colour((Byte(red) << 16) | (Byte(green) << 8) | Byte(blue))
            : null;
    }

    /// <summary>The first element of each name.</summary>
    public static Dictionary<string, XElement> ByName(this IEnumerable<XElement> elements) =>
        elements.DistinctBy(NameOf).ToDictionary(NameOf);

    private static string NameOf(XElement element) => element.Text("name") ?? "";

    [GeneratedRegex(@"<\?xml\s[^<>]*\?>")]
    private static partial Regex Declaration();

    private static XmlReader Open(string text)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreWhitespace = true,
        };
        return XmlReader.Create(
            new StringReader(text),
            settings,
            new XmlParserContext(null, new AnyPrefix(), null, XmlSpace.None)
        );
    }

    // Before a tree is built, which takes long if it is very deep.
    private static void Screen(string text, string path)
    {
        using XmlReader reader = Open(text);
        while (reader.Read())
        {
            var at = new Location(path, ((IXmlLineInfo)reader).LineNumber);
            if (reader.Depth > MaxDepth)
            {
                throw new InputException(
                    at,
                    Invariant($"elements are nested deeper than the limit of {MaxDepth}."),
                    "Simplify the model."
                );
            }

            if (reader.Prefix == "xacro")
            {
                throw Xacro(at, reader.Name);
            }
        }
    }

    private sealed record Origin(Location At);

    /// <summary>Models for Gazebo use prefixes that they never declare.</summary>
    private sealed class AnyPrefix() : XmlNamespaceManager(new NameTable())
    {
        public override string LookupNamespace(string prefix) => base.LookupNamespace(prefix) ?? prefix;
    }
}
