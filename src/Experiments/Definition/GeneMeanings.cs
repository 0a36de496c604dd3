using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>Whether a genome means in one experiment what it meant in another.</summary>
internal static class GeneMeanings
{
    private const int MaxShown = 60;

    /// <summary>The first setting that makes it mean something else, with words that say so; or null.</summary>
    /// <param name="genome">Of <paramref name="then"/>.</param>
    /// <param name="then">Where it evolved.</param>
    /// <param name="now">Where it is to go.</param>
    /// <param name="counts">Picks the keys to look at; by default all.</param>
    public static (string Key, string Words)? FirstChange(
        Genome genome,
        Experiment then,
        Experiment now,
        Func<string, bool>? counts = null
    )
    {
        if (ReferenceEquals(then, now))
        {
            return null;
        }

        OrderedDictionary<string, string> before = Of(genome, then);
        OrderedDictionary<string, string> after = Of(genome, now);
        foreach (string key in before.Keys.Union(after.Keys).Where(counts ?? (_ => true)))
        {
            string was = before.GetValueOrDefault(key, "not set");
            string becomes = after.GetValueOrDefault(key, "not set");
            if (was != becomes)
            {
                string values = Math.Max(was.Length, becomes.Length) <= MaxShown ? $" from {was} to {becomes}" : "";
                string mismatch = now.Problem.Shape.Mismatch(genome) is { } words ? $": the champion {words}" : "";
                return (key, UserText.Printable($"changing {key}{values} changes what the genes mean{mismatch}"));
            }
        }

        return null;
    }

    /// <summary>By the key of each setting that has a say.</summary>
    public static OrderedDictionary<string, string> Of(Genome genome, Experiment experiment)
    {
        OrderedDictionary<string, string> meanings = new() { ["model"] = experiment.Model.Name };
        SettingValues settings = experiment.Settings;
        Affects genes = genome is NetworkGenome ? Affects.Genes : Affects.Genes | Affects.LayeredGenes;
        foreach (Setting setting in settings.InEffect.Where(setting => (setting.Affects & genes) != 0))
        {
            Node value = setting.Write(settings.ValueOf(setting));
            meanings[setting.Key] = value is TextNode text ? text.Value : TomlWriter.Inline(value);
        }

        foreach ((string key, string meaning) in (experiment.Problem as IHeritable)?.GeneMeaning(genome) ?? [])
        {
            meanings[key] = meanings.TryGetValue(key, out string? first) ? $"{first}, {meaning}" : meaning;
        }

        return meanings;
    }
}
