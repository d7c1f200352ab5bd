using Google.Protobuf;

namespace Subsidence.Jobs;

/// <summary>Makes the job for a request, by the request's type. Filled once at start-up.</summary>
public sealed class JobCatalog
{
    private readonly Dictionary<Type, Func<IMessage, IJob>> _factories = [];

    /// <param name="create">Checks the request, throwing if it is refused, and computes nothing.</param>
    public JobCatalog Add<TRequest>(Func<TRequest, IJob> create)
        where TRequest : IMessage
    {
        _factories.Add(typeof(TRequest), request => create((TRequest)request));
        return this;
    }

    public IJob Create(IMessage request) =>
        _factories.TryGetValue(request.GetType(), out var create)
            ? create(request)
            : throw new NotSupportedException($"No calculation takes a {request.Descriptor.Name}.");
}
