using Evolve.Core;

namespace Evolve.Tests;

public sealed class DraftTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public void WritingAFileRemovesItsAbandonedDraftsAndNothingElse()
    {
        work.Write("a.gif.2147483647.tmp", "its writer has ended");
        File.SetLastWriteTimeUtc(work.Write("a.gif.1.tmp", "its number is in use again"), DateTime.UtcNow.AddHours(-1));
        string[] kept =
        [
            work.Write("a.gif.2147483646.tmp", "being written in another container"),
            work.Write("a.gif.mine.tmp", "no draft"),
            work.Write("b.gif.2147483647.tmp", "of another file"),
        ];
        using FileStream writer = File.OpenWrite(kept[0]);
        OutputFile.WriteText(work["a.gif"], "whole");
        Assert.Equal([work["a.gif"], .. kept], Directory.GetFiles(work.Root).Order(StringComparer.Ordinal));
    }
}
