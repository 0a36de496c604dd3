using Evolve.Core;

namespace Evolve.Physics;

/// <summary>What an actuator's commands are measured in.</summary>
/// <param name="Symbol">Inside the program and in exported controllers.</param>
/// <param name="Written">The name of the unit that gait files and formulas use.</param>
/// <param name="PerWritten">One of those, in the program's unit.</param>
/// <param name="Meaning">A sentence about the command.</param>
internal sealed record CommandUnit(string Symbol, string Written, double PerWritten, string Meaning)
{
    public static CommandUnit Angle { get; } =
        new("rad", "degrees", PortableMath.RadiansPerDegree, "The angle that the servo aims at.");

    public static CommandUnit Volts { get; } = new("V", "volts", 1, "The voltage across the motor.");
}
