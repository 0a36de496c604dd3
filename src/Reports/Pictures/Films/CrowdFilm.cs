using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>A crowd in its box, or followed closely. Agents are not interpolated, since they may wrap round the walls.</summary>
internal sealed class CrowdFilm : Film
{
    private const int Side = 480;

    // The scale of a view that follows the crowd is steadied over this share of the film on either side.
    private const double Steadying = 0.04;

    private static readonly SKRect Area = new(4, 48, Side - 4, Side - 4);

    private readonly Frame[] frames;
    private readonly CrowdView view;
    private readonly Camera[] cameras;
    private readonly bool gathers;

    public CrowdFilm(Recording recording, ReplayLook look, int maxFrames)
        : base(recording, look)
    {
        frames = recording.Frames.Spread(maxFrames);
        Times = Array.ConvertAll(frames, frame => frame.Time);
        view = new CrowdView(recording.Scene);
        gathers = view.IsGathered(frames[^1]);
        bool follows = gathers || view.Walls is null;
        cameras = Array.ConvertAll(frames, frame =>
            view.Sight.Fit(follows ? CrowdView.Core(frame) : view.Walls!.Value.Corners, SKRect.Inflate(Area, -16, -16))
        );
    }

    public override SKSizeI Size => new(Side, Side);

    /// <summary>Those at which its picture changes.</summary>
    public double[] Times { get; }

    protected override void DrawPicture(SKCanvas canvas, double time)
    {
        int found = Array.BinarySearch(Times, time);
        int index = found >= 0 ? found : Math.Max(0, ~found - 1);
        int reach = Math.Min((int)Math.Ceiling(Steadying * frames.Length), Math.Min(index, frames.Length - 1 - index));
        Camera camera = cameras[index] with
        {
            Scale = cameras[(index - reach)..(index + reach + 1)].Average(near => near.Scale),
        };
        new ColourKey(view.Census(frames[index]), Side - 24, maxRows: 1).Draw(canvas, 12, 40);
        view.DrawAgents(canvas, camera, frames[index], Area);
        if (gathers)
        {
            view.DrawInset(canvas, frames[index], SKRect.Create(4, Side - 94, 90, 90));
        }
        else
        {
            view.DrawWalls(canvas, camera);
        }

        canvas.ScaleBar(new SKPoint(Side - 12, Side - 8), camera.Scale, Scene.LengthUnit);
    }
}
