using Google.Protobuf;

namespace Subsidence.Jobs;

/// <summary>Writes and reads the bytes of chunks and plans. Only the version that wrote them ever reads them.</summary>
public static class Packing
{
    public static ByteString Pack(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        write(writer);
        return ByteString.CopyFrom(stream.GetBuffer(), 0, (int)stream.Length);
    }

    public static BinaryReader Open(ByteString bytes) => new(new MemoryStream(bytes.ToByteArray(), writable: false));

    public static void WriteNumbers(this BinaryWriter writer, ReadOnlySpan<double> numbers)
    {
        writer.Write(numbers.Length);
        foreach (double number in numbers)
        {
            writer.Write(number);
        }
    }

    public static double[] ReadNumbers(this BinaryReader reader) =>
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadDouble())];
}
