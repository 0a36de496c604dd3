using System.Globalization;
using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>
/// Two to six boxes of 1 g to 1 kg on hinges about any axes. Some joints are springs, and some start on a stop. The
/// servos' limits, as shares of 1 N·m, range from too weak for their load to far too strong.
/// </summary>
internal static class RandomTree
{
    /// <summary>As many seeds as the environment variable EVOLVE_TREES says, or else <paramref name="usual"/>.</summary>
    public static IEnumerable<int> Seeds(int usual) =>
        Enumerable.Range(
            1,
            int.TryParse(
                Environment.GetEnvironmentVariable("EVOLVE_TREES"),
                CultureInfo.InvariantCulture,
                out int count
            )
                ? count
                : usual
        );

    public static Articulation Of(int seed)
    {
        var random = new RandomStream((ulong)seed);
        double Between(double low, double high) => low * Math.Pow(high / low, random.Uniform());
        Vector3D Direction() => new Vector3D(random.Normal(), random.Normal(), random.Normal()).Normalised;
        Solid Box() => Solid.Box(new(Between(0.02, 0.2), Between(0.02, 0.2), Between(0.02, 0.2)));

        Joint Hinge(Vector3D axis)
        {
            double stiffness = Between(3, 100);
            Actuator actuator =
                random.Below(5) == 0
                    ? new Spring(0.1 * stiffness, 0.001 * stiffness)
                    : new PositionServo(stiffness, 0.01 * stiffness) { TorqueShare = Between(0.03, 3) };
            double lower = random.Below(4) == 0 ? 0 : -random.Uniform(0.1, 1.2);
            return new Joint("hinge", axis, lower, random.Uniform(0.1, 1.2), actuator);
        }

        List<Part> parts = [new Part("root", -1, Box(), 1, default, [])];
        for (int count = 2 + random.Below(5); parts.Count < count; )
        {
            int parent = random.Below(2) == 0 ? parts.Count - 1 : random.Below(parts.Count);
            Vector3D pivot = parts[parent].Solid.Centre + (Direction() * 0.05);
            Vector3D axis = Direction();
            Joint[] joints =
                random.Below(3) == 0 ? [Hinge(axis), Hinge(axis.Cross(Direction()).Normalised)] : [Hinge(axis)];
            Solid solid = Box().Moved(pivot + (Direction() * 0.05));
            parts.Add(new Part("limb", parent, solid, Between(0.001, 1), pivot, joints));
        }

        return new Articulation(parts);
    }
}
