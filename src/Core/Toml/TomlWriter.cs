using System.Globalization;
using System.Text;

namespace Evolve.Core;

/// <summary>Writes <see cref="Node"/>s as TOML that reads back to exactly the same values.</summary>
internal static class TomlWriter
{
    public static string Write(TableNode root)
    {
        var text = new StringBuilder();
        WriteTable(text, root, "");
        return text.ToString();
    }

    public static string Inline(Node node) =>
        node switch
        {
            TextNode text => Quote(text.Value),
            NumberNode { Value: double.NaN } => "nan",
            NumberNode number when double.IsInfinity(number.Value) => number.Value > 0 ? "inf" : "-inf",
            NumberNode number => number.Value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e'),
            FlagNode flag => flag.Value ? "true" : "false",
            ListNode list => $"[{string.Join(", ", list.Items.Select(Inline))}]",
            TableNode table =>
                $"{{{string.Join(", ", table.Entries.Select(entry => $"{Key(entry.Key)} = {Inline(entry.Value)}"))}}}",
            _ => throw new ArgumentOutOfRangeException(nameof(node)),
        };

    private static void WriteTable(StringBuilder text, TableNode table, string prefix)
    {
        foreach ((string key, Node value) in table.Entries.Where(entry => !HasHeader(entry.Value)))
        {
            text.Append(Key(key)).Append(" = ").Append(Inline(value)).Append('\n');
        }

        foreach ((string key, Node value) in table.Entries.Where(entry => HasHeader(entry.Value)))
        {
            string path = prefix + Key(key);
            foreach (TableNode inner in value is ListNode list ? list.Items.Cast<TableNode>() : [(TableNode)value])
            {
                text.Append(value is ListNode ? $"\n[[{path}]]\n" : $"\n[{path}]\n");
                WriteTable(text, inner, path + ".");
            }
        }
    }

    // Tables with headers are written last, which would change the order of measures if only some had labels.
    private static bool HasHeader(Node node) =>
        (node is TableNode table && !LabelledEntry.IsLabelledValue(table))
        || (node is ListNode { Items.Count: > 0 } list && list.Items.All(item => item is TableNode));

    private static string Key(string key) =>
        key.Length > 0 && key.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-') ? key : Quote(key);

    private static string Quote(string text) =>
        $"\"{UserText.Printable(text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal))}\"";
}
