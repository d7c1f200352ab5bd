using System.Net;
using Microsoft.Extensions.Logging.Abstractions;
using Subsidence.Cluster.Membership;
using Subsidence.Cluster.Storage;
using Subsidence.Host.Security;
using Subsidence.V1;

namespace Subsidence.Host.Startup;

/// <summary>Options that do not go together, and the guard on listening beyond loopback. No fault quotes a secret.</summary>
internal static class SettingsCheck
{
    public static void ThrowIfRefused(ServerSettings settings)
    {
        (bool Broken, string Option, string Description)[] rules = [.. Pairs(settings), .. Guard(settings), .. Files(settings)];
        Fault[] faults =
            [.. rules.Where(rule => rule.Broken).Select(rule => new Fault { Path = rule.Option, Description = rule.Description })];
        if (faults.Length > 0)
        {
            throw new InvalidInputException(faults);
        }
    }

    private static (bool, string, string)[] Pairs(ServerSettings settings) =>
    [
        (settings.Roles.Count == 0 || settings.Roles.Except(ServerSettings.AllRoles).Any(), "--role",
            $"is '{string.Join(',', settings.Roles)}', but must be one or more of {string.Join(", ", ServerSettings.AllRoles)}."),
        (!settings.HasServices && !settings.IsClustered, "--role",
            "names only a worker, which needs a cluster: give --postgres and --redis."),
        (settings.Port != 0 && settings.Port == settings.HttpPort, "--http-port", $"is {settings.HttpPort}, but must differ from --port."),
        (settings.SiloPort != 0 && settings.SiloPort == settings.GatewayPort, "--gateway-port",
            $"is {settings.GatewayPort}, but must differ from --silo-port."),
        (settings.Postgres is not null && settings.Redis is null, "--redis", "is missing: a cluster needs it beside --postgres."),
        (settings.Redis is not null && settings.Postgres is null, "--postgres", "is missing: a cluster needs it beside --redis."),
        (settings.Redis is not null && !ClusterLink.IsRedisAddress(settings.Redis), "--redis", "must read like host:6379,password=p."),
        (settings.Postgres is not null && !IsPostgresConnection(settings.Postgres), "--postgres",
            "must read like Host=db;Database=subsidence;Username=u;Password=p."),
        (settings.Postgres is not null && settings.StorePath is not null, "--store", "cannot be given with --postgres."),
        (settings.ClusterTlsFolder is not null && !settings.IsClustered, "--cluster-tls", "has no use without --postgres and --redis."),
        (settings.IsClustered && settings.HasSilo && IsWildcard(settings.Advertise ?? settings.Listen), "--advertise",
            "must give the address at which the others reach this worker, since it listens on all."),
        (settings.JwtIssuer is not null && settings.JwtAudience is null, "--jwt-audience", "is missing: --jwt-issuer needs it."),
        (settings.JwtAudience is not null && settings.JwtIssuer is null, "--jwt-issuer", "is missing: --jwt-audience needs it."),
        (settings.JwtIssuer is not null && !IsTrustworthy(settings.JwtIssuer), "--jwt-issuer", "must be an https address."),
        (settings.AllowAnonymous && settings.Authenticates, "--allow-anonymous", "cannot be given with --api-keys or --jwt-issuer."),
    ];

    private static (bool, string, string)[] Guard(ServerSettings settings) => IPAddress.IsLoopback(settings.Listen) ? [] :
    [
        (settings.HasServices && !settings.Authenticates && !settings.AllowAnonymous, "--listen",
            $"is {settings.Listen}, which other machines can reach: give --api-keys or --jwt-issuer, or else --allow-anonymous."),
        (settings.HasServices && settings.TlsFolder is null && !settings.AllowPlaintext, "--listen",
            $"is {settings.Listen}, so keys and studies would cross the network as they are: give --tls, or else --allow-plaintext."),
        (settings.IsClustered && settings.HasSilo && settings.ClusterTlsFolder is null && !settings.AllowPlaintext, "--listen",
            $"is {settings.Listen}, so any machine could call this worker: give --cluster-tls, or else --allow-plaintext."),
    ];

    private static (bool, string, string)[] Files(ServerSettings settings) =>
    [
        Unreadable("--api-keys", settings.ApiKeysPath, path => new ApiKeys(path, NullLogger.Instance)),
        Unreadable("--tls", settings.TlsFolder, folder => new Certificates(folder, mutual: false, NullLogger.Instance)),
        Unreadable("--cluster-tls", settings.ClusterTlsFolder, folder => new Certificates(folder, mutual: true, NullLogger.Instance)),
    ];

    private static (bool, string, string) Unreadable(string option, string? path, Func<string, object> read)
    {
        try
        {
            _ = path is null ? null : read(path);
            return default;
        }
        catch (Exception exception) when (SecretFile.IsUnreadable(exception))
        {
            return (true, option, $"cannot be used. {exception.Message}");
        }
    }

    private static bool IsPostgresConnection(string connection)
    {
        try
        {
            RunStores.CheckPostgres(connection);
            return true;
        }
        catch (StoreUnusableException)
        {
            return false;
        }
    }

    private static bool IsWildcard(IPAddress address) => address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any);

    private static bool IsTrustworthy(string issuer) =>
        Uri.TryCreate(issuer, UriKind.Absolute, out var address) && address is { Scheme: "https" } or { Scheme: "http", IsLoopback: true };
}
