using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Evolve.Tests;

/// <summary>A C file, linked with no library at all. Its structures hold only floats, so arrays stand for them.</summary>
internal sealed class CStep : IExportedStep
{
    private readonly nint library;
    private readonly float[] state;

    public CStep(string path)
    {
        string source = File.ReadAllText(path);
        string[] Members(string structure)
        {
            string body = Regex.Match(source, $@"typedef struct {{([^{{]*)}} {structure};").Groups[1].Value;
            return [.. Regex.Matches(body, @"float (\w+);").Select(member => member.Groups[1].Value)];
        }

        Quantities = Members("evolve_quantities");
        Commands = Array.ConvertAll(Members("evolve_commands"), member => member[..member.LastIndexOf('_')]);
        state = new float[Members("evolve_state").Length];
        Compile("gcc", "-O2", "-shared", "-fPIC", "-nostdlib", "-Wl,--no-undefined", path, "-o", path + ".so");
        library = NativeLibrary.Load(path + ".so");
    }

    private delegate void ResetFunction([In, Out] float[] state);

    private delegate int StepFunction([In, Out] float[] state, float[] quantities, [Out] float[] commands);

    private delegate int BetweenFunction(float[] state, float[] quantities, float share, [Out] float[] commands);

    public string[] Quantities { get; }

    public string[] Commands { get; }

    /// <summary>Asserts that it compiles as C99 without a warning.</summary>
    public static void Compile(string compiler, params string[] arguments)
    {
        string[] strict =
        [
            "-std=c99",
            "-Wall",
            "-Wextra",
            "-pedantic",
            "-Wdouble-promotion",
            "-Wconversion",
            "-Wshadow",
        ];
        CliResult result = Cli.StartProgram(Requires.Program(compiler), [.. strict, .. arguments]).Finish();
        Assert.True(result is { Code: 0, Error: "" }, result.Error);
    }

    public void Reset() => Function<ResetFunction>("evolve_reset")!(state);

    public float[][] Step(float[] quantities, float[] shares)
    {
        float[] atEnd = new float[Commands.Length];
        Assert.Equal(1, Function<StepFunction>("evolve_step")!(state, quantities, atEnd));
        BetweenFunction? between = Function<BetweenFunction>("evolve_between");
        return Array.ConvertAll(shares, share =>
        {
            float[] commands = [.. atEnd];
            between?.Invoke(state, quantities, share, commands);
            return commands;
        });
    }

    public void Dispose() => NativeLibrary.Free(library);

    private T? Function<T>(string name)
        where T : Delegate =>
        NativeLibrary.TryGetExport(library, name, out nint address)
            ? Marshal.GetDelegateForFunctionPointer<T>(address)
            : null;
}
