using Evolve.Benchmarks;

namespace Evolve.Tests;

/// <summary>The releases of MuJoCo. Asking for one that is missing skips the test.</summary>
internal static class Mujocos
{
    /// <summary>That of the <see cref="Peers"/>.</summary>
    public static MujocoLibrary Current
    {
        get
        {
            string file = Peers.File($"lib/{MujocoRelease.Current.FileName}");
            return Found(MujocoRelease.Current, Path.GetDirectoryName(file)!);
        }
    }

    public static MujocoLibrary Debian => Found(MujocoRelease.Debian);

    private static MujocoLibrary Found(MujocoRelease release, params string[] folders)
    {
        MujocoLibrary? library = release.FindIn(folders);
        Requires.That(library is not null, release.Missing);
        return library!;
    }
}
