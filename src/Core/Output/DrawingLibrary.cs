using System.Reflection;
using System.Runtime.InteropServices;

namespace Evolve.Core;

/// <summary>Skia's native library, which draws figures and reads images, and is not packed for every platform.</summary>
internal static class DrawingLibrary
{
    /// <summary>
    /// Call before touching Skia. Without its library, its objects fail in their finalisers, where nothing can catch it.
    /// </summary>
    /// <param name="skiaSharp">The assembly that loads the library.</param>
    /// <exception cref="CannotDrawException">The library cannot be loaded.</exception>
    public static void Require(Assembly skiaSharp)
    {
        if (!NativeLibrary.TryLoad("libSkiaSharp", skiaSharp, searchPath: null, out _))
        {
            throw new CannotDrawException(
                $"Pictures cannot be drawn or read on {RuntimeInformation.RuntimeIdentifier}, as Skia's library "
                    + "(libSkiaSharp) does not load. Pages, .csv and .glb files need none; see docs/reference/platforms.md."
            );
        }
    }
}

/// <summary>This machine lacks what pictures need. The message is one line, with the remedy.</summary>
internal sealed class CannotDrawException(string message) : IOException(message);
