using System.Globalization;
using Evolve.Core;
using SkiaSharp;

namespace Evolve.Reports;

/// <summary>A picture for each moment of a recording, under its title and its clock. GIF and MP4 choose the moments.</summary>
internal abstract class Film(Recording recording, ReplayLook look)
{
    /// <summary>In the units that it is drawn in.</summary>
    public abstract SKSizeI Size { get; }

    public virtual double Duration => recording.Frames[^1].Time;

    protected Scene Scene => recording.Scene;

    protected virtual SKColor Ink => Pen.Ink;

    public void Draw(SKCanvas canvas, double time)
    {
        canvas.Clear(SKColors.White);
        DrawPicture(canvas, time);
        (Lettering.Heading with { Colour = Ink }).Draw(
            canvas,
            look.Style.Title ?? Scene.Title,
            12,
            22,
            Size.Width - 120
        );
        (Lettering.Body with { Align = SKTextAlign.Right, Colour = Ink }).Draw(
            canvas,
            Clock(time),
            Size.Width - 12,
            22
        );
        if (time >= Duration && recording.Epilogue is { } epilogue)
        {
            DrawOutcome(canvas, epilogue.Words);
        }
    }

    protected abstract void DrawPicture(SKCanvas canvas, double time);

    private string Clock(double time)
    {
        Units.Unit unit = Units.Fitting(Duration, Scene.TimeUnit);
        string format = (Duration * unit.Factor) switch
        {
            < 1 => "0.00",
            < 1000 => "0.0",
            _ => "#,0",
        };
        return $"{(time * unit.Factor).ToString(format, CultureInfo.InvariantCulture)} {unit.Name}";
    }

    private void DrawOutcome(SKCanvas canvas, string words)
    {
        Lettering lettering = Lettering.Heading with { Align = SKTextAlign.Center, Colour = SKColors.White };
        float width = Math.Min(Size.Width - 48, lettering.Measure(words));
        var banner = SKRect.Create(((Size.Width - width) / 2) - 14, Size.Height - 62, width + 28, 28);
        using var paint = new SKPaint { Color = new SKColor(0xD90B2239), IsAntialias = true };
        canvas.DrawRoundRect(banner, 14, 14, paint);
        lettering.Draw(canvas, words, banner.MidX, banner.MidY + 5, Size.Width - 48);
    }
}
