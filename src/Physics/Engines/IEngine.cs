using System.Numerics;
using Evolve.Core;

namespace Evolve.Physics;

/// <summary>
/// Moves one batch of creatures, one in each lane, and talks to the rest of the program through
/// <see cref="EnginePorts"/>. What happens in a lane, NaN included, never depends on the other lanes. For one thread at
/// a time.
/// </summary>
internal interface IEngine : IDisposable
{
    /// <summary>
    /// Starts a lane afresh, with its joints and the state of its loads and actuators at zero. Call
    /// <see cref="Observe"/> before reading the ports or advancing.
    /// </summary>
    void Reset(int lane, in Launch launch);

    /// <summary>
    /// Says that nobody reads a lane until it is next reset, so the engine need not move it. Lanes start parked.
    /// </summary>
    void Park(int lane);

    /// <summary>
    /// Brings the ports, but for the power, up to date: after a reset, or between the physics steps of an advance.
    /// It changes no flight, provided that no running lane's wind has changed since the last physics step.
    /// </summary>
    void Observe();

    /// <summary>Advances every lane by <paramref name="duration"/> seconds and updates the ports.</summary>
    /// <param name="duration">s.</param>
    /// <param name="substeps">How many equal physics steps to take.</param>
    /// <param name="beforeSubstep">
    /// Called with each step's index, to set the targets that hold at that step's end.
    /// </param>
    void Advance(double duration, int substeps, Action<int>? beforeSubstep = null);
}

/// <summary>The constant half of an engine, made for one body and one world. Threads may share it.</summary>
internal interface IEnginePlan
{
    /// <summary>Those that it applies.</summary>
    Loads Loads { get; }

    IEngine Create(LaneMemory memory);

    /// <summary>
    /// The air's force on each part in the last physics step, world frame, N. Null if that is the force in the state
    /// that the ports showed before the step.
    /// </summary>
    LaneVector[]? AppliedAirForces(LaneGraph graph) => null;
}

/// <summary>How a creature starts: rolled, then pitched, then turned by <paramref name="Heading"/> about the vertical.</summary>
/// <param name="Position">Of the root part's centre, m.</param>
/// <param name="Heading">rad; 0 faces +z and π/2 faces +x.</param>
/// <param name="Velocity">Of the centre of mass, world frame, m/s.</param>
/// <param name="Spin">Body frame, rad/s.</param>
internal readonly record struct Launch(
    Vector3D Position,
    double Heading = 0,
    Vector3D Velocity = default,
    Vector3D Spin = default
)
{
    /// <summary>The lane's own, for an engine planned for a body that differs by lane.</summary>
    public Articulation? Body { get; init; }

    /// <summary>Of that body. By default its <see cref="Articulation.Start"/>.</summary>
    public StartPosture? Posture { get; init; }

    /// <summary>Those of this flight. Their names are among the <see cref="World.ObstacleNames"/>.</summary>
    public IReadOnlyList<Obstacle>? Obstacles { get; init; }

    /// <summary>rad; positive raises the nose.</summary>
    public double Pitch { get; init; }

    /// <summary>rad; positive lowers the right wing.</summary>
    public double Roll { get; init; }

    public Quaternion Orientation =>
        IsLevel ? new(0, (float)PortableMath.Sin(Heading / 2), 0, (float)PortableMath.Cos(Heading / 2)) : Tilted();

    // A turn by zero can change the sign of a zero, and with it the bytes of a released run.
    private bool IsLevel => Pitch == 0 && Roll == 0;

    public Vector3D ToWorld(Vector3D inBodyFrame)
    {
        Vector3D tilted = IsLevel
            ? inBodyFrame
            : inBodyFrame
                .Rotated(Vector3D.UnitZ, PortableMath.SinCos(Roll))
                .Rotated(Vector3D.UnitX, PortableMath.SinCos(-Pitch));
        return tilted.Rotated(Vector3D.UnitY, PortableMath.SinCos(Heading));
    }

    // The product of the three turns, written out because the library's product may round differently on another processor.
    private Quaternion Tilted()
    {
        (double sinY, double cosY) = PortableMath.SinCos(Heading / 2);
        (double sinX, double cosX) = PortableMath.SinCos(-Pitch / 2);
        (double sinZ, double cosZ) = PortableMath.SinCos(Roll / 2);
        return new Quaternion(
            (float)((cosY * sinX * cosZ) + (sinY * cosX * sinZ)),
            (float)((sinY * cosX * cosZ) - (cosY * sinX * sinZ)),
            (float)((cosY * cosX * sinZ) - (sinY * sinX * cosZ)),
            (float)((cosY * cosX * cosZ) + (sinY * sinX * sinZ))
        );
    }
}
