using System.Globalization;
using Evolve.Evolution;
using Evolve.Experiments;

namespace Evolve.Tests;

public sealed class CExportTests : IDisposable
{
    private readonly Workspace workspace = new();

    [Fact]
    public void TheFilesOwnFunctionsAgreeWithTheCLibrarys()
    {
        (LawOperation Function, string Arguments, string Library)[] cases =
        [
            (LawOperation.Sin, "30 * x", "sin"),
            (LawOperation.Cos, "30 * x", "cos"),
            (LawOperation.Tanh, "100 * x * x * x", "tanh"),
            (LawOperation.Exp, "80 * x", "exp"),
            (LawOperation.Round, "roundf(40 * x) / 4", "rint"),
            (LawOperation.Sqrt, "expf(80 * x)", "sqrt"),
            (LawOperation.Log, "expf(95 * x - 7)", "log"),
            (LawOperation.Atan2, "sinf(9 * x), 3 * x", "atan2"),
        ];
        var functions = new CFunctions();
        string checks = string.Concat(
            cases.Select(each =>
                $"worst = fmax(worst, error({functions.Call(each.Function, each.Arguments)}, {each.Library}({each.Arguments})));\n"
            )
        );
        string source = $$"""
            #include <float.h>
            #include <math.h>
            #include <stdint.h>
            #include <stdio.h>
            {{string.Join('\n', functions.Definitions)}}
            static double error(double ours, double exact) { return isfinite(ours) ? fabs(ours - exact) / fmax(1, fabs(exact)) : 1; }
            int main(void) {
                double worst = 0;
                for (int i = -20000; i <= 20000; i++) { const float x = (float)i / 20000; {{checks}} }
                printf("%g", worst);
            }
            """;
        string[] arguments = [workspace.Write("functions.c", source), "-lm", "-o", workspace["functions"]];
        CliResult compiled = Cli.StartProgram(Requires.Program("gcc"), arguments).Finish();
        Assert.True(compiled.Code == 0, compiled.Error);
        string worst = Cli.StartProgram(workspace["functions"], []).Finish().Out;
        Assert.InRange(double.Parse(worst, CultureInfo.InvariantCulture), 1e-9, 5e-7);
    }

    [Fact]
    public void TheSelfTestFailsWhenTheControllerIsChanged()
    {
        GrownChampion.Save(workspace["run"], "gull", "task.steps=30").Export(workspace["x.c"]);
        string source = File.ReadAllText(workspace["x.c"]);
        workspace.Write(
            "x.c",
            source.Replace("state->phase = 0.0f", "state->phase = 0.001f", StringComparison.Ordinal)
        );
        CStep.Compile("gcc", "-DEVOLVE_TEST", workspace["x.c"], "-o", workspace["x"]);
        CliResult result = Cli.StartProgram(workspace["x"], []).Finish();
        Assert.Equal(1, result.Code);
        Assert.StartsWith("FAILED", result.Out, StringComparison.Ordinal);
    }

    // The phase lands exactly on each switch, so the least difference in rounding would move one by a whole step.
    [Fact]
    public void ASquareWaveSwitchesInTheSameStepsAsInFlight()
    {
        const string Settings =
            "task.steps=200 physics.tethered=true gait.kind=formulas gait.outputs=[\"u\"] gait.frequency=5 "
            + "gait.targets.flap=if(phase<0,30,-30)";
        GrownChampion.Save(workspace["run"], "navigate", Settings).Export(workspace["x.c"]);
        CStep.Compile("gcc", "-DEVOLVE_TEST", workspace["x.c"], "-o", workspace["x"]);
        Assert.StartsWith(
            "Passed: in 200",
            Cli.StartProgram(workspace["x"], []).Finish().Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void NamesStayTextInC()
    {
        string flyer = File.ReadAllText(Path.Combine(Repository.Root, "presets", "creatures", "flyer.toml"));
        string creature = workspace.Write(
            "odd.toml",
            flyer.Replace("name = \"flap\"", "name = '*/é??/*'", StringComparison.Ordinal)
        );
        GrownChampion.Save(workspace["run"], "navigate", $"creature={creature} task.steps=5").Export(workspace["x.c"]);
        CStep.Compile("gcc", "-DEVOLVE_TEST", "-fsyntax-only", workspace["x.c"]);
        Assert.Equal(["a_b", "a_b_2", "n2x", "n_"], CText.Identifiers(["a b", "a-b", "2x", "é"]));
    }

    [Theory]
    [Slow]
    [InlineData("gull")]
    [InlineData("navigate")]
    public void TheSelfTestPassesOnAnEmulatedCortexM4(string preset)
    {
        string emulator = Requires.Program("qemu-system-arm");
        GrownChampion.Save(workspace["run"], preset, "task.steps=200").Export(workspace["x.c"]);
        string[] processor = ["-mcpu=cortex-m4", "-mthumb", "-mfloat-abi=hard", "-mfpu=fpv4-sp-d16", "-O2"];
        string start = Path.Combine(Repository.Root, "samples", "Microcontroller", "start.c");
        string[] program = ["--specs=rdimon.specs", "-Wl,--section-start=.vectors=0", start, "-o", workspace["x.elf"]];
        CStep.Compile("arm-none-eabi-gcc", [.. processor, "-DEVOLVE_TEST", workspace["x.c"], .. program]);

        string[] board = ["-M", "mps2-an386", "-display", "none", "-semihosting", "-kernel", workspace["x.elf"]];
        CliResult result = Cli.StartProgram("timeout", ["60", emulator, .. board]).Finish();
        Assert.True(result.Code == 0, result.Out + result.Error);
        Assert.Contains("Passed", result.Out + result.Error, StringComparison.Ordinal);

        // By itself it calls nothing: no library, and no routine for double precision.
        CStep.Compile("arm-none-eabi-gcc", [.. processor, "-c", workspace["x.c"], "-o", workspace["x.o"]]);
        Assert.Empty(Cli.StartProgram(Requires.Program("arm-none-eabi-nm"), ["-u", workspace["x.o"]]).Finish().Out);
    }

    public void Dispose() => workspace.Dispose();
}
