using System.Diagnostics;
using System.Text;

namespace Evolve.Core;

/// <summary>Writes a file whole or not at all: a failure or a kill leaves what was there before.</summary>
internal static class OutputFile
{
    private static readonly TimeSpan ReplacePatience = TimeSpan.FromSeconds(10);

    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Returns the path, if it can be a file with one of these extensions.</summary>
    public static string OfKind(string path, IReadOnlyList<string> extensions) =>
        extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase) && !Directory.Exists(path)
            ? path
            : throw new InputException(
                UserText.Quote(path),
                "this names no kind of file that can be written here.",
                $"End the name with one of: {string.Join(", ", extensions)}."
            );

    public static void Write(string path, Action<Stream> write, bool overwrite = true)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        string draft = Drafts.Of(path);
        try
        {
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.ReadWrite))
            {
                write(stream);
            }

            Move(draft, path, overwrite);
            Drafts.RemoveAbandoned(path, name => name == Path.GetFileName(path));
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Renames a file, waiting a while if Windows says that another program has one of the two open.</summary>
    public static void Move(string from, string to, bool overwrite = true) =>
        RetryWhileInUse(() => File.Move(from, to, overwrite), OperatingSystem.IsWindows(), ReplacePatience);

    public static void RetryWhileInUse(Action change, bool isWindows, TimeSpan patience)
    {
        long start = Stopwatch.GetTimestamp();
        for (int pause = 1; ; pause = Math.Min(2 * pause, 200))
        {
            try
            {
                change();
                return;
            }
            catch (Exception error) when (isWindows && IsInUse(error) && Stopwatch.GetElapsedTime(start) < patience)
            {
                Thread.Sleep(pause);
            }
        }
    }

    /// <summary>Opens a file that another process may be writing or about to replace, without hindering it.</summary>
    public static FileStream OpenShared(string path) =>
        NetworkFiles.RetryIfStale(() =>
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0)
        );

    public static string ReadShared(string path) =>
        NetworkFiles.RetryIfStale(() =>
        {
            using var reader = new StreamReader(OpenShared(path));
            return reader.ReadToEnd();
        });

    public static void WriteText(string path, Action<TextWriter> write, bool overwrite = true) =>
        Write(
            path,
            stream =>
            {
                using var writer = new StreamWriter(stream, Utf8, leaveOpen: true) { NewLine = "\n" };
                write(writer);
            },
            overwrite
        );

    public static void WriteText(string path, string text, bool overwrite = true) =>
        WriteText(path, writer => writer.Write(text), overwrite);

    // Replacing an open file gives "access denied". The codes are the sharing, lock and mapped-file violations.
    private static bool IsInUse(Exception error) =>
        error is UnauthorizedAccessException || (error is IOException && (error.HResult & 0xFFFF) is 32 or 33 or 1224);
}
