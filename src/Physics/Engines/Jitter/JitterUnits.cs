using Evolve.Core;
using Jitter2.LinearMath;

namespace Evolve.Physics;

/// <summary>
/// The units in which Jitter2 sees a creature. Its tolerances suit things a metre across, and in single precision the
/// determinant of an insect's inertia would underflow. Both units are powers of two, so changing to them rounds
/// nothing. Time stays in seconds.
/// </summary>
/// <param name="Length">m.</param>
/// <param name="Mass">kg.</param>
internal readonly record struct JitterUnits(double Length, double Mass)
{
    /// <summary>kg·m². With seconds, this is also the unit of torque and of power.</summary>
    public double Inertia => Mass * Length * Length;

    /// <param name="body">What is to be of ordinary size.</param>
    /// <param name="keepMetres">Whether contacts must keep their tolerance of 1 cm.</param>
    public static JitterUnits Of(Articulation body, bool keepMetres)
    {
        double reach = body.Reach;
        double length = keepMetres ? 1 : PowerOfTwoNear(reach);
        return new JitterUnits(length, PowerOfTwoNear(body.Parts.Sum(part => part.Mass) * reach / length));
    }

    /// <summary>A length in metres, or a velocity in m/s, as Jitter2 is to see it.</summary>
    public JVector Scaled(Vector3D vector) => (vector * (1 / Length)).ToJitter();

    public Vector3D InMetres(JVector vector) => vector.ToDouble() * Length;

    private static double PowerOfTwoNear(double value) => Math.ScaleB(1, Math.ILogB(1.5 * value));
}

internal static class JitterVectors
{
    public static JVector ToJitter(this Vector3D vector) => new((float)vector.X, (float)vector.Y, (float)vector.Z);

    public static Vector3D ToDouble(this JVector vector) => new(vector.X, vector.Y, vector.Z);

    public static JVector Read(this LaneMemory memory, VectorSlot slot, int lane) =>
        new(memory[slot.X, lane], memory[slot.Y, lane], memory[slot.Z, lane]);

    public static void Write(this LaneMemory memory, VectorSlot slot, int lane, JVector value)
    {
        memory[slot.X, lane] = value.X;
        memory[slot.Y, lane] = value.Y;
        memory[slot.Z, lane] = value.Z;
    }
}
