using Evolve.Core;
using static Evolve.Swarms.TargetSettings;

namespace Evolve.Swarms;

/// <summary>Which target is shown when, and at what size. All are drawn in the middle of one canvas.</summary>
internal sealed class TargetSequence
{
    public const int MaxPixels = 8_000_000;

    // The forces suit a spacing R of about 6 pixels, so a shape that would give one outside this range is scaled to
    // give that.
    private const double BestSpacing = 6,
        LeastSpacing = 5,
        MostSpacing = 7;
    private const double SphereStageWidth = 256,
        SphereStageHeight = 128,
        SphereX = 160;

    private readonly (Clip Clip, double Scale)[] clips;
    private readonly Sphere? sphere;
    private readonly double[] holds;
    private readonly SettingValues settings;

    /// <exception cref="InputException">
    /// A text, image or font is of no use, or the settings do not fit together.
    /// </exception>
    public TargetSequence(SettingValues settings)
    {
        this.settings = settings;
        clips = [.. Load().Select(clip => (clip, Fit(clip.Area, clip.Width, clip.Height)))];
        if (clips.Length == 0)
        {
            double radius = settings.Get(SphereRadius);
            Scale = Fit(Math.PI * radius * radius, 0, 0);
            sphere = new Sphere(new Vector3D(SphereX, SphereStageHeight / 2, 0) * Scale, radius * Scale);
            Width = Picture.Scaled(SphereStageWidth, Scale);
            Height = Picture.Scaled(SphereStageHeight, Scale);
        }
        else
        {
            Scale = clips[0].Scale;
            Width = clips.Max(item => Picture.Scaled(item.Clip.Width, item.Scale));
            Height = clips.Max(item => Picture.Scaled(item.Clip.Height, item.Scale));
            if ((long)Width * Height > MaxPixels)
            {
                throw settings.Refuse(
                    TargetSettings.Scale,
                    Invariant(
                        $"the targets need a canvas of {Width} × {Height} pixels, and the limit is {MaxPixels:N0}."
                    ),
                    "Set a lower swarm.scale."
                );
            }
        }

        int count = Math.Max(1, clips.Length);
        holds = settings.Get(Hold) is [var hold] ? [.. Enumerable.Repeat(hold, count)] : settings.Get(Hold);
        if (holds.Length != count)
        {
            throw settings.Refuse(
                Hold,
                Invariant($"swarm.hold has {holds.Length} times, but the number of targets is {count}."),
                "Give one time for all, or one for each."
            );
        }
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Canvas pixels for each pixel of the first target.</summary>
    public double Scale { get; }

    /// <summary>The time it takes to show every target, and a last animation to its end.</summary>
    public double Length =>
        holds[..^1].Sum()
        + Math.Max(holds[^1], clips is [.., var last] ? last.Clip.Durations.Sum() / settings.Get(AnimationSpeed) : 0);

    /// <summary>The corners of what there is to see, leaving out the depth of a flat swarm.</summary>
    public (Vector3D Low, Vector3D High) Extent =>
        sphere is { Centre: var centre, Radius: var radius }
            ? (
                new(Math.Min(0, centre.X - radius), Math.Min(0, centre.Y - radius), -radius),
                new(Math.Max(Width, centre.X + radius), Math.Max(Height, centre.Y + radius), radius)
            )
            : (default, new(Width, Height, 0));

    /// <summary>What is shown at a time. Equal cues stand for equal targets.</summary>
    public (int Clip, int Frame) CueAt(double time)
    {
        (int clip, double elapsed) = Locate(holds, time, settings.Get(Loop));
        return sphere is null
            ? (clip, Locate(clips[clip].Clip.Durations, elapsed * settings.Get(AnimationSpeed), loop: true).Index)
            : default;
    }

    public ITarget Build((int Clip, int Frame) cue, Workers workers)
    {
        if (sphere is not null)
        {
            return sphere;
        }

        Picture picture = clips[cue.Clip].Clip.Draw(cue.Frame, clips[cue.Clip].Scale);
        picture.Raise(settings.Get(Contrast));
        return new Silhouette(picture.Centred(Width, Height), workers);
    }

    private static (int Index, double Elapsed) Locate(IReadOnlyList<double> durations, double time, bool loop)
    {
        // A time that rounding has left just short of a change counts as reaching it.
        time += 1e-9;
        time = loop ? time % durations.Sum() : time;
        int index = 0;
        for (; index < durations.Count - 1 && time >= durations[index]; index++)
        {
            time -= durations[index];
        }

        return (index, time);
    }

    private IEnumerable<Clip> Load()
    {
        string? font = settings.Get(Font) switch
        {
            [] => null,
            [var file] => file.Path,
            _ => throw settings.Refuse(Font, "text can have only one font.", "Name one file."),
        };
        return settings.Get(Image).Length > 0 ? Images(settings.Get(Ink))
            : settings.Get(Text).Length > 0
                ? settings.Get(Text).Select(text => Lettering.Write(text, font, settings.Where(Text)))
            : settings.Get(BuiltIn) == Portrait ? [Owl.Portrait()]
            : [];
    }

    private IEnumerable<Clip> Images(InkRule rule)
    {
        double pixels = 0;
        foreach (Clip clip in settings.Get(Image).Select(file => ImageFile.Read(file.Path, rule)))
        {
            yield return (pixels += clip.Width * clip.Height * clip.Durations.Count) <= ImageFile.MaxPixelsInAllFrames
                ? clip
                : throw settings.Refuse(
                    Image,
                    Invariant(
                        $"the images are too large: together they pass the limit of {ImageFile.MaxPixelsInAllFrames:N0} pixels."
                    ),
                    "Scale them down."
                );
        }
    }

    private double Fit(double area, double width, double height)
    {
        double spacing = InsectSettings.SpacingFor(area / settings.Get(InsectSettings.Count));
        return settings.Get(TargetSettings.Scale) is var given && !double.IsNaN(given)
            ? given
            : Math.Min(
                spacing is >= LeastSpacing and <= MostSpacing ? 1 : BestSpacing / spacing,
                0.99 * Math.Sqrt(MaxPixels / (width * height))
            );
    }
}
