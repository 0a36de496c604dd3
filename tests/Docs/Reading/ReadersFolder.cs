namespace Evolve.Tests;

/// <summary>
/// The empty folder in which a reader follows a page. It becomes the working directory, which the whole process
/// shares, so a test that uses it must be in the collection <see cref="InReadersFolder"/>.
/// </summary>
internal sealed class ReadersFolder : IDisposable
{
    private readonly string previous = Environment.CurrentDirectory;
    private readonly Workspace workspace = new();

    public ReadersFolder() => Environment.CurrentDirectory = workspace.Root;

    /// <summary>Returns the file's path. An example that the page does not name gets a name of our own.</summary>
    public string Save(Example example) =>
        workspace.Write(example.SavedAs ?? $"example.{example.Language}", example.Text);

    public void Dispose()
    {
        Environment.CurrentDirectory = previous;
        workspace.Dispose();
    }
}

/// <summary>Tests that no other test may run beside.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class InReadersFolder;
