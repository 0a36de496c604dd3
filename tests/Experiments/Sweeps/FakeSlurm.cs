namespace Evolve.Tests;

/// <summary>
/// Scripts that stand in for sbatch and squeue, alone on the PATH, for what one real cluster cannot show. They note
/// what they were asked.
/// </summary>
internal sealed class FakeSlurm(Workspace work)
{
    /// <summary>Makes a command that runs some lines of bash.</summary>
    public void Answer(string name, string lines)
    {
        string script = $"""
            #!{Requires.Program("bash")}
            echo "$* | $(compgen -e -X '!S[BQL]*')" >> '{work[name]}.calls'
            echo ---- >> '{work[name]}.calls'
            {lines}

            """;
        string path = work.Write($"bin/{name}", script);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }

    /// <summary>For each call of a command: its arguments, a bar, and the names of Slurm's variables.</summary>
    public string[] Calls(string name) =>
        File.Exists($"{work[name]}.calls")
            ? File.ReadAllText($"{work[name]}.calls").Split("----\n", StringSplitOptions.RemoveEmptyEntries)
            : [];

    public CliResult Evolve(string[] args, params (string Name, string Value)[] environment) =>
        Cli.Start(args, [("PATH", work["bin"]), .. environment]).Finish();
}
