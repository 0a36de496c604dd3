using System.CommandLine;
using System.Text.RegularExpressions;
using Evolve.Commands;
using Evolve.Experiments;
using Evolve.Runner;

namespace Evolve.Tests;

/// <summary>The manual's links, and the names of files, settings and options that it mentions.</summary>
public sealed partial class ManualTests
{
    private static readonly ManualLink[] Links = [.. ManualPage.All.SelectMany(page => page.Links)];

    [Fact]
    public void EveryLinkLeadsToAFileAndAHeading() => AssertNone(ManualPage.All.SelectMany(BrokenLinks));

    [Theory]
    [InlineData("[a](reference/air.md#ellipsoids)", 0)]
    [InlineData("[a](reference/air.md#ellipsoid)", 1)]
    [InlineData("![a](images/none.png) and [b](air.md)", 2)]
    public void ABrokenLinkIsFound(string markdown, int count) =>
        Assert.Equal(count, BrokenLinks(new ManualPage("docs/README.md", markdown)).Count());

    [Fact]
    public void TheIndexListsEveryPage() =>
        AssertNone(
            ManualPage
                .All.Select(page => page.Name)
                .Where(name => Path.GetFileName(name) != "README.md")
                .Except(ManualPage.Named("docs/README.md").Links.Select(link => link.Target))
        );

    [Fact]
    public void EveryPictureIsShown() =>
        AssertNone(
            Directory
                .GetFiles(Path.Combine(Repository.Root, "docs", "images"))
                .Select(ManualPage.NameOf)
                .Except(Links.Select(link => link.Target))
        );

    [Fact]
    public void EveryGuideHasAPicture() =>
        AssertNone(
            ManualPage
                .All.Where(page => page.IsGuide && !page.Links.Any(link => link.IsPicture))
                .Where(page => !page.Examples.Any(example => example.Language == "mermaid"))
                .Select(page => page.Name)
        );

    [Fact]
    public void EverySourceFileThatTheManualNamesExists() =>
        AssertNone(
            from page in ManualPage.All
            from code in page.InlineCode.Concat(page.Examples.Select(example => example.Text))
            from path in SourcePath().Matches(code)
            where !Exists(path.Value)
            select $"{page.Name}: {path}"
        );

    [Theory]
    [InlineData("src", "*.cs")]
    [InlineData("samples", "*.cs")]
    [InlineData("presets", "*.toml")]
    [InlineData("python", "*.py")]
    [InlineData("tests", "*.cs")]
    public void EveryPageThatTheSourceNamesExists(string folder, string pattern) =>
        AssertNone(
            from file in Directory.GetFiles(Path.Combine(Repository.Root, folder), pattern, SearchOption.AllDirectories)
            from page in PagePath().Matches(File.ReadAllText(file))
            where !Exists(page.Value)
            select $"{ManualPage.NameOf(file)}: {page}"
        );

    [Fact]
    public void EverySettingThatTheManualNamesExists()
    {
        HashSet<string> declared =
        [
            .. Extensions
                .None.Models.SelectMany(model => model.Settings)
                .Concat(Experiment.CommonSettings(Extensions.None))
                .Select(setting => setting.Key),
        ];
        AssertNone(
            from page in ManualPage.All
            from code in page.InlineCode
            from key in SettingKey().Matches(code)
            where !declared.Contains(key.Value)
            select $"{page.Name}: {key}"
        );
    }

    [Fact]
    public void EachCommandsRowListsExactlyItsOptions()
    {
        string[][][] rows = [.. ManualPage.Named("docs/reference/commands.md").CodeInRows];
        var bare = new Command("bare");
        _ = new FigureOptions(bare);
        string[] listedOnce = ["--json", .. bare.Options.Select(option => option.Name)];
        foreach (Command command in Program.Commands(new Terminal(TextWriter.Null, TextWriter.Null)))
        {
            string[][] row = Assert.Single(rows, cells =>
                cells[0] is [var usage] && usage.Split(' ')[0] == command.Name
            );
            IEnumerable<string> options = command.Options.Where(option => !option.Hidden).Select(option => option.Name);
            Assert.Equal(Line(options.Except(listedOnce)), Line(row[^1]));

            string Line(IEnumerable<string> names) =>
                $"{command.Name} {string.Join(' ', names.Order(StringComparer.Ordinal))}";
        }
    }

    /// <summary>A folder must be free for the run that names it, whichever pages the reader has followed before.</summary>
    [Fact]
    public void NoTwoRunsNameTheSameFolder() =>
        AssertNone(
            from example in ManualPage.All.SelectMany(page => page.Examples)
            where example.Language == "sh"
            from words in ShellScript.Commands(example.Text)
            let arguments = ShellScript.ArgumentsOfEvolve(words) ?? ShellScript.ArgumentsOfOwnProgram(words)
            where arguments is ["run" or "sweep", ..]
            let output = new ExampleCommand(arguments).Output
            where output is not null
            group example.Place by output into places
            where places.Count() > 1
            select $"{places.Key}: {string.Join(", ", places)}"
        );

    /// <summary>Unlike <c>Assert.Empty</c>, it shows every finding in full.</summary>
    internal static void AssertNone(IEnumerable<string> findings)
    {
        string all = string.Join('\n', findings);
        Assert.True(all.Length == 0, all);
    }

    private static bool Exists(string path) => Path.Exists(Path.Combine(Repository.Root, path));

    private static IEnumerable<string> BrokenLinks(ManualPage page) =>
        from link in page.Links
        where
            !Exists(link.Target)
            || (link.Anchor is not null && !ManualPage.Named(link.Target).Anchors.Contains(link.Anchor))
        select $"{page.Name}: {link.Target}#{link.Anchor}";

    [GeneratedRegex(@"(?<![\w/.])(src|tests|samples|scripts|bench|python|presets)/[\w/.-]*")]
    private static partial Regex SourcePath();

    [GeneratedRegex(@"docs/[\w/-]+\.md")]
    private static partial Regex PagePath();

    // In these tables no key is the user's own.
    [GeneratedRegex(@"(?<![\w/.])(physics|air|task|gait|sensors|scale|optimiser|butterfly|boids|swarm)\.[a-z_0-9]+")]
    private static partial Regex SettingKey();
}
