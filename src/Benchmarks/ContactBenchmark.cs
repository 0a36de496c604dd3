using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Benchmarks;

/// <summary>The <see cref="Workload"/> for a gull that stands on four spheres, and for one far above its world.</summary>
internal static class ContactBenchmark
{
    private const string Thing = "thing";

    // From the body's centre down to the soles, m.
    private const double Legs = 0.15;

    private static readonly Setup Standing = Setup.Gull.With("physics.ground=0") with
    {
        Rebuild = OnFourFeet,
        Start = new Launch(new Vector3D(0, Legs, 0)),
    };

    private static readonly Contender OnTheGround = new(
        "gull_standing",
        "batch, a gull that stands on four spheres",
        Standing
    );
    private static readonly Contender InEmptySpace = new(
        "gull_with_no_world",
        "batch, in flight with no world",
        Setup.Gull
    );

    private static readonly Contender FarAbove = new(
        "gull_far_from_surfaces",
        "batch, in flight far from a ground and 40 pillars",
        Setup.Gull.With("physics.ground=-10000") with
        {
            Start = Setup.Gull.Start with
            {
                Obstacles =
                [
                    .. Enumerable
                        .Range(0, 40)
                        .Select(i => Obstacle.Capsule(Thing, new(500, -1e4, i), new(500, 100, i), 0.2)),
                ],
            },
        }
    );

    /// <summary>Those that this machine can run.</summary>
    public static IReadOnlyList<Contender> Available { get; } =
    [
        OnTheGround,
        .. MujocoLibrary.Installed.Where(library => library.Release == MujocoRelease.Current).SelectMany(OnMujoco),
        new(
            "gull_on_a_box",
            "batch, the same on top of a box",
            Standing.With("physics.ground=none") with
            {
                Start = Standing.Start with { Obstacles = [Obstacle.Box(Thing, new(0, -1, 0), new(50, 2, 50))] },
            }
        ),
        InEmptySpace,
        FarAbove,
    ];

    private static string MujocoAtItsFastest => "mujoco3_standing_in_vacuum";

    /// <summary>What the timings of <see cref="Available"/> come to, in a sentence or two.</summary>
    public static string Describe(EngineTiming[] timings, int lanes)
    {
        double? Cost(string name) => Array.Find(timings, row => row.Engine == name)?.Nanoseconds;
        string far = Invariant(
            $"Far from its surfaces, a world makes a step take {Cost(FarAbove.Name) / Cost(InEmptySpace.Name):F2} times as long."
        );
        return Cost(MujocoAtItsFastest) / Cost(OnTheGround.Name) is { } ratio
            ? Invariant(
                $"In contact, {MujocoRelease.Current.Title} at its best takes {ratio:N0} times as long for a step, over {lanes} lanes. {far}"
            )
            : far;
    }

    private static Contender[] OnMujoco(MujocoLibrary library)
    {
        var method = MujocoMethod.Euler(library);
        Setup setup = Standing with { Mujoco = method };
        return
        [
            new("mujoco3_standing", $"{method.Title}, the same", setup),
            new(
                MujocoAtItsFastest,
                $"{method.Title}, the same with no air",
                setup.With("air.density=0"),
                Workload.StepsPerBeat
            ),
        ];
    }

    // Nothing else collides, so that both engines have exactly the same contacts. MuJoCo takes a servo's stiffness
    // explicitly, and at this step would diverge with the gull's own damping.
    private static Articulation OnFourFeet(Articulation gull)
    {
        const double Radius = 0.01;
        const double DampingTime = 0.005;
        static Joint Damped(Joint joint) =>
            joint with
            {
                Actuator = new PositionServo(joint.Stiffness, DampingTime * joint.Stiffness),
            };

        double[] sides = [-0.12, 0.12];
        Probe[] feet =
        [
            .. sides.SelectMany(
                _ => sides,
                (x, z) => new Probe(gull.Parts[0].Solid.Centre + new Vector3D(x, Radius - Legs, z), Radius)
            ),
        ];
        return new([
            .. gull.Parts.Select(
                (part, i) => part with { Probes = i == 0 ? feet : [], Joints = [.. part.Joints.Select(Damped)] }
            ),
        ]);
    }
}
