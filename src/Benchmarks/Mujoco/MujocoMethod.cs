namespace Evolve.Benchmarks;

/// <summary>How MuJoCo takes a step.</summary>
/// <param name="Library">Which MuJoCo.</param>
/// <param name="Integrator">Its own.</param>
/// <param name="TargetTime">
/// For those of one stage: when the servos' targets are read, from 0 at the step's start to 1 at its end.
/// </param>
internal readonly record struct MujocoMethod(MujocoLibrary Library, MujocoIntegrator Integrator, double TargetTime)
{
    /// <summary>As the other engines of first order are driven.</summary>
    public static MujocoMethod Euler(MujocoLibrary library) => new(library, MujocoIntegrator.Euler, 1);

    /// <summary>The integrator's, in MJCF.</summary>
    public string Name =>
        Integrator switch
        {
            MujocoIntegrator.Euler => "Euler",
            MujocoIntegrator.RungeKutta => "RK4",
            MujocoIntegrator.Implicit => "implicit",
            _ => "implicitfast",
        };

    public string Title => $"{Library.Release.Title}, {Name}";
}

internal enum MujocoIntegrator
{
    Euler,
    RungeKutta,
    Implicit,

    /// <summary>Not in MuJoCo 2.2.2.</summary>
    ImplicitFast,
}
