using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Subsidence.Host.Calls;
using Subsidence.Host.Observing;

namespace Subsidence.EndToEnd.Tests.Support;

/// <summary>A stand-in for another server, on a free loopback port.</summary>
internal static class Mock
{
    public static async Task<WebApplication> HttpAsync(Action<WebApplication> map)
    {
        var app = Builder(HttpProtocols.Http1).Build();
        map(app);
        await app.StartAsync();
        return app;
    }

    /// <summary>What the service throws gets its status as on the real server.</summary>
    public static async Task<WebApplication> GrpcAsync<TService>(TService service)
        where TService : class
    {
        var builder = Builder(HttpProtocols.Http2);
        builder.Services.AddSingleton(service).AddSingleton(TimeProvider.System).AddSingleton<ServerMetrics>()
            .AddGrpc(grpc => grpc.Interceptors.Add<CallInterceptor>());
        var app = builder.Build();
        app.MapGrpcService<TService>();
        await app.StartAsync();
        return app;
    }

    private static WebApplicationBuilder Builder(HttpProtocols protocols)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, listen => listen.Protocols = protocols));
        builder.Services.AddRouting();
        return builder;
    }
}
