using Evolve.Core;
using Evolve.Physics;

namespace Evolve.Benchmarks;

/// <summary>
/// A full batch of flyers for 7200 steps of 1/240 s, in the world of its <see cref="Setup"/>: flap 40° sin 4πt, feather 20° cos 4πt.
/// </summary>
internal sealed class Workload : IDisposable
{
    public const int Steps = 7200;

    public const int StepsPerBeat = StepsPerSecond / 2;

    private const int StepsPerSecond = 240;

    private readonly Rig rig;
    private readonly Launch start;
    private readonly int substeps;
    private readonly Action<int> aim;
    private readonly (float Flap, float Feather)[] beat =
    [
        .. Enumerable
            .Range(1, StepsPerBeat)
            .Select(step => PortableMath.SinCosDegrees(360.0 * step / StepsPerBeat))
            .Select(wave =>
                (
                    (float)(40 * PortableMath.RadiansPerDegree * wave.Sin),
                    (float)(20 * PortableMath.RadiansPerDegree * wave.Cos)
                )
            ),
    ];

    private int step;

    public Workload(Contender contender)
    {
        rig = contender.Setup.Build();
        start = contender.Setup.Start;
        substeps = contender.Substeps;
        aim = Aim;
    }

    /// <summary>How many creatures fill a vector of this processor.</summary>
    public static int NativeLanes => LaneLayout.NativeWidth;

    /// <summary>Creatures that fly at once.</summary>
    public int Lanes => rig.Memory.Width;

    /// <summary>Flies from the start, and returns where the first creature ends.</summary>
    /// <param name="steps">A whole number of wingbeats, which have 120 steps.</param>
    public Vector3D Run(int steps = Steps)
    {
        rig.Launch(start);
        for (step = 0; step < steps; )
        {
            rig.Engine.Advance((double)substeps / StepsPerSecond, substeps, aim);
        }

        return rig.Memory[rig.Ports.Position, 0];
    }

    public void Dispose() => rig.Dispose();

    private void Aim(int substep)
    {
        (float flap, float feather) = beat[step++ % StepsPerBeat];
        Slot[] targets = rig.Ports.Targets;
        for (int j = 0; j < targets.Length; j++)
        {
            rig.Memory.Fill(targets[j], j % 2 == 0 ? flap : feather);
        }
    }
}
