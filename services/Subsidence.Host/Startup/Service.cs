using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace Subsidence.Host.Startup;

/// <summary>A gRPC service, which can be started alone under the name of its role.</summary>
internal sealed record Service(string Role, ServiceDescriptor Descriptor, Action<IEndpointRouteBuilder> Map)
{
    public static Service Of<TEndpoint>(string role, ServiceDescriptor descriptor)
        where TEndpoint : class => new(role, descriptor, routes => routes.MapGrpcService<TEndpoint>());
}
