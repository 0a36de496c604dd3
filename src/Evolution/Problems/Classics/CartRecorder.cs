using System.Numerics;
using Evolve.Core;

namespace Evolve.Evolution;

/// <summary>
/// Turns the states of a <see cref="DoublePoleProblem"/> into a recording: a cart that runs along x on the ground, seen
/// from the side.
/// </summary>
internal sealed class CartRecorder
{
    private const float Height = 0.12f,
        Width = 0.4f,
        Thickness = 0.025f;

    private readonly Recorder recorder;

    public CartRecorder(Recorder recorder)
    {
        Shape[] shapes =
        [
            Shape.Box("cart", new Vector3(Width, Height, 0.2f), new Colour(0x56606b)),
            Shape.Box(
                "long pole",
                new Vector3(Thickness, (float)CartPoles.LongLength, Thickness),
                new Colour(0x0072b2)
            ),
            Shape.Box(
                "short pole",
                new Vector3(Thickness, (float)CartPoles.ShortLength, Thickness),
                new Colour(0xd55e00)
            ),
        ];
        var corner = new Vector3((float)DoublePoleProblem.TrackEnd + (Width / 2), 0, 0.2f);
        var scene = new Scene(DoublePoleProblem.ControlStep)
        {
            Actors = [new Actor("cart", shapes)],
            Channels =
            [
                new("x", "m", "Position"),
                new("y", "m"),
                new("z", "m"),
                new("long_angle", "°", "Lean"),
                new("short_angle", "°", "Lean"),
                new("force", "N", "Force"),
            ],
            Ground = 0,
            Bounds = (-corner, corner with { Y = 1.3f }),
            ViewDirection = -Vector3.UnitZ,
        };
        this.recorder = recorder;
        recorder.Begin(scene);
    }

    /// <summary>The force is that of the control step which ends at <paramref name="time"/>.</summary>
    public void Add(double time, CartPoles state, double force)
    {
        var centre = new Vector3((float)state.Cart.Value, Height / 2, 0);
        Pose Pole(Coordinate lean, double length, float along)
        {
            var hinge = new Pose(
                centre + new Vector3(along, Height / 2, 0),
                Quaternion.CreateFromAxisAngle(Vector3.UnitZ, (float)-lean.Value)
            );
            Vector3 toCentre = Vector3.Transform(new Vector3(0, (float)length / 2, 0), hinge.Orientation);
            return hinge with { Position = hinge.Position + toCentre };
        }

        Pose[] poses =
        [
            new Pose(centre, Quaternion.Identity),
            Pole(state.LongPole, CartPoles.LongLength, -Width / 4),
            Pole(state.ShortPole, CartPoles.ShortLength, Width / 4),
        ];
        double[] values =
        [
            state.Cart.Value,
            centre.Y,
            0,
            double.RadiansToDegrees(state.LongPole.Value),
            double.RadiansToDegrees(state.ShortPole.Value),
            force,
        ];
        recorder.Add(time, poses, values);
    }
}
