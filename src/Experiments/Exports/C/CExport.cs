using Evolve.Core;
using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>A champion's whole control step as one C99 file, in single precision, with no allocation and no library.</summary>
internal sealed class CExport
{
    private const string Reset = "void evolve_reset(evolve_state *state)";

    private const string Step =
        "int evolve_step(evolve_state *state, const evolve_quantities *quantities, evolve_commands *commands)";

    private const string Between =
        "int evolve_between(const evolve_state *state, const evolve_quantities *quantities, float share,\n"
        + "                   evolve_commands *commands)";

    private readonly ControlLaw law;
    private readonly CNames names;
    private readonly CFunctions functions = new();

    private CExport(ControlLaw law)
    {
        this.law = law;
        names = new CNames(law);
    }

    /// <summary>Returns what the file leaves out.</summary>
    /// <exception cref="InputException">The network has an activation function that cannot be exported.</exception>
    public static IReadOnlyList<string> Write(ChampionController champion, string path)
    {
        champion.RequireUsualFunction(path);
        ControlLaw law = champion.Law!;
        OutputFile.WriteText(path, new CExport(law).Source(champion.Replay));
        return law.LeftOut;
    }

    private static string Function(string signature, IEnumerable<string> statements) =>
        $"{signature}\n{{\n{Indented(statements)}\n}}";

    private static string Indented(IEnumerable<string> lines) =>
        string.Join('\n', lines.Select(line => line.Length > 0 ? $"    {line}" : ""));

    private static string Structure(string name, IEnumerable<string> members) =>
        $"typedef struct {{\n{Indented(members.DefaultIfEmpty("float unused; /* C has no empty structure. */"))}\n}} {name};";

    private static string Member(string identifier, LawSignal signal) =>
        $"float {identifier}; {CText.Comment(signal.Unit.Length > 0 ? $"{signal.Unit}. {signal.Meaning}" : signal.Meaning)}";

    private string Source(Replay replay)
    {
        // These come first, since they decide which functions are needed.
        string[] definitions =
        [
            Function(Reset, names.State.Select(member => $"state->{member} = 0.0f;")),
            DefineStep(),
            .. law.Between.Count > 0 ? [DefineBetween()] : Array.Empty<string>(),
        ];
        string[] sections =
        [
            Preface(replay),
            Declarations(),
            "#ifndef EVOLVE_DECLARATIONS_ONLY\n\n#include <float.h>\n#include <stdint.h>",
            .. functions.Definitions,
            .. definitions,
            CSelfTest.Source(law, names, replay.Episodes[0]),
            "#endif",
        ];
        return string.Join("\n\n", sections).ReplaceLineEndings("\n") + "\n";
    }

    private string Preface(Replay replay) =>
        string.Join(
            '\n',
            [
                CText.Comment($"The controller of {replay.Title}, written by Evolve."),
                .. law.LeftOut.Select(part => CText.Comment($"It leaves out {part}.")),
                $"""

                /*
                 * Call evolve_reset before a flight. Then, every EVOLVE_CONTROL_STEP seconds, measure the quantities,
                 * call evolve_step, and give the commands to the servos.
                 *
                 * {ControlLaw.Frames}
                 *
                 * To use this file as its own header, define EVOLVE_DECLARATIONS_ONLY before including it.
                 * Compiled with -DEVOLVE_TEST, it is a program that checks the controller against a recorded flight.
                 * Do not compile it with -ffast-math, which changes the order of sums.
                 */
                """,
            ]
        );

    private string Declarations()
    {
        string between =
            law.Between.Count == 0
                ? "/* The commands are held until the next step. */"
                : $"""
                    /* This controller evolved with commands that move smoothly. After a step, this gives them as they are when
                       a share of that step, from 0 to 1, has passed. Call it as often as the servos can be told. */
                    {Between};
                    """;
        return $$"""
            #ifndef EVOLVE_CONTROLLER_DECLARED
            #define EVOLVE_CONTROLLER_DECLARED

            #define EVOLVE_CONTROL_STEP {{CText.Number((float)law.ControlStep)}} /* s */

            /* What the controller must be told. */
            {{Structure("evolve_quantities", names.Quantities.Zip(law.Quantities, Member))}}

            /* What it commands. */
            {{Structure("evolve_commands", names.Commands.Zip(law.Commands, Member))}}

            /* What it keeps from step to step. */
            {{Structure("evolve_state", names.State.Select(member => $"float {member};"))}}

            #ifdef __cplusplus
            extern "C" {
            #endif

            {{Reset}};

            /* Gives the commands for the end of the step. Returns 1, or 0 if one of them is infinite or NaN.
               After a 0, do not use them, and reset the state. */
            {{Step}};

            {{between}}

            #ifdef __cplusplus
            }
            #endif

            #endif
            """;
    }

    private string DefineStep()
    {
        int[] commands = [.. law.Commands.Select(command => command.Node)];
        var schedule = new LawSchedule(law, [.. commands, .. law.State.Select(state => state.Next)]);
        var body = new CBody(law, schedule, names, functions);
        return Function(
            Step,
            [
                .. body.Lines,
                .. Assign(body, commands),
                "",
                "/* The state changes only now, since all of the above reads the old one. */",
                .. names.State.Zip(law.State, (member, state) => $"const float next_{member} = {body[state.Next]};"),
                .. names.State.Select(member => $"state->{member} = next_{member};"),
                .. Conclude(schedule),
            ]
        );
    }

    private string DefineBetween()
    {
        var schedule = new LawSchedule(law, law.Between);
        var body = new CBody(law, schedule, names, functions);
        return Function(
            Between,
            [
                .. body.Lines,
                .. Assign(body, law.Between),
                .. Unused(schedule, LawOperation.State, "state"),
                .. Unused(schedule, LawOperation.Share, "share"),
                .. Conclude(schedule),
            ]
        );
    }

    private IEnumerable<string> Assign(CBody body, IReadOnlyList<int> commands) =>
        names.Commands.Zip(commands, (member, node) => $"commands->{member} = {body[node]};");

    private static string[] Unused(LawSchedule schedule, LawOperation read, string parameter) =>
        schedule.NodesOf(read).Any() ? [] : [$"(void){parameter};"];

    private string[] Conclude(LawSchedule schedule)
    {
        IEnumerable<string> tests = names.Commands.Select(member =>
            functions.Call(CFunctions.IsFinite, $"commands->{member}")
        );
        return
        [
            .. Unused(schedule, LawOperation.Quantity, "quantities"),
            $"return {string.Join("\n        && ", tests)};",
        ];
    }
}
