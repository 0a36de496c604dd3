using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>Finds the meshes that a model names, reads each once, and keeps their total within the limit.</summary>
internal sealed class MeshShelf(ImportNotes notes)
{
    public const int MaxTriangles = 3_000_000;

    // A model lies in PACKAGE/urdf or a little deeper, and packages lie side by side.
    private const int FoldersAbove = 3;

    private readonly Dictionary<string, Vector3D[]> read = [];
    private long triangles;

    /// <summary>Null, with a warning, if the file is missing or of another kind.</summary>
    /// <param name="name">A path, or an address such as package://robot/meshes/wing.STL.</param>
    /// <param name="at">Where the model names it.</param>
    public Vector3D[]? Load(string name, Location at)
    {
        if (!MeshFile.CanRead(name))
        {
            notes.Warn("These meshes are neither STL nor OBJ, so other shapes stand in for them. Convert them", name);
            return null;
        }

        if (
            Candidates(name, Path.GetFullPath(at.Resolve("."))).Select(InAnyCase).FirstOrDefault(File.Exists)
            is not { } path
        )
        {
            notes.Warn(
                "These meshes were not found, so other shapes stand in for them. Put them beside the model",
                name
            );
            return null;
        }

        if (!read.TryGetValue(path, out Vector3D[]? corners))
        {
            corners = read[path] = MeshFile.Read(path);
        }

        return corners;
    }

    /// <summary>A copy of a surface in its place. Each copy counts towards the limit.</summary>
    public Vector3D[] Place(Vector3D[] corners, AffineMap frame, Location at)
    {
        triangles += corners.Length / 3;
        return triangles <= MaxTriangles
            ? frame.Place(corners)
            : throw new InputException(
                at,
                Invariant($"this shape takes the model past the limit of {MaxTriangles:N0} triangles."),
                "Use coarser meshes. Only their outlines are needed."
            );
    }

    private static IEnumerable<string> Candidates(string name, string folder)
    {
        string[] address = name.Replace('\\', '/').Split("://", 2);
        string[] steps = address[^1].Split('/', StringSplitOptions.RemoveEmptyEntries);
        bool isLocal = address is [_] or ["file", _] && !address[^1].StartsWith("//", StringComparison.Ordinal);
        if (isLocal)
        {
            yield return Path.GetFullPath(address[^1], folder);
        }

        // A package may have been renamed, and a path may be from another computer. So try ever shorter ends of it.
        for (int skipped = 0; skipped < steps.Length; skipped++)
        {
            string? above = folder;
            for (
                int level = 0;
                level <= FoldersAbove && above is not null;
                level++, above = Path.GetDirectoryName(above)
            )
            {
                // A bare name is too weak a clue to follow into other folders.
                if (level == 0 || skipped < steps.Length - 1)
                {
                    yield return Path.GetFullPath(Path.Join(above, string.Join('/', steps[skipped..])));
                }
            }
        }
    }

    // Models made on Windows often spell wing.STL as wing.stl.
    private static string InAnyCase(string path)
    {
        if (Path.Exists(path) || Path.GetDirectoryName(path) is not { } parent)
        {
            return path;
        }

        string folder = InAnyCase(parent);
        bool Matches(string entry) =>
            Path.GetFileName(entry).Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase);
        IEnumerable<string> entries = Directory.Exists(folder)
            ? Directory.EnumerateFileSystemEntries(folder, "*", new EnumerationOptions())
            : [];
        return entries.Where(Matches).Min(StringComparer.Ordinal) ?? path;
    }
}
