using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A joint that a <see cref="Gait"/> drives.</summary>
public sealed class Servo
{
    internal Servo(Joint joint, ServoRole role, int index)
    {
        Name = joint.Name;
        Role = role;
        Joint = index;
        Unit = joint.Actuator.Unit;
        IsEndless = joint.IsEndless && IsMotor;
    }

    /// <summary>As in a recording's columns.</summary>
    public string Name { get; }

    /// <summary>What the creature's file says that it is for.</summary>
    public ServoRole Role { get; }

    /// <summary>Whether it is commanded in volts, and not by an angle.</summary>
    public bool IsMotor => Unit == CommandUnit.Volts;

    /// <summary>Whether it is a motor that turns without end, as a crank or a propeller does.</summary>
    public bool IsEndless { get; }

    internal int Joint { get; }

    internal CommandUnit Unit { get; }
}
