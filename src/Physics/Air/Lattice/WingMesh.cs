using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// A <see cref="Wing"/> cut into panels, whose corners are fixed to its parts. A corner on the seam between two parts
/// follows both, so that an arm and a hand that twist differently stay one surface.
/// </summary>
internal sealed class WingMesh
{
    // In widths of a panel. Parts whose ends are nearer than this meet.
    private const double SameStation = 0.1;

    private readonly IReadOnlyList<Part> parts;
    private readonly (int Part, WingPiece Piece)[] pieces;
    private readonly Anchor[,][] corners;

    /// <param name="parts">Of the body.</param>
    /// <param name="wing">One of its wings.</param>
    /// <param name="polar">For parts that have none of their own.</param>
    /// <param name="rows">Panels along the chord.</param>
    /// <param name="columns">About how many along the span.</param>
    public WingMesh(IReadOnlyList<Part> parts, Wing wing, IPolar polar, int rows, int columns)
    {
        this.parts = parts;
        pieces = [.. wing.Parts.Select(part => (part, new WingPiece(parts[part].Solid, wing.Axis)))];
        double width = wing.Extent.Length / columns;
        double[] stations = Stations(width);
        corners = new Anchor[rows + 1, stations.Length][];
        foreach ((int column, double station) in stations.Index())
        {
            double[] sides = [station - (SameStation * width), station + (SameStation * width)];
            for (int row = 0; row <= rows; row++)
            {
                corners[row, column] = [.. sides.SelectMany(side => AnchorAt(station, side, (double)row / rows))];
            }
        }

        var atRest = new PanelGrid(
            Place((part, offset) => parts[part].Solid.Centre + offset),
            new Vector3D[rows + 1, stations.Length],
            step: 0
        );
        Sections =
        [
            .. stations
                .Zip(stations.Skip(1))
                .Select((edges, column) => SectionAt((edges.First + edges.Second) / 2, atRest.Area(0, column), polar)),
        ];
    }

    /// <summary>One for each column.</summary>
    public IReadOnlyList<WingSection> Sections { get; }

    /// <summary>The corners, by row and column.</summary>
    /// <param name="placeOf">Where a point is, given its part and its offset from that part's centre at rest.</param>
    public Vector3D[,] Place(Func<int, Vector3D, Vector3D> placeOf)
    {
        var places = new Vector3D[corners.GetLength(0), corners.GetLength(1)];
        for (int row = 0; row < places.GetLength(0); row++)
        {
            for (int column = 0; column < places.GetLength(1); column++)
            {
                foreach (Anchor anchor in corners[row, column])
                {
                    places[row, column] += placeOf(anchor.Part, anchor.Offset) / corners[row, column].Length;
                }
            }
        }

        return places;
    }

    // Every seam is a station. The tips are set in by a quarter of a panel, which takes away most of a coarse lattice's
    // excess of lift (Hough).
    private double[] Stations(double width)
    {
        List<double> seams = [];
        foreach (double end in pieces.SelectMany(each => new[] { each.Piece.Low, each.Piece.High }).Order())
        {
            if (seams.Count == 0 || end - seams[^1] > SameStation * width)
            {
                seams.Add(end);
            }
        }

        seams[0] += Math.Min(width / 4, (seams[1] - seams[0]) / 2);
        seams[^1] -= Math.Min(width / 4, (seams[^1] - seams[^2]) / 2);
        IEnumerable<double> Between(double low, double high)
        {
            int count = Covering((low + high) / 2).Any() ? Math.Max(1, (int)Math.Round((high - low) / width)) : 1;
            return Enumerable.Range(0, count).Select(i => low + ((high - low) * i / count));
        }

        return [.. seams.Zip(seams.Skip(1), Between).SelectMany(stations => stations), seams[^1]];
    }

    private IEnumerable<(int Part, WingPiece Piece)> Covering(double station) =>
        pieces.Where(each => each.Piece.Low <= station && station <= each.Piece.High);

    /// <summary>A point on the chord of the parts that lie at <paramref name="side"/>; none if no part does.</summary>
    private IEnumerable<Anchor> AnchorAt(double station, double side, double shareOfChord)
    {
        Chord[] chords = [.. Covering(side).Select(each => Chord.Of(each.Part, each.Piece, station))];
        if (chords.Length == 0)
        {
            yield break;
        }

        double leading = chords.Max(chord => chord.Ahead + (chord.Length / 2));
        double trailing = chords.Min(chord => chord.Ahead - (chord.Length / 2));
        double ahead = leading + (shareOfChord * (trailing - leading));
        Chord nearest = chords.MinBy(chord => Math.Abs(ahead - chord.Ahead) - (chord.Length / 2));
        Vector3D point = nearest.Middle + (nearest.Forward * (ahead - nearest.Ahead));
        yield return new Anchor(nearest.Part, point - parts[nearest.Part].Solid.Centre);
    }

    private WingSection SectionAt(double station, Vector3D area, IPolar polar)
    {
        Part part = parts[pieces.MinBy(each => Math.Max(each.Piece.Low - station, station - each.Piece.High)).Part];
        int side = area.Dot(part.Solid.Planform!.Up) < 0 ? -1 : 1;
        return new WingSection(
            Covering(station).Any() ? part.Aerofoil.Polar ?? polar : null,
            part.Aerofoil.Camber,
            side
        );
    }

    private readonly record struct Anchor(int Part, Vector3D Offset);

    private readonly record struct Chord(int Part, Vector3D Middle, Vector3D Forward, double Length)
    {
        public double Ahead => Middle.Dot(Forward);

        public static Chord Of(int part, WingPiece piece, double station)
        {
            (Vector3D middle, double length) = piece.SectionAt(station);
            return new Chord(part, middle, piece.Forward, length);
        }
    }
}
