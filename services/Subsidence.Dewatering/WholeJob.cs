using Google.Protobuf;
using Subsidence.Jobs;

namespace Subsidence.Dewatering;

internal static class WholeJob
{
    /// <summary>A calculation that does not split. Where it is long, it runs as one chunk on a worker, off the service's threads.</summary>
    public static IJob Of<TResult>(string stageName, bool isSmall, Func<CancellationToken, TResult> calculate)
        where TResult : IMessage<TResult>, new()
    {
        var stage = new Stage(stageName, 1, (_, _, cancellation) => calculate(cancellation).ToByteString());
        return isSmall
            ? Job.Of(calculate)
            : new StagedJob([stage], false, (outputs, _) => new MessageParser<TResult>(() => new()).ParseFrom(outputs[stage][0]));
    }
}
