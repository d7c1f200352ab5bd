using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// An array that starts on a cache line. An ordinary one splits every other vector across two lines, which doubles its cost.
/// </summary>
internal readonly struct AlignedArray<T>
    where T : unmanaged
{
    private const int LineBytes = 64;

    private readonly byte[] _bytes;
    private readonly int _offset;
    private readonly int _length;

    public AlignedArray(int length)
    {
        _bytes = GC.AllocateArray<byte>((length * Unsafe.SizeOf<T>()) + LineBytes, pinned: true);
        (_offset, _length) = ((int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_bytes, 0) & (LineBytes - 1)), length);
    }

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref _bytes[_offset]), _length);
    }
}
