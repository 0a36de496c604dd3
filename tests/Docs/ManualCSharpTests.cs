using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Evolve.Tests;

/// <summary>Compiles each C# example as a program of its own, which can see only the public API.</summary>
[Slow]
public sealed class ManualCSharpTests
{
    private static readonly string[] ImplicitUsings =
    [
        "System",
        "System.Collections.Generic",
        "System.IO",
        "System.Linq",
        "System.Threading",
    ];

    private static readonly string[] Libraries =
    [
        "Evolve.Core",
        "Evolve.Physics",
        "Evolve.Evolution",
        "Evolve.Creatures",
        "Evolve.Experiments",
        "Evolve.Reports",
        "Evolve.Commands",
    ];

    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "Example",
        references: ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.')[0] is "System" or "Evolve")
            .Select(path => MetadataReference.CreateFromFile(path))
    );

    [Fact]
    public void EveryExampleCompiles() =>
        ManualTests.AssertNone(
            ManualPage.All.SelectMany(page => page.Examples).Where(each => each.Language == "csharp").SelectMany(Errors)
        );

    [Theory]
    [InlineData("Experiment.Lode(\"gull\");", null, "CS0117")]
    [InlineData("_ = Presets.Experiments;", null, "CS0122")]
    [InlineData("Experiment.Load(\"gull\");", "Program.cs", "CS0103")]
    public void AMisspeltNameAnInternalTypeAndAMissingUsingAreFound(string code, string? file, string expected) =>
        Assert.Contains(
            expected,
            string.Concat(Errors(new Example("made-up.md:1", "csharp", code) { SavedAs = file }))
        );

    private static IEnumerable<string> Errors(Example example)
    {
        // A file that the reader saves must name our namespaces itself.
        string[] imported = example.SavedAs is null ? [.. ImplicitUsings, .. Libraries] : ImplicitUsings;
        SyntaxTree usings = CSharpSyntaxTree.ParseText(string.Concat(imported.Select(name => $"global using {name};")));

        // A script may hold members of a class as well as statements.
        SourceCodeKind kind = example.IsFragment ? SourceCodeKind.Script : SourceCodeKind.Regular;
        SyntaxTree code = CSharpSyntaxTree.ParseText(example.Text, new CSharpParseOptions(kind: kind));
        IEnumerable<Diagnostic> findings = example.IsFragment
            ? code.GetDiagnostics()
            : Empty.AddSyntaxTrees(usings, code).GetDiagnostics();
        return findings
            .Where(finding => finding.Severity == DiagnosticSeverity.Error)
            .Select(finding => $"{example.Place}: {finding}");
    }
}
