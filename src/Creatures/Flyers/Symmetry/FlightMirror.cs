using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

/// <summary>What <c>network.mirror</c> comes to for one creature, its sensors and its gait.</summary>
/// <param name="Controller">Null if the network is not mirrored.</param>
/// <param name="Warning">Why it is not, if that was asked for, as words that follow "warning:".</param>
internal sealed record FlightMirror(ControllerMirror? Controller, string? Warning = null)
{
    public static readonly Setting<bool> Setting = Core
        .Setting.Flag(
            "network.mirror",
            false,
            "Whether a mirrored situation gets the mirrored action. Left and right then share their genes."
        )
        .Added()
        .Affecting(Affects.LayeredGenes);

    public static FlightMirror None { get; } = new(Controller: null);

    /// <param name="setup">With a body that does not evolve. Its network is not read.</param>
    /// <exception cref="InputException">The gait or an input has no mirror image.</exception>
    public static FlightMirror Of(FlightSetup setup)
    {
        BodyMirror body = setup.Flown.Mirror.Value;
        if (setup.Creature.ServoJoints().Where(joint => body.Joints[joint] is null).ToArray() is [int lone, ..])
        {
            string name = UserText.Quote(setup.Creature.Body.Joints[lone].Name);
            return new FlightMirror(
                Controller: null,
                $"network.mirror has no effect, because no joint is the mirror image of {name} in place, axis and range."
            );
        }

        double duration = setup.Settings.Get(TaskSettings.Steps) * setup.World.ControlStep;
        Mirror outputs = GaitMirror.Find(setup.Gait, body, duration)
            ?? throw setup.Settings.Refuse(
                Setting,
                $"the gait {UserText.Quote(setup.Gait.Name)} does not treat left and right alike.",
                "Give both sides the same formulas, or set network.mirror = false."
            );
        Mirror.Image?[] inputs = new SensorMirror(setup, body, outputs).Find();
        return Array.IndexOf(inputs, null) is var unmatched and >= 0
            ? throw setup.Settings.Refuse(
                Setting,
                $"no input is the mirror image of {UserText.Quote(setup.InputNames[unmatched])}.",
                "Add the same sensor for the other side, remove this one, or set network.mirror = false."
            )
            : new FlightMirror(new ControllerMirror(new Mirror([.. inputs.Select(image => image!.Value)]), outputs));
    }
}
