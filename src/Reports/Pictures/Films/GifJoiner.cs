namespace Evolve.Reports;

/// <summary>
/// Joins GIF files of one size into a single animation, as they come. The encoder keeps several copies of every frame
/// that it is given, so a long animation is encoded in parts. Blocks are named as in the GIF89a specification.
/// </summary>
internal sealed class GifJoiner(Stream stream)
{
    private const int HeaderLength = 13;
    private const int ScreenFlags = 10;
    private const int ImageDescriptorLength = 10;
    private const byte Extension = 0x21;
    private const byte GraphicControlLabel = 0xF9;
    private const byte Trailer = 0x3B;
    private const byte HasColourTable = 0x80;
    private const byte ColourTableSize = 0x07;

    private bool hasBegun;

    public void Append(ReadOnlySpan<byte> gif)
    {
        if (!hasBegun)
        {
            stream.Write(gif[..^1]);
            hasBegun = true;
            return;
        }

        ReadOnlySpan<byte> colours = gif.Slice(HeaderLength, TableLength(gif[ScreenFlags]));
        ReadOnlySpan<byte> rest = gif[(HeaderLength + colours.Length)..];
        while (rest[0] != Trailer)
        {
            int length = rest[0] == Extension ? CopyExtension(rest) : CopyImage(rest, gif[ScreenFlags], colours);
            rest = rest[length..];
        }
    }

    public void Finish() => stream.WriteByte(Trailer);

    private static int TableLength(byte flags) => (flags & HasColourTable) == 0 ? 0 : 6 << (flags & ColourTableSize);

    // Each sub-block begins with its length, and the last is empty.
    private static int EndOfSubBlocks(ReadOnlySpan<byte> block, int position)
    {
        while (block[position] != 0)
        {
            position += 1 + block[position];
        }

        return position + 1;
    }

    // Only a frame's timing is kept: the first part has already said that the animation loops.
    private int CopyExtension(ReadOnlySpan<byte> block)
    {
        int length = EndOfSubBlocks(block, 2);
        if (block[1] == GraphicControlLabel)
        {
            stream.Write(block[..length]);
        }

        return length;
    }

    // The part's global colour table becomes the image's local one.
    private int CopyImage(ReadOnlySpan<byte> block, byte screenFlags, ReadOnlySpan<byte> colours)
    {
        byte flags = block[ImageDescriptorLength - 1];
        int codeSize = ImageDescriptorLength + TableLength(flags);
        int length = EndOfSubBlocks(block, codeSize + 1);
        stream.Write(block[..(ImageDescriptorLength - 1)]);
        if ((flags & HasColourTable) == 0)
        {
            stream.WriteByte((byte)((flags & ~ColourTableSize) | HasColourTable | (screenFlags & ColourTableSize)));
            stream.Write(colours);
        }
        else
        {
            stream.WriteByte(flags);
        }

        stream.Write(block[ImageDescriptorLength..length]);
        return length;
    }
}
