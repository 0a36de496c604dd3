using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>
/// A left and a right wing on a tether, which are moved by formulas with no engine. It steps the air's state as an engine
/// of second order does, with a different motion in each lane.
/// </summary>
internal sealed class MovedWing
{
    public const double Density = 1.225;

    private readonly LaneMemory memory;
    private readonly LaneKernel kernel;
    private readonly Slot[] genes;
    private readonly Slot[] state;
    private readonly Slot time;
    private readonly Slot step;
    private readonly Slot power;
    private readonly VectorSlot force;

    /// <param name="left">The left wing's parts, which all move together. The right wing is their mirror image.</param>
    /// <param name="wind">World frame, m/s.</param>
    /// <param name="geneCount">How many numbers the motion takes.</param>
    /// <param name="motion">The wing's motion over the ground.</param>
    /// <param name="settings">Besides the unsteady air.</param>
    public MovedWing(Part[] left, Vector3D wind, int geneCount, Motion motion, params string[] settings)
    {
        Part[] Side(IEnumerable<Part> parts, int first) =>
            [
                .. parts.Select(
                    (part, i) =>
                        part with
                        {
                            Parent = i == 0 ? 0 : first,
                            Pivot = default,
                            Joints = i == 0 ? [Bodies.Flyer.Joints[0]] : [],
                        }
                ),
            ];
        var hub = new Part("hub", -1, RoundSolids.Ellipsoid(new(0.01, 0.01, 0.01)), 1, default, []);
        var body = new Articulation([
            hub,
            .. Side(left, 1),
            .. Side(left.Select(part => part.Mirrored()), 1 + left.Length),
        ]);
        var world = new World(
            Bodies.Settings([
                "air.model=unsteady",
                "physics.tethered=true",
                Invariant($"air.density={Density}"),
                .. settings,
            ])
        );
        var air = new AirLoad(body, world);
        var layout = new LaneLayout();
        genes = layout.Add(geneCount);
        Slot[] start = layout.Add(air.StateSize);
        Slot[] middle = layout.Add(air.StateSize);
        state = [.. start, .. middle];
        time = layout.Add();
        step = layout.Add();
        power = layout.Add();
        force = layout.AddVector();
        kernel = LaneKernel.Compile(layout, graph =>
        {
            LocalMotion[] overGround =
            [
                new(LaneRotation.Identity, default, default),
                motion(1, graph[time], graph[genes]),
                motion(-1, graph[time], graph[genes]),
            ];
            LocalMotion[] links = Array.ConvertAll(overGround, link =>
                link with
                {
                    Velocity = link.Velocity - link.Axes.ToInner(LaneVector.Of(wind)),
                }
            );
            SpatialVector[] loads = [.. links.Select((link, i) => air.On(i, link, graph[middle]))];
            graph[force] = LaneVector.Sum(loads.Zip(links, (load, link) => link.Axes.ToOuter(load.Linear)));
            graph[power] = -Lane.Sum(loads.Zip(overGround, (load, link) => load.Dot(new(link.Spin, link.Velocity))));
            StateChange change = air.Change(links, graph[middle]);
            graph[start] = change(graph[start], graph[step]);
            graph[middle] = change(graph[start], 0.5 * graph[step]);
        });
        memory = new LaneMemory(layout);
    }

    /// <param name="side">1 for the left wing and −1 for the right.</param>
    /// <param name="time">s.</param>
    /// <param name="genes">The lane's.</param>
    public delegate LocalMotion Motion(int side, Lane time, Lane[] genes);

    public int Lanes => memory.Width;

    /// <summary>A thin section's own lift, with no stall and no drag, up to 30°.</summary>
    public static string IdealPolar { get; } =
        $"air.polar=[{string.Join(',', Enumerable.Range(0, 16).Select(i => Invariant($"[{2 * i},{Math.Tau * Math.Sin(i * Math.PI / 90)},0]")))}]";

    public static Part Plate(IReadOnlyList<(double, double)> outline, Aerofoil aerofoil) =>
        new("wing", 0, Solid.Plate(outline, 1e-4), 1, default, []) { Aerofoil = aerofoil };

    /// <summary>The motion of a body on hinges through the origin, each of which turns those after it.</summary>
    public static LocalMotion Hinged(params (LaneVector Axis, Lane Angle, Lane Rate)[] hinges)
    {
        var motion = new LocalMotion(LaneRotation.Identity, default, default);
        foreach ((LaneVector axis, Lane angle, Lane rate) in hinges)
        {
            var turn = LaneRotation.About(axis, Lane.SinCos(angle));
            motion = new(motion.Axes.ToOuter(turn), turn.ToInner(motion.Spin) + (axis * rate), default);
        }

        return motion;
    }

    /// <summary>For each genome, the last of some periods: the force on both wings (N) and the power that moves them (W).</summary>
    public List<Instant>[] LastPeriod(double period, int periods, int steps, params double[][] genomes)
    {
        List<Instant>[] samples =
        [
            .. Enumerable.Range(0, Math.Max(1, genomes.Length)).Select(_ => new List<Instant>(steps)),
        ];
        for (int lane = 0; lane < samples.Length; lane++)
        {
            memory.Clear(lane, state);
            for (int i = 0; i < genes.Length; i++)
            {
                memory[genes[i], lane] = (float)genomes[lane][i];
            }
        }

        memory.Fill(step, (float)(period / steps));
        for (int i = 0; i < periods * steps; i++)
        {
            double now = ((i % steps) + 0.5) * period / steps;
            memory.Fill(time, (float)now);
            kernel.Run(memory);
            for (int lane = 0; lane < samples.Length && i >= (periods - 1) * steps; lane++)
            {
                samples[lane].Add(new Instant(now, memory[force, lane], memory[power, lane]));
            }
        }

        return samples;
    }

    public readonly record struct Instant(double Time, Vector3D Force, double Power);
}
