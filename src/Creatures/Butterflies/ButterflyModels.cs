using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Creatures;

internal static class ButterflyModels
{
    public static IReadOnlyList<IModel> All { get; } = [new ButterflyModel(), new DragButterflyModel()];

    public static void RefuseGait(SimulationRequest request)
    {
        if (request.GaitPath is not null)
        {
            throw new InputException(
                "--gait",
                "a butterfly's wingbeat comes from its settings, not from a table.",
                "Leave the option out."
            );
        }
    }
}
