using System.Runtime.InteropServices;
using System.Text;

namespace Evolve.Benchmarks;

/// <summary>The few calls of a loaded MuJoCo that the benchmark and the tests need. No experiment runs on it.</summary>
internal sealed unsafe class MujocoLibrary(MujocoRelease release, nint handle)
{
    /// <summary>Those that this machine has, newest first.</summary>
    public static IReadOnlyList<MujocoLibrary> Installed =>
        field ??= [.. MujocoRelease.All.Select(each => each.Find()).OfType<MujocoLibrary>()];

    public MujocoRelease Release => release;

    /// <summary>Compiles a model from MJCF.</summary>
    public MujocoModel Load(string xml)
    {
        const int ErrorLength = 1000;
        SharedLibrary.PrepareThread(handle);
        var loadXml = (delegate* unmanaged<byte*, nint, byte*, int, nint>)Export("mj_loadXML");
        byte* error = stackalloc byte[ErrorLength];
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, xml);
            fixed (byte* name = Encoding.UTF8.GetBytes(path + '\0'))
            {
                nint model = loadXml(name, 0, error, ErrorLength);
                return model != 0
                    ? new MujocoModel(this, model)
                    : throw new InvalidOperationException(
                        $"{release.Title} refused the model: {Marshal.PtrToStringUTF8((nint)error)}"
                    );
            }
        }
        finally
        {
            File.Delete(path);
        }
    }

    /// <summary>Sets mjcb_control, which the whole process shares. MuJoCo calls it before it finds accelerations.</summary>
    public void SetControlCallback(delegate* unmanaged<nint, nint, void> callback) =>
        *(void**)Export("mjcb_control") = callback;

    /// <summary>Sets mju_user_warning. Without one, MuJoCo prints its warnings and writes them to a file.</summary>
    public void SetWarningCallback(delegate* unmanaged<byte*, void> callback) =>
        *(void**)Export("mju_user_warning") = callback;

    /// <summary>The address of a function or a variable.</summary>
    public nint Export(string name) => NativeLibrary.GetExport(handle, name);
}

/// <summary>An mjModel.</summary>
internal sealed unsafe class MujocoModel(MujocoLibrary library, nint address) : IDisposable
{
    /// <summary>s.</summary>
    public ref double Step => ref *(double*)(address + library.Release.Offsets.Step);

    public MujocoState MakeState() =>
        new(library, address, ((delegate* unmanaged<nint, nint>)library.Export("mj_makeData"))(address));

    public void Dispose() => ((delegate* unmanaged<nint, void>)library.Export("mj_deleteModel"))(address);
}

/// <summary>An mjData. Body 0 is the world.</summary>
internal sealed unsafe class MujocoState(MujocoLibrary library, nint model, nint data) : IDisposable
{
    private const int BodyObject = 1;

    private readonly MujocoOffsets offsets = library.Release.Offsets;
    private readonly nint step = library.Export("mj_step");
    private readonly nint beginStep = library.Export("mj_step1");
    private readonly nint finishStep = library.Export("mj_step2");
    private readonly nint objectVelocity = library.Export("mj_objectVelocity");

    public double* Positions => Field(offsets.Positions);

    public double* Velocities => Field(offsets.Velocities);

    public double* Controls => Field(offsets.Controls);

    public double* JointForces => Field(offsets.JointForces);

    public double* BodyForces => Field(offsets.BodyForces);

    public double* BodyOrientations => Field(offsets.BodyOrientations);

    public double* BodyCentres => Field(offsets.BodyCentres);

    public void Step() => Call(step);

    /// <summary>The half of a step that depends on positions and velocities alone.</summary>
    public void BeginStep() => Call(beginStep);

    public void FinishStep() => Call(finishStep);

    /// <summary>Writes a body's spin and then its centre's velocity, in the world frame.</summary>
    public void MotionOf(int body, double* result) =>
        ((delegate* unmanaged<nint, nint, int, int, double*, int, void>)objectVelocity)(
            model,
            data,
            BodyObject,
            body,
            result,
            0
        );

    public void Dispose() => ((delegate* unmanaged<nint, void>)library.Export("mj_deleteData"))(data);

    private double* Field(int offset) => *(double**)(data + offset);

    private void Call(nint function) => ((delegate* unmanaged<nint, nint, void>)function)(model, data);
}
