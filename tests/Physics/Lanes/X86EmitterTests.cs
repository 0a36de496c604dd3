using Evolve.Physics;

namespace Evolve.Tests;

/// <summary>
/// Against the bytes that the GNU assembler gives, so that AVX-512 code is checked on processors that cannot run it.
/// </summary>
public sealed class X86EmitterTests
{
    private const int LeaLength = 7;

    [Theory]
    [InlineData("Copy", "r17 s3", "62e17c48284883")] // vmovaps
    [InlineData("Copy", "r17 s128", "62e17c482808")] // vmovaps, at the middle of its window
    [InlineData("Copy", "s200 r9", "62717c48294848")] // vmovaps
    [InlineData("Copy", "r30 c", "62627d48183536000000")] // vbroadcastss
    [InlineData("Add", "r1 s130 r26", "62f12c40584802")] // vaddps
    [InlineData("Subtract", "r8 r16 r24", "62117c405cc0")] // vsubps
    [InlineData("Multiply", "r31 r7 c", "62614458593d36000000")] // vmulps
    [InlineData("Divide", "r2 r3 r12", "62d164485ed4")] // vdivps
    [InlineData("Min", "r2 r3 r20", "62b164485dd4")] // vminps
    [InlineData("Max", "r2 r3 r4", "62f164485fd4")] // vmaxps
    [InlineData("Sqrt", "r21 r5", "62e17c4851ed")] // vsqrtps
    [InlineData("Round", "r21 c", "62e37d58082d3500000008")] // vrndscaleps
    [InlineData("Abs", "r10 r19", "62716550db1536000000")] // vpandd
    [InlineData("ShiftToExponent", "r18 r27", "62916d4072f317")] // vpslld
    [InlineData("IfLess", "r20 r1 r22 r3 r25", "62b17448c2ce0162e2354165e3")] // vcmpltps and vblendmps
    [InlineData("MultiplyAdd", "r20 r1 r2 r20", "62e27548b8e2")] // vfmadd231ps
    [InlineData("MultiplySubtract", "r20 r20 r2 r3", "62e26d48aae3")] // vfmsub213ps
    [InlineData("MultiplyAddNegated", "r20 c r20 r3", "62e265589c2536000000")] // vfnmadd132ps
    [InlineData("MultiplySubtractNegated", "r20 r1 r2 r3", "62e17c4828e162e26d48aee3")] // vfnmsub213ps
    public void AStepBecomesTheseAvx512Instructions(string operation, string places, string expected)
    {
        Place[] parsed = [.. places.Split(' ').Select(Parse)];
        var step = new Step(Enum.Parse<Operation>(operation), parsed[0], parsed[1..]);

        // A slot that is used often gets a base register.
        bool usesSlot = parsed.Any(place => place.Slot is not null);
        byte[] code = X86Emitter.Emit([.. Enumerable.Repeat(step, usesSlot ? 10 : 1)], 16);
        int start = usesSlot ? LeaLength : 0;
        Assert.Equal(expected, Convert.ToHexStringLower(code, start, expected.Length / 2));
    }

    // A register, a slot, or a constant.
    private static Place Parse(string place) =>
        place[0] switch
        {
            'r' => new Place(int.Parse(place[1..], null)),
            's' => new Place(Slot: new Slot(int.Parse(place[1..], null))),
            _ => new Place(Constant: 2),
        };
}
