using System.Runtime.InteropServices;

namespace Evolve.Benchmarks;

/// <summary>Loads a native library once, even one that needs a newer C++ runtime than .NET has already loaded.</summary>
internal static partial class SharedLibrary
{
    // LM_ID_NEWLM and RTLD_NOW.
    private const int NewNamespace = -1;
    private const int BindNow = 2;

    private static readonly Dictionary<string, nint> Handles = [];

    /// <summary>Its handle, or zero if it is missing or cannot be loaded.</summary>
    public static nint Open(string path)
    {
        lock (Handles)
        {
            if (!Handles.TryGetValue(path, out nint handle))
            {
                handle = NativeLibrary.TryLoad(path, out nint usual) ? usual : OpenApart(path);
                Handles[path] = handle;
            }

            return handle;
        }
    }

    /// <summary>
    /// Call before the library parses text. One that was opened apart has a C library of its own, which knows no locale
    /// on the threads that it did not start.
    /// </summary>
    public static unsafe void PrepareThread(nint handle)
    {
        const int GlobalLocale = -1;
        ((delegate* unmanaged<nint, nint>)NativeLibrary.GetExport(handle, "uselocale"))(GlobalLocale);
    }

    // In a namespace of its own, a library of conda's finds conda's libstdc++ and not the system's.
    private static nint OpenApart(string path) =>
        OperatingSystem.IsLinux() && File.Exists(path) ? OpenInNamespace(NewNamespace, path, BindNow) : 0;

    [LibraryImport("libdl.so.2", EntryPoint = "dlmopen", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint OpenInNamespace(nint space, string path, int flags);
}
