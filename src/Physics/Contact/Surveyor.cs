using Evolve.Core;

namespace Evolve.Physics;

/// <summary>Rays from the centre of one part, which turn with it.</summary>
/// <param name="Part">Its index.</param>
/// <param name="Directions">Unit vectors in its frame.</param>
/// <param name="Range">m.</param>
internal sealed record RayFan(int Part, Vector3D[] Directions, double Range);

/// <summary>Casts rays and measures the clearance, on any engine, whenever that brings its ports up to date.</summary>
internal sealed class Surveyor : IEnginePlan
{
    /// <summary>The clearance where no surface is nearer, m.</summary>
    private const double MaxClearance = 1000;

    private readonly IEnginePlan plan;
    private readonly Articulation body;
    private readonly EnginePorts ports;
    private readonly RayFan fan;
    private readonly double? ground;
    private readonly PlacementSlots eye;
    private readonly PlacementSlots[] links;
    private readonly LaneKernel locate;

    private Surveyor(IEnginePlan plan, Articulation body, World world, RayFan fan, EnginePorts ports, LaneLayout layout)
    {
        this.plan = plan;
        this.body = body;
        this.ports = ports;
        this.fan = fan;
        ground = world.GroundHeight;
        eye = new PlacementSlots(layout);
        links = ports.Contact.HasClearance ? [.. body.Links.Select(_ => new PlacementSlots(layout))] : [];
        locate = LaneKernel.Compile(layout, TraceLocate);
    }

    public Loads Loads => plan.Loads;

    /// <summary>The plan with a surveyor, if any kernel so far reads rays or the clearance.</summary>
    public static IEnginePlan Of(
        IEnginePlan plan,
        Articulation body,
        World world,
        RayFan fan,
        EnginePorts ports,
        LaneLayout layout
    ) =>
        ports.HasContact && (ports.Contact.HasClearance || ports.Contact.Rays.Count > 0)
            ? new Surveyor(plan, body, world, fan, ports, layout)
            : plan;

    public IEngine Create(LaneMemory memory) => new SurveyedEngine(this, plan.Create(memory), memory);

    // Places are left relative to the root part's centre, so that they keep their precision far from the origin.
    private void TraceLocate(LaneGraph graph)
    {
        PartState part = ports.Parts(graph, root: default(LaneVector))[fan.Part];
        eye.Write(graph, part.Position, part.Rotation);
        LaneRotation toWorld = graph[ports.Orientation].ToRotation();
        foreach ((PlacementSlots slots, LinkPose pose) in links.Zip(Kinematics.Poses(body, graph[ports.Angles])))
        {
            slots.Write(graph, toWorld.ToOuter(pose.Origin - body.Offset(0)), toWorld.ToOuter(pose.Rotation));
        }
    }

    private sealed class SurveyedEngine(Surveyor plan, IEngine engine, LaneMemory memory) : IEngine
    {
        private readonly Articulation?[] bodies = new Articulation?[memory.Width];
        private readonly Neighbourhood[] worlds =
        [
            .. Enumerable.Range(0, memory.Width).Select(_ => new Neighbourhood()),
        ];
        private readonly Placement[] links = new Placement[plan.links.Length];
        private readonly Slot[] rays = [.. plan.ports.Contact.Rays];

        public void Reset(int lane, in Launch launch)
        {
            engine.Reset(lane, launch);
            bodies[lane] = launch.Body ?? plan.body.Original;
            worlds[lane].Reset(launch.Obstacles);
        }

        public void Park(int lane)
        {
            engine.Park(lane);
            bodies[lane] = null;
        }

        public void Observe()
        {
            engine.Observe();
            Survey();
        }

        public void Advance(double duration, int substeps, Action<int>? beforeSubstep = null)
        {
            engine.Advance(duration, substeps, beforeSubstep);
            Survey();
        }

        public void Dispose() => engine.Dispose();

        private void Survey()
        {
            plan.locate.Run(memory);
            for (int lane = 0; lane < bodies.Length; lane++)
            {
                if (bodies[lane] is not { } body)
                {
                    continue;
                }

                Vector3D root = plan.ports.PrecisePosition(memory, lane);
                if (rays.Length > 0)
                {
                    CastRays(lane, Placed(plan.eye, lane, root));
                }

                if (links.Length > 0)
                {
                    memory[plan.ports.Contact.Clearance, lane] = (float)Clearance(lane, body, root);
                }
            }
        }

        private Placement Placed(PlacementSlots slots, int lane, Vector3D root)
        {
            Placement relative = slots.Read(memory, lane);
            return relative with { Origin = root + relative.Origin };
        }

        private void CastRays(int lane, in Placement eye)
        {
            double range = plan.fan.Range;
            Span<Vector3D> directions = stackalloc Vector3D[rays.Length];
            Span<double> lengths = stackalloc double[rays.Length];
            for (int i = 0; i < rays.Length; i++)
            {
                directions[i] = eye.Turn(plan.fan.Directions[i]);
                lengths[i] =
                    plan.ground is { } ground && directions[i].Y < 0
                        ? Math.Clamp((ground - eye.Origin.Y) / directions[i].Y, 0, range)
                        : range;
            }

            foreach (int index in worlds[lane].Around(eye.Origin, range))
            {
                Obstacle obstacle = worlds[lane].All[index];
                Placement place = obstacle.Place;
                Vector3D start = place.ToInner(eye.Origin);
                (double distance, Vector3D normal) = obstacle.Nearest(start);
                Vector3D towards = place.Turn(-normal);
                for (int i = 0; i < rays.Length; i++)
                {
                    // The obstacle lies wholly beyond the plane at its nearest point, which most rays do not reach.
                    if (distance <= 0 || lengths[i] * directions[i].Dot(towards) > distance)
                    {
                        lengths[i] = Math.Min(lengths[i], obstacle.Cast(start, place.TurnBack(directions[i])));
                    }
                }
            }

            for (int i = 0; i < rays.Length; i++)
            {
                memory[rays[i], lane] = (float)lengths[i];
            }
        }

        private double Clearance(int lane, Articulation body, Vector3D root)
        {
            for (int link = 0; link < links.Length; link++)
            {
                links[link] = Placed(plan.links[link], lane, root);
            }

            var placed = new PlacedBody(body, links);
            double least = Math.Min(
                MaxClearance,
                plan.ground is { } ground ? placed.Above(ground).Distance : MaxClearance
            );
            IReadOnlyList<Obstacle> obstacles = worlds[lane].All;
            Span<double> distances = stackalloc double[obstacles.Count];
            double nearest = double.PositiveInfinity;
            for (int i = 0; i < obstacles.Count; i++)
            {
                distances[i] = obstacles[i].DistanceTo(links[0].Origin);
                nearest = Math.Min(nearest, distances[i]);
            }

            for (int i = 0; i < obstacles.Count; i++)
            {
                if (distances[i] - body.HullReach < Math.Min(least, nearest + body.HullReach))
                {
                    least = placed.DistanceTo(obstacles[i], least);
                }
            }

            return Math.Max(0, least);
        }
    }
}
