using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>One number about contact, which is both a name in formulas and a column of recordings.</summary>
/// <param name="Channel">Its name and unit.</param>
/// <param name="Read">Works it out from the ports, given what each of their slots holds.</param>
internal sealed record ContactQuantity(Channel Channel, Func<ContactPorts, Func<Slot, Lane>, Lane> Read)
{
    public static ContactQuantity Clearance { get; } =
        new(new("clearance", "m", "Clearance"), (ports, valueOf) => valueOf(ports.Clearance));

    public static IEnumerable<ContactQuantity> All(Articulation body, IEnumerable<string> surfaces)
    {
        int[] every = [.. Enumerable.Range(0, body.Parts.Count)];
        return
        [
            Touch("touch", every),
            .. surfaces.Select(TouchOf),
            .. Force("contact_", every, "Contact force"),
            new(new("impact_speed", "m/s"), (ports, valueOf) => valueOf(ports.ImpactSpeed)),
            Clearance,
            .. body.Parts.SelectMany(
                (part, i) => Force($"{part.Name}_contact_", [i], null).Prepend(Touch($"{part.Name}_touch", [i]))
            ),
        ];
    }

    /// <summary>1 if any surface pushed on one of these parts, else 0.</summary>
    public static ContactQuantity Touch(string name, int[] parts) =>
        new(new(name, ""), (ports, valueOf) =>
            Lane.IfLess(0, Lane.Sum(parts.Select(part => valueOf(ports.Parts[part].Pressing))), 1, 0)
        );

    /// <summary>1 if the surface pushed on any part, else 0.</summary>
    public static ContactQuantity TouchOf(string surface) =>
        new(new($"touch_{surface}", ""), (ports, valueOf) => valueOf(ports.Touched(surface)));

    /// <summary>Over the last control step.</summary>
    public Lane In(FlyerView view) => Read(view.Ports.Contact, slot => view.Graph[slot]);

    private static IEnumerable<ContactQuantity> Force(string prefix, int[] parts, string? chart) =>
        "xyz".Select(
            (letter, axis) =>
                new ContactQuantity(new Channel(prefix + letter, "N", chart), (ports, valueOf) =>
                    Lane.Sum(parts.Select(part => valueOf(ports.Parts[part].Force.Components[axis])))
                )
        );
}
