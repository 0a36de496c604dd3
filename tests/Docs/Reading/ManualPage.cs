using System.Text.RegularExpressions;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Extensions.Tables;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Evolve.Tests;

/// <summary>One Markdown page, read as GitHub reads it.</summary>
/// <param name="name">Its path from the repository's root, with forward slashes.</param>
/// <param name="text">Its Markdown.</param>
internal sealed partial class ManualPage(string name, string text)
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    private readonly MarkdownDocument document = Markdown.Parse(text, Pipeline);

    public static IReadOnlyList<ManualPage> All =>
        field ??= [
            .. Directory
                .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md", SearchOption.AllDirectories)
                .Select(NameOf)
                .Concat(["README.md", "runs/README.md"])
                .Order(StringComparer.Ordinal)
                .Select(page => new ManualPage(page, File.ReadAllText(Path.Combine(Repository.Root, page)))),
        ];

    public string Name => name;

    public bool IsGuide => name.StartsWith("docs/guides/", StringComparison.Ordinal);

    public IEnumerable<string> Anchors =>
        document.Descendants<HeadingBlock>().Select(heading => heading.GetAttributes().Id!);

    /// <summary>The links and pictures that point into the repository.</summary>
    public IEnumerable<ManualLink> Links =>
        document
            .Descendants<LinkInline>()
            .Where(link => !link.Url!.Contains("://", StringComparison.Ordinal))
            .Select(Resolve);

    public IEnumerable<Example> Examples => document.Descendants<CodeBlock>().Select(Read);

    public IEnumerable<string> InlineCode => CodeIn(document);

    /// <summary>For each row of each table, the inline code in each of its cells.</summary>
    public IEnumerable<string[][]> CodeInRows =>
        document.Descendants<TableRow>().Select(row => row.Select(cell => CodeIn(cell).ToArray()).ToArray());

    public static ManualPage Named(string name) => All.Single(page => page.Name == name);

    public static string NameOf(string path) => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/');

    private static IEnumerable<string> CodeIn(MarkdownObject part) =>
        part.Descendants().OfType<CodeInline>().Select(code => code.Content);

    private ManualLink Resolve(LinkInline link)
    {
        string[] parts = link.Url!.Split('#');
        string target = parts[0] == "" ? name : NameOf(Path.Combine(Repository.Root, name, "..", parts[0]));
        return new ManualLink(target, parts.ElementAtOrDefault(1), link.IsImage);
    }

    private Example Read(CodeBlock block)
    {
        var fence = block as FencedCodeBlock;
        Block? before = block.Parent!.ElementAtOrDefault(block.Parent!.IndexOf(block) - 1);
        Match saved = SaveAs().Match(before is ParagraphBlock ? text[before.Span.Start..(before.Span.End + 1)] : "");
        return new Example($"{name}:{block.Line + 1}", fence?.Info ?? "", block.Lines.ToString() + "\n")
        {
            IsFragment = fence?.Arguments == "fragment",
            SavedAs = saved.Success ? saved.Groups[1].Value : null,
        };
    }

    [GeneratedRegex(@"Save\s+this\s+as\s+`([^`]+)`")]
    private static partial Regex SaveAs();
}

/// <param name="Target">Its path from the repository's root.</param>
/// <param name="Anchor">What follows the #, if anything.</param>
/// <param name="IsPicture">Whether the page shows the target.</param>
internal sealed record ManualLink(string Target, string? Anchor, bool IsPicture);

/// <summary>A block of code. docs/contributing.md says how each language is checked.</summary>
internal sealed record Example(string Place, string Language, string Text)
{
    public bool IsFragment { get; init; }

    /// <summary>The file in which the page tells its reader to save it.</summary>
    public string? SavedAs { get; init; }
}
