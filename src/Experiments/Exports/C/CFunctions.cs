using Evolve.Evolution;

namespace Evolve.Experiments;

/// <summary>
/// The functions that an exported C file defines for itself, so that it needs no library. Each is good to a few units
/// in the last place. A file holds only those that it calls, since compilers warn of the others.
/// </summary>
internal sealed class CFunctions
{
    public const string WeightedSum = "evolve_weighted_sum";
    public const string IsFinite = "evolve_is_finite";

    // Each comes after those that it calls.
    private static readonly OrderedDictionary<string, string> Sources = new()
    {
        [IsFinite] = """
            static int evolve_is_finite(float x)
            {
                return x >= -FLT_MAX && x <= FLT_MAX;
            }
            """,
        [WeightedSum] = """
            /* The first weight is a constant term. */
            static float evolve_weighted_sum(const float *weights, const float *sources, int count)
            {
                float sum = weights[0];
                for (int i = 0; i < count; i++) sum += weights[i + 1] * sources[i];
                return sum;
            }
            """,
        ["evolve_min"] = """
            static float evolve_min(float a, float b)
            {
                return a < b ? a : b;
            }
            """,
        ["evolve_max"] = """
            static float evolve_max(float a, float b)
            {
                return a > b ? a : b;
            }
            """,
        ["evolve_abs"] = """
            static float evolve_abs(float x)
            {
                return x < 0.0f ? -x : x;
            }
            """,
        ["evolve_round"] = """
            /* From 2^23 on, a float has no fraction. So adding that rounds, with halves going to the even number. */
            static float evolve_round(float x)
            {
                const float shift = x < 0.0f ? -8388608.0f : 8388608.0f;
                const volatile float shifted = x + shift;
                return evolve_abs(x) < 8388608.0f ? shifted - shift : x;
            }
            """,
        ["evolve_sqrt"] = """
            /* Halving the exponent gives a first guess, which Newton's method improves. */
            static float evolve_sqrt(float x)
            {
                union { float value; uint32_t bits; } root;
                if (!(x >= FLT_MIN)) return x >= 0.0f ? 0.0f : (x - x) / (x - x);
                root.value = x;
                root.bits = (root.bits >> 1) + 0x1FBD1DF5u;
                for (int i = 0; i < 3; i++) root.value = 0.5f * (root.value + x / root.value);
                return root.value;
            }
            """,
        ["evolve_exp"] = """
            /* A power of two, times a Taylor series of the rest. The argument is taken to lie within 80 of zero. */
            static float evolve_exp(float x)
            {
                union { float value; uint32_t bits; } power;
                if (!(evolve_abs(x) <= 80.0f)) return x > 0.0f ? 5.5406224e34f : x < 0.0f ? 1.8048514e-35f : x;
                const int32_t doublings = (int32_t)(x * 1.442695f + 127.5f) - 127;
                const float r = x - (float)doublings * 0.693359375f + (float)doublings * 2.1219444e-4f;
                const float tail = 1.0f / 24 + r * (1.0f / 120 + r * (1.0f / 720));
                power.bits = (uint32_t)(doublings + 127) << 23;
                return power.value * (1.0f + r * (1.0f + r * (1.0f / 2 + r * (1.0f / 6 + r * tail))));
            }
            """,
        ["evolve_log"] = """
            /* The exponent, plus the series of 2 artanh for a mantissa near 1. */
            static float evolve_log(float x)
            {
                union { float value; uint32_t bits; } mantissa;
                if (!(x > 0.0f)) return (x - x) / (x - x);
                mantissa.value = x < 1.0f ? x * 16777216.0f : x;
                const uint32_t moved = mantissa.bits + (0x3F800000u - 0x3F3504F3u);
                const int32_t exponent = (int32_t)(moved >> 23) - 127 - (x < 1.0f ? 24 : 0);
                mantissa.bits = (moved & 0x007FFFFFu) + 0x3F3504F3u;
                const float z = (mantissa.value - 1.0f) / (mantissa.value + 1.0f);
                const float s = z * z;
                const float series = 2.0f + s * (2.0f / 3 + s * (2.0f / 5 + s * (2.0f / 7 + s * (2.0f / 9))));
                return (float)exponent * 0.6931472f + z * series;
            }
            """,
        ["evolve_tanh"] = """
            static float evolve_tanh(float x)
            {
                return 1.0f - 2.0f / (1.0f + evolve_exp(2.0f * x));
            }
            """,
        ["evolve_reduce"] = """
            /* Takes whole half turns off an angle. Returns -1 if their number is odd, or else 1. */
            static float evolve_reduce(float *angle)
            {
                const float half_turns = evolve_round(*angle * 0.31830987f);
                const float rest = *angle - half_turns * 3.140625f - half_turns * 9.676536e-4f;
                *angle = evolve_min(1.75f, evolve_max(-1.75f, rest));
                return evolve_round(0.5f * half_turns) == 0.5f * half_turns ? 1.0f : -1.0f;
            }
            """,
        ["evolve_sin"] = """
            static float evolve_sin(float x)
            {
                const float sign = evolve_reduce(&x);
                const float s = -x * x;
                const float tail = 1.0f / 5040 + s * (1.0f / 362880 + s * (1.0f / 39916800.0f));
                return sign * x * (1.0f + s * (1.0f / 6 + s * (1.0f / 120 + s * tail)));
            }
            """,
        ["evolve_cos"] = """
            static float evolve_cos(float x)
            {
                const float sign = evolve_reduce(&x);
                const float s = -x * x;
                const float tail = 1.0f / 40320 + s * (1.0f / 3628800 + s * (1.0f / 479001600.0f));
                return sign * (1.0f + s * (1.0f / 2 + s * (1.0f / 24 + s * (1.0f / 720 + s * tail))));
            }
            """,
        ["evolve_atan2"] = """
            /* A series within the first eighth of a turn, measured from the nearer of the axis and the diagonal. */
            static float evolve_atan2(float y, float x)
            {
                const int is_steep = evolve_abs(x) < evolve_abs(y);
                const float low = evolve_abs(is_steep ? x : y);
                const float high = evolve_max(1e-30f, evolve_abs(is_steep ? y : x));
                const int is_diagonal = 0.41421357f * high < low;
                const float z = is_diagonal ? (low - high) / (high + low) : low / high;
                const float s = -z * z;
                const float tail = 1.0f / 9 + s * (1.0f / 11 + s * (1.0f / 13 + s * (1.0f / 15)));
                float angle = z * (1.0f + s * (1.0f / 3 + s * (1.0f / 5 + s * (1.0f / 7 + s * tail))));
                if (is_diagonal) angle += 0.7853982f;
                if (is_steep) angle = 1.5707964f - angle;
                if (x < 0.0f) angle = 3.1415927f - angle;
                return y < 0.0f ? -angle : angle;
            }
            """,
    };

    private readonly HashSet<string> called = [];

    /// <summary>Of those that have been called, and all that those call.</summary>
    public IEnumerable<string> Definitions =>
        Sources.Where(each => called.Contains(each.Key)).Select(each => each.Value);

    public string Call(LawOperation operation, params IEnumerable<string> arguments) =>
        Call($"evolve_{operation.ToString().ToLowerInvariant()}", arguments);

    /// <summary>Returns the text of the call.</summary>
    public string Call(string name, params IEnumerable<string> arguments)
    {
        Require(name);
        return $"{name}({string.Join(", ", arguments)})";
    }

    private void Require(string name)
    {
        if (called.Add(name))
        {
            foreach (
                string other in Sources.Keys.Where(other =>
                    Sources[name].Contains($"{other}(", StringComparison.Ordinal)
                )
            )
            {
                Require(other);
            }
        }
    }
}
