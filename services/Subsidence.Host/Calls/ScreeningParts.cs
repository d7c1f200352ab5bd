using Grpc.Core;
using Subsidence.V1;

namespace Subsidence.Host.Calls;

/// <summary>A screening's result in messages that any client accepts.</summary>
internal static class ScreeningParts
{
    // A quarter of gRPC's usual limit on a received message.
    private const int BatchBytes = 1 << 20;

    public static void Check(StreamScreeningRequest request)
    {
        if (request.SkipParcels < 0 || request.MaxParcels < 0)
        {
            throw new InvalidInputException(request.SkipParcels < 0 ? "skip_parcels" : "max_parcels", "must be 0 or more.");
        }
    }

    /// <exception cref="RpcException">The run will never have a screening to send.</exception>
    public static bool IsReady(Run run) => run switch
    {
        { Kind: not "screen" } => throw Refusal($"Run {run.Id} is of the kind '{run.Kind}', not a screening."),
        { State: RunState.Running or RunState.Succeeded } => run.State == RunState.Succeeded,
        _ => throw Refusal($"Run {run.Id} has no result. {run.Error?.Message ?? "It was cancelled."}"),
    };

    /// <summary>Takes the parcels out of <paramref name="whole"/>.</summary>
    public static IEnumerable<ScreenResult> Of(ScreenResult whole, StreamScreeningRequest request)
    {
        List<ParcelResult> wanted =
            [.. whole.Parcels.Skip(request.SkipParcels).Take(request.HasMaxParcels ? request.MaxParcels : int.MaxValue)];
        whole.Parcels.Clear();
        yield return whole;
        for (int next = 0; next < wanted.Count;)
        {
            var batch = new ScreenResult();
            for (int bytes = 0; next < wanted.Count && bytes < BatchBytes; next++)
            {
                batch.Parcels.Add(wanted[next]);
                bytes += wanted[next].CalculateSize();
            }

            yield return batch;
        }
    }

    private static RpcException Refusal(string message) => new(new Status(StatusCode.FailedPrecondition, RichStatus.Shorten(message)));
}
