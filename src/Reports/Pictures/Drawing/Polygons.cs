using System.Numerics;
using SkiaSharp;

namespace Evolve.Reports;

internal static class Polygons
{
    /// <summary>The part of a convex polygon, or of a line, where a linear function is not below zero.</summary>
    public static Vector3[] Clip(this Vector3[] corners, Func<Vector3, float> height)
    {
        float[] heights = Array.ConvertAll(corners, height.Invoke);
        List<Vector3> kept = [];
        for (int i = 0; i < corners.Length; i++)
        {
            int next = (i + 1) % corners.Length;
            if (heights[i] >= 0)
            {
                kept.Add(corners[i]);
            }

            if ((heights[i] >= 0) != (heights[next] >= 0))
            {
                kept.Add(Vector3.Lerp(corners[i], corners[next], heights[i] / (heights[i] - heights[next])));
            }
        }

        return [.. kept];
    }

    /// <summary>The part of a convex polygon that is inside a box.</summary>
    public static Vector3[] Clip(this Vector3[] corners, Box box) =>
        Enumerable
            .Range(0, 3)
            .Aggregate(corners, (left, axis) =>
                left.Clip(point => point[axis] - box.Min[axis]).Clip(point => box.Max[axis] - point[axis])
            );

    /// <summary>The convex hull, by Andrew's monotone chain.</summary>
    public static SKPoint[] Hull(IEnumerable<SKPoint> points)
    {
        static IEnumerable<SKPoint> Half(IEnumerable<SKPoint> ordered)
        {
            List<SKPoint> chain = [];
            foreach (SKPoint point in ordered)
            {
                while (chain is [.., var a, var b] && Vector2.Cross(b - a, point - a) <= 0)
                {
                    chain.RemoveAt(chain.Count - 1);
                }

                chain.Add(point);
            }

            return chain.SkipLast(1);
        }

        SKPoint[] sorted = [.. points.Distinct().OrderBy(point => point.X).ThenBy(point => point.Y)];
        return [.. Half(sorted), .. Half(Enumerable.Reverse(sorted))];
    }
}
