using Google.Protobuf;
using Subsidence.V1;

namespace Subsidence.Cluster.Grains;

/// <summary>Orleans drops a message of over 100 MB. That looks like a lost worker, so the chunk would be sent again for ever.</summary>
internal static class GrainMessages
{
    private const int MaxBytes = 99 << 20;

    public static byte[] Fit(ByteString bytes) => bytes.Length <= MaxBytes
        ? bytes.ToByteArray()
        : throw new CalculationFailedException(
            $"One part of it takes {bytes.Length >> 20} MB, but at most {MaxBytes >> 20} MB can pass between workers. Divide the study.");
}
