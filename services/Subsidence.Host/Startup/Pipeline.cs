using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Subsidence.Cluster;
using Subsidence.Cluster.Membership;
using Subsidence.Cluster.Runs;
using Subsidence.Cluster.Storage;
using Subsidence.Host.Calls;
using Subsidence.Host.Observing;
using Subsidence.Host.Security;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Host.Startup;

/// <summary>What every server has. The store and the silo are made on first use, so a small calculation pays for neither.</summary>
internal static class Pipeline
{
    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(15);

    public static WebApplicationBuilder CreateBuilder(ServerSettings settings, Func<IRunStore> store, Action<KestrelServerOptions> listen)
    {
        // The empty builder reads no settings from files or the environment, so none can move the server off loopback.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            // Each message is held to its own limit, with a status that clients understand.
            kestrel.Limits.MaxRequestBodySize = null;
            kestrel.Limits.MinRequestBodyDataRate = null;
            kestrel.AddServerHeader = false;
            listen(kestrel);
        });
        builder.Services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = Wire.MaxRequestBytes;
            grpc.Interceptors.Add<CallInterceptor>();
        });
        builder.Services
            .AddHttpContextAccessor()
            .AddSingleton(settings)
            .AddSingleton<IHostLifetime, OwnedLifetime>()
            .AddSingleton(TimeProvider.System)
            .AddSingleton(Calculators.Jobs())
            .AddSingleton<ServerMetrics>()
            .AddSingleton<CallInterceptor>()
            .AddSingleton<IJobRunner, JobRunner>()
            .AddSingleton<IRunObserver>(services => services.GetRequiredService<ServerMetrics>())
            .AddSingleton(services => new SmallWork(settings.Workers, services.GetRequiredService<IRunObserver>()))
            .AddSingleton(_ => new ClusterSettings
            {
                Version = Build.Identify(),
                Workers = settings.Workers,
                MaxQueuedRuns = settings.MaxQueuedRuns,
                KeepRuns = settings.KeepRunsDays == 0 ? null : TimeSpan.FromDays(settings.KeepRunsDays),
            })
            .AddSingleton(_ => store())
            .AddSingleton(services => Link(settings, services))
            .AddSingleton<IRunScheduler>(services => services.GetRequiredService<IClusterLink>())
            .AddSingleton<RunDesk>()
            .AddSingleton(services => new Lazy<RunDesk>(services.GetRequiredService<RunDesk>));
        return builder;
    }

    public static IEnumerable<Service> Services(this ServerSettings settings) =>
        Calculators.Services.Where(service => settings.Roles.Contains(service.Role));

    public static void MapServices(this WebApplication app, ServerSettings settings)
    {
        foreach (var service in settings.Services())
        {
            service.Map(app);
        }
    }

    private static IClusterLink Link(ServerSettings settings, IServiceProvider services)
    {
        var logging = services.GetRequiredService<ILoggerFactory>();

        // The store is made first, and so disposed last.
        var store = services.GetRequiredService<IRunStore>();
        var (jobs, cluster) = (services.GetRequiredService<JobCatalog>(), services.GetRequiredService<ClusterSettings>());
        var observer = services.GetRequiredService<IRunObserver>();
        Action<ISiloBuilder> addRuns = silo => silo.AddRuns(store, jobs, cluster, observer);
        if (!settings.IsClustered)
        {
            return new EmbeddedSilo(addRuns, DrainTime, logging);
        }

        var membership = new MembershipSettings
        {
            Redis = settings.Redis!,
            Name = $"{settings.ClusterName}-{store.Identity}",
            Listen = settings.Listen,
            Advertise = settings.Advertise ?? settings.Listen,
            SiloPort = settings.SiloPort,
            GatewayPort = settings.GatewayPort,
            FailureTimeout = TimeSpan.FromSeconds(settings.FailureTimeoutSeconds),
            DrainTime = DrainTime,
            Certificates =
                settings.ClusterTlsFolder is { } folder ? new Certificates(folder, true, logging.CreateLogger<Certificates>()) : null,
        };
        return new ClusterLink(membership, settings.HasSilo ? addRuns : null, logging);
    }
}
