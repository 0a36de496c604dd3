using System.Globalization;
using System.Text.RegularExpressions;
using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>Matches the lines of a <c>[genes]</c> table to the numbers in a model's settings.</summary>
internal static partial class GeneResolver
{
    /// <summary>
    /// In the order of the model's settings, however the table is written. Where lines overlap, the one with more
    /// indices counts.
    /// </summary>
    /// <exception cref="InputException">
    /// A line names nothing that can be tuned, or its bounds do not suit the setting.
    /// </exception>
    public static Gene[] Resolve(IModel model, SettingValues settings)
    {
        Dictionary<string, Gene> genes = [];
        foreach (GeneEntry entry in settings.Get(GeneTable.Genes).OrderBy(entry => entry.Name.Count('[')))
        {
            ITunable tunable =
                model as ITunable
                ?? throw new InputException(
                    entry.At,
                    $"the settings of model \"{model.Name}\" cannot be tuned by genes.",
                    "Remove the [genes] table."
                );
            Gene[] named = Expand(tunable, settings, entry);
            Array.ForEach(named, gene => genes[gene.Name] = gene);
            if (genes.Count > GeneTable.MaxGenes)
            {
                throw new InputException(
                    entry.At,
                    Invariant($"there are more genes than the limit of {GeneTable.MaxGenes}."),
                    "Tune fewer numbers."
                );
            }

            CheckBounds(settings, named[0]);
        }

        List<Setting> order = [.. model.Settings];
        var byIndices = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        return [.. genes.Values.OrderBy(gene => order.IndexOf(gene.Setting)).ThenBy(gene => gene.Path, byIndices)];
    }

    private static Gene[] Expand(ITunable model, SettingValues settings, GeneEntry entry)
    {
        Match name = IndexedName().Match(entry.Name);
        string key = name.Success ? name.Groups["key"].Value : entry.Name,
            gene = $"gene {UserText.Quote(entry.Name)}";
        bool IsTunable(Setting setting) =>
            model.Settings.Contains(setting)
            && settings.InEffect.Any(known => known.Key == setting.Key)
            && model.CanTune(settings, setting);
        Setting setting = settings.Find(key)
            ?? throw new InputException(
                entry.At,
                $"{gene} names no setting.",
                UserText.Suggest(
                    key,
                    model
                        .Settings.Where(known => IsTunable(known) && Places(settings, known).Any())
                        .Select(known => known.Key)
                )
            );
        int[][] places = [.. Places(settings, setting)];
        if (places.Length == 0)
        {
            throw new InputException(
                entry.At,
                $"{gene} names no numeric setting: {key} is {Written(settings, setting).Describe()}.",
                "Name a number, or a list that holds numbers."
            );
        }

        if (!IsTunable(setting))
        {
            throw new InputException(
                entry.At,
                $"{gene} cannot be tuned: in this experiment the setting has no effect on the score, or is part of how it is measured.",
                "Remove the gene."
            );
        }

        int[] prefix =
        [
            .. name.Groups["index"].Captures.Select(index => int.Parse(index.Value, CultureInfo.InvariantCulture)),
        ];
        Gene[] genes =
        [
            .. places.Where(path => path.AsSpan().StartsWith(prefix)).Select(path => new Gene(setting, path, entry)),
        ];
        return genes.Length > 0
            ? genes
            : throw new InputException(
                entry.At,
                $"{gene} names an element that {key} does not have.",
                $"Indices count from 0, and its last number is {new Gene(setting, places[^1], entry).Name}."
            );
    }

    private static void CheckBounds(SettingValues settings, Gene gene)
    {
        foreach (double bound in new[] { gene.Entry.Low, gene.Entry.High })
        {
            // Moving one end of an interval can pass the other, which is no fault of the bound.
            if (
                !Accepts(settings, [gene], bound)
                && !Accepts(settings, Places(settings, gene.Setting).Select(path => gene with { Path = path }), bound)
            )
            {
                throw new InputException(
                    gene.Entry.At,
                    Invariant(
                        $"gene {UserText.Quote(gene.Entry.Name)} has the bound {bound}, but {gene.Setting.Key} must be {gene.Setting.Range}."
                    ),
                    "Keep both bounds within that."
                );
            }
        }
    }

    private static bool Accepts(SettingValues settings, IEnumerable<Gene> genes, double value)
    {
        Setting setting = genes.First().Setting;
        try
        {
            setting.Read(genes.Aggregate(Written(settings, setting), (node, gene) => gene.Place(node, value)));
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static Node Written(SettingValues settings, Setting setting) => setting.Write(settings.ValueOf(setting));

    // An optional number that is left out is written as text, but can be tuned all the same.
    private static IEnumerable<int[]> Places(SettingValues settings, Setting setting) =>
        setting is Setting<double>
            ?
            [
                [],
            ]
            : Places(Written(settings, setting));

    private static IEnumerable<int[]> Places(Node node) =>
        node switch
        {
            NumberNode =>
            [
                [],
            ],
            ListNode list => list.Items.SelectMany(
                (item, index) => Places(item).Select(path => (int[])[index, .. path])
            ),
            _ => [],
        };

    [GeneratedRegex(@"\A(?<key>[^\[]+)(\[(?<index>[0-9]{1,6})\])*\z")]
    private static partial Regex IndexedName();
}
