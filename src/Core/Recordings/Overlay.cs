using System.Numerics;

namespace Evolve.Core;

/// <summary>Lines that show what cannot be seen, each for a while.</summary>
/// <param name="Name">One of <see cref="Wake"/>, <see cref="Rays"/> and <see cref="Contacts"/>.</param>
/// <param name="Meaning">How to read it.</param>
/// <param name="Life">For how long a line is shown, in the scene's unit of time.</param>
/// <param name="Lines">At least one, in order of birth.</param>
internal sealed record Overlay(string Name, string Meaning, double Life, IReadOnlyList<OverlayLine> Lines)
{
    public const string Wake = "wake";
    public const string Rays = "rays";
    public const string Contacts = "contacts";

    /// <summary>The moment to show, where there is room for only one.</summary>
    public required double Highlight { get; init; }

    /// <summary>Of a line, in pixels of a screen.</summary>
    public float Width { get; init; } = 1.5f;

    /// <summary>Whether a line grows fainter with age.</summary>
    public bool Fades { get; init; }

    /// <summary>How far all the lines have been carried at a time.</summary>
    public Func<double, Vector3> Drift { get; init; } = _ => default;

    /// <summary>The lines that are shown at a time, where they are then, and how opaque from 0 to 1.</summary>
    public IEnumerable<(OverlayLine Line, float Opacity)> At(double time)
    {
        Vector3 drift = Drift(time);
        return from line in Lines
            where line.Birth <= time && time - line.Birth < Life
            let age = (float)((time - line.Birth) / Life)
            select (line with { From = line.From + drift, To = line.To + drift }, Fades ? 1 - (age * age) : 1);
    }
}

internal readonly record struct OverlayLine(double Birth, Vector3 From, Vector3 To, Colour Colour);
