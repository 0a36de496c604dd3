using Evolve.Core;
using Evolve.Creatures;

namespace Evolve.Tests;

/// <summary>Creature files whose joints a test writes itself.</summary>
internal static class Machines
{
    public const string Motor = """
        kind = "motor"
        motor = { resistance = 0.6, torque_constant = 0.0033, gear = "gear", rotor_inertia = 2.5e-7, voltage = 7.4 }
        """;

    public const string Crank = Motor + "\nrange_deg = \"none\"";

    public const string Sine = "follows = \"10 + swing * sin(crank * pi / 180)\"";

    /// <summary>Of the wheel of <see cref="Wheel"/> about its axle, kg·m².</summary>
    public const double WheelInertia = 0.002;

    /// <summary>Hold its base with <c>physics.tethered</c>.</summary>
    public static string Wheel(string joint) =>
        $"""
            format = 2
            [[parts]]
            name = "base"
            box = [0.1, 0.1, 0.1]
            mass = 1
            [[parts]]
            name = "wheel"
            parent = "base"
            box = [0.1, 0.1, 0.1]
            mass = 1.2
            pivot = [0, 0, 0]
            [[parts.joints]]
            name = "axle"
            {joint}
            """;

    /// <summary>Its joints are crank, left_flap, right_flap and elevator. The crank is off the midline.</summary>
    public static string Flapper(string crank = Crank, string wing = Sine, string tail = "") =>
        $"""
            format = 2
            wingbeat = 5
            [parameters]
            swing = 30
            gear = 55
            lag = 0.03
            [[parts]]
            name = "body"
            box = [0.05, 0.06, 0.36]
            mass = 0.25
            [[parts]]
            name = "wheel"
            parent = "body"
            ellipsoid = [0.04, 0.04, 0.01]
            centre = [0.03, 0, 0.1]
            pivot = [0.03, 0, 0.1]
            mass = 0.01
            [[parts.joints]]
            name = "crank"
            role = "flap"
            {crank}
            [[parts]]
            name = "wing"
            parent = "body"
            mirror = true
            plate = [[0, 0.1], [0.45, 0.1], [0.45, -0.1], [0, -0.1]]
            centre = [0.03, 0, 0]
            pivot = [0.03, 0, 0]
            mass = 0.02
            strips = 2
            [[parts.joints]]
            name = "flap"
            {wing}
            [[parts]]
            name = "tail"
            parent = "body"
            plate = [[-0.1, 0], [0.1, 0], [0.1, -0.15], [-0.1, -0.15]]
            centre = [0, 0, -0.2]
            pivot = [0, 0, -0.2]
            mass = 0.01
            strips = 2
            [[parts.joints]]
            name = "elevator"
            axis = [1, 0, 0]
            {tail}
            """;

    public static Creature Read(string text) => CreatureFile.Read(TomlReader.Parse(text, new Location("c.toml")));
}
