using Evolve.Core;
using Evolve.Evolution;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>What <c>network.lesions</c> comes to for one creature and its controller.</summary>
internal sealed class Lesions
{
    private static readonly string[] Sides = ["", "left_", "right_"];

    private readonly HashSet<int> inputs = [];
    private readonly HashSet<int> outputs = [];
    private readonly HashSet<int> joints = [];
    private readonly List<string> ofUnits = [];

    /// <param name="setup">Only its creature, inputs, gait and network are read.</param>
    /// <exception cref="InputException">A lesion names nothing, or things of several sorts.</exception>
    public Lesions(FlightSetup setup)
    {
        foreach (string lesion in setup.Settings.Get(LesionList.Setting))
        {
            Add(lesion, setup);
        }
    }

    /// <summary>The indices of the outputs that stay at zero.</summary>
    public IReadOnlySet<int> Outputs => outputs;

    /// <summary>The indices of the joints whose servos are jammed.</summary>
    public IReadOnlySet<int> Joints => joints;

    public bool SilencesInput(int input) => inputs.Contains(input);

    public bool SilencesUnit(string name) => ofUnits.Exists(lesion => LesionList.CoversUnit(lesion, name));

    /// <summary>Overwrites the silent ones among the slots that the sensors have just filled.</summary>
    public void SilenceInputs(LaneGraph graph, Slot[] slots)
    {
        foreach (int input in inputs.Order())
        {
            graph[slots[input]] = 0;
        }
    }

    /// <summary>The same network with its silent hidden nodes and outputs always at zero.</summary>
    public NetworkGraph Damage(NetworkGraph network)
    {
        bool IsSilent(int node) =>
            node < network.Inputs + network.Outputs
                ? outputs.Contains(node - network.Inputs)
                : SilencesUnit(LesionList.NodeName(node));

        return outputs.Count + ofUnits.Count == 0 ? network : network.Silencing(IsSilent);
    }

    private static bool CoversServo(string lesion, string joint) =>
        Sides.Any(side => joint.Equals(side + lesion, StringComparison.OrdinalIgnoreCase));

    private static Sort[] SortsOf(FlightSetup setup) =>
        [
            new(LesionList.InputPrefix, [.. setup.InputNames.Index()], LesionList.Covers),
            new(LesionList.UnitPrefix, [.. setup.Network.UnitNames.Index()], LesionList.Covers),
            new(LesionList.OutputPrefix, [.. setup.Gait.OutputNames.Index()], (lesion, name) =>
                name.Equals(lesion, StringComparison.OrdinalIgnoreCase)
            ),
            new(
                LesionList.ServoPrefix,
                [.. setup.Creature.ServoJoints().Select(joint => (joint, setup.Creature.Body.Joints[joint].Name))],
                CoversServo
            ),
        ];

    private void Add(string lesion, FlightSetup setup)
    {
        Sort[] sorts = SortsOf(setup);
        Sort[] named = [.. sorts.Where(sort => sort.Targets(lesion).Any())];
        switch (named)
        {
            case [{ Prefix: LesionList.InputPrefix } sort]:
                inputs.UnionWith(sort.Targets(lesion));
                break;
            case [{ Prefix: LesionList.OutputPrefix } sort]:
                outputs.UnionWith(sort.Targets(lesion));
                break;
            case [{ Prefix: LesionList.ServoPrefix } sort]:
                joints.UnionWith(sort.Targets(lesion));
                break;
            case [{ Prefix: LesionList.UnitPrefix }]:
            case [] when LesionList.IsForNodes(lesion):
                ofUnits.Add(lesion);
                break;
            case []:
                throw setup.Settings.Refuse(
                    LesionList.Setting,
                    $"no sensor, input, unit, output or servo is called {UserText.Quote(lesion)}.",
                    UserText.Suggest(lesion, sorts.SelectMany(sort => sort.Wholes).Distinct())
                );
            default:
                throw setup.Settings.Refuse(
                    LesionList.Setting,
                    $"the lesion {UserText.Quote(lesion)} could mean several things.",
                    $"Write {string.Join(" or ", named.Select(sort => UserText.Quote(sort.Prefix + lesion)))}."
                );
        }
    }

    /// <summary>The inputs, the units, the outputs or the servos.</summary>
    private sealed record Sort(string Prefix, (int Index, string Name)[] Members, Func<string, string, bool> Covers)
    {
        /// <summary>The names of the sensors or layers that the members belong to, or else their own.</summary>
        public IEnumerable<string> Wholes => Members.Select(member => member.Name.Split('[')[0]);

        public IEnumerable<int> Targets(string lesion) =>
            from member in Members
            where Covers(LesionList.Bare(lesion, Prefix), member.Name)
            select member.Index;
    }
}
