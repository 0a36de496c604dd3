// Removes the members that users cannot call from a library's XML documentation. Packing runs it: see
// Directory.Build.targets. Its argument is the XML file, which lies beside the library and those that it uses.
using System.Runtime.InteropServices;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

string path = args[0];
string[] folders = [Path.GetDirectoryName(path)!, RuntimeEnvironment.GetRuntimeDirectory()];
var libraries = CSharpCompilation.Create(
    "PublicDocs",
    references: folders
        .SelectMany(folder => Directory.GetFiles(folder, "*.dll"))
        .Select(library => MetadataReference.CreateFromFile(library))
);

var documentation = XDocument.Load(path);
documentation.Descendants("member").Where(member => !IsPublic(Find(member))).Remove();
documentation.Save(path);

ISymbol? Find(XElement member) =>
    DocumentationCommentId.GetFirstSymbolForDeclarationId(member.Attribute("name")!.Value, libraries);

static bool IsPublic(ISymbol? symbol) =>
    symbol?.DeclaredAccessibility
        is Accessibility.Public
            or Accessibility.Protected
            or Accessibility.ProtectedOrInternal
    && (symbol.ContainingType is null || IsPublic(symbol.ContainingType));
