using Google.Api;
using Google.Protobuf.Reflection;

namespace Subsidence.EndToEnd.Tests.Support;

internal static class Protos
{
    public static IReadOnlyList<ServiceDescriptor> Services { get; } =
    [
        .. typeof(RunService).Assembly.GetExportedTypes().Where(type => type is { IsAbstract: true, IsSealed: true })
            .Select(type => type.GetProperty(nameof(RunService.Descriptor))?.GetValue(null)).OfType<ServiceDescriptor>(),
    ];

    /// <summary>REST cannot carry a stream of requests.</summary>
    public static IEnumerable<string> RoutesOf(ServiceDescriptor service) =>
        service.Methods.Where(method => !method.IsClientStreaming).Select(RouteOf);

    public static string RouteOf(MethodDescriptor method) => method.GetOptions()?.GetExtension(AnnotationsExtensions.Http) is { } rule
        ? rule.Get + rule.Post + rule.Delete
        : throw new InvalidOperationException($"{method.FullName} needs a REST route under /v1/ROLE: add the option google.api.http.");
}
