using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Subsidence.Cluster;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;
using Subsidence.Host.Calls;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Host.Startup;

/// <summary>What every server has. The store and the silo are made on first use, so a small calculation pays for neither.</summary>
internal static class Pipeline
{
    public static WebApplicationBuilder CreateBuilder(string storePath, int workers, Action<KestrelServerOptions> listen)
    {
        // The empty builder reads no settings from files or the environment, so none can move the server off loopback.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            // gRPC holds each message to its own limit, and says so with a status that clients understand.
            kestrel.Limits.MaxRequestBodySize = null;
            kestrel.Limits.MinRequestBodyDataRate = null;
            listen(kestrel);
        });
        builder.Services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = Wire.MaxRequestBytes;
            grpc.Interceptors.Add<CallInterceptor>();
        });
        builder.Services
            .AddHttpContextAccessor()
            .AddSingleton<IHostLifetime, OwnedLifetime>()
            .AddSingleton(TimeProvider.System)
            .AddSingleton(Calculators.Jobs())
            .AddSingleton<ServerMetrics>()
            .AddSingleton<CallInterceptor>()
            .AddSingleton<IJobRunner, JobRunner>()
            .AddSingleton<IRunObserver>(services => services.GetRequiredService<ServerMetrics>())
            .AddSingleton(_ => new ClusterSettings { Version = Build.Identify(), Workers = workers })
            .AddSingleton<IRunStore>(_ => new SqliteRunStore(storePath))
            .AddSingleton<EmbeddedSilo>()
            .AddSingleton<IRunScheduler>(services => services.GetRequiredService<EmbeddedSilo>())
            .AddSingleton<RunDesk>()
            .AddSingleton(services => new Lazy<RunDesk>(services.GetRequiredService<RunDesk>));
        return builder;
    }

    public static void MapServices(this WebApplication app)
    {
        app.MapCalculators();
        app.MapGrpcService<RunEndpoint>();
    }
}
