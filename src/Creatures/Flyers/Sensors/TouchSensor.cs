using Evolve.Core;

namespace Evolve.Creatures;

internal static class TouchSensor
{
    private static readonly Setting<string[]> Parts = WorldSettings.Names(
        "sensors.touch_parts",
        "foot",
        "The parts that the sensor touch feels with. A mirrored part's name stands for both sides. If empty, all parts."
    );

    public static Sensor Sensor { get; } =
        new(
            "touch",
            "For each of sensors.touch_parts: 1 if a surface pushed on it in the last control step, else 0.",
            view => [.. PartsOf(view).Select(part => ContactQuantity.Touch("touch", [part]).In(view))]
        )
        {
            Settings = [Parts],
        };

    private static IEnumerable<int> PartsOf(FlyerView view)
    {
        string[] all = [.. view.Setup.Creature.Body.Parts.Select(part => part.Name)];
        return view.Settings.Get(Parts) is { Length: > 0 } names
            ? names.SelectMany(name => WorldSettings.Find(name, all, "part", view.Settings.Where(Parts))).Distinct()
            : Enumerable.Range(0, all.Length);
    }
}
