using System.Xml.Linq;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Turns an MJCF's actuators into drives, and its equalities into linkages.</summary>
internal sealed class MjcfDrives(MjcfDocument document, MjcfDefaults defaults, ModelUnits units, ImportNotes notes)
{
    private readonly Dictionary<string, Entry> joints = [];

    /// <summary>The two ends of a range, or null if it is missing or switched off.</summary>
    public static double[]? Limits(XElement element, string range, string flag) =>
        element.Text(flag) != "false" && element.Numbers(range, 2) is { } ends and not [0, 0] ? ends : null;

    /// <param name="joint">As it was read.</param>
    /// <param name="element">With its defaults.</param>
    /// <param name="reference">The angle at which the model draws it, rad.</param>
    public void Register(ModelJoint joint, XElement element, double reference) =>
        joints.TryAdd(joint.Name, new(joint, element, reference));

    public void Attach(IReadOnlyList<ModelLink> links)
    {
        foreach (ModelJoint joint in joints.Values.Select(entry => entry.Joint))
        {
            ReadCustom(joint);
        }

        foreach (
            XElement equality in document
                .Section("equality")
                .Select(defaults.Resolve)
                .Where(each => each.Text("active") != "false")
        )
        {
            ReadEquality(equality, links);
        }

        foreach (XElement actuator in document.Section("actuator").Select(defaults.Resolve))
        {
            string target = actuator.Text("joint") ?? actuator.Text("jointinparent") ?? "";
            if (joints.GetValueOrDefault(target) is { Joint: { Drive: null, Follows: null } } entry)
            {
                entry.Joint.Drive = ReadDrive(actuator, entry);
            }
            else
            {
                notes.Drop(
                    "Actuators that do not turn one joint of their own",
                    actuator.Text("name") ?? Invariant($"line {actuator.At().Line}")
                );
            }
        }
    }

    private static double? Greatest(XElement element, string range, string flag) =>
        Limits(element, range, flag)?.Max(Math.Abs);

    private void ReadCustom(ModelJoint joint)
    {
        if (Enum.TryParse(document.Custom($"role:{joint.Name}").Text("data"), ignoreCase: true, out ServoRole role))
        {
            joint.Role = role;
        }

        if (document.Custom($"follows:{joint.Name}") is { } follows)
        {
            var formula = Formula.Parse(new TextNode(follows.RequiredText("data")) { At = follows.At() });
            Entry leader = joints.Values.FirstOrDefault(entry =>
                formula.Names.Contains(entry.Joint.Name.ToLowerInvariant())
            ) ?? throw follows.Refuse("this formula names no joint.", "Correct it, or remove it.");
            joint.Follows = new ModelLinkage(leader.Joint, _ => formula.Text);
        }
    }

    private void ReadEquality(XElement equality, IReadOnlyList<ModelLink> links)
    {
        Entry? Named(string key) => joints.GetValueOrDefault(equality.Text(key) ?? "");
        string title = equality.Text("name")
            ?? equality.Text("body1")
            ?? equality.Text("joint1")
            ?? equality.Text("tendon1")
            ?? "";

        // Our export imitates a formula with an equality. The formula itself is exact, and has been read.
        string imitated = equality.Text("joint1") ?? equality.Text("tendon1")?.Split(':', 2)[^1] ?? "";
        if (document.Custom($"follows:{imitated}") is not null)
        {
            return;
        }

        if (
            Named("joint1") is { Joint.Follows: null } follower
            && equality.Text("joint2") is not null
            && Named("joint2") is { } leader
        )
        {
            double[] given = equality.Numbers("polycoef") ?? [0];
            double[] coefficients = [.. given, .. given.Length < 2 ? [1] : Array.Empty<double>()];
            coefficients[0] += follower.Reference;
            follower.Joint.Follows = ModelLinkage.Polynomial(leader.Joint, coefficients, leader.Reference);
            return;
        }

        bool IsOutside(string key) => !links.Any(link => link.Name == equality.Text(key));
        if (equality.Name == "weld" && equality.Text("body1") is not null && (IsOutside("body1") || IsOutside("body2")))
        {
            notes.Drop("Welds that hold the creature to the world", title);
            return;
        }

        throw equality.Refuse(
            $"the <{equality.Name}> equality {UserText.Quote(title)} makes a closed loop, which a creature cannot have.",
            "Remove it. Then give the joints of the loop a \"follows\" formula in the creature file."
        );
    }

    // An actuator's force is gain × control + bias · (1, length, speed), and its length is gear × angle.
    private ModelDrive ReadDrive(XElement actuator, Entry entry)
    {
        string name = entry.Joint.Name;
        double? Custom(string key) => document.Custom($"{key}:{name}").Number("data");
        var drive = new ModelDrive
        {
            Delay = Custom("delay"),
            MaxRate = Custom("max_rate_deg") * PortableMath.RadiansPerDegree,
        };
        if (
            document.Custom($"motor:{name}").Numbers("data", 4)
            is [var resistance, var constant, var voltage, var efficiency]
        )
        {
            return drive with { Motor = new ModelMotor(resistance, constant, voltage, efficiency) };
        }

        double gear = Math.Abs(actuator.Numbers("gear")?[0] ?? 1);
        double[] bias = [.. actuator.Text("biastype") == "affine" ? actuator.Numbers("biasprm") ?? [] : [], 0, 0, 0];
        bool isServo = bias[1] < 0;
        bool isTorque = bias is [0, 0, 0, ..];
        double?[] limits =
        [
            Greatest(actuator, "forcerange", "forcelimited") * gear,
            Greatest(entry.Element, "actuatorfrcrange", "actuatorfrclimited"),
            isTorque
                ? Greatest(actuator, "ctrlrange", "ctrllimited") * Math.Abs(actuator.Numbers("gainprm")?[0] ?? 1) * gear
                : null,
        ];
        drive = drive with { MaxTorque = limits.Min() * units.Torque };
        if (!isServo)
        {
            notes.Guess("These joints are driven by a torque or a speed. They become servos with default gains", name);
            return drive;
        }

        bool hasRatio = actuator.Number("dampratio") > 0 || bias[2] > 0;
        if (hasRatio || actuator.Number("timeconst") > 0 || actuator.Text("dyntype") is not (null or "none"))
        {
            notes.Drop("The filter or the damping ratio of these joints' actuators", name);
        }

        double factor = -gear * gear * units.Torque;
        return drive with { Stiffness = factor * bias[1], Damping = hasRatio ? null : factor * bias[2] };
    }

    private sealed record Entry(ModelJoint Joint, XElement Element, double Reference);
}
