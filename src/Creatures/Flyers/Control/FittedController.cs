using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>A <see cref="Controller"/> between one creature's sensors and its gait, with its genes in a fixed order.</summary>
internal sealed class FittedController
{
    private readonly Controller controller;
    private readonly Func<Wiring> wire;
    private readonly ControllerContext context;

    /// <exception cref="InputException">The settings do not fit together.</exception>
    public FittedController(
        Controller controller,
        FlownBody body,
        IReadOnlyList<string> inputs,
        IReadOnlyList<string> outputs,
        ControllerMirror? mirror
    )
    {
        this.controller = controller;
        wire = () => new Wiring(inputs, outputs, mirror);
        LayeredNetwork? layers =
            controller == LayeredController.Controller ? new(inputs, outputs, body.Settings, mirror) : null;
        context = new ControllerContext(body, layers);

        // A step on zeros shows which genes, units and memories there are.
        Wiring wiring = wire();
        var survey = new ControllerView(wiring, new Lane[inputs.Count], context);
        Step(survey);
        UnitNames = [.. survey.Units.Select(unit => unit.Key.Name)];
        MemorySize = survey.Memories.Count;
        Shape = layers?.Shape ?? ShapeOf(wiring, body.Settings);
    }

    public GenomeShape Shape { get; }

    public IReadOnlyList<string> UnitNames { get; }

    public int MemorySize { get; }

    /// <summary>Writes down one control step.</summary>
    /// <param name="inputs">One for each input.</param>
    /// <param name="gene">By index in the genome.</param>
    /// <param name="memory">What the last step left.</param>
    /// <param name="lesions">They may silence units and outputs.</param>
    public ControllerStep Step(Lane[] inputs, Func<int, Lane> gene, Lane[] memory, Lesions lesions)
    {
        // Threads share this object, so each step gives the genes out anew, in the same order.
        var view = new ControllerView(
            wire(),
            inputs,
            context with
            {
                Gene = gene,
                Recall = index => memory[index],
                IsSilent = lesions.SilencesUnit,
            }
        );
        Lane[] outputs = Step(view);
        return new ControllerStep(
            [.. outputs.Select((output, i) => lesions.Outputs.Contains(i) ? 0 : output)],
            [.. view.Units.Select(unit => unit.Value)],
            [.. view.Memories.Select(kept => kept.Value)]
        );
    }

    private Lane[] Step(ControllerView view)
    {
        IReadOnlyList<Lane> outputs = controller.Step(view);
        if (outputs.Count != view.Outputs.Count)
        {
            throw new InvalidOperationException(
                Invariant(
                    $"The controller \"{controller.Name}\" gave {outputs.Count} outputs, but the gait needs {view.Outputs.Count}."
                )
            );
        }

        // A layered network's outputs are within the limits already.
        return [.. context.Layers is null ? outputs.Select(output => Lane.Clamp(output, -1, 1)) : outputs];
    }

    private GenomeShape ShapeOf(Wiring wiring, SettingValues settings)
    {
        int genes = wiring.Segment.Length;
        return genes is > 0 and <= LayeredNetwork.MaxGenes
            ? new GeneRange(settings).ShapeOf(wiring)
            : throw settings.Refuse(
                FlyerCatalogue.BuiltIn.Controllers.Selector,
                Invariant(
                    $"the network {UserText.Quote(controller.Name)} has {genes} genes, but it needs from 1 to {LayeredNetwork.MaxGenes}."
                ),
                "Change its number of units or of inputs."
            );
    }
}

/// <param name="Outputs">Each within ±1.</param>
/// <param name="Units">In the order of <see cref="FittedController.UnitNames"/>.</param>
/// <param name="Memory">For the next step.</param>
internal sealed record ControllerStep(Lane[] Outputs, Lane[] Units, Lane[] Memory);
