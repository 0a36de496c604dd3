using System.Numerics;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>A sky, square fields and specks in the air, in the colours of the replay page, for a camera with perspective.</summary>
internal sealed class Landscape
{
    // How many fields are drawn to each side. The haze has swallowed those beyond.
    private const int FieldReach = 28;
    private const int SpeckCount = 260;
    private const float SpeckRoom = 9;

    private static readonly SKColor Azure = new(0x3A, 0x7C, 0xCC);
    private static readonly SKColor Glow = new(0xC4, 0xD2, 0xDA);
    private static readonly SKColor Haze = new(0x6B, 0x8F, 0xA8);
    private static readonly SKColor[] Fields =
    [
        new(0x45, 0x6E, 0x46),
        new(0x3A, 0x64, 0x46),
        new(0x4F, 0x75, 0x47),
        new(0x5B, 0x7A, 0x49),
    ];

    private readonly float ground;
    private readonly float size;

    /// <param name="track">The flight whose height and body the ground's squares suit.</param>
    public Landscape(Track track)
    {
        size = 2 * track.Reach;
        float lowest = Box.Around(track.Path).Min.Y;
        ground = track.Recording.Scene.Ground is { } given && lowest - given < 300 * size ? given : lowest - (2 * size);
        Cell = (float)Sampling.RoundBelow(Math.Max(size, (Box.Around(track.Path).Max.Y - ground + size) / 2));
    }

    /// <summary>The side of a field.</summary>
    public float Cell { get; }

    public void Draw(SKCanvas canvas, Camera camera)
    {
        SKRect frame = canvas.LocalClipBounds;
        float horizon = camera.Centre.Y - (camera.Scale * camera.Distance!.Value * -camera.Forward.Y / camera.Up.Y);
        Shade(canvas, frame with { Bottom = horizon }, [Azure, Azure.Paler(0.15f), Glow]);
        Shade(canvas, frame with { Top = horizon }, [Fields[0], Fields[0]]);
        int firstX = (int)(camera.Target.X / Cell) - FieldReach;
        int firstZ = (int)(camera.Target.Z / Cell) - FieldReach;
        IEnumerable<IGrouping<uint, SKPoint[]>> fields =
            from x in Enumerable.Range(firstX, 2 * FieldReach)
            from z in Enumerable.Range(firstZ, 2 * FieldReach)
            let tone = Scramble(x, z) % (uint)Fields.Length
            where tone > 0
            let corners = camera.Project([Corner(x, z), Corner(x + 1, z), Corner(x + 1, z + 1), Corner(x, z + 1)])
            where corners.Length > 2
            group corners by tone;
        foreach (IGrouping<uint, SKPoint[]> alike in fields)
        {
            canvas.Fill(Fields[alike.Key], alike, bleed: 0);
        }

        SKRect distant = frame with { Top = horizon, Bottom = horizon + (0.33f * frame.Height) };
        Shade(canvas, distant, [Haze, Haze.WithAlpha(190), Haze.WithAlpha(70), Haze.WithAlpha(20), Haze.WithAlpha(0)]);
    }

    /// <summary>Straight below a body, which is given as triangles.</summary>
    public void DrawShadow(SKCanvas canvas, Camera camera, IEnumerable<Vector3> corners) =>
        canvas.Fill(
            new SKColor(0x6014202C),
            corners
                .Select(corner => corner with { Y = ground })
                .Chunk(3)
                .Select(camera.Project)
                .Where(seen => seen.Length > 2),
            bleed: 0
        );

    /// <summary>They stand still, and repeat through all space. Each is smeared by the camera's own motion.</summary>
    public void DrawSpecks(SKCanvas canvas, Camera camera, Vector3 blur)
    {
        float side = SpeckRoom * size;
        Vector3 streak = blur.Length() > size / 120 ? blur : Vector3.UnitY * size / 120;
        for (int speck = 0; speck < SpeckCount; speck++)
        {
            Vector3 share =
                (new Vector3(Scramble(speck, 0), Scramble(speck, 1), Scramble(speck, 2)) / uint.MaxValue)
                - (camera.Target / side);
            Vector3 offset = share - Vector3.Round(share);
            Vector3 at = camera.Target + (side * offset);
            float opacity = Math.Min(0.5f, 1 - (2 * offset.Length()));
            if (opacity > 0 && at.Y > ground)
            {
                canvas.Lines(
                    SKColors.White.WithAlpha((byte)(255 * opacity)),
                    0.6f,
                    [camera.Project([at, at + streak])]
                );
            }
        }
    }

    // A multiplicative hash, so that the same place always looks the same.
    private static uint Scramble(int x, int z)
    {
        uint mixed = unchecked(((uint)x * 0x9E3779B1) ^ ((uint)z * 0x85EBCA77));
        mixed = unchecked((mixed ^ (mixed >> 15)) * 0xC2B2AE3D);
        return mixed ^ (mixed >> 13);
    }

    private static void Shade(SKCanvas canvas, SKRect area, SKColor[] fromTop)
    {
        using var shader = SKShader.CreateLinearGradient(
            new(0, area.Top),
            new(0, area.Bottom),
            fromTop,
            SKShaderTileMode.Clamp
        );
        using var paint = new SKPaint { Shader = shader };
        canvas.DrawRect(area, paint);
    }

    private Vector3 Corner(int x, int z) => new(x * Cell, ground, z * Cell);
}
