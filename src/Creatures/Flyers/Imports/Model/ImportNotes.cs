using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>What an import tells the user. Things of which the same is said share one sentence, which lists them.</summary>
internal sealed class ImportNotes
{
    private const int MostNamed = 8;

    private readonly OrderedDictionary<string, List<string>> guessed = [];
    private readonly OrderedDictionary<string, List<string>> dropped = [];
    private readonly OrderedDictionary<string, List<string>> warnings = [];

    public IReadOnlyList<string> Guessed => Sentences(guessed);

    public IReadOnlyList<string> Dropped => Sentences(dropped);

    public IReadOnlyList<string> Warnings => Sentences(warnings);

    /// <summary>The sentence has no full stop, here and below.</summary>
    public void Guess(string sentence, params IEnumerable<string> names) => Add(guessed, sentence, names);

    public void Drop(string sentence, params IEnumerable<string> names) => Add(dropped, sentence, names);

    public void Warn(string sentence, params IEnumerable<string> names) => Add(warnings, sentence, names);

    private static void Add(OrderedDictionary<string, List<string>> notes, string sentence, IEnumerable<string> names)
    {
        notes.TryAdd(sentence, []);
        notes[sentence].AddRange(names);
    }

    private static string[] Sentences(OrderedDictionary<string, List<string>> notes) =>
        [.. notes.Select(note => UserText.Printable($"{note.Key}{Listed([.. note.Value.Distinct()])}."))];

    private static string Listed(string[] names) =>
        names.Length switch
        {
            0 => "",
            <= MostNamed => $": {string.Join(", ", names)}",
            _ => Invariant($": {string.Join(", ", names[..MostNamed])} and {names.Length - MostNamed} more"),
        };
}
