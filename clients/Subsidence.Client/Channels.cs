using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Configuration;

namespace Subsidence.Client;

/// <summary>Sends each call to the address of its service.</summary>
internal sealed class Channels : CallInvoker, IDisposable
{
    private readonly List<GrpcChannel> _owned = [];
    private readonly CallInvoker _usual;
    private readonly Dictionary<string, CallInvoker> _byService;

    public Channels(Uri address, SubsidenceClientOptions options)
    {
        _usual = Open(address, options);
        _byService = options.ServiceAddresses.ToDictionary(service => service.Key, service => Open(service.Value, options));
    }

    public Channels(GrpcChannel borrowed) => (_usual, _byService) = (borrowed.CreateCallInvoker(), []);

    public override TResponse BlockingUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request) =>
        For(method).BlockingUnaryCall(method, host, options, request);

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request) =>
        For(method).AsyncUnaryCall(method, host, options, request);

    public override AsyncServerStreamingCall<TResponse> AsyncServerStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options, TRequest request) =>
        For(method).AsyncServerStreamingCall(method, host, options, request);

    public override AsyncClientStreamingCall<TRequest, TResponse> AsyncClientStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options) =>
            For(method).AsyncClientStreamingCall(method, host, options);

    public override AsyncDuplexStreamingCall<TRequest, TResponse> AsyncDuplexStreamingCall<TRequest, TResponse>(
        Method<TRequest, TResponse> method, string? host, CallOptions options) =>
            For(method).AsyncDuplexStreamingCall(method, host, options);

    public void Dispose() => _owned.ForEach(channel => channel.Dispose());

    private static SocketsHttpHandler Handler(Uri address, SubsidenceClientOptions options)
    {
        var handler = new SocketsHttpHandler
        {
            UseProxy = !address.IsLoopback && !options.BalanceLoad,
            EnableMultipleHttp2Connections = true,
            ConnectTimeout = TimeSpan.FromSeconds(10),
            // Without pings, a watch would wait for ever on a server that vanished.
            KeepAlivePingDelay = TimeSpan.FromSeconds(30),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(30),
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
        };
        if (options.TrustedAuthorities is { } authorities)
        {
            handler.SslOptions.CertificateChainPolicy =
                new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            handler.SslOptions.CertificateChainPolicy.CustomTrustStore.AddRange(authorities);
        }

        return handler;
    }

    private CallInvoker For(IMethod method) => _byService.GetValueOrDefault(method.ServiceName, _usual);

    private CallInvoker Open(Uri address, SubsidenceClientOptions options)
    {
        bool secure = address.Scheme == Uri.UriSchemeHttps;
        if (!secure && !address.IsLoopback && !options.AllowPlaintext && (options.ApiKey is not null || options.AccessToken is not null))
        {
            throw new ArgumentException($"A key or token would go to {address.Host} unencrypted. Use https, or allow plaintext.");
        }

        var channel = GrpcChannel.ForAddress(options.BalanceLoad ? new Uri($"dns:///{address.Host}:{address.Port}") : address, new()
        {
            HttpHandler = Handler(address, options),
            DisposeHttpClient = true,
            Credentials = secure ? ChannelCredentials.SecureSsl : ChannelCredentials.Insecure,
            ServiceConfig = options.BalanceLoad ? new ServiceConfig { LoadBalancingConfigs = { new RoundRobinConfig() } } : null,
            ServiceProvider = options.BalanceLoad ? new Resolvers() : null,
            MaxReceiveMessageSize = null,
            InitialReconnectBackoff = TimeSpan.FromMilliseconds(100),
            MaxReconnectBackoff = TimeSpan.FromSeconds(1),
        });
        _owned.Add(channel);
        return channel.CreateCallInvoker();
    }

    // Left alone, gRPC looks a name up again only when a connection breaks, and so never finds a pod that was added.
    private sealed class Resolvers : IServiceProvider
    {
        public object? GetService(Type serviceType) => serviceType == typeof(IEnumerable<Grpc.Net.Client.Balancer.ResolverFactory>)
            ? new[] { new Grpc.Net.Client.Balancer.DnsResolverFactory(TimeSpan.FromSeconds(30)) }
            : null;
    }
}
