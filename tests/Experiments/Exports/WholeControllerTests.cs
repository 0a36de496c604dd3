using System.Text.Json;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

/// <summary>Every kind of controller, in every format that holds the whole of one, against the kernels that fly it.</summary>
public sealed class WholeControllerTests : IDisposable
{
    private const string Neat = GrownChampion.Neat;

    // Every function that formulas have, of quantities that no built-in sensor reads.
    private const string Formulas =
        "formulas.a=tanh(log(1+muscle_power)-sqrt(abs(vy))+exp(-time)+(1+abs(x))^1.5/9) "
        + "formulas.b=if(time>0.21,min(left_flap_torque,1),atan2(wind_x,cos(frequency)))+goals "
        + "sensors.inputs=[\"a\",\"b\"] air.gust_speed=1";

    // A filter of a flawed sensor, a sum that needs the goal and an output, and a gait that follows the clock.
    private const string State =
        "state.smooth.next=smooth+dt/0.1*(sensed_spin_0-smooth) state.total.start=y/20 "
        + "state.total.next=total+dt*(beat+goal_x/50) sensors.inputs=[\"spin\",\"smooth\",\"total\"] "
        + "random.late=[0.02,0.1] sensors.delay=late sensors.each.spin.bias=0.1 gait.kind=formulas gait.interpolate=true "
        + "gait.outputs=[\"beat\"] gait.frequency=3+time gait.targets.flap=(20+9*beat)*sin(phase)+9*cos(time)";

    private static readonly string[] Networks =
    [
        "network.hidden=[5,3] network.slopes=false sensors.noise=0.1",
        "network.hidden=[6] network.mirror=true",
        "network.kind=ctrnn network.units=4 network.mirror=true",
        "network.kind=oscillators network.units=3",
        "network.kind=ctrnn network.lesions=[\"pitch\",\"neuron[1]\",\"left_feather\"]",
        $"{Neat} network.lesions=[\"node\"]",
        Neat,
        $"{Neat} optimiser.recurrent_passes=2",
        .. Activations.Evolvable.Skip(1).Select(function => $"{Neat} optimiser.activation={function}"),
    ];

    // What a gait must be given to do anything.
    private static readonly Dictionary<string, string> GaitSettings = new()
    {
        ["formulas"] =
            " gait.outputs=[\"beat\",\"turn\"] gait.frequency=4+beat gait.targets.flap=if(phase<1,40,9*side*turn)*sin(phase)",
    };

    private readonly Workspace workspace = new();

    public static TheoryData<string, string> Controllers()
    {
        string sensors = JsonSerializer.Serialize(FlyerCatalogue.BuiltIn.Sensors.Select(sensor => sensor.Name));
        TheoryData<string, string> controllers = new()
        {
            { "navigate", $"sensors.inputs={sensors} creature=bird air.gust_speed=1 network.hidden=[6]" },
            { "navigate", Formulas },
            { "navigate", State },
            { "navigate", EveryName() },
            { "navigate", "sensors.inputs=[]" },
            { "navigate", "physics.integrator=euler gait.interpolate=false" },
            { "wing-shape", "task.steps=100" },
            { "hawkmoth", "task.steps=100" },
        };
        foreach (string gait in FlyerCatalogue.BuiltIn.Gaits.All.Select(kind => kind.Name))
        {
            controllers.Add("navigate", $"gait.kind={gait}{GaitSettings.GetValueOrDefault(gait)}");
        }

        Array.ForEach(Networks, network => controllers.Add("navigate", network));
        return controllers;
    }

    [Theory]
    [MemberData(nameof(Controllers))]
    public void JsonAndOnnxGiveTheCommandsOfARecordedFlight(string preset, string settings)
    {
        Replay replay = Grow(preset, settings);
        ControlLaw law = new ChampionController(replay).Law!;
        IReadOnlyList<RecordedStep> flight = law.Record(replay.Episodes[0], 100);
        Assert.True(flight.Count >= 20, "The flight is too short to show anything.");
        Assert.NotEqual(flight[0].Commands, flight[^1].Commands);
        foreach (string name in (string[])["x.json", "x.whole.onnx"])
        {
            replay.Export(workspace[name]);
            using var exported = IExportedStep.Open(workspace[name]);
            Assert.Equal(law.Quantities.Select(quantity => quantity.Name), exported.Quantities);
            foreach (RecordedStep step in flight)
            {
                float[][] commands = exported.Step(step.Quantities, [0.5f, 1]);
                Assert.Equal(step.Halfway.Length > 0 ? step.Halfway : step.Commands, commands[0], IsNear);
                Assert.Equal(step.Commands, commands[1], IsNear);
            }
        }
    }

    [Theory]
    [Slow]
    [MemberData(nameof(Controllers))]
    public void TheCFileCompilesWithoutWarningsAndPassesItsOwnTest(string preset, string settings)
    {
        Grow(preset, settings).Export(workspace["x.c"]);
        CStep.Compile("gcc", "-DEVOLVE_TEST", workspace["x.c"], "-o", workspace["x"]);
        CliResult result = Cli.StartProgram(workspace["x"], []).Finish();
        Assert.True(result.Code == 0 && result.Out.StartsWith("Passed", StringComparison.Ordinal), result.Out);
    }

    [Fact]
    public void EverySettingOfNetworksIsAmongThoseTried()
    {
        string[] known =
        [
            "kind",
            "units",
            "lesions",
            "hidden",
            "slopes",
            "mirror",
            "initial",
            "initial_spread",
            "gene_limit",
        ];
        IEnumerable<string> untried = Experiment
            .Load("navigate")
            .Settings.Schema.Select(setting => setting.Key)
            .Where(key => key.StartsWith("network.", StringComparison.Ordinal))
            .Except(known.Select(key => $"network.{key}"));
        Assert.True(
            !untried.Any(),
            $"Add a case to {nameof(Networks)} for {string.Join(", ", untried)}, and list it here."
        );
    }

    public void Dispose() => workspace.Dispose();

    /// <summary>A sensor for each name that a formula may read.</summary>
    private static string EveryName()
    {
        FlightSetup setup = ((FlyerProblem)Experiment.Load("navigate").Problem).Setup;
        string[] names = [.. new FlightNames(setup.Creature, setup.Settings, setup.Task).All];
        IEnumerable<string> formulas = names.Select(name => $"formulas.s_{name}=tanh({name}/100)");
        string inputs = JsonSerializer.Serialize(names.Select(name => $"s_{name}"));
        return $"{string.Join(' ', formulas)} sensors.inputs={inputs} network.hidden=[]";
    }

    private static bool IsNear(float a, float b) => Math.Abs(a - b) <= 1e-4;

    private Replay Grow(string preset, string settings) =>
        GrownChampion.Save(
            workspace["run"],
            preset,
            preset == "navigate" ? $"task.steps=100 network.initial_spread=0.3 {settings}" : settings
        );
}
