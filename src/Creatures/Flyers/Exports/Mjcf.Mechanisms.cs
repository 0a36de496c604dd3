using System.Text.RegularExpressions;
using System.Xml.Linq;
using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

// Linkages, the starting posture, and what MuJoCo has no word for.
internal sealed partial class Mjcf
{
    private Articulation Tree => flown.Creature.Body;

    private (Joint Joint, MujocoLinkage Fit)[] Followers =>
        field ??= [
            .. Tree
                .Joints.Where(joint => joint.Linkage is not null)
                .Select(joint => (joint, MujocoLinkage.Of(joint, Tree))),
        ];

    private IEnumerable<(Joint Joint, MujocoLinkage Fit)> Cranked =>
        Followers.Where(each => each.Fit.RodPhase is not null);

    /// <summary>m. Any would do, since a rod has no mass.</summary>
    private double CrankRadius => Tree.Reach / 20;

    // As hard as MuJoCo's soft constraints can be made.
    private string HardReference => Numbers(2 * Step, 1);

    [GeneratedRegex(@"`[^`]*`|(?<![\w.])(?>[^\W\d]\w*)(?!\s*\()")]
    private static partial Regex Word();

    private static XElement? Section(string name, IEnumerable<XElement> items) =>
        items.ToArray() is { Length: > 0 } all ? Element(name, [], all) : null;

    private IEnumerable<XNode?> Mechanisms() =>
        [
            Section("tendon", Cranked.SelectMany(each => Tendons(each.Joint))),
            Section("equality", Followers.Select(each => Equality(each.Joint, each.Fit))),
            StartKey(),
        ];

    private IEnumerable<XComment> Caveats()
    {
        if (
            Tree.Joints.Any(joint =>
                !joint.Actuator.Delay.IsZero || joint.Actuator is PositionServo { MaxRate: not null }
            )
        )
        {
            yield return new(
                " MuJoCo does not apply the delays (s) and greatest rates under custom. Apply them to the controls. "
            );
        }

        if (Followers.Length > 0)
        {
            double error = Followers.Max(each => each.Fit.Error) / PortableMath.RadiansPerDegree;
            yield return new(
                Invariant($" Its equalities follow the formulas under custom to within {error:0.000} degrees. ")
            );
        }

        if (StartKey() is not null)
        {
            yield return new(" Begin a flight from the keyframe named start. ");
        }
    }

    /// <summary>In SI units and degrees, whatever the model's.</summary>
    private IEnumerable<XElement> CustomData(Joint joint)
    {
        string name = Text(joint.Name);
        if (joint.Actuator is PositionServo { MaxRate: { } rate })
        {
            yield return Numeric($"max_rate_deg:{name}", rate.Constant / PortableMath.RadiansPerDegree);
        }

        if (!joint.Actuator.Delay.IsZero)
        {
            yield return Numeric($"delay:{name}", joint.Actuator.Delay.Constant);
        }

        if (joint.Actuator is DcMotor motor)
        {
            Lane resistance = 1 / (motor.TorquePerSetpoint * motor.AmperesPerTorque);
            Lane[] numbers = [resistance, motor.Voltage / motor.FreeRate, motor.Voltage, motor.Efficiency];
            yield return Numeric($"motor:{name}", [.. numbers.Select(number => number.Constant)]);
        }

        if (joint.Linkage is { } linkage)
        {
            yield return Element("text", [("name", $"follows:{name}"), ("data", Text(Spelt(linkage)))]);
        }
    }

    /// <summary>The formula, in terms of its driver's full name alone.</summary>
    private string Spelt(Linkage linkage) =>
        Word()
            .Replace(linkage.Formula.Text, word =>
            {
                string name = word.Value.Trim('`').ToLowerInvariant();
                return linkage.Parameters.TryGetValue(name, out Lane value) ? $"({Numbers(value.Constant)})"
                    : !linkage.Formula.Names.Contains(name) ? word.Value
                    : linkage.Through is { } through ? $"({Spelt(through)})"
                    : Formula.Spell(Tree.Joints[linkage.Driver].Name);
            });

    private XElement Equality(Joint follower, MujocoLinkage fit)
    {
        string name = Text(follower.Name);
        (string, string?)[] hard = [("solref", HardReference), ("solimp", HardImpedance)];
        if (fit.RodPhase is null)
        {
            string driver = Text(Tree.Joints[follower.Linkage!.Driver].Name);
            return Element(
                "joint",
                [("joint1", name), ("joint2", driver), ("polycoef", Numbers(fit.Coefficients)), .. hard]
            );
        }

        double radius = CrankRadius / units.Length;
        double[] perLength =
        [
            .. fit.Coefficients.Select((coefficient, power) => coefficient / PortableMath.Pow(radius, power)),
        ];
        return Element(
            "tendon",
            [("tendon1", $"angle:{name}"), ("tendon2", $"rod:{name}"), ("polycoef", Numbers(perLength)), .. hard]
        );
    }

    private static XElement[] Tendons(Joint follower)
    {
        string name = Text(follower.Name);
        XElement Site(string end) => Element("site", [("site", $"{end}:{name}")]);
        return
        [
            Element("fixed", [("name", $"angle:{name}")], Element("joint", [("joint", name), ("coef", "1")])),
            Element("spatial", [("name", $"rod:{name}"), ("group", HiddenGroup)], Site("pin"), Site("anchor")),
        ];
    }

    /// <summary>The ends of rods that lie on a part.</summary>
    private IEnumerable<XElement> RodEnds(int part)
    {
        foreach ((Joint follower, MujocoLinkage fit) in Cranked)
        {
            Joint driver = Tree.Joints[follower.Linkage!.Driver];
            (int index, Part crank) = parts.Index().First(each => each.Item.Joints.Contains(driver));
            Vector3D across = driver.Axis.Cross(Math.Abs(driver.Axis.X) < 0.7 ? Vector3D.UnitX : Vector3D.UnitY);
            Vector3D pin = across.Normalised * CrankRadius;
            Vector3D anchor =
                pin.Rotated(driver.Axis, PortableMath.SinCos(fit.RodPhase!.Value)) * MujocoLinkage.RodReach;
            if (part == index || part == crank.Parent)
            {
                (string end, Vector3D arm) = part == index ? ("pin", pin) : ("anchor", anchor);
                string place = Places(crank.Pivot + arm - OriginOf(part));
                yield return Element(
                    "site",
                    [("name", $"{end}:{Text(follower.Name)}"), ("pos", place), ("group", HiddenGroup)]
                );
            }
        }
    }
}
