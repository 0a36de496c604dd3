using Evolve.Core;
using Evolve.Creatures;
using Evolve.Experiments;
using Evolve.Physics;

namespace Evolve.Benchmarks;

/// <summary>An engine with its settings, and the creature that it flies.</summary>
/// <param name="Settings">As <c>--set</c> takes them.</param>
internal sealed record Setup(params string[] Settings)
{
    public static Setup Euler { get; } = new("physics.integrator=euler");

    public static Setup SecondOrder { get; } = new("physics.integrator=second-order");

    public static Setup Gull { get; } = SecondOrder.With("air.model=blade") with { Creature = "herring-gull" };

    /// <summary>The name of a shipped creature.</summary>
    public string Creature { get; init; } = "flyer";

    /// <summary>How many of it are welded in a row.</summary>
    public int Copies { get; init; } = 1;

    /// <summary>If set, makes the body that flies from that creature.</summary>
    public Func<Articulation, Articulation>? Rebuild { get; init; }

    /// <summary>How the <see cref="Workload"/> starts: by default at rest, and far above any ground.</summary>
    public Launch Start { get; init; } = new(new Vector3D(0, 20, 0));

    /// <summary>If set, MuJoCo takes the place of the engine that the settings name.</summary>
    public MujocoMethod? Mujoco { get; init; }

    /// <summary>Copies of a creature, each welded behind the one before.</summary>
    public static Articulation Train(Articulation one, int count)
    {
        Part Copy(int copy, Part part)
        {
            Vector3D back = Vector3D.UnitZ * (-1.5 * copy);
            int parent =
                part.Parent >= 0 ? part.Parent + (copy * one.Parts.Count)
                : copy == 0 ? -1
                : (copy - 1) * one.Parts.Count;
            return part with { Parent = parent, Solid = part.Solid.Moved(back), Pivot = part.Pivot + back };
        }

        return new([.. Enumerable.Range(0, count).SelectMany(_ => one.Parts, Copy)]);
    }

    public Setup With(params string[] more) => this with { Settings = [.. Settings, .. more] };

    public Setup OnJitter(int iterations = 8) =>
        With("physics.engine=jitter", Invariant($"physics.solver_iterations={iterations}"));

    public Rig Build()
    {
        var experiment = Experiment.Load(Creature, Settings);
        if (experiment.Problem is FlyerProblem { Setup.LaneBodies: not null } evolving)
        {
            return WithBodiesByLane(evolving);
        }

        SettingValues settings = experiment.Settings;
        var world = new World(settings)
        {
            ObstacleNames = [.. (Start.Obstacles ?? []).Select(obstacle => obstacle.Name).Distinct()],
        };
        Articulation one = settings.Get(FlyerModel.Body).Body;
        Articulation body = Rebuild?.Invoke(one) ?? (Copies == 1 ? one : Train(one, Copies));
        return Mujoco is { } method
            ? new Rig(body, (_, ports, layout) => new MujocoPlan(body, world, ports, layout, method))
            : new Rig(body, world.Plan);
    }

    // Every lane gets the starting body, but reads its numbers from memory like any other.
    private static Rig WithBodiesByLane(FlyerProblem problem)
    {
        BodyLoader? loader = null;
        var rig = new Rig(problem.Setup.Flown.Creature.Body, (body, ports, layout) =>
        {
            IEnginePlan plan = problem.Setup.World.Plan(body, ports, layout);
            loader = new BodyLoader(problem.Setup, layout);
            return plan;
        });
        for (int lane = 0; lane < rig.Memory.Width; lane++)
        {
            loader!.Load(loader.Start, rig.Memory, lane);
        }

        return rig;
    }
}
