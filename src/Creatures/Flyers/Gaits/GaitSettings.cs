using Evolve.Core;

namespace Evolve.Creatures;

/// <summary>What all gaits share.</summary>
internal static class GaitSettings
{
    public static readonly Setting<double> MaxPhaseRate = Setting
        .Number(
            "gait.max_phase_rate",
            60,
            "rad/s",
            0,
            10_000,
            "How fast the phase runs when the first output is at its greatest; the direct gait's runs at half this."
        )
        .NewDefaultFormula("clamp(12 * wingbeat, 60, 10000)");

    public static readonly Setting<double> Stroke = Setting.Number(
        "gait.stroke",
        8.0 / 9,
        "",
        0,
        1,
        "A wave's full amplitude as a share of half its joint's range."
    );

    public static readonly Setting<bool> Interpolate = Setting.Flag(
        "gait.interpolate",
        false,
        "Whether targets move smoothly through a control step or are held."
    );

    public static IReadOnlyList<Setting> Schema(Kinds<Gait> gaits) =>
        [
            gaits.Selector.Affecting(Affects.Genes),
            MaxPhaseRate
                .IdleWhen(
                    settings => FormulaGait.SetsFrequency(gaits.Chosen(settings).Create, settings),
                    "gait.frequency is given"
                )
                .IdleWhen(
                    settings => gaits.Chosen(settings).Create == HarmonicGait.Gait,
                    "the harmonic gait takes its frequency from the creature's wingbeat"
                ),
            Stroke
                .IdleWhen(
                    settings =>
                        gaits.Chosen(settings).Create is var gait
                        && (gait == DirectGait.Gait || gait == FormulaGait.Gait),
                    "this gait.kind has no waves"
                )
                .IdleWhen(
                    settings => gaits.Chosen(settings).Create == HarmonicGait.Gait,
                    "the harmonic gait can use a joint's whole range"
                ),
            Interpolate,
            .. gaits.Settings,
        ];
}
