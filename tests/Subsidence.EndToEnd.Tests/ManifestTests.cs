using Google.Protobuf;
using Google.Protobuf.Reflection;
using k8s.Models;
using Npgsql;
using Subsidence.Client;
using Subsidence.EndToEnd.Tests.Support;
using Subsidence.Forecasting;
using Subsidence.Host;
using Subsidence.Jobs;

namespace Subsidence.EndToEnd.Tests;

/// <summary>The manifests are held to the product: its roles, its routes, and processes started from their own words.</summary>
public sealed class ManifestTests : IDisposable
{
    private const string Key = "made-up-key-0123456789abcdef";

    private readonly ScratchFolder _secrets = new();
    private readonly Authority _public = new();
    private readonly List<Served> _pods = [];

    /// <summary>By role: the second part of their REST routes.</summary>
    private static Dictionary<string, ServiceDescriptor> Services => Protos.Services.ToDictionary(
        service => Protos.RouteOf(service.Methods[0]).Split('/')[2]);

    public void Dispose()
    {
        _pods.ForEach(pod => pod.Dispose());
        _secrets.Dispose();
    }

    [TheoryNeeding("kubectl")]
    [InlineData("trial")]
    [InlineData("production")]
    public async Task Overlay_HasEveryRole_ConfinedAndWithABudget(string name)
    {
        var overlay = await Overlay.RenderAsync(name);

        Assert.Equal(ServerSettings.AllRoles.Order(), overlay.Roles.Keys.Order());
        var pods = overlay.All<V1Deployment>().Select(found => found.Spec.Template)
            .Concat(overlay.All<V1StatefulSet>().Select(found => found.Spec.Template));
        Assert.All(pods, pod => Assert.True(pod.Spec is
        {
            SecurityContext.RunAsNonRoot: true,
            Containers: [{ SecurityContext: { ReadOnlyRootFilesystem: true, AllowPrivilegeEscalation: false }, Resources.Limits: { } }],
        }));
        Assert.All(overlay.Roles.Values, deployment =>
        {
            var labels = deployment.Spec.Template.Metadata.Labels;
            Assert.EndsWith($"subsidence:{Core.Explanations.Origin.ProductVersion}", deployment.Spec.Template.Spec.Containers[0].Image);
            Assert.Single(overlay.All<V1PodDisruptionBudget>(), budget => Selects(budget.Spec.Selector.MatchLabels, labels));
            Assert.Equal(
                labels["subsidence/tier"] == "service" ? 1 : 0,
                overlay.All<V1Service>().Count(service => Selects(service.Spec.Selector, labels)));
            var admitted = overlay.All<V1NetworkPolicy>()
                .Where(policy => policy.Spec.PodSelector.MatchLabels is { } selector && Selects(selector, labels))
                .SelectMany(policy => policy.Spec.Ingress ?? []).SelectMany(rule => rule.Ports).Select(port => port.Port.Value);
            Assert.Equal(
                deployment.Spec.Template.Spec.Containers[0].Ports.Select(port => $"{port.ContainerPort}").Order(), admitted.Order());
        });
    }

    [FactNeeding("kubectl")]
    public async Task Ingress_SendsEveryMethodAndRouteToItsRole()
    {
        var paths = (await Overlay.RenderAsync("production")).All<V1Ingress>().Single().Spec.Rules.Single().Http.Paths
            .ToDictionary(path => path.Path, path => path.Backend.Service.Name);

        Assert.All(Services, role =>
        {
            Assert.Equal(
                ($"subsidence-{role.Key}", $"subsidence-{role.Key}"), (paths[$"/{role.Value.FullName}"], paths[$"/v1/{role.Key}"]));
            Assert.All(Protos.RoutesOf(role.Value), route => Assert.StartsWith($"/v1/{role.Key}/", route + "/"));
        });
    }

    [TheoryNeeding("kubectl", "postgres", "redis-server")]
    [InlineData("trial")]
    [InlineData("production")]
    public async Task Pods_StartedFromTheirOwnWords_ComputeTogether(string name)
    {
        var overlay = await Overlay.RenderAsync(name);
        var (user, password, database, redisPassword) = name == "trial" ? TrialStores(overlay) : ProductionSecrets(overlay);
        await using var postgres = new PostgresServer(user, password);
        using var redis = new RedisServer(redisPassword);
        await Task.WhenAll(postgres.StartAsync(), redis.StartAsync());
        await postgres.CreateDatabaseAsync(database);
        string help = (await Tool.RunAsync("serve", "--help")).Success();

        var pods = (await Task.WhenAll(overlay.Roles.Select(async role =>
            KeyValuePair.Create(role.Key, await StartAsync(overlay, role.Value.Spec.Template, postgres, redis, help))))).ToDictionary();

        using var client = new SubsidenceClient(pods["runs"].Address, new()
        {
            ApiKey = Key,
            TrustedAuthorities = _public.Trust,
            BalanceLoad = true,
            ServiceAddresses = Services.ToDictionary(role => role.Value.FullName, role => pods[role.Key].Address),
        });
        var request = Studies.Forecast(Studies.Uncertain(Studies.ManySamples)).Forecast;
        var result = await client.ForecastAsync(request).WaitAsync(Tool.Patience);
        Assert.Equal(ForecastJob.Create(request).RunInPlace<ForecastResult>().ToByteArray(), result.ToByteArray());
        Assert.Equal(RunState.Succeeded, Assert.Single(await client.Runs.ListAsync().ToListAsync()).State);
        await Assert.ThrowsAsync<InvalidInputException>(() => client.AssessAsync(new AssessRequest()));
        Assert.Equal(name == "production" ? "https" : "http", pods["runs"].Address.Scheme);
    }

    private static bool Selects(IDictionary<string, string> selector, IDictionary<string, string> labels) => selector.All(labels.Contains);

    private static (string, string, string, string) TrialStores(Overlay overlay)
    {
        var postgres = overlay.Variables(overlay.All<V1StatefulSet>().Single().Spec.Template);
        var redis = overlay.Arguments(overlay.All<V1Deployment>().Single(found => found.Name() == "redis").Spec.Template);
        return (postgres["POSTGRES_USER"], postgres["POSTGRES_PASSWORD"], postgres["POSTGRES_DB"],
            redis[redis.IndexOf("--requirepass") + 1]);
    }

    // The Secrets that docs/kubernetes.md tells an operator to make.
    private (string, string, string, string) ProductionSecrets(Overlay overlay)
    {
        overlay.AddSecret("subsidence-connections", new()
        {
            ["SUBSIDENCE_POSTGRES"] = "Host=localhost;Database=runs;Username=ops;Password=first",
            ["SUBSIDENCE_REDIS"] = "localhost:6379,password=second",
        });
        _public.Issue(_secrets.PathOf("subsidence-tls"));
        new Authority().Issue(_secrets.PathOf("subsidence-cluster-tls"));
        Directory.CreateDirectory(_secrets.PathOf("subsidence-api-keys"));
        _secrets.Write("subsidence-api-keys/keys", $"planning {Key}");
        return ("ops", "first", "runs", "second");
    }

    private async Task<Served> StartAsync(Overlay overlay, V1PodTemplateSpec pod, PostgresServer postgres, RedisServer redis, string help)
    {
        var container = pod.Spec.Containers.Single();
        var (arguments, variables) = (overlay.Arguments(pod), overlay.Variables(pod));
        Assert.All(variables.Keys.Where(name => name.StartsWith("SUBSIDENCE_", StringComparison.Ordinal)), name =>
            Assert.Contains($"--{name["SUBSIDENCE_".Length..].Replace('_', '-').ToLowerInvariant()} ", help));
        foreach (var mount in container.VolumeMounts)
        {
            if (pod.Spec.Volumes.Single(volume => volume.Name == mount.Name).Secret is { } secret)
            {
                Replace(text => text.Replace(mount.MountPath, _secrets.PathOf(secret.SecretName), StringComparison.Ordinal));
            }
        }

        variables["SUBSIDENCE_POSTGRES"] =
            new NpgsqlConnectionStringBuilder(variables["SUBSIDENCE_POSTGRES"]) { Host = "127.0.0.1", Port = postgres.Port }.ToString();
        variables["SUBSIDENCE_REDIS"] = $"127.0.0.1:{redis.Port},{variables["SUBSIDENCE_REDIS"].Split(',', 2)[1]}";

        // The pod's own address must pass the guard, which --check asks without listening.
        (await Tool.RunAsync(Tool.Command([.. arguments, "--check"], variables))).Success();
        arguments[arguments.IndexOf("--listen") is >= 0 and int listen ? listen + 1 : throw new NotSupportedException()] = "127.0.0.1";
        var ports = container.Ports.ToDictionary(port => port.Name, port => (From: $"{port.ContainerPort}", To: Ports.Lasting()));
        Assert.All(ports.Values, port => Assert.Contains(port.From, arguments.Concat(variables.Values)));
        Replace(text => ports.Values.Where(port => port.From == text).Select(port => $"{port.To}").FirstOrDefault(text));

        var served = await Served.StartAsync(Tool.Command(arguments, variables));
        lock (_pods)
        {
            _pods.Add(served);
        }

        await served.UntilJoinedAsync();
        foreach (var probe in new[] { container.StartupProbe, container.LivenessProbe, container.ReadinessProbe })
        {
            Assert.Equal(ports[probe.HttpGet.Port.Value].To, served.Http.BaseAddress!.Port);
            Assert.Equal("Healthy", await served.HttpAsync(probe.HttpGet.Path));
        }

        return served;

        void Replace(Func<string, string> move) =>
            (arguments, variables) = ([.. arguments.Select(move)], variables.ToDictionary(pair => pair.Key, pair => move(pair.Value)));
    }
}
