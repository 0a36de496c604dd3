using Evolve.Core;
using Evolve.Creatures;
using Evolve.Evolution;
using Evolve.Experiments;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>The controllers with a memory, against closed forms. The creature's wingbeat is the unit of time.</summary>
public sealed class DynamicNetworkTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    public void ALoneNeuronChargesAsAnExponential(int stepsInBeat)
    {
        Genes genes = new() { ["bias -> neuron[0]"] = 0.8, ["time constant of neuron[0]"] = 1.5 };
        double tau = Math.Exp(1.5) / Math.Tau;

        double[][] steps = Run("ctrnn", 1, stepsInBeat, beats: 2, genes);

        foreach ((int step, double[] units) in steps.Index())
        {
            Assert.Equal(Math.Tanh(0.8 * (1 - Math.Exp(-(step + 1.0) / stepsInBeat / tau))), units[0], 1e-5);
        }
    }

    // While the potentials are small, a pair with weights (a, −b; b, a) spirals as exp((a − 1 + ib) t / τ).
    [Fact]
    public void APairOfNeuronsSpiralsAsTheLinearEquationSaysToSecondOrder()
    {
        const double Bias = 0.02;
        Genes genes = Rotor(self: 0.8, cross: 1);
        genes["bias -> neuron[0]"] = Bias;
        var pole = new System.Numerics.Complex(0.8 - 1, 1);
        System.Numerics.Complex exact = Bias * (System.Numerics.Complex.Exp(pole * Math.Tau * 0.75) - 1) / pole;
        double Error(int stepsInBeat)
        {
            double[] last = Run("ctrnn", 2, stepsInBeat, beats: 0.75, genes)[^1];
            return (new System.Numerics.Complex(last[0], last[1]) - exact).Magnitude / exact.Magnitude;
        }

        Assert.InRange(Error(48), 0, 0.015);
        Assert.InRange(Error(12) / Error(24), 3.3, 4.7);
    }

    [Theory]
    [InlineData("ctrnn", 1)]
    [InlineData("oscillators", 2)]
    public void NoStepIsTooLong(string kind, double largestUnit)
    {
        Experiment experiment = Load(kind, 6, stepsInBeat: 1, "network.initial_spread=5");
        for (ulong seed = 1; seed <= 5; seed++)
        {
            double[][] steps = Run(experiment, experiment.Problem.Shape.Draw(new RandomStream(seed)), 200, input: 30);
            Assert.All(steps.SelectMany(units => units), unit => Assert.InRange(Math.Abs(unit), 0, largestUnit + 1e-5));
        }
    }

    [Theory]
    [InlineData(5)]
    [InlineData(50)]
    public void AFreeOscillatorKeepsItsTempoAndGrowsToItsAmplitude(int stepsInBeat)
    {
        Genes genes = new() { ["bias -> oscillator[0] tempo"] = -0.6, ["bias -> oscillator[0] amplitude"] = 1 };
        double frequency = Math.Pow(4, Math.Tanh(-0.3));

        foreach ((int step, double[] units) in Run("oscillators", 1, stepsInBeat, beats: 3, genes).Index())
        {
            double beats = (step + 1.0) / stepsInBeat;
            double amplitude = (1 + Math.Tanh(0.5)) * (1 - Math.Exp(-Math.Tau * beats));
            Assert.Equal(amplitude * Math.Sin(Math.Tau * frequency * beats), units[0], 1e-4);
            Assert.Equal(amplitude * Math.Cos(Math.Tau * frequency * beats), units[1], 1e-4);
        }
    }

    // Adler's equation: the lead obeys Δ' = detuning − 2K sin Δ.
    [Theory]
    [InlineData(1.5)]
    [InlineData(0.2)]
    public void TwoOscillatorsLockOrSlipAsAdlerSays(double coupling)
    {
        Genes genes = new()
        {
            ["bias -> oscillator[0] tempo"] = 0.25,
            ["oscillator[0] sine -> oscillator[1] phase"] = coupling,
            ["oscillator[1] sine -> oscillator[0] phase"] = coupling,
        };
        double detuning = Math.Tau * (Math.Pow(4, Math.Tanh(0.125)) - 1);

        double[][] steps = Run("oscillators", 2, stepsInBeat: 12, beats: 400, genes);
        double lead = Turned(steps, 0) - Turned(steps, 1);

        if (detuning < 2 * coupling)
        {
            Assert.Equal(Math.Asin(detuning / (2 * coupling)), lead, 1e-3);
        }
        else
        {
            Assert.Equal(Math.Sqrt((detuning * detuning) - (4 * coupling * coupling)), lead / 400, 3e-3);
        }
    }

    // φ' = 2π + c cos φ has a mean rate of √(4π² − c²).
    [Fact]
    public void AnInputThatPushesOnThePhaseSlowsTheBeat()
    {
        Genes genes = new() { ["pitch[0] -> oscillator[0] phase"] = 2 };
        double[][] steps = Run("oscillators", 1, stepsInBeat: 48, beats: 100, genes, input: 2);
        Assert.Equal(Math.Sqrt((Math.Tau * Math.Tau) - 16), Turned(steps, 0) / 100, 0.02);
    }

    [Fact]
    public void APullTooStrongForTheStepStillLocksWithoutRinging()
    {
        Genes genes = new()
        {
            ["bias -> oscillator[0] tempo"] = 0.05,
            ["oscillator[0] sine -> oscillator[1] phase"] = 5,
            ["oscillator[1] sine -> oscillator[0] phase"] = 5,
        };
        double[][] steps = Run("oscillators", 2, stepsInBeat: 3, beats: 20, genes);
        double Lead(int count) => Turned(steps[..count], 0) - Turned(steps[..count], 1);

        Assert.InRange(Lead(60), 0, 0.1);
        Assert.Equal(Lead(59), Lead(60), 1e-5);
    }

    [Theory]
    [InlineData("ctrnn")]
    [InlineData("oscillators")]
    public void ALaneForgetsItsLastFlight(string kind)
    {
        IProblem problem = Load(kind, 4, 12, "task.steps=20").Problem;
        Genome genome = problem.Shape.Draw(new RandomStream(1));
        using IEvaluator evaluator = problem.CreateEvaluator();

        Outcome[] outcomes = TrialList.Play(evaluator, genome, [.. Enumerable.Repeat(new Episode(1), 40)]);

        Assert.False(Assert.Single(outcomes.Select(outcome => outcome.Score).Distinct()).Failed);
    }

    [Theory]
    [InlineData("ctrnn")]
    [InlineData("oscillators")]
    public void GenesKeepTheirNamesWhenSensorsAndUnitsAreAdded(string kind)
    {
        IReadOnlyList<string> few = Load(kind, 2, 12, "network.mirror=true").Problem.Shape.Names;
        IReadOnlyList<string> many = Load(
            kind,
            6,
            12,
            "network.mirror=true",
            "sensors.inputs=[\"spin\", \"pitch\"]"
        ).Problem.Shape.Names;

        Assert.Empty(few.Except(many));
        Assert.Equal(many.Count, many.Distinct().Count());
    }

    [Theory]
    [InlineData("cannot evolve this network.kind", "optimiser={ kind = \"neat\" }")]
    [InlineData("\"neuron\" has 3 units", "network.mirror=true")]
    public void WhatCannotApplyIsRefusedByName(string cause, string change)
    {
        InputException refusal = Assert.Throws<InputException>(() => Load("ctrnn", 3, 12, change).CreateOptimiser());
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AProgramsOwnControllerHasGenesMemoryAndSignals()
    {
        var integrator = new Controller("integrator", view =>
        {
            Neuron unit = view.AddUnits("total", 1)[0];
            ControllerMemory sum = view.AddMemory();
            sum.Value += view.ControlStep * view.WeightedSum(view.Inputs, unit);
            view[unit] = sum.Value;
            return [.. view.Outputs.Select(output => view[unit] * view.Weight(unit, output))];
        });
        string[] settings = ["network.kind=integrator", "gait.kind=direct", "sensors.inputs=[]", "task.steps=30"];
        var scorer = new Scorer(Experiment.Load("navigate", settings, Extensions.None.WithController(integrator)), 1);
        Genes genes = new() { ["bias -> total[0]"] = 2, ["total[0] -> left_flap target"] = 3 };

        Recording flight = scorer.RecordSignals(genes.In(scorer.Shape));

        Assert.Equal(2 * flight.Frames[^1].Time, flight.Series("unit.total[0]")[^1], 1e-5);
        Assert.Equal(6 * flight.Frames[1].Time, flight.Series("output.left_flap target")[1], 1e-5);
        Assert.Equal(1, flight.Series("output.left_flap target")[^1]);
    }

    private static Genes Rotor(double self, double cross) =>
        new()
        {
            ["neuron[0] -> neuron[0]"] = self,
            ["neuron[1] -> neuron[1]"] = self,
            ["neuron[0] -> neuron[1]"] = cross,
            ["neuron[1] -> neuron[0]"] = -cross,
        };

    /// <summary>How far an oscillator's phase has run in all, rad.</summary>
    private static double Turned(double[][] steps, int oscillator) =>
        steps
            .Select(units => Math.Atan2(units[2 * oscillator], units[(2 * oscillator) + 1]))
            .Aggregate(0.0, (total, phase) => total + Math.IEEERemainder(phase - total, Math.Tau));

    private static Experiment Load(string kind, int units, int stepsInBeat, params string[] changes) =>
        Experiment.Load(
            "flyer",
            [
                $"network.kind={kind}",
                Invariant($"network.units={units}"),
                Invariant($"physics.control_rate={stepsInBeat} * wingbeat"),
                "gait.kind=direct",
                "sensors.inputs=[\"pitch\"]",
                .. changes,
            ]
        );

    private static double[][] Run(string kind, int units, int stepsInBeat, double beats, Genes genes, float input = 0)
    {
        Experiment experiment = Load(kind, units, stepsInBeat);
        return Run(experiment, genes.In(experiment.Problem.Shape), (int)(beats * stepsInBeat), input);
    }

    /// <summary>The units after each step of the compiled kernel, while all inputs are held at one value.</summary>
    private static double[][] Run(Experiment experiment, Genome genome, int steps, float input)
    {
        FlightSetup setup = ((FlyerProblem)experiment.Problem).Setup;
        var layout = new LaneLayout();
        Slot[] inputs = layout.Add(setup.InputNames.Count);
        var plan = new ControllerPlan(setup, inputs, layout.Add(setup.Gait.OutputNames.Count), layout);
        var memory = new LaneMemory(layout);
        Array.ForEach(inputs, slot => memory.Fill(slot, input));
        IController controller = plan.Create(memory);
        controller.Load(0, genome);
        double[] Step(int _)
        {
            controller.Activate();
            return [.. controller.UnitsOf(0).Select(unit => (double)unit.Value)];
        }

        return [.. Enumerable.Range(0, steps).Select(Step)];
    }

    /// <summary>By name. All others are zero.</summary>
    private sealed class Genes : Dictionary<string, double>
    {
        public Genome In(GenomeShape shape)
        {
            Assert.Empty(Keys.Except(shape.Names));
            return new Genome([.. shape.Names.Select(name => this.GetValueOrDefault(name))]);
        }
    }
}
