using System.Xml.Linq;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>MJCF's nested classes of default attributes.</summary>
internal sealed class MjcfDefaults
{
    private const string Main = "main";

    // All kinds of actuator share one set of defaults.
    private static readonly string[] Actuators =
    [
        "general",
        "motor",
        "position",
        "velocity",
        "intvelocity",
        "damper",
        "cylinder",
        "muscle",
        "adhesion",
    ];

    // Where an element gives only the first of these numbers, the others are inherited.
    private static readonly string[] Lists = ["size", "gainprm", "biasprm", "gear", "polycoef"];

    private readonly ILookup<string, XElement> classes;

    public MjcfDefaults(XElement root) =>
        classes = root.Elements("default").DescendantsAndSelf("default").ToLookup(ClassOf);

    /// <summary>A copy of an element, with all that it inherits. An actuator comes in the terms of &lt;general&gt;.</summary>
    public XElement Resolve(XElement element)
    {
        string name = element.Text("class")
            ?? element.Ancestors().Select(above => above.Text("childclass")).FirstOrDefault(text => text is not null)
            ?? Main;
        if (name != Main && !classes.Contains(name))
        {
            throw element.Refuse(
                $"there is no default class {UserText.Quote(name)}.",
                UserText.Suggest(name, classes.Select(known => known.Key))
            );
        }

        IEnumerable<XElement> nested = classes[name].Take(1).AncestorsAndSelf("default").Reverse().Skip(1);
        IEnumerable<XElement> layers = classes[Main]
            .Concat(nested)
            .Elements()
            .Where(layer => KindOf(layer) == KindOf(element));
        XElement resolved = element.Blank();
        foreach (XElement layer in layers.Append(element))
        {
            Overlay(resolved, layer);
        }

        return resolved;
    }

    private static string ClassOf(XElement element) =>
        element.Parent?.Name == "default" ? element.RequiredText("class") : Main;

    private static string KindOf(XElement element) =>
        element.Parent?.Name == "equality" ? "equality"
        : Actuators.Contains(element.Name.LocalName) ? "general"
        : element.Name.LocalName;

    private static void Overlay(XElement resolved, XElement layer)
    {
        if (MjcfDocument.Orientations.Any(key => layer.Attribute(key) is not null))
        {
            resolved
                .Attributes()
                .Where(attribute => MjcfDocument.Orientations.Contains(attribute.Name.LocalName))
                .Remove();
        }

        IEnumerable<(string, string)> own = layer
            .Attributes()
            .Select(attribute => (attribute.Name.LocalName, attribute.Value));
        foreach ((string key, string value) in own.Concat(AsGeneral(layer, resolved)))
        {
            string[] given = NumberText.Words(value);
            IEnumerable<string> inherited = NumberText.Words(resolved.Text(key) ?? "").Skip(given.Length);
            resolved.SetAttributeValue(key, Lists.Contains(key) ? string.Join(' ', given.Concat(inherited)) : value);
        }
    }

    private static (string, string)[] AsGeneral(XElement layer, XElement inherited)
    {
        double Gain(string key) => layer.Number(key) ?? inherited.Numbers("gainprm")?[0] ?? 1;
        (string, string)[] Affine(double gain, string bias) =>
            [("gainprm", Invariant($"{gain}")), ("biastype", "affine"), ("biasprm", bias)];
        return layer.Name.LocalName switch
        {
            "motor" => [("gainprm", "1"), ("biastype", "none")],
            "position" => Affine(Gain("kp"), Invariant($"0 {-Gain("kp")} {-layer.Number("kv")}")),
            "velocity" => Affine(Gain("kv"), Invariant($"0 0 {-Gain("kv")}")),
            _ => [],
        };
    }
}
