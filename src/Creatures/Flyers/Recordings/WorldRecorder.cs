using System.Numerics;
using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Adds to a flight's recording what surrounds it: obstacles and markers, contacts and rays, and their columns. It reads the
/// first lane as each frame passes through.
/// </summary>
internal sealed class WorldRecorder
{
    private readonly FlightSetup setup;
    private readonly ContactPorts? ports;
    private readonly ContactQuantity[] quantities;

    /// <summary>Make it before the <see cref="Surveyor"/>, which measures only what has been asked for.</summary>
    public WorldRecorder(FlightSetup setup, EnginePorts ports)
    {
        this.setup = setup;
        this.ports = setup.World.HasSurfaces ? ports.Contact : null;
        quantities = this.ports is null ? [] : [.. ContactQuantity.All(setup.Creature.Body, setup.World.Surfaces)];
        _ = this.ports?.Clearance;
    }

    /// <summary>What to record one flight into, in place of <paramref name="next"/>.</summary>
    public IRecorder Around(IRecorder next, FlightStart start, LaneMemory memory) =>
        ports is null && start.Markers.Count == 0 ? next : new Take(this, next, start, memory);

    private static PlacedShape Draw(Obstacle obstacle)
    {
        Vector3D[] corners =
            obstacle.Radius == 0
                ? Solid.Box(obstacle.Half * 2).Corners
                : RoundSolids.Capsule(obstacle.Half.Y, obstacle.Radius);
        Placement place = obstacle.Place;
        var turn = Quaternion.CreateFromRotationMatrix(
            Matrix4x4.CreateWorld(default, -place.Z.ToSingle(), place.Y.ToSingle())
        );
        return new PlacedShape(
            new Shape(obstacle.Name, Array.ConvertAll(corners, corner => corner.ToSingle()), obstacle.Colour),
            new Pose(place.Origin.ToSingle(), turn)
        );
    }

    private sealed class Take(WorldRecorder owner, IRecorder next, FlightStart start, LaneMemory memory) : IRecorder
    {
        private readonly PartContact[] parts = owner.ports?.Parts ?? [];
        private readonly IReadOnlyList<Slot> rays = owner.ports?.Rays ?? [];
        private readonly HashSet<Slot> averaged = [.. (owner.ports?.Parts ?? []).SelectMany(part => part.Slots)];
        private FrameMeans? means;
        private Frame? shown;
        private int framesPerStep;
        private int frames;

        public bool WantsSmoothMotion => next.WantsSmoothMotion;

        public void Begin(Scene scene)
        {
            List<Channel> channels = [.. scene.Channels];
            foreach (Channel channel in owner.quantities.Select(quantity => quantity.Channel))
            {
                channels.Add(
                    channel with
                    {
                        Name = UserNames.Column(channel.Name, [.. channels.Select(taken => taken.Name)]),
                    }
                );
            }

            Scene whole = scene with
            {
                Channels = channels,
                Markers = [.. scene.Markers, .. start.Markers],
                Obstacles = [.. (start.Launch.Obstacles ?? []).Select(Draw)],
                HasContacts = parts.Length > 0,
                RayCount = rays.Count,
            };
            framesPerStep = (int)Math.Round(owner.setup.World.ControlStep / scene.FrameInterval);
            means = new FrameMeans(averaged, framesPerStep);
            shown = new Frame(whole);
            next.Begin(whole);
        }

        public void Add(Frame frame)
        {
            means!.Update(memory, endsStep: frames++ % framesPerStep == 0);
            frame.CopyTo(shown!);
            foreach ((int i, ContactQuantity quantity) in owner.quantities.Index())
            {
                shown!.Values[frame.Values.Length + i] = quantity.Read(owner.ports!, slot => ValueOf(slot)).Constant;
            }

            foreach ((int i, PartContact part) in parts.Index())
            {
                double pressing = ValueOf(part.Pressing);
                shown!.Contacts[i] =
                    pressing > 0
                        ? new Push((ValueOf(part.Moment) / pressing).ToSingle(), ValueOf(part.Force).ToSingle())
                        : default;
            }

            RayFan fan = owner.setup.Rays;
            foreach ((int i, Slot ray) in rays.Index())
            {
                Pose eye = frame.Poses[fan.Part];
                float length = memory[ray, 0];
                shown!.Rays[i] = new Ray(
                    eye.Position,
                    eye.Apply(fan.Directions[i].ToSingle() * length),
                    length < (float)fan.Range
                );
            }

            next.Add(shown!);
        }

        public void Warn(string warning) => next.Warn(warning);

        private double ValueOf(Slot slot) => averaged.Contains(slot) ? means![slot] : memory[slot, 0];

        private Vector3D ValueOf(VectorSlot slot) => new(ValueOf(slot.X), ValueOf(slot.Y), ValueOf(slot.Z));
    }
}
