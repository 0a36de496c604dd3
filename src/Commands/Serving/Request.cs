using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Evolve.Commands;

/// <summary>A call with its named values and arrays. The arrays last until the next request is read.</summary>
internal sealed class Request(JsonElement header, ReadOnlyMemory<byte> body)
{
    public string Call { get; } = header.GetProperty("call").GetString() ?? "";

    public string Text(string name) => header.GetProperty(name).GetString() ?? "";

    public IEnumerable<string> Texts(string name) =>
        header.GetProperty(name).EnumerateArray().Select(text => text.GetString() ?? "");

    public int Whole(string name) => header.GetProperty(name).GetInt32();

    public bool Flag(string name) => Optional(name)?.GetBoolean() ?? false;

    public int? OptionalWhole(string name) => Optional(name)?.GetInt32();

    public double? OptionalNumber(string name) => Optional(name)?.GetDouble();

    public bool Has(string array) => header.GetProperty("arrays").TryGetProperty(array, out _);

    /// <summary>The elements, row after row.</summary>
    public ReadOnlySpan<T> Array<T>(string name)
        where T : unmanaged
    {
        JsonElement array = header.GetProperty("arrays").GetProperty(name);
        int size = Unsafe.SizeOf<T>();
        foreach (JsonElement length in array.GetProperty("shape").EnumerateArray())
        {
            size = checked(size * length.GetInt32());
        }

        return array.GetProperty("type").ValueEquals(ElementType.Of<T>())
            ? MemoryMarshal.Cast<byte, T>(body.Span.Slice(array.GetProperty("offset").GetInt32(), size))
            : throw new ArgumentException($"The array \"{name}\" must be of type {ElementType.Of<T>()}.");
    }

    public int Rows(string array) => header.GetProperty("arrays").GetProperty(array).GetProperty("shape")[0].GetInt32();

    public ArgumentException Unknown() => new($"The call \"{Call}\" is not known here.");

    private JsonElement? Optional(string name) =>
        header.TryGetProperty(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;
}

/// <summary>NumPy's names for the types that arrays may hold.</summary>
internal static class ElementType
{
    public static string Of<T>() =>
        default(T) switch
        {
            float => "<f4",
            double => "<f8",
            int => "<i4",
            long => "<i8",
            ulong => "<u8",
            bool => "|b1",
            _ => throw new NotSupportedException($"An array cannot hold {typeof(T).Name}."),
        };
}
