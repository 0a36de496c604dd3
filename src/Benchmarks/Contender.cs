namespace Evolve.Benchmarks;

/// <summary>An engine, and the way it is used, on the <see cref="Workload"/>.</summary>
/// <param name="Name">For programs that read the results.</param>
/// <param name="Title">For people.</param>
/// <param name="Setup">What flies, and on what.</param>
/// <param name="Substeps">Physics steps in one advance of the engine.</param>
internal sealed record Contender(string Name, string Title, Setup Setup, int Substeps = 4)
{
    /// <summary>The name of the cheapest step of <see cref="MujocoRelease.Current"/>.</summary>
    public const string MujocoAtItsFastest = "mujoco3_in_vacuum";

    /// <summary>The one that the others are measured by.</summary>
    public static Contender Batch { get; } = new("batch", "batch, Euler", Setup.Euler);

    /// <summary>What experiments use unless they say otherwise.</summary>
    public static Contender SecondOrder { get; } = new("second_order", "batch, second order", Setup.SecondOrder);

    /// <summary>Those that this machine can run. All fly freely, with no ground.</summary>
    public static IReadOnlyList<Contender> Available { get; } = InFlight();

    public override string ToString() => Name;

    private static Contender[] OnMujoco(MujocoLibrary library)
    {
        var method = MujocoMethod.Euler(library);
        Setup setup = Setup.Euler with { Mujoco = method };
        return library.Release == MujocoRelease.Debian
            ? [new("mujoco", method.Title, setup)]
            :
            [
                new("mujoco3", method.Title, setup),
                new(
                    MujocoAtItsFastest,
                    $"{method.Title}, at its fastest: with no air",
                    setup.With("air.density=0"),
                    Workload.StepsPerBeat
                ),
            ];
    }

    private static Contender[] InFlight() =>
        [
            Batch,
            new("jitter", "jitter, Euler", Setup.Euler.OnJitter()),
            // A whole step of Jitter2 has a fixed cost, which a long one spreads over many substeps.
            new(
                "jitter_at_its_fastest",
                "jitter, Euler, at its fastest",
                Setup.Euler.OnJitter(1),
                Workload.StepsPerBeat
            ),
            .. MujocoLibrary.Installed.SelectMany(OnMujoco),
            new("batch_tenfold", "batch, Euler, ten times the flyer", Setup.Euler with { Copies = 10 }),
            new("batch_twentyfold", "batch, Euler, twenty times the flyer", Setup.Euler with { Copies = 20 }),
            SecondOrder,
            new(
                "second_order_twentyfold",
                "batch, second order, twenty times the flyer",
                Setup.SecondOrder with
                {
                    Copies = 20,
                }
            ),
            new("jitter_second_order", "jitter, second order", Setup.SecondOrder.OnJitter()),
            new("gull", "batch, second order, a gull of blade elements", Setup.Gull),
            new("gull_unsteady", "the same, in unsteady air", Setup.Gull.With("air.model=unsteady")),
            new(
                "gull_bodies",
                "a gull of blade elements, with a body of its own in each lane",
                Setup.Gull.With("body.mass=[0.8, 1.25]", "body.span=[1.2, 1.6]", "body.aspect_ratio=[8, 12]")
            ),
        ];
}
