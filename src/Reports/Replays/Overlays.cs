using System.Numerics;
using Evolve.Core;

namespace Evolve.Reports;

/// <summary>Makes a recording's rays and contacts into overlays, beside its wake.</summary>
internal static class Overlays
{
    // Of a longer recording, only every second or third frame gives lines, and so on.
    private const int MaxLines = 40_000;

    // In sizes of the body: the line of the median force, and the longest line.
    private const float UsualPush = 0.4f;
    private const float LongestPush = 2;

    private static readonly Colour Hit = new(0xFF5A36);
    private static readonly Colour Miss = new(0x5CC8F0);
    private static readonly Colour Pushed = new(0xE040D0);

    /// <summary>Those that have anything to show.</summary>
    public static IEnumerable<Overlay> Of(Recording recording) =>
        new[] { recording.Epilogue?.Wake, Rays(recording), Contacts(recording) }.OfType<Overlay>();

    private static Overlay? Rays(Recording recording)
    {
        IEnumerable<OverlayLine> Lines(Frame frame) =>
            frame.Rays.Select(ray => new OverlayLine(frame.Time, ray.From, ray.To, ray.Hits ? Hit : Miss));
        return FromFrames(recording, Overlay.Rays, "red rays hit something", Lines, line => line.Colour == Hit ? 1 : 0);
    }

    private static Overlay? Contacts(Recording recording)
    {
        IEnumerable<Push> Pushes(Frame frame) => frame.Contacts.Where(push => push.Force.Length() > 0);
        float[] forces = [.. recording.Frames.SelectMany(Pushes).Select(push => push.Force.Length()).Order()];
        if (forces.Length == 0)
        {
            return null;
        }

        float size = 2 * Track.AllOf([recording])[0].Reach;
        float usual = forces[forces.Length / 2];
        Vector3 Drawn(Vector3 force) =>
            Vector3.Normalize(force) * size * Math.Min(LongestPush, UsualPush * force.Length() / usual);
        IEnumerable<OverlayLine> Lines(Frame frame) =>
            Pushes(frame)
                .Select(push => new OverlayLine(frame.Time, push.Point, push.Point + Drawn(push.Force), Pushed));
        string meaning = $"a contact's line of {Units.Format(UsualPush * size, "m")} is {Units.Format(usual, "N")}";
        return
            FromFrames(recording, Overlay.Contacts, meaning, Lines, line => Vector3.Distance(line.From, line.To))
                is { } overlay
            ? overlay with
            {
                Width = 4,
            }
            : null;
    }

    // The highlight is the frame whose lines together are of most interest.
    private static Overlay? FromFrames(
        Recording recording,
        string name,
        string meaning,
        Func<Frame, IEnumerable<OverlayLine>> linesOf,
        Func<OverlayLine, double> interest
    )
    {
        OverlayLine[][] all =
        [
            .. recording.Frames.Select(frame => linesOf(frame).Where(line => line.From != line.To).ToArray()),
        ];
        int stride = 1 + (all.Sum(lines => lines.Length) / MaxLines);
        OverlayLine[][] kept = [.. all.Where((lines, frame) => frame % stride == 0 && lines.Length > 0)];

        // A shade less than the time between frames, so that rounding never shows two at once.
        double life = 0.999 * stride * recording.Scene.FrameInterval;
        return kept.Length == 0
            ? null
            : new Overlay(name, meaning, life, [.. kept.SelectMany(lines => lines)])
            {
                Highlight = kept.MaxBy(lines => lines.Sum(interest))![0].Birth,
            };
    }
}
