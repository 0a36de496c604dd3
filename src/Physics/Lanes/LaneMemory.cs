using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Evolve.Core;

namespace Evolve.Physics;

/// <summary>All the changing state of one batch of creatures. It starts as zeros. For one thread at a time.</summary>
internal sealed class LaneMemory
{
    private const int CacheLine = 64;

    private readonly float[] storage;
    private readonly int start;

    public LaneMemory(LaneLayout layout)
    {
        Width = layout.Width;
        Slots = layout.Count;
        Constants = layout.Constants.Count;
        storage = GC.AllocateArray<float>(Constants + (Slots * Width) + (2 * CacheLine / sizeof(float)), pinned: true);

        // A vector that straddles two cache lines costs two loads.
        start =
            Constants
            + ((int)(-Marshal.UnsafeAddrOfPinnedArrayElement(storage, Constants) & (CacheLine - 1)) / sizeof(float));
        Address = Marshal.UnsafeAddrOfPinnedArrayElement(storage, start);
        for (int i = 0; i < Constants; i++)
        {
            storage[start - 1 - i] = layout.Constants[i];
        }
    }

    public int Width { get; }

    public int Slots { get; }

    /// <summary>How many there are. They lie before the slots, counting backwards.</summary>
    public int Constants { get; }

    public nint Address { get; }

    public Span<float> this[Slot slot] => storage.AsSpan(start + (slot.Index * Width), Width);

    public ref float this[Slot slot, int lane] => ref storage[start + (slot.Index * Width) + lane];

    public Vector3D this[VectorSlot slot, int lane]
    {
        get => new(this[slot.X, lane], this[slot.Y, lane], this[slot.Z, lane]);
        set
        {
            this[slot.X, lane] = (float)value.X;
            this[slot.Y, lane] = (float)value.Y;
            this[slot.Z, lane] = (float)value.Z;
        }
    }

    public Quaternion this[QuaternionSlot slot, int lane]
    {
        get => new(this[slot.Imaginary, lane].ToSingle(), this[slot.W, lane]);
        set => (this[slot.W, lane], this[slot.Imaginary, lane]) = (value.W, new Vector3D(value.X, value.Y, value.Z));
    }

    /// <summary>All lanes of some slots that were added one after another.</summary>
    public Span<float> Block(Slot first, int count) => storage.AsSpan(start + (first.Index * Width), count * Width);

    /// <summary>Copies all lanes of some slots, for <see cref="Restore"/>.</summary>
    public void Save(ReadOnlySpan<Slot> slots, Span<float> copy)
    {
        for (int i = 0; i < slots.Length; i++)
        {
            this[slots[i]].CopyTo(copy[(i * Width)..]);
        }
    }

    public void Restore(ReadOnlySpan<Slot> slots, ReadOnlySpan<float> copy)
    {
        for (int i = 0; i < slots.Length; i++)
        {
            copy.Slice(i * Width, Width).CopyTo(this[slots[i]]);
        }
    }

    public void Clear(int lane, params ReadOnlySpan<Slot> slots)
    {
        foreach (Slot slot in slots)
        {
            this[slot, lane] = 0;
        }
    }

    /// <summary>Sets every lane, by one store if it can: a kernel that loads what several stores wrote must wait.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(Slot slot, float value)
    {
        Span<float> lanes = this[slot];
        if (lanes.Length == Vector256<float>.Count)
        {
            Vector256.Create(value).CopyTo(lanes);
        }
        else if (lanes.Length == Vector512<float>.Count)
        {
            Vector512.Create(value).CopyTo(lanes);
        }
        else
        {
            Vector128.Create(value).CopyTo(lanes);
        }
    }

    public void CopyLane(int lane, ReadOnlySpan<Slot> slots, Span<float> destination)
    {
        ReadOnlySpan<float> values = storage.AsSpan(start + lane);
        int stride = Width;
        for (int i = 0; i < slots.Length; i++)
        {
            destination[i] = values[slots[i].Index * stride];
        }
    }

    /// <summary>Whether any lane holds something other than +0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Any(Slot slot)
    {
        ReadOnlySpan<int> lanes = MemoryMarshal.Cast<float, int>(this[slot]);
        return lanes.Length == Vector512<int>.Count ? Vector512.Create(lanes) != default
            : lanes.Length == Vector256<int>.Count ? Vector256.Create(lanes) != default
            : Vector128.Create(lanes) != default;
    }
}
