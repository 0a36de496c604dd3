using Evolve.Core;

namespace Evolve.Physics;

/// <summary>What release 1.2 put right in the blade model, and which bodies that touches.</summary>
internal static class AirCorrections
{
    public static readonly Correction WholeWings = new(
        "whole wings",
        "1.2.0",
        "Thin parts make one wing where they touch, however they hang, and an open gap adds no span."
    );

    public static readonly Correction CamberedPolars = new(
        "cambered polars",
        "1.2.0",
        "A polar that has lift at 0° and no negative angle is no longer mirrored as if it were symmetric."
    );

    public static IEnumerable<Correction> Touching(IReadOnlyList<Part> parts, SettingValues settings)
    {
        if (Aerodynamics.Models.Chosen(settings).Name != BladeAir.Kind.Name)
        {
            yield break;
        }

        IPolar PolarOf(int part) => parts[part].Aerofoil.Polar ?? settings.Get(Polars.Default);
        Wing[] wings = Wing.AllOf(parts);
        int[][] chains = [.. Sheet.Group(parts, (part, earlier) => WereChained(parts, part, earlier))];
        bool HasNewShape(Wing wing) =>
            wing.HasOpening
            || !chains.Any(chain => chain.SequenceEqual(wing.Parts))
            || (wing.Parts.Length > 1 && WingPiece.IsLateral(wing.Axis) && wing.Axis != Vector3D.UnitX);

        // Only the bird polar reads the wing's shape.
        bool IsTouched(Wing wing, int part) =>
            (PolarOf(part) is BirdPolar && HasNewShape(wing)) || new StripCutter(parts, wing, part).SharesRigidSections;
        if (wings.Any(wing => wing.Parts.Any(part => IsTouched(wing, part))))
        {
            yield return WholeWings;
        }

        if (
            wings
                .SelectMany(wing => wing.Parts)
                .Any(part => PolarOf(part) is TablePolar { IsContinuedAsCambered: true })
        )
        {
            yield return CamberedPolars;
        }
    }

    // Before, a wing was a part, its children along much the same span, and their mirror images.
    private static bool WereChained(IReadOnlyList<Part> parts, int part, int earlier)
    {
        Solid a = parts[part].Solid;
        Solid b = parts[earlier].Solid;
        bool continues = parts[part].Parent == earlier && Math.Abs(a.Planform!.Span.Dot(b.Planform!.Span)) >= 0.5;
        double fromMirrorImage = (a.Centre - (b.Centre with { X = -b.Centre.X })).Length;
        bool areLateral = WingPiece.IsLateral(a.Planform!.Span) && WingPiece.IsLateral(b.Planform!.Span);
        return continues || (areLateral && fromMirrorImage < 0.01 * (a.Planform.Tip - a.Planform.Root));
    }
}
