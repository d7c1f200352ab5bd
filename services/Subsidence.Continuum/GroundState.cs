using System.Runtime.InteropServices;
using Subsidence.Continuum.Soils;
using Subsidence.Continuum.Structures;

namespace Subsidence.Continuum;

/// <summary>All that a section remembers between phases. As bytes it lets an analysis go on in another process.</summary>
public sealed class GroundState
{
    internal GroundState(double[] unknowns, SoilState[] points, double[] links, Traction[] contacts) =>
        (Unknowns, Points, Links, Contacts) = (unknowns, points, links, contacts);

    /// <summary>Movements and turns since they were last zeroed, then changes of pore pressure since the start.</summary>
    internal double[] Unknowns { get; }

    internal SoilState[] Points { get; }

    internal double[] Links { get; }

    internal Traction[] Contacts { get; }

    /// <summary>The work of the greatest phase so far, against which out-of-balance forces are judged.</summary>
    internal double Work { get; set; }

    public static GroundState Read(BinaryReader reader) =>
        new(Read<double>(reader), Read<SoilState>(reader), Read<double>(reader), Read<Traction>(reader)) { Work = reader.ReadDouble() };

    public void Write(BinaryWriter writer)
    {
        Write(writer, Unknowns);
        Write(writer, Points);
        Write(writer, Links);
        Write(writer, Contacts);
        writer.Write(Work);
    }

    internal GroundState Copy() => new([.. Unknowns], [.. Points], [.. Links], [.. Contacts]) { Work = Work };

    private static void Write<T>(BinaryWriter writer, T[] values)
        where T : unmanaged
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    private static T[] Read<T>(BinaryReader reader)
        where T : unmanaged
    {
        var values = new T[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }
}
