using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>The <c>main</c> of an exported C file, with the flight that it checks the controller against.</summary>
internal static class CSelfTest
{
    // Several wingbeats, in a table that fits the flash memory of a small microcontroller.
    private const int MaxSteps = 200;

    public static string Source(ControlLaw law, CNames names, Episode episode)
    {
        IReadOnlyList<RecordedStep> flight = law.Record(episode, MaxSteps);
        if (flight.Count == 0)
        {
            return "#ifdef EVOLVE_TEST\n#error The flight failed in its first step, so there is nothing to check against.\n#endif";
        }

        bool isSmooth = law.Between.Count > 0;
        string Row(RecordedStep step)
        {
            float[][] parts = isSmooth
                ? [step.Quantities, step.Commands, step.Halfway]
                : [step.Quantities, step.Commands];
            return $"    {{{string.Join(",\n     ", parts.Select(Initialiser))}}},";
        }

        IEnumerable<string> differences = names.Commands.Select(member =>
            $"    worst = evolve_worse(worst, found->{member} - recorded->{member});"
        );
        string halfway = """

                    is_finite &= evolve_between(&state, &evolve_flight[step].quantities, 0.5f, &commands);
                    worst = evolve_compare(worst, &commands, &evolve_flight[step].halfway);
            """;
        return Invariant(
            $$"""
            #ifdef EVOLVE_TEST

            #include <stdio.h>

            /* The start of a simulated flight with exact sensors: what the controller was told, and what it commanded. */
            static const struct {
                evolve_quantities quantities;
                evolve_commands commands{{(isSmooth ? ", halfway" : "")}};
            } evolve_flight[] = {
            {{string.Join('\n', flight.Select(Row))}}
            };

            static float evolve_worse(float worst, float difference)
            {
                return difference > worst ? difference : -difference > worst ? -difference : worst;
            }

            static float evolve_compare(float worst, const evolve_commands *found, const evolve_commands *recorded)
            {
            {{string.Join('\n', differences)}}
                return worst;
            }

            int main(void)
            {
                const int steps = {{flight.Count}};
                evolve_state state;
                evolve_commands commands;
                float worst = 0.0f;
                int is_finite = 1;
                evolve_reset(&state);
                for (int step = 0; step < steps; step++) {
                    is_finite &= evolve_step(&state, &evolve_flight[step].quantities, &commands);
                    worst = evolve_compare(worst, &commands, &evolve_flight[step].commands);{{(
                isSmooth ? halfway : ""
            )}}
                }

                /* In whole numbers, since a small printf may have no others. */
                const int passed = is_finite && worst <= 1e-4f;
                const long billionths = is_finite && worst < 2.0f ? (long)(worst * 1e9f) : 2000000000L;
                printf("%s: in %d steps, the largest difference from the recorded commands is %lde-9%s. The limit is 1e-4.\n",
                       passed ? "Passed" : "FAILED", steps, billionths, billionths < 2000000000L ? "" : " or more");
                return passed ? 0 : 1;
            }

            #endif
            """
        );
    }

    private static string Initialiser(float[] members) =>
        $"{{{CText.List(members.DefaultIfEmpty().Select(CText.Number), "      ")}}}";
}
