namespace Evolve.Physics;

/// <summary>A blade's motion through the air, in its own axes, where a strip's motion and load have three components each.</summary>
internal sealed class BladeMotion
{
    private readonly Blade blade;
    private readonly LaneRotation axes;
    private readonly LaneVector origin;
    private readonly LaneVector spin;
    private readonly LaneVector velocity;

    /// <param name="blade">Relative to an origin.</param>
    /// <param name="spin">rad/s.</param>
    /// <param name="originVelocity">Through the air, m/s.</param>
    public BladeMotion(Blade blade, LaneVector spin, LaneVector originVelocity)
    {
        this.blade = blade;
        axes = new LaneRotation(blade.Up.Cross(blade.Forward), blade.Up, blade.Forward);
        origin = axes.ToInner(blade.Origin);
        this.spin = axes.ToInner(spin);
        velocity = axes.ToInner(originVelocity);
    }

    /// <summary>The sum of the strips' loads, about the origin and in the frame that the motion was given in.</summary>
    public SpatialVector Load(Func<Strip, StripMotion, StripLoad> onStrip)
    {
        SpatialVector total = default;
        foreach (Strip strip in blade.Strips)
        {
            LaneVector middle = origin + new LaneVector(strip.Left, 0, strip.Ahead);
            LaneVector own = velocity + spin.Cross(middle);
            StripLoad load = onStrip(strip, new StripMotion(own.Z, -own.Y, -spin.X));
            var force = new LaneVector(0, load.Normal, load.Thrust);
            total += new SpatialVector(new LaneVector(-load.PitchUp, 0, 0) + middle.Cross(force), force);
        }

        return new SpatialVector(axes.ToOuter(total.Angular), axes.ToOuter(total.Linear));
    }
}

/// <param name="Advance">Speed along the chord, leading edge first, m/s.</param>
/// <param name="Sink">Of the mid-chord point, towards the underside, m/s.</param>
/// <param name="PitchRate">Leading edge up, rad/s.</param>
internal readonly record struct StripMotion(Lane Advance, Lane Sink, Lane PitchRate);

/// <param name="Normal">Towards the upper side, N.</param>
/// <param name="Thrust">Towards the leading edge, N.</param>
/// <param name="PitchUp">About mid-chord, N·m.</param>
internal readonly record struct StripLoad(Lane Normal, Lane Thrust, Lane PitchUp);
