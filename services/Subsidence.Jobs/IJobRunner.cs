using Google.Protobuf;

namespace Subsidence.Jobs;

/// <summary>How a gRPC service gets its answer: small work in place, large work on the cluster.</summary>
public interface IJobRunner
{
    Task<TResult> RunAsync<TResult>(IMessage request, CancellationToken cancellation)
        where TResult : IMessage;
}
