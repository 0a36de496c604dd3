using System.Numerics;
using Evolve.Benchmarks;
using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>Drives a <see cref="Rig"/> and reads it.</summary>
internal static class Rigs
{
    public const double ControlStep = 1.0 / 60;

    /// <summary>A target (rad) for a joint at a time (s).</summary>
    public delegate double Targets(int joint, double time);

    /// <summary>Each joint with a rate, phase and stroke of its own, from rest.</summary>
    public static double Lopsided(int joint, double time) =>
        (0.7 - (0.15 * (joint % 3)))
        * Math.Sin(((12 + (0.5 * (joint % 5))) * time) + (1.5 * joint))
        * Math.Min(1, 5 * time);

    /// <summary>Gives every lane the same targets, and yields the time after each control step.</summary>
    public static IEnumerable<double> Steps(
        this Rig rig,
        double seconds,
        int substeps,
        Targets? targets = null,
        Action? beforeSubstep = null
    )
    {
        for (int step = 0; step < Math.Round(seconds / ControlStep); step++)
        {
            rig.Engine.Advance(ControlStep, substeps, substep =>
            {
                for (int joint = 0; joint < rig.Body.Joints.Count; joint++)
                {
                    rig.Memory[rig.Ports.Targets[joint]]
                        .Fill(
                            (float)(targets?.Invoke(joint, (step + ((substep + 1.0) / substeps)) * ControlStep) ?? 0)
                        );
                }

                beforeSubstep?.Invoke();
            });
            yield return (step + 1) * ControlStep;
        }
    }

    /// <summary>Returns the root part's place after each control step.</summary>
    public static Vector3D[] Fly(
        this Rig rig,
        double seconds,
        int substeps,
        Targets? targets = null,
        Action? beforeSubstep = null,
        int lane = 0
    ) => [.. rig.Steps(seconds, substeps, targets, beforeSubstep).Select(_ => rig.Position(lane))];

    /// <summary>Starts one lane and leaves the others as they are.</summary>
    public static Rig Start(this Rig rig, Launch launch = default, int lane = 0)
    {
        rig.Engine.Reset(lane, launch);
        rig.Engine.Observe();
        return rig;
    }

    public static Vector3D Position(this Rig rig, int lane = 0) => rig.Memory[rig.Ports.Position, lane];

    public static Vector3D Velocity(this Rig rig) => rig.Memory[rig.Ports.Velocity, 0];

    public static double Read(this Rig rig, Slot slot) => rig.Memory[slot, 0];

    public static double GreatestGap(IEnumerable<Vector3D> a, IEnumerable<Vector3D> b) =>
        a.Zip(b, (p, q) => (p - q).Length).Aggregate(Math.Max);

    public static void AssertNear(Vector3D expected, Vector3D actual, double within) =>
        Assert.True((expected - actual).Length <= within, $"Expected {expected} within {within}, but found {actual}.");

    /// <summary>
    /// The centre of mass, the momentum and the angular momentum about that centre, summed over the parts with none of
    /// the engines' code.
    /// </summary>
    public static (Vector3D Centre, Vector3D Linear, Vector3D Angular) Momentum(this Rig rig)
    {
        List<Motion> parts = MotionsOf(rig);
        Vector3D Sum(Func<Part, Motion, Vector3D> perKilogram) =>
            rig
                .Body.Parts.Zip(parts, (part, motion) => perKilogram(part, motion) * part.Mass)
                .Aggregate((a, b) => a + b);
        Vector3D centre = Sum((_, motion) => motion.Position) / rig.Body.Parts.Sum(part => part.Mass);
        return (
            centre,
            Sum((_, motion) => motion.Velocity),
            Sum(
                (part, motion) =>
                    part
                        .Solid.Spread.Select(motion.Axes)
                        .Aggregate((motion.Position - centre).Cross(motion.Velocity), (sum, r) =>
                            sum + r.Cross(motion.Spin.Cross(r))
                        )
            )
        );
    }

    /// <summary>Of the parts, likewise, J.</summary>
    public static double KineticEnergy(this Rig rig) =>
        rig
            .Body.Parts.Zip(MotionsOf(rig), (part, motion) =>
            {
                IEnumerable<Vector3D> velocities = part.Solid.Spread.Select(motion.Axes).Select(motion.Spin.Cross);
                return 0.5 * part.Mass * velocities.Append(motion.Velocity).Sum(velocity => velocity.Dot(velocity));
            })
            .Sum();

    private static List<Motion> MotionsOf(Rig rig)
    {
        Quaternion turn = rig.Memory[rig.Ports.Orientation, 0];
        var axis = new Vector3D(turn.X, turn.Y, turn.Z);
        Vector3D RootAxes(Vector3D v) => v + (axis.Cross(axis.Cross(v) + (v * turn.W)) * 2);
        List<Motion> parts =
        [
            new(
                RootAxes,
                rig.Body.Parts[0].Solid.Centre,
                rig.Position(),
                rig.Velocity(),
                RootAxes(rig.Memory[rig.Ports.Spin, 0])
            ),
        ];
        int joint = 0;
        foreach (Part part in rig.Body.Parts.Skip(1))
        {
            Motion motion = parts[part.Parent].At(part.Pivot);
            foreach (Joint hinge in part.Joints)
            {
                (Func<Vector3D, Vector3D> before, double angle, double rate) = (
                    motion.Axes,
                    rig.Read(rig.Ports.Angles[joint]),
                    rig.Read(rig.Ports.Rates[joint++])
                );
                motion = motion with
                {
                    Axes = v => before(v.Rotated(hinge.Axis, Math.SinCos(angle))),
                    Spin = motion.Spin + (before(hinge.Axis) * rate),
                };
            }

            parts.Add(motion.At(part.Solid.Centre));
        }

        return parts;
    }

    /// <summary>
    /// Of a rigid part, at the point that lies at <paramref name="AtRest"/> when all joints are at zero.
    /// </summary>
    private sealed record Motion(
        Func<Vector3D, Vector3D> Axes,
        Vector3D AtRest,
        Vector3D Position,
        Vector3D Velocity,
        Vector3D Spin
    )
    {
        public Motion At(Vector3D point) =>
            this with
            {
                AtRest = point,
                Position = Position + Axes(point - AtRest),
                Velocity = Velocity + Spin.Cross(Axes(point - AtRest)),
            };
    }
}
