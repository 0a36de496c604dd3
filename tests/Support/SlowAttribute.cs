using Xunit.v3;

namespace Evolve.Tests;

/// <summary>
/// Marks a test that takes more than a few seconds. <c>dotnet test</c> leaves it out, and <c>.ci/run</c> runs it.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class SlowAttribute : Attribute, ITraitAttribute
{
    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new("Speed", "Slow")];
}
