using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>A left wing and its mirror image, moved by hand in double precision, with no engine.</summary>
internal sealed class TestWing
{
    private readonly Aerodynamics air;
    private readonly Surface left;

    /// <param name="outline">Of the left wing, as [x, z] from its hinge, m.</param>
    /// <param name="aerofoil">Its section.</param>
    /// <param name="settings">Besides the blade model.</param>
    public TestWing(IReadOnlyList<(double, double)> outline, Aerofoil aerofoil, params string[] settings)
    {
        air = new Aerodynamics(Bodies.Settings(["air.model=blade", .. settings]));
        var plate = Solid.Plate(outline, 1e-6);
        var part = new Part("left", -1, plate, 1, default, []) { Aerofoil = aerofoil };
        left = Surface
            .Of([part, part with { Solid = plate.Mirrored() }])[0]
            .Rebased(LaneVector.Of(plate.Centre), default);
        Area = plate.Planform!.Area;
    }

    /// <summary>Of one side, m².</summary>
    public double Area { get; }

    /// <summary>The outline of a wing from its edges at stations along the span.</summary>
    public static (double, double)[] Outline(double[] span, double[] leading, double[] trailing, double scale) =>
        [.. span.Zip(leading).Concat(span.Zip(trailing).Reverse()).Select(p => (p.First * scale, p.Second * scale))];

    /// <summary>The left wing's load, about its hinge and in its own frame.</summary>
    public (Vector3D Force, Vector3D Torque) Load(Vector3D spin, Vector3D velocity)
    {
        SpatialVector load = air.On(left, LaneVector.Of(spin), LaneVector.Of(velocity));
        return (load.Linear.Constant, load.Angular.Constant);
    }

    /// <summary>Coefficients at an angle of attack in radians, in air of the default density.</summary>
    public (double Lift, double Drag) Coefficients(double angle, double speed = 1)
    {
        (double sin, double cos) = Math.SinCos(angle);
        var along = new Vector3D(0, -sin, cos);
        Vector3D force = Load(default, along * speed).Force / (0.64 * Area * speed * speed);
        return (force.Dot(new Vector3D(0, cos, sin)), -force.Dot(along));
    }

    /// <summary>The left wing's force in the tunnel's frame (N), and the power that its hinges give the air (W).</summary>
    /// <param name="hinges">Each turns those after it. An angle is in radians, at a time in seconds.</param>
    /// <param name="time">s.</param>
    /// <param name="headWind">m/s.</param>
    public (Vector3D Force, double Power) InTunnel(
        (Vector3D Axis, Func<double, double> Angle)[] hinges,
        double time,
        double headWind
    )
    {
        const double Instant = 1e-7;
        Vector3D spin = default;
        Vector3D velocity = Vector3D.UnitZ * headWind;
        foreach ((Vector3D axis, Func<double, double> angle) in hinges)
        {
            double rate = (angle(time + Instant) - angle(time - Instant)) / (2 * Instant);
            spin = spin.Rotated(axis, Math.SinCos(-angle(time))) + (axis * rate);
            velocity = velocity.Rotated(axis, Math.SinCos(-angle(time)));
        }

        (Vector3D force, Vector3D torque) = Load(spin, velocity);
        return (
            hinges
                .Reverse()
                .Aggregate(force, (inner, hinge) => inner.Rotated(hinge.Axis, Math.SinCos(hinge.Angle(time)))),
            -torque.Dot(spin)
        );
    }
}
