using System.Text;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Reports;

/// <summary>Draws a champion's network from its inputs on the left to its outputs on the right.</summary>
internal sealed class NetworkDrawing
{
    private const int MaxLinks = 1500,
        MaxLabelLength = 64;
    private const double Width = 960,
        MinHeight = 160,
        MaxHiddenHeight = 720,
        RowHeight = 24,
        Margin = 20,
        Footer = 28,
        LetterWidth = 6.6;

    // Okabe and Ito's blue and vermilion, which colour-blind readers can tell apart.
    private const string Positive = "#0072b2",
        Negative = "#d55e00";

    private readonly ChampionNetwork network;
    private readonly NetworkGraph graph;
    private readonly (double X, double Y, double Radius)[] places;
    private readonly double height;
    private readonly StringBuilder svg = new();

    private NetworkDrawing(ChampionNetwork network)
    {
        this.network = network;
        graph = network.Graph;
        places = new (double, double, double)[graph.Inputs + graph.Nodes.Count];
        NetworkNode[][] columns = Columns();
        double ends = RowHeight * Math.Max(graph.Inputs, graph.Outputs);
        height = Math.Max(
            Math.Max(MinHeight, ends),
            Math.Min(MaxHiddenHeight, RowHeight * columns.Max(column => column.Length))
        );
        double left = Room(network.InputNames),
            right = Width - Room(network.OutputNames);
        Place([.. Enumerable.Range(0, graph.Inputs)], left, 0);
        foreach ((int i, NetworkNode[] column) in columns.Index())
        {
            // Hidden nodes stand near their sources, so that fewer lines cross.
            IEnumerable<NetworkNode> ordered =
                i == columns.Length - 1
                    ? column.OrderBy(node => node.Id)
                    : column.OrderBy(node =>
                        Math.Round(node.Incoming.Select(link => places[link.Source].Y).DefaultIfEmpty().Average())
                    );

            // They also stand a little off the rows, where a connection that passes by would seem to run through them.
            double lift =
                i == columns.Length - 1 ? 0 : Math.Min(RowHeight, height / column.Length) * (i % 2 == 0 ? 0.45 : -0.45);
            Place([.. ordered.Select(node => node.Id)], left + ((right - left) * (i + 1) / columns.Length), lift);
        }
    }

    /// <summary>
    /// An svg element to put in a page, whose text colour it takes; null if the genome is no network.
    /// </summary>
    public static string? Svg(Replay replay) =>
        ChampionNetwork.ToDraw(replay) is { } network ? new NetworkDrawing(network).Draw() : null;

    private static string Shortened(string name) =>
        name.Length > MaxLabelLength ? name[..(MaxLabelLength - 1)] + "…" : name;

    private static double Room(IEnumerable<string> names) =>
        Margin + 12 + (LetterWidth * names.Max(name => Shortened(name).Length));

    // Hidden nodes by depth, then all the outputs. In a recurrent network only connections from older nodes count,
    // which leaves no loop.
    private NetworkNode[][] Columns()
    {
        int[] depths = new int[places.Length];
        bool IsHidden(NetworkNode node) => node.Id >= graph.Inputs + graph.Outputs;
        foreach (NetworkNode node in graph.Nodes.Where(IsHidden))
        {
            depths[node.Id] = 1 + node.Incoming.Select(link => depths[link.Source]).DefaultIfEmpty().Max();
        }

        return
        [
            .. graph
                .Nodes.GroupBy(node => IsHidden(node) ? depths[node.Id] : int.MaxValue)
                .OrderBy(column => column.Key)
                .Select(column => column.ToArray()),
        ];
    }

    private void Place(int[] nodes, double x, double lift)
    {
        double spacing = height / nodes.Length;
        foreach ((int i, int node) in nodes.Index())
        {
            places[node] = (x, Margin - lift + ((i + 0.5) * spacing), Math.Min(6, 0.4 * spacing));
        }
    }

    private string Draw()
    {
        Connection[] links = [.. graph.Connections.OrderBy(link => Math.Abs(link.Weight)).TakeLast(MaxLinks)];
        double strongest = links.Select(link => Math.Abs(link.Weight)).Append(1e-9).Max(),
            total = height + (2 * Margin) + Footer;
        Add(
            $"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {total}" role="img" aria-label="The champion's network: {network.Summary}" """
        );
        Add($"""font-family="sans-serif" font-size="12" fill="currentColor"><g fill="none">""");
        Array.ForEach(links, link => DrawLink(link, Math.Abs(link.Weight) / strongest));
        Add($"</g>");
        foreach ((int node, (double x, double y, double radius)) in places.Index())
        {
            bool isHidden = node >= graph.Inputs + graph.Outputs;
            Add(
                $"""<circle cx="{x:0.#}" cy="{y:0.#}" r="{radius:0.##}" fill="{(isHidden ? "#999" : "currentColor")}"><title>node {node}</title></circle>"""
            );
            if (!isHidden)
            {
                (string name, int side, string anchor) =
                    node < graph.Inputs
                        ? (network.InputNames[node], -1, "end")
                        : (network.OutputNames[node - graph.Inputs], 1, "start");
                Add(
                    $"""<text x="{x + (12 * side):0.#}" y="{y + 4:0.#}" text-anchor="{anchor}">{HtmlPage.Escape(Shortened(name))}</text>"""
                );
            }
        }

        string omitted = links.Length < graph.ConnectionCount ? Invariant($" The strongest {MaxLinks} are shown.") : "";
        string dashes = links.All(RunsForward) ? "" : " Dashed ones do not run left to right.";
        Add($"""<text x="{Width / 2}" y="{total - 28}" text-anchor="middle">{network.Summary}.{omitted}</text>""");
        Add(
            $"""<text x="{Width / 2}" y="{total - 10}" text-anchor="middle">Weights are <tspan fill="{Positive}">positive</tspan> or """
        );
        Add($"""<tspan fill="{Negative}">negative</tspan>, the widest {strongest:G3} in size.{dashes}</text></svg>""");
        return svg.ToString();
    }

    private bool RunsForward(Connection link) => places[link.Target].X > places[link.Source].X;

    private void DrawLink(Connection link, double strength)
    {
        ((double x1, double y1, _), (double x2, double y2, _)) = (places[link.Source], places[link.Target]);
        double bend = 20 + (Math.Abs(y2 - y1) / 8);
        string path =
            link.Source == link.Target ? "c-26 -26 0 -34 0 0"
            : RunsForward(link)
                ? Invariant($"C{(x1 + x2) / 2:0.#} {y1:0.#} {(x1 + x2) / 2:0.#} {y2:0.#} {x2:0.#} {y2:0.#}")
            : Invariant(
                $"Q{((x1 + x2) / 2) - bend:0.#} {((y1 + y2) / 2) - (x2 < x1 ? bend : 0):0.#} {x2:0.#} {y2:0.#}"
            );
        string dashes = RunsForward(link) ? "" : " stroke-dasharray=\"5 3\"";
        Add(
            $"""<path d="M{x1:0.#} {y1:0.#}{path}" stroke="{(link.Weight < 0 ? Negative : Positive)}" stroke-width="{0.4 + (2.6 * strength):0.##}" """
        );
        Add(
            $"""opacity="{0.15 + (0.7 * strength):0.##}"{dashes}><title>{link.Source} to {link.Target}: {link.Weight:G3}</title></path>"""
        );
    }

    private void Add(FormattableString markup) => svg.Append(Invariant(markup));
}
