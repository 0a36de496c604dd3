using System.Globalization;
using System.Runtime.InteropServices;
using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Reads STL, OBJ and MuJoCo's MSH, as three corners for each triangle, in the file's own units.</summary>
internal static class MeshFile
{
    public const int MaxBytes = 64 * InputFile.Megabyte;

    private const int StlHeader = 84;
    private const int StlRecord = 50;
    private const int MshHeader = 16;
    private const int PointBytes = 12;
    private const string SaveAgain = "Save the mesh again, as STL or OBJ.";

    public static bool CanRead(string path) => Path.GetExtension(path).ToUpperInvariant() is ".STL" or ".OBJ" or ".MSH";

    public static Vector3D[] Read(string path)
    {
        Vector3D[] corners = Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".STL" => ReadStl(path),
            ".OBJ" => ReadObj(path),
            _ => ReadMsh(path),
        };
        return corners.Length > 0 && corners.All(corner => double.IsFinite(corner.Length))
            ? corners
            : throw new InputException(path, "the mesh has no faces, or a corner that is not a number.", SaveAgain);
    }

    // Binary files often begin with "solid" too, so only the length tells the two kinds apart.
    private static Vector3D[] ReadStl(string path)
    {
        byte[] bytes = InputFile.ReadBytes(path, MaxBytes);
        long count = bytes.Length < StlHeader ? 0 : BitConverter.ToUInt32(bytes, StlHeader - 4);
        long spare = bytes.Length - StlHeader - (count * StlRecord);
        if (count > 0 && spare is >= 0 and < StlRecord)
        {
            int Offset(int corner) => StlHeader + (corner / 3 * StlRecord) + ((1 + (corner % 3)) * PointBytes);
            return [.. Enumerable.Range(0, 3 * (int)count).Select(corner => PointAt(bytes, Offset(corner)))];
        }

        // Text in UTF-16 has zeros too, but never two in a row.
        if (bytes.AsSpan().IndexOf("\0\0"u8) >= 0)
        {
            throw new InputException(
                path,
                Invariant($"the file's length does not fit its {count} triangles."),
                SaveAgain
            );
        }

        List<Vector3D> corners = [];
        foreach ((string[] words, Location at) in Lines(path))
        {
            if (Is(words, "vertex"))
            {
                corners.Add(Point(words, at));
            }
            else if (Is(words, "endloop") && corners.Count % 3 != 0)
            {
                throw new InputException(at, "this facet does not have three corners.", SaveAgain);
            }
        }

        return corners.Count % 3 == 0
            ? [.. corners]
            : throw new InputException(path, "the file ends within a facet.", SaveAgain);
    }

    private static Vector3D[] ReadObj(string path)
    {
        List<Vector3D> vertices = [];
        List<Vector3D> corners = [];

        // A corner is "vertex/texture/normal". It counts from 1, or back from the last vertex if it is negative.
        Vector3D Corner(string word, Location at)
        {
            ReadOnlySpan<char> number = word.AsSpan(
                0,
                word.IndexOf('/', StringComparison.Ordinal) is >= 0 and var slash ? slash : word.Length
            );
            return
                int.TryParse(number, CultureInfo.InvariantCulture, out int index)
                && index != 0
                && Math.Abs((long)index) <= vertices.Count
                ? vertices[index > 0 ? index - 1 : vertices.Count + index]
                : throw new InputException(
                    at,
                    $"the corner {UserText.Quote(word)} names no vertex above it.",
                    SaveAgain
                );
        }

        foreach ((string[] words, Location at) in Lines(path))
        {
            if (Is(words, "v"))
            {
                vertices.Add(Point(words, at));
            }
            else if (Is(words, "f"))
            {
                corners.AddRange(Triangles.OfFace([.. words.Skip(1).Select(word => Corner(word, at))]));
            }
        }

        return [.. corners];
    }

    // Four counts, then vertices, normals, texture coordinates and faces.
    private static Vector3D[] ReadMsh(string path)
    {
        byte[] bytes = InputFile.ReadBytes(path, MaxBytes);
        uint[] counts =
            bytes.Length < MshHeader
                ? new uint[4]
                : MemoryMarshal.Cast<byte, uint>(bytes.AsSpan(0, MshHeader)).ToArray();
        long faces = MshHeader + (PointBytes * ((long)counts[0] + counts[1])) + (8L * counts[2]);
        bool fits = bytes.Length == faces + (12L * counts[3]);
        uint[] indices = fits ? MemoryMarshal.Cast<byte, uint>(bytes.AsSpan((int)faces)).ToArray() : [];
        return fits && indices.All(index => index < counts[0])
            ? Array.ConvertAll(indices, index => PointAt(bytes, MshHeader + (PointBytes * (int)index)))
            : throw new InputException(path, "this is not a whole MuJoCo mesh.", SaveAgain);
    }

    private static Vector3D PointAt(byte[] bytes, int offset) =>
        new(
            BitConverter.ToSingle(bytes, offset),
            BitConverter.ToSingle(bytes, offset + 4),
            BitConverter.ToSingle(bytes, offset + 8)
        );

    private static bool Is(string[] words, string keyword) =>
        words[0].Equals(keyword, StringComparison.OrdinalIgnoreCase);

    private static Vector3D Point(string[] words, Location at) =>
        words.Length >= 4
            ? new(NumberText.Parse(words[1], at), NumberText.Parse(words[2], at), NumberText.Parse(words[3], at))
            : throw new InputException(at, "this vertex does not have three numbers.", SaveAgain);

    private static IEnumerable<(string[] Words, Location At)> Lines(string path)
    {
        using var reader = new StringReader(InputFile.ReadText(path, MaxBytes));
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            // A backslash joins a line to the next.
            for (; line.EndsWith(" \\", StringComparison.Ordinal) && reader.ReadLine() is { } more; number++)
            {
                line = line[..^1] + more;
            }

            if (NumberText.Words(line.Split('#', 2)[0]) is { Length: > 0 } words)
            {
                yield return (words, new Location(path, number));
            }
        }
    }
}
