using System.Numerics;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>A view. Unless it has a <see cref="Distance"/> it is orthographic, so that one scale holds across the picture.</summary>
/// <param name="Forward">The unit direction of sight.</param>
/// <param name="Right">The page's +x in the world.</param>
/// <param name="Up">The page's −y in the world.</param>
/// <param name="Target">The point that appears at <paramref name="Centre"/>.</param>
/// <param name="Centre">On the page.</param>
/// <param name="Scale">Page units to each unit of length.</param>
internal readonly record struct Camera(
    Vector3 Forward,
    Vector3 Right,
    Vector3 Up,
    Vector3 Target = default,
    SKPoint Centre = default,
    float Scale = 1
)
{
    // As a share of the distance: nothing nearer to the eye is seen.
    private const float Nearest = 0.05f;

    /// <summary>From the eye to the target, for a view with perspective. The scale then holds at the target.</summary>
    public float? Distance { get; init; }

    /// <summary>Up is as near +y as it can be, or −z when looking along y.</summary>
    public static Camera Along(Vector3 direction)
    {
        Vector3 forward = Vector3.Normalize(direction);
        Vector3 right = Vector3.Normalize(
            Vector3.Cross(forward, MathF.Abs(forward.Y) > 0.9999f ? -Vector3.UnitZ : Vector3.UnitY)
        );
        return new Camera(forward, right, Vector3.Cross(right, forward));
    }

    /// <summary>
    /// Looks down by <paramref name="dip"/>, towards a bearing that turns from +z to +x. Both are in degrees.
    /// </summary>
    public static Camera Towards(float bearing, float dip)
    {
        ((float x, float z), (float down, float level)) = (
            MathF.SinCos(float.DegreesToRadians(bearing)),
            MathF.SinCos(float.DegreesToRadians(dip))
        );
        return Along(new Vector3(x * level, -down, z * level));
    }

    /// <summary>For a point that <see cref="IsInFront"/>.</summary>
    public SKPoint Project(Vector3 point)
    {
        float scale = Distance is { } distance ? Scale * distance / (distance + Depth(point)) : Scale;
        return new SKPoint(
            Centre.X + (scale * Vector3.Dot(point - Target, Right)),
            Centre.Y - (scale * Vector3.Dot(point - Target, Up))
        );
    }

    /// <summary>What is seen of a convex polygon or a line. It may be nothing.</summary>
    public SKPoint[] Project(Vector3[] corners) =>
        Array.ConvertAll(Distance is null ? corners : corners.Clip(Clearance), Project);

    public bool IsInFront(Vector3 point) => Distance is null || Clearance(point) >= 0;

    /// <summary>The way from the eye to a point, of any length.</summary>
    public Vector3 SightTo(Vector3 point) => Distance is { } distance ? point - Target + (distance * Forward) : Forward;

    /// <summary>From 0 to 1, of a face with this normal, lit from above and from the viewer's left.</summary>
    public float Brightness(Vector3 normal) =>
        Math.Min(
            1,
            0.8f + (0.26f * Vector3.Dot(normal, Vector3.Normalize(Vector3.UnitY - (0.6f * Forward) - (0.45f * Right))))
        );

    public float Depth(Vector3 point) => Vector3.Dot(point - Target, Forward);

    /// <summary>The same direction of sight, with the points filling the area.</summary>
    public Camera Fit(IEnumerable<Vector3> points, SKRect area)
    {
        var axes = new Matrix4x4(
            Right.X,
            Up.X,
            Forward.X,
            0,
            Right.Y,
            Up.Y,
            Forward.Y,
            0,
            Right.Z,
            Up.Z,
            Forward.Z,
            0,
            0,
            0,
            0,
            1
        );
        var seen = Box.Around(points.Select(point => Vector3.Transform(point, axes)));
        float scale = MathF.Min(area.Width / seen.Size.X, area.Height / seen.Size.Y);
        return this with
        {
            Target = Vector3.Transform(seen.Centre, Matrix4x4.Transpose(axes)),
            Centre = new SKPoint(area.MidX, area.MidY),
            Scale = scale is > 0 and < 1e12f ? scale : 1,
        };
    }

    /// <summary>Draws things larger about a point, which stays where it is on the page.</summary>
    public Camera Magnified(Vector3 about, float factor) =>
        this with
        {
            Target = about,
            Centre = Project(about),
            Scale = Scale * factor,
        };

    private float Clearance(Vector3 point) => Depth(point) + ((1 - Nearest) * Distance!.Value);
}
