using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using StackExchange.Redis;
using Subsidence.Cluster.Runs;

namespace Subsidence.Cluster.Membership;

/// <summary>
/// Keeps this process in the cluster, as a silo or as a client, and joins again whenever it finds itself out.
/// The cluster's id holds a random epoch that lives in Redis. A Redis that has lost its data thus names a new cluster,
/// which every process moves to, and old and new members never mix.
/// </summary>
/// <param name="addRuns">Null for a client.</param>
public sealed class ClusterLink(MembershipSettings settings, Action<ISiloBuilder>? addRuns, ILoggerFactory logging) : IClusterLink
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    private readonly ILogger _logger = logging.CreateLogger<ClusterLink>();
    private readonly CancellationTokenSource _leave = new();
    private Task _staying = Task.CompletedTask;
    private volatile IRunScheduler? _scheduler;

    public bool IsJoined => _scheduler is not null;

    public static bool IsRedisAddress(string text)
    {
        try
        {
            return !text.Contains("://", StringComparison.Ordinal) && ConfigurationOptions.Parse(text).EndPoints.Count > 0;
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException)
        {
            return false;
        }
    }

    /// <summary>Returns at once, and joins in the background.</summary>
    /// <exception cref="IOException">A port that was asked for is taken.</exception>
    public Task StartAsync()
    {
        if (addRuns is not null)
        {
            OrleansHosts.CheckPorts(settings);
        }

        _staying = Task.Run(StayAsync);
        return Task.CompletedTask;
    }

    // No caller waits for a silo that may be gone: the sweep makes up for a message that is lost.
    public Task ResumeAsync(string runId)
    {
        _scheduler?.ResumeAsync(runId).Ignore();
        return Task.CompletedTask;
    }

    public Task StopAsync(string runId)
    {
        _scheduler?.StopAsync(runId).Ignore();
        return Task.CompletedTask;
    }

    public async ValueTask DisposeAsync()
    {
        await _leave.CancelAsync();
        await _staying.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    // Redis's own messages quote its settings. Now and then its client reports a wrong password as no connection, and keeps to that.
    private static string ReasonOf(Exception exception) => exception switch
    {
        RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure } =>
            "Redis refuses the user or password in --redis, or its TLS handshake fails.",
        RedisException => "Redis does not answer, or refuses the user or password. Check --redis, and whether it needs ssl=true.",
        _ => exception.Message,
    };

    private async Task StayAsync()
    {
        await using var redis = await ConnectionMultiplexer.ConnectAsync(OrleansHosts.RedisOptions(settings)).WaitAsync(_leave.Token);
        while (true)
        {
            try
            {
                await BelongAsync(redis, await ReadEpochAsync(redis).WaitAsync(_leave.Token));
            }
            catch (Exception exception) when (!_leave.IsCancellationRequested)
            {
                _logger.WaitingFor("the cluster", ReasonOf(exception));
                await Task.Delay(Pause, _leave.Token);
            }

            _leave.Token.ThrowIfCancellationRequested();
        }
    }

    private async Task BelongAsync(ConnectionMultiplexer redis, string epoch)
    {
        var outside = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        string clusterId = $"{settings.Name}-{epoch}";
        var host = addRuns is null
            ? OrleansHosts.Client(settings, clusterId, logging)
            : OrleansHosts.Silo(settings, clusterId, addRuns, reason => outside.TrySetResult(reason), logging);
        using var membership = CancellationTokenSource.CreateLinkedTokenSource(_leave.Token);
        var ended = Task.WhenAny(outside.Task, WatchEpochAsync(redis, epoch, membership.Token)).Unwrap();
        try
        {
            var starting = host.StartAsync(membership.Token);
            if (await Task.WhenAny(starting, ended) == starting)
            {
                await starting;
                _scheduler = host.Services.GetRequiredService<IRunScheduler>();
                string member = host.Services.GetService<ILocalSiloDetails>()?.SiloAddress.Endpoint.ToString() ?? "a service";
                _logger.Joined(clusterId, member);
            }

            _logger.JoiningAgain(await ended);
        }
        finally
        {
            _scheduler = null;
            await membership.CancelAsync();

            // A silo that is out has been given up by the others, so there is nothing to finish for them.
            await OrleansHosts.StopAsync(host, _leave.IsCancellationRequested ? settings.DrainTime : TimeSpan.Zero);
        }
    }

    private async Task<string> WatchEpochAsync(ConnectionMultiplexer redis, string epoch, CancellationToken cancellation)
    {
        while (true)
        {
            await Task.Delay(Pause, cancellation);
            try
            {
                if (await ReadEpochAsync(redis).WaitAsync(cancellation) != epoch)
                {
                    return "Redis has lost the list of members.";
                }
            }
            catch (Exception exception) when (exception is RedisException or TimeoutException)
            {
                // Members that know each other go on working while Redis is away.
            }
        }
    }

    private async Task<string> ReadEpochAsync(ConnectionMultiplexer redis)
    {
        var database = redis.GetDatabase();
        string key = $"{settings.Name}/epoch";
        string? epoch;
        while ((epoch = await database.StringGetAsync(key)) is null)
        {
            await database.StringSetAsync(key, Guid.NewGuid().ToString("N")[..12], expiry: null, When.NotExists);
        }

        return epoch;
    }
}
