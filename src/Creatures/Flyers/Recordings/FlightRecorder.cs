using System.Numerics;
using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Creatures;

/// <summary>
/// Makes frames from the ports of the first lane. It only reads them, so a recorded flight is the flight that was
/// scored. Forces, torques and powers are means over the frame that ends at a row, so the engine needs a
/// <see cref="LoadMeter"/>.
/// </summary>
internal sealed class FlightRecorder
{
    // At 60 control steps a second, this gives a 9 Hz wingbeat 26 frames.
    private const int MaxFramesPerStep = 4;

    // A screen cannot show a faster beat, so playback slows it by a round factor. Both are in Hz.
    private const double FastestBeatToWatch = 12;
    private const double SlowedBeat = 4;

    private static readonly int[] Slowings = [5, 10, 20, 50, 100, 200, 500, 1000];

    private readonly Creature creature;
    private readonly World world;
    private readonly EnginePorts ports;
    private readonly MeanLoads loads;
    private readonly PartSlots[] parts;
    private readonly LaneKernel kernel;

    public FlightRecorder(Creature creature, World world, EnginePorts ports, LaneLayout layout)
    {
        this.creature = creature;
        this.world = world;
        this.ports = ports;
        loads = ports.MeanLoads;
        parts =
        [
            .. creature.Body.Parts.Select(_ => new PartSlots(
                layout.AddVector(),
                layout.AddVector(),
                layout.AddVector()
            )),
        ];
        kernel = LaneKernel.Compile(layout, graph =>
        {
            foreach ((int i, PartState part) in ports.Parts(graph).Index())
            {
                graph[parts[i].Position] = part.Position;
                graph[parts[i].Up] = part.Rotation.Up;
                graph[parts[i].Forward] = part.Rotation.Forward;
            }
        });
    }

    /// <summary>Further columns, after the standard ones.</summary>
    public RecordedFormulas? Extra { get; init; }

    /// <summary>The columns by which pictures follow a flight. No joint or formula can take their names.</summary>
    public static IReadOnlyList<string> FixedColumns { get; } =
    ["time", .. PoseChannels(false).Select(channel => channel.Name)];

    public static int MusclePowerColumn(Articulation body) =>
        PoseChannels(false).Length
        + body.Joints.Count
        + Array.FindLastIndex(LoadChannels(body), channel => channel.Name == "muscle_power");

    public Take Begin(
        IRecorder recorder,
        string title,
        Actor actor,
        LaneMemory memory,
        IReadOnlyList<Vector3D> goals,
        int substeps,
        double? floor
    )
    {
        int framesPerStep = recorder.WantsSmoothMotion
            ? Enumerable.Range(1, MaxFramesPerStep).Last(count => substeps % count == 0)
            : 1;
        float radius = (float)world.Settings.Get(TaskSettings.Reach);
        var scene = new Scene(title, world.ControlStep / framesPerStep)
        {
            Actors = [actor],
            Markers =
            [
                .. goals.Select(
                    (goal, i) =>
                        new Marker(goals.Count == 1 ? "goal" : Invariant($"waypoint {i + 1}"), goal.ToSingle(), radius)
                ),
            ],
            Channels = Channels(goals.Count > 0),
            Ground = (float?)(world.GroundHeight ?? (world.IsTethered ? null : floor)),
            PlaybackRate = PlaybackRate(creature.Wingbeat),
        };
        recorder.Begin(scene);
        Slot[] averaged =
        [
            .. loads.Torques,
            .. loads.Powers,
            .. loads.AirForces.SelectMany(force => force.Components),
            ports.Power,
            ports.MusclePower,
            ports.AirPower,
            ports.ElectricPower,
        ];
        var means = new FrameMeans(averaged, framesPerStep);
        return new Take(this, recorder, memory, new Frame(scene), means, substeps, substeps / framesPerStep);
    }

    private static Channel[] PoseChannels(bool precise) =>
        [
            new("x", "m") { IsPrecise = precise },
            new("y", "m", "Height") { IsPrecise = precise },
            new("z", "m") { IsPrecise = precise },
            new("qw", ""),
            new("qx", ""),
            new("qy", ""),
            new("qz", ""),
        ];

    private static Channel[] LoadChannels(Articulation body) =>
        [
            .. body.Joints.Select(joint => new Channel($"{joint.Name}_torque", "N·m")),
            new("distance", "m", "Distance to goal"),
            new("power", "W", "Power"),
            new("vx", "m/s"),
            new("vy", "m/s"),
            new("vz", "m/s"),
            .. body.Parts.SelectMany(_ => "xyz", (part, axis) => new Channel($"{part.Name}_force_{axis}", "N")),
            new("muscle_power", "W"),
            new("air_power", "W"),
        ];

    private static double PlaybackRate(double wingbeat) =>
        wingbeat <= FastestBeatToWatch
            ? 1
            : 1.0 / Slowings.FirstOrDefault(slowing => wingbeat / slowing <= SlowedBeat, Slowings[^1]);

    // A new column goes last, so that none of an earlier release moves.
    private Channel[] Channels(bool hasGoal)
    {
        Articulation body = creature.Body;
        Channel[] joints = [.. body.Joints.Select(joint => new Channel(joint.Name, "°", "Joint angles"))];
        IReadOnlyList<Channel> formulas = Extra?.Channels ?? [];
        List<string> taken = [.. joints.Concat(formulas).Select(channel => channel.Name)];
        Channel Ours(Channel channel)
        {
            taken.Add(UserNames.Column(channel.Name, taken));
            return Charted(channel, hasGoal) with
            {
                Name = taken[^1],
                MeanOver = channel.Unit == "W" ? world.ControlStep : 0,
            };
        }

        return
        [
            .. PoseChannels(world.KeepsPrecision).Select(Ours),
            .. joints,
            .. LoadChannels(body).Select(Ours),
            .. formulas,
            .. body.Joints.Select(joint => Ours(new Channel($"{joint.Name}_power", "W"))),
            .. body.HasMotor ? [Ours(new Channel("electric_power", "W", "Power"))] : (Channel[])[],
        ];
    }

    // A tethered body goes nowhere, and what there is to see is the force on its wings.
    private Channel Charted(Channel channel, bool hasGoal)
    {
        if (channel.Name == "distance" && !hasGoal && !world.IsTethered)
        {
            return channel with { Chart = "Distance from start" };
        }

        bool isLift = creature.Design.Skeleton.Wings.Any(wing =>
            channel.Name == $"{creature.Body.Parts[wing].Name}_force_y"
        );
        return !world.IsTethered ? channel
            : isLift ? channel with { Chart = "Upward force" }
            : channel.Unit == "m" ? channel with { Chart = null }
            : channel;
    }

    private bool Fill(Frame frame, LaneMemory memory, Vector3D goal, FrameMeans means, bool endsStep)
    {
        kernel.Run(memory);
        means.Update(memory, endsStep);
        for (int i = 0; i < parts.Length; i++)
        {
            Vector3 up = memory[parts[i].Up, 0].ToSingle(),
                forward = memory[parts[i].Forward, 0].ToSingle();
            var turn = Quaternion.CreateFromRotationMatrix(Matrix4x4.CreateWorld(default, -forward, up));

            // Of the two quaternions for an orientation, the one nearer the last frame's interpolates the short way.
            frame.Poses[i] = new Pose(
                memory[parts[i].Position, 0].ToSingle(),
                Quaternion.Dot(turn, frame.Poses[i].Orientation) < 0 ? -turn : turn
            );
            VectorSlot force = loads.AirForces[i];
            frame.Forces[i] = new Vector3D(means[force.X], means[force.Y], means[force.Z]).ToSingle();
        }

        frame.Wind = memory[ports.Wind, 0];
        Vector3D position = ports.PrecisePosition(memory, 0);
        Vector3D velocity = memory[ports.Velocity, 0];
        Quaternion orientation = memory[ports.Orientation, 0];
        double[] values =
        [
            position.X,
            position.Y,
            position.Z,
            orientation.W,
            orientation.X,
            orientation.Y,
            orientation.Z,
            .. ports.Angles.Select(angle => memory[angle, 0] / PortableMath.RadiansPerDegree),
            .. loads.Torques.Select(torque => means[torque]),
            (goal - memory[parts[creature.Head].Position, 0]).Length,
            means[ports.Power],
            velocity.X,
            velocity.Y,
            velocity.Z,
            .. frame.Forces.SelectMany(force => new double[] { force.X, force.Y, force.Z }),
            means[ports.MusclePower],
            means[ports.AirPower],
        ];
        values.CopyTo(frame.Values, 0);
        Slot[] supply = creature.Body.HasMotor ? [ports.ElectricPower] : [];
        double[] powers = [.. loads.Powers.Concat(supply).Select(power => means[power])];
        powers.CopyTo(frame.Values, frame.Values.Length - powers.Length);

        // Formulas have values only between control steps.
        if (endsStep)
        {
            Extra?.Fill(frame.Values.AsSpan(values.Length), memory);
        }

        return values.All(double.IsFinite);
    }

    /// <summary>One recording in progress. Frames of a diverged flight are left out.</summary>
    internal sealed class Take(
        FlightRecorder owner,
        IRecorder recorder,
        LaneMemory memory,
        Frame frame,
        FrameMeans means,
        int substeps,
        int stride
    )
    {
        private double stepTime;
        private double path;
        private double? gainedEnergyAt;

        public bool Diverged { get; private set; }

        /// <summary>Whether it has diverged, or has gained energy and yet stayed finite.</summary>
        public bool IsUnsound => Diverged || gainedEnergyAt is not null;

        /// <summary>Records the start, or the end of a control step.</summary>
        public void Add(double time, Vector3D goal)
        {
            path += memory[owner.ports.Velocity, 0].Length * (time - stepTime);
            stepTime = time;
            gainedEnergyAt ??= memory[owner.ports.GainedEnergy, 0] > 0 ? time : null;
            Send(time, goal, endsStep: true);
        }

        /// <summary>Call after the last control step.</summary>
        public void End()
        {
            if (gainedEnergyAt is { } time)
            {
                recorder.Warn(
                    $"The flight diverged: after {Units.Format(time, "s")} it had gained energy that neither the servos "
                        + "nor the air gave it. Try more physics.substeps."
                );
            }

            if (!Diverged && RoundingLoss.Measured(memory[owner.ports.RoundedAway, 0].Length, path) is { } warning)
            {
                recorder.Warn(warning);
            }
        }

        /// <summary>Call before each physics step.</summary>
        public void AddWithinStep(IEngine engine, int substep, Vector3D goal)
        {
            if (substep > 0 && substep % stride == 0)
            {
                engine.Observe();
                Send(stepTime + (owner.world.ControlStep * substep / substeps), goal, endsStep: false);
            }
        }

        private void Send(double time, Vector3D goal, bool endsStep)
        {
            frame.Time = time;
            Diverged |= !owner.Fill(frame, memory, goal, means, endsStep);
            if (!Diverged)
            {
                recorder.Add(frame);
            }
        }
    }

    private readonly record struct PartSlots(VectorSlot Position, VectorSlot Up, VectorSlot Forward);
}
