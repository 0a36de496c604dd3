using Evolve.Core;

namespace Evolve.Reports;

/// <summary>Several performances to be shown as one.</summary>
/// <param name="Title">Of the whole.</param>
/// <param name="Labels">What tells each from the others: at most as many as there are <see cref="Colours"/>.</param>
internal sealed record Lineup(string Title, IReadOnlyList<string> Labels)
{
    /// <summary>
    /// Six of Okabe and Ito's colours, which stay apart for colour-blind readers, then six more that show on both light
    /// and dark.
    /// </summary>
    public static IReadOnlyList<Colour> Colours { get; } =
    [
        new(0xD55E00),
        new(0x0072B2),
        new(0x009E73),
        new(0xCC79A7),
        new(0xE69F00),
        new(0x56B4E9),
        new(0x7B52C7),
        new(0x8A9A1B),
        new(0xC2185B),
        new(0x8D6748),
        new(0x12B5B0),
        new(0x707A85),
    ];

    /// <summary>
    /// A recorder that names and colours the actors of one performance on their way to <paramref name="next"/>.
    /// </summary>
    public IRecorder Dress(int index, IRecorder next) => new Dresser(this, index, next);

    // Light and dark stay so, which keeps the parts of a body and the pattern of a wing.
    private static Colour Tint(Colour own, Colour team)
    {
        double lightness = ((0.3 * own.Red) + (0.59 * own.Green) + (0.11 * own.Blue)) / 255;
        (double towards, double share) = lightness > 0.55 ? (255, lightness - 0.55) : (0, 0.55 - lightness);
        int Mix(byte part) => (int)Math.Round(part + (share * (towards - part)));
        return new Colour((Mix(team.Red) << 16) | (Mix(team.Green) << 8) | Mix(team.Blue));
    }

    private sealed class Dresser(Lineup lineup, int index, IRecorder next) : IRecorder
    {
        public bool WantsSmoothMotion => next.WantsSmoothMotion;

        public void Begin(Scene scene)
        {
            if (scene.Crowd is not null)
            {
                throw new InputException(
                    lineup.Title,
                    "the swarms of several champions cannot be told apart in one scene.",
                    "Replay them one at a time, or write a .csv file."
                );
            }

            string label = lineup.Labels[index];
            IEnumerable<Actor> actors = scene.Actors.Select(actor =>
                actor with
                {
                    Name = scene.Actors.Count == 1 ? label : $"{label}, {actor.Name}",
                    Shapes = [.. actor.Shapes.Select(Paint)],
                }
            );
            next.Begin(scene with { Title = lineup.Title, Actors = [.. actors] });
        }

        public void Add(Frame frame) => next.Add(frame);

        public void End(Epilogue epilogue) => next.End(epilogue);

        private Shape Paint(Shape shape, int place) =>
            shape with
            {
                Colour = place == 0 ? Colours[index] : Tint(shape.Colour, Colours[index]),
                CornerColours = shape.CornerColours?.Select(colour => Tint(colour, Colours[index])).ToArray(),
            };
    }
}
