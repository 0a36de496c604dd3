using System.CommandLine;
using Evolve.Benchmarks;
using Evolve.Commands;

namespace Evolve.Runner;

internal static class BenchCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<int?> threads = Options.Threads();
        Option<bool> json = Options.Json();
        threads.Description = "The most threads to measure; by default one for each processor.";
        var command = new Command("bench", "Measure the physics engines against each other on this machine.")
        {
            threads,
            json,
        };
        command.SetAction(parsed =>
        {
            terminal.Note(
                Invariant(
                    $"Flying the flyer for {Workload.Steps} steps of 1/240 s, {Workload.NativeLanes} at a time. This takes about a minute."
                )
            );
            foreach (
                MujocoRelease missing in MujocoRelease.All.Except(MujocoLibrary.Installed.Select(each => each.Release))
            )
            {
                terminal.Note(missing.Missing);
            }

            EngineTiming[] engines = EngineBenchmark.TimeEngines(Contender.Available);
            EngineTiming[] contact = EngineBenchmark.TimeEngines(ContactBenchmark.Available);
            AccuracyTiming[] accuracy = AccuracyBenchmark.Run();
            ThreadTiming[] scaling = EngineBenchmark.TimeThreads(
                parsed.GetValue(threads) ?? Environment.ProcessorCount
            );
            var headline = Headline.Of(engines, accuracy);
            if (parsed.GetValue(json))
            {
                terminal.PrintJson(
                    new
                    {
                        Lanes = Workload.NativeLanes,
                        Workload.Steps,
                        Engines = engines,
                        Contact = contact,
                        Threads = scaling,
                        Accuracy = accuracy,
                        Headline = headline,
                    }
                );
                return ExitCode.Done;
            }

            PrintEngines(terminal, "engine, on one thread", Contender.Available, engines);
            terminal.Print();
            PrintEngines(terminal, "with a world to touch", ContactBenchmark.Available, contact);
            terminal.Print();
            terminal.Print(ContactBenchmark.Describe(contact, Workload.NativeLanes));
            terminal.Print();
            terminal.PrintTable(
                ["threads", "batch creature-steps a second", "speed-up"],
                scaling.Select(row =>
                    new[]
                    {
                        Invariant($"{row.Threads}"),
                        Invariant($"{row.StepsPerSecond:N0}"),
                        Invariant($"{row.Speedup:F2}"),
                    }
                )
            );
            terminal.Print();
            PrintAccuracy(terminal, accuracy);
            if (headline is not null)
            {
                terminal.Print();
                terminal.Print(headline.Describe(Workload.NativeLanes));
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static void PrintEngines(
        Terminal terminal,
        string heading,
        IReadOnlyList<Contender> contenders,
        EngineTiming[] timings
    ) =>
        terminal.PrintTable(
            [heading, "ns per creature-step", "times the first", "final height (m)"],
            contenders.Zip(timings, (contender, row) =>
                new[]
                {
                    contender.Title,
                    Invariant($"{row.Nanoseconds:N1}"),
                    Invariant($"{row.TimesBatch:F1}"),
                    Invariant($"{row.FinalHeight:F2}"),
                }
            )
        );

    private static void PrintAccuracy(Terminal terminal, AccuracyTiming[] timings) =>
        terminal.PrintTable(
            [
                "reference gaits within 1 cm",
                "substeps",
                "error (mm)",
                "µs per creature",
                "times the first",
                "best with",
            ],
            timings.Select(row =>
                new[]
                {
                    row.Engine,
                    Invariant($"{row.Substeps}"),
                    Invariant($"{row.ErrorMillimetres:F1}"),
                    Invariant($"{row.Microseconds:N1}"),
                    Invariant($"{row.TimesBatch:N1}"),
                    row.Settings,
                }
            )
        );
}
