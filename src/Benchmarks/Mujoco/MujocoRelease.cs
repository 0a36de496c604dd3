namespace Evolve.Benchmarks;

/// <summary>
/// A release of MuJoCo that we can call. Its structures change from one release to the next, so each has its own
/// offsets, which are those of C's <c>offsetof</c> on a 64-bit machine.
/// </summary>
/// <param name="Version">As in the name of its library.</param>
/// <param name="Advice">How to get it.</param>
/// <param name="Offsets">Of the fields that we use.</param>
internal sealed record MujocoRelease(string Version, string Advice, MujocoOffsets Offsets)
{
    private const string FolderVariable = "EVOLVE_MUJOCO";

    private static readonly string[] FolderVariables = [FolderVariable, "CONDA_PREFIX"];

    public static MujocoRelease Current { get; } =
        new(
            "3.12.0",
            $"Run \"micromamba create -p DIR -c conda-forge mujoco-python=3.12.0\", and set {FolderVariable} to DIR.",
            new(792, 160680, 160688, 160728, 160736, 160744, 160840, 160856)
        );

    public static MujocoRelease Debian { get; } =
        new(
            "2.2.2",
            "On Debian 12, run \"apt install libmujoco-dev\".",
            new(232, 40376, 40384, 40408, 40416, 40424, 40488, 40504)
        );

    public static IReadOnlyList<MujocoRelease> All { get; } = [Current, Debian];

    public IEnumerable<MujocoIntegrator> Integrators =>
        Enum.GetValues<MujocoIntegrator>().Where(each => this != Debian || each != MujocoIntegrator.ImplicitFast);

    public string Title => $"MuJoCo {Version}";

    public string FileName => $"libmujoco.so.{Version}";

    /// <summary>Why it is left out where <see cref="Find"/> fails.</summary>
    public string Missing => $"{Title} is left out, because {FileName} was not found or could not be loaded. {Advice}";

    /// <summary>Looks in the folders that EVOLVE_MUJOCO and CONDA_PREFIX name, and then where the system keeps libraries.</summary>
    public MujocoLibrary? Find() => FindIn(FolderVariables.Select(Environment.GetEnvironmentVariable).OfType<string>());

    /// <summary>Looks in each folder and in its <c>lib</c>, and then where the system keeps libraries.</summary>
    public MujocoLibrary? FindIn(IEnumerable<string> folders)
    {
        IEnumerable<string> paths = folders.SelectMany(folder =>
            new[] { Path.Combine(folder, FileName), Path.Combine(folder, "lib", FileName) }
        );
        foreach (string path in paths.Append(FileName))
        {
            if (Environment.Is64BitProcess && SharedLibrary.Open(path) is var handle and not 0)
            {
                return new MujocoLibrary(this, handle);
            }
        }

        return null;
    }
}

/// <summary>In bytes: mjModel's opt.timestep; mjData's qpos, qvel, ctrl, qfrc_applied, xfrc_applied, xquat and xipos.</summary>
internal sealed record MujocoOffsets(
    int Step,
    int Positions,
    int Velocities,
    int Controls,
    int JointForces,
    int BodyForces,
    int BodyOrientations,
    int BodyCentres
);
