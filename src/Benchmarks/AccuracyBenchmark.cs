using Evolve.Core;

namespace Evolve.Benchmarks;

/// <summary>
/// What each engine pays to fly the reference gaits within a centimetre. For each choice of its settings it finds the
/// fewest substeps that do, and reports the cheapest choice.
/// </summary>
internal static class AccuracyBenchmark
{
    /// <summary>m.</summary>
    public const double Tolerance = 0.01;

    private const int MostSubsteps = 1024;

    // Enough to tell which of two choices of one cost is the more accurate.
    private const int TrialSubsteps = 32;

    // Between two readings of the processor time, which must cost little beside the batch engine's work.
    private const int PhysicsStepsPerJob = 1000;

    private static readonly int[] Iterations = [1, 2, 4];

    /// <summary>The batch engine of second order comes first.</summary>
    public static AccuracyTiming[] Run()
    {
        Entry[] entries = [.. Choices().Select(Tune).OfType<Entry>()];
        double[] costs = ProcessorTime.PerUnit([.. entries.Select(Job)]);
        Array.ForEach(entries, entry => entry.Flights.Dispose());
        IEnumerable<AccuracyTiming> timings = entries.Zip(costs, (entry, cost) =>
            new AccuracyTiming(
                entry.Choice.Engine,
                entry.Choice.Details,
                entry.Substeps,
                1000 * entry.Error,
                cost * ReferenceFlights.ControlSteps / 1000,
                cost / costs[0]
            )
        );
        return [.. timings.GroupBy(timing => timing.Engine).Select(all => all.MinBy(timing => timing.Microseconds)!)];
    }

    private static IEnumerable<Choice> Choices()
    {
        IEnumerable<Choice> OnJitter(string engine, Setup setup) =>
            Iterations.Select(count => new Choice(
                engine,
                Invariant($"solver_iterations = {count}"),
                setup.OnJitter(count)
            ));

        return
        [
            new("batch, second order", "", Setup.SecondOrder),
            new("batch, Euler", "", Setup.Euler),
            .. OnJitter("Jitter2, with its own step", Setup.Euler),
            .. OnJitter("Jitter2, with our second-order step", Setup.SecondOrder),
            .. MujocoLibrary.Installed.SelectMany(library => library.Release.Integrators, OnMujoco),
        ];
    }

    private static Choice OnMujoco(MujocoLibrary library, MujocoIntegrator integrator)
    {
        Choice Of(double targetTime, string details)
        {
            var method = new MujocoMethod(library, integrator, targetTime);
            return new Choice(method.Title, details, Setup.Euler with { Mujoco = method });
        }

        static double Error(Choice choice)
        {
            using var flights = new ReferenceFlights(choice.Setup);
            return flights.Errors(TrialSubsteps).Max();
        }

        if (integrator == MujocoIntegrator.RungeKutta)
        {
            return Of(0, "");
        }

        Choice[] choices =
        [
            Of(0, "targets of the step's start"),
            Of(0.5, "targets of the step's middle"),
            Of(1, "targets of the step's end"),
        ];
        return choices.MinBy(Error)!;
    }

    private static Entry? Tune(Choice choice)
    {
        var flights = new ReferenceFlights(choice.Setup);
        if (flights.FewestSubsteps(Tolerance, MostSubsteps) is { } substeps)
        {
            return new Entry(choice, flights, substeps, flights.Errors(substeps).Max());
        }

        flights.Dispose();
        return null;
    }

    // Flies a full batch on from where its last turn ended, and counts creatures times control steps.
    private static Func<double> Job(Entry entry)
    {
        int controlSteps = Math.Max(1, PhysicsStepsPerJob / entry.Substeps);
        IEnumerator<Vector3D> flight = Enumerable
            .InfiniteSequence(0, 1)
            .SelectMany(_ => entry.Flights.Fly(entry.Substeps, entry.Flights.Lanes))
            .GetEnumerator();
        return () =>
        {
            for (int step = 0; step < controlSteps; step++)
            {
                flight.MoveNext();
            }

            return controlSteps * entry.Flights.Lanes;
        };
    }

    private sealed record Choice(string Engine, string Details, Setup Setup);

    private sealed record Entry(Choice Choice, ReferenceFlights Flights, int Substeps, double Error);
}

/// <param name="Engine">With its integrator.</param>
/// <param name="Settings">Those that served it best, if it has a choice.</param>
/// <param name="Substeps">In a control step of 1/60 s.</param>
/// <param name="ErrorMillimetres">The greatest distance from the exact flights.</param>
/// <param name="Microseconds">Of processor time, for one creature to fly both gaits: 4 s in all.</param>
/// <param name="TimesBatch">Its cost as a multiple of that of the batch engine of second order.</param>
internal sealed record AccuracyTiming(
    string Engine,
    string Settings,
    int Substeps,
    double ErrorMillimetres,
    double Microseconds,
    double TimesBatch
);
