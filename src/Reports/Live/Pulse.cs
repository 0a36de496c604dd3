using System.Globalization;
using System.Text;
using Evolve.Core;

namespace Evolve.Reports;

/// <summary>
/// Three times near the start of a page, in milliseconds since 1970. They have a fixed width, so that a process can
/// change one in place, which costs far less than writing the page. Page/pulse.ts reads them.
/// </summary>
/// <param name="Written">When this edition was.</param>
/// <param name="Alive">When a process last showed that it is evolving the seeds.</param>
/// <param name="Due">When one of several processes may write the next edition; 0 if this is the final one.</param>
internal sealed record Pulse(long Written, long Alive, long Due)
{
    private const string Opening = "<div id=\"pulse\" hidden>";
    private const int Width = 14;
    private const int SearchedBytes = 8192;

    public static long Now => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public bool IsFinal => Due == 0;

    public static string Markup(bool isFinal)
    {
        long now = Now;
        return $"{Opening}{Field(now)}{Field(now)}{Field(isFinal ? 0 : now + 1000)}</div>\n";
    }

    /// <summary>Null if the page is missing or has none.</summary>
    public static Pulse? Read(string page)
    {
        using FileStream? file = File.Exists(page) ? OutputFile.OpenShared(page) : null;
        return file is null ? null : Find(file)?.Pulse;
    }

    /// <summary>Sets <see cref="Alive"/> to now.</summary>
    public static void Beat(string page) => Overwrite(page, field: 1, Now);

    /// <summary>Sets <see cref="Due"/>.</summary>
    public static void Postpone(string page, TimeSpan wait) =>
        Overwrite(page, field: 2, Now + (long)wait.TotalMilliseconds);

    private static string Field(long time) => Invariant($"{time:D13} ");

    private static void Overwrite(string page, int field, long time)
    {
        using FileStream file = NetworkFiles.RetryIfStale(() =>
            new FileStream(page, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, 0)
        );
        if (Find(file) is ({ IsFinal: false }, var offset))
        {
            file.Position = offset + (field * Width);
            file.Write(Encoding.ASCII.GetBytes(Field(time)));
        }
    }

    private static (Pulse Pulse, int Offset)? Find(FileStream file)
    {
        byte[] bytes = new byte[SearchedBytes];
        int length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);

        // Latin-1 gives one character for each byte.
        string head = Encoding.Latin1.GetString(bytes, 0, length);
        int start = head.IndexOf(Opening, StringComparison.Ordinal);
        int offset = start + Opening.Length;
        long Time(int field) =>
            long.TryParse(head.AsSpan(offset + (field * Width), Width), CultureInfo.InvariantCulture, out long time)
                ? time
                : 0;
        return start >= 0 && offset + (3 * Width) <= length ? (new Pulse(Time(0), Time(1), Time(2)), offset) : null;
    }
}
