namespace Evolve.Core;

/// <summary>A <see cref="Node"/> as numbers, texts, lists and dictionaries, which <see cref="Json"/> can write.</summary>
internal static class PlainValue
{
    public static object Of(Node node) =>
        node switch
        {
            NumberNode number => number.Value,
            TextNode text => text.Value,
            FlagNode flag => flag.Value,
            ListNode list => list.Items.ConvertAll(Of),
            TableNode table => table.Entries.ToDictionary(entry => entry.Key, entry => Of(entry.Value)),
            _ => throw new ArgumentOutOfRangeException(nameof(node)),
        };
}
