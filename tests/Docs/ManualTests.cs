using System.Text.RegularExpressions;
using Evolve.Core;

namespace Evolve.Tests;

public sealed partial class ManualTests
{
    private static readonly string Readme = Path.Combine(Repository.Root, "README.md");
    private static readonly string Index = Path.Combine(Repository.Root, "docs", "README.md");
    private static readonly string[] Pages = Directory.GetFiles(
        Path.Combine(Repository.Root, "docs"),
        "*.md",
        SearchOption.AllDirectories
    );

    [Fact]
    public void EveryLinkLeadsToAFileAndAHeading() =>
        Assert.All(Pages.Append(Readme), page => Assert.All(Link().Matches(File.ReadAllText(page)), link =>
            {
                string target =
                    link.Groups["file"].Length == 0
                        ? page
                        : Path.Combine(Path.GetDirectoryName(page)!, link.Groups["file"].Value);
                Assert.True(Path.Exists(target), $"{page} links to {link.Value}");
                if (link.Groups["heading"].Success)
                {
                    Assert.Contains(
                        link.Groups["heading"].Value,
                        File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor)
                    );
                }
            }));

    [Fact]
    public void TheIndexListsEveryPage() =>
        Assert.All(Pages.Where(page => page != Index), page =>
            Assert.Contains($"({Path.GetRelativePath(Path.GetDirectoryName(Index)!, page)})", File.ReadAllText(Index))
        );

    [Fact]
    public void EveryCommandAndOptionIsOnTheCommandsPage()
    {
        string page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "reference", "commands.md"));
        Assert.All(Runner.Program.Commands(new Commands.Terminal(TextWriter.Null, TextWriter.Null)), command =>
        {
            Assert.Contains($"`{command.Name}", page);
            Assert.All(command.Options.Where(option => !option.Hidden), option => Assert.Contains(option.Name, page));
        });
    }

    [Fact]
    public void EveryPresetIsInTheManual()
    {
        string manual = string.Concat(Pages.Select(File.ReadAllText));
        Assert.All(Presets.Experiments.Names.Concat(Presets.Creatures.Names), name => Assert.Contains(name, manual));
    }

    private static string Anchor(string heading) =>
        string.Concat(
            heading
                .TrimStart('#', ' ')
                .ToLowerInvariant()
                .Replace(' ', '-')
                .Where(c => char.IsLetterOrDigit(c) || c is '-' or '_')
        );

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#\s]*)(#(?<heading>[^)]+))?\)")]
    private static partial Regex Link();
}
