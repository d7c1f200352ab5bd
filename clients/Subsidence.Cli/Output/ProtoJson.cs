using Google.Protobuf;

namespace Subsidence.Cli.Output;

internal static class ProtoJson
{
    private static readonly JsonFormatter Formatter =
        new(JsonFormatter.Settings.Default.WithPreserveProtoFieldNames(true).WithFormatDefaultValues(true).WithIndentation());

    /// <summary>With the proto's own field names, and with zero values present.</summary>
    public static string Of(IMessage message) => Formatter.Format(message);

    /// <summary>The same and a line end, without holding a large result as text.</summary>
    public static void Write(IMessage message, Stream stream)
    {
        using var writer = new StreamWriter(stream, bufferSize: 1 << 16);
        Formatter.Format(message, writer);
        writer.Write('\n');
    }
}
