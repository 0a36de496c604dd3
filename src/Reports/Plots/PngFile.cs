using System.Buffers.Binary;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>A figure as PNG. One that has a width in print says so, for programs that place it on a page.</summary>
internal static class PngFile
{
    /// <summary>Pixels to each unit of a figure for the screen.</summary>
    public const int ScreenScale = 2;

    // What journals ask of line art with shading.
    private const double PixelsPerMillimetre = 600 / 25.4;
    private const double MaxPixels = 60e6;

    // The signature and the IHDR chunk, after which other chunks may stand.
    private const int HeaderLength = 33;

    public static void Write(Stream stream, Figure figure)
    {
        double scale = Math.Min(
            figure.Style.Millimetres * PixelsPerMillimetre / figure.Width ?? ScreenScale,
            Math.Sqrt(MaxPixels / figure.Width / figure.Height)
        );
        int width = (int)Math.Round(figure.Width * scale);
        using var bitmap = new SKBitmap(width, (int)(figure.Height * scale), SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        canvas.Scale((float)scale);
        figure.Draw(canvas);
        using SKPixmap pixels = bitmap.PeekPixels();

        // Flat colours pack smaller, and much sooner, without row filters.
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters, zLibLevel: 6))
            ?? throw new IOException("The picture cannot be encoded.");
        stream.Write(png.AsSpan()[..HeaderLength]);
        if (figure.Style.Millimetres is { } millimetres)
        {
            stream.Write(ResolutionChunk(1000 * figure.Width * scale / millimetres));
        }

        stream.Write(png.AsSpan()[HeaderLength..]);
    }

    // Its length, its name, the resolution across and down, 1 for "per metre", and a checksum of all but the length.
    private static byte[] ResolutionChunk(double pixelsPerMetre)
    {
        byte[] resolution = BigEndian((uint)Math.Round(pixelsPerMetre));
        byte[] content = [.. "pHYs"u8, .. resolution, .. resolution, 1];
        return [.. BigEndian(9), .. content, .. BigEndian(Crc32(content))];
    }

    private static byte[] BigEndian(uint number)
    {
        byte[] bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, number);
        return bytes;
    }

    private static uint Crc32(byte[] bytes)
    {
        const uint Polynomial = 0xEDB88320;
        uint sum = uint.MaxValue;
        foreach (byte next in bytes)
        {
            sum ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                sum = (sum >> 1) ^ ((sum & 1) * Polynomial);
            }
        }

        return ~sum;
    }
}
