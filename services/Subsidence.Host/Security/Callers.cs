using System.Net;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Subsidence.Host.Security;

/// <summary>Says who is calling. The name that it gives is stored as the owner of runs, so its form must not change.</summary>
internal sealed partial class Callers(ServerSettings settings, ILogger<Callers> logger)
{
    private const string Scheme = "Bearer ";

    private static readonly JsonWebTokenHandler Tokens = new();

    private readonly ApiKeys? _keys = settings.ApiKeysPath is { } path ? new(path, logger) : null;
    private readonly TokenValidationParameters? _jwt = settings.JwtIssuer is { } issuer ? RulesFor(issuer, settings.JwtAudience!) : null;

    /// <summary>Empty where callers are not told apart.</summary>
    public static string Of(HttpContext? http) => http?.Items[typeof(Callers)] as string ?? "";

    /// <exception cref="RpcException">The call may not go on.</exception>
    public async Task IdentifyAsync(HttpContext http)
    {
        if (!settings.Authenticates)
        {
            // A web page can reach loopback through a name of its own that it points there.
            if (!settings.AllowAnonymous && !IsLoopback(http.Request.Host.Host))
            {
                throw new RpcException(new Status(StatusCode.PermissionDenied, "This server answers only as localhost or 127.0.0.1."));
            }

            return;
        }

        string header = http.Request.Headers.Authorization.ToString();
        if (!header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            throw Unknown("This server needs an API key or a token, in the header 'authorization: Bearer ...'.");
        }

        string credential = header[Scheme.Length..].Trim();
        http.Items[typeof(Callers)] = _keys?.NameOf(credential) is { } name
            ? $"key:{name}"
            : $"jwt:{await SubjectOfAsync(credential, http.RequestAborted)}";
    }

    private static RpcException Unknown(string message) => new(new Status(StatusCode.Unauthenticated, message));

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static TokenValidationParameters RulesFor(string issuer, string audience)
    {
        bool local = new Uri(issuer).IsLoopback;
        var http = new HttpClient(new SocketsHttpHandler { UseProxy = !local }) { Timeout = TimeSpan.FromSeconds(10) };
        return new TokenValidationParameters
        {
            ValidIssuer = issuer,
            ValidAudience = audience,
            ClockSkew = TimeSpan.FromMinutes(1),
            ConfigurationManager = new ConfigurationManager<OpenIdConnectConfiguration>(
                $"{issuer.TrimEnd('/')}/.well-known/openid-configuration",
                new OpenIdConnectConfigurationRetriever(),
                new HttpDocumentRetriever(http) { RequireHttps = !local }),
        };
    }

    private async Task<string> SubjectOfAsync(string token, CancellationToken cancellation)
    {
        if (_jwt is null || !Tokens.CanReadToken(token))
        {
            throw Unknown("The API key or token is not known.");
        }

        try
        {
            await _jwt.ConfigurationManager.GetBaseConfigurationAsync(cancellation);
        }
        catch (InvalidOperationException exception)
        {
            IssuerUnreachable(exception.GetBaseException().Message);
            throw new RpcException(new Status(StatusCode.Unavailable, "The issuer of tokens cannot be reached."));
        }

        return await Tokens.ValidateTokenAsync(token, _jwt) switch
        {
            { IsValid: true, SecurityToken: JsonWebToken { Subject: { Length: > 0 and <= 255 } subject } }
                when !subject.Any(char.IsControl) => subject,
            { IsValid: true } => throw Unknown("The token names no subject."),
            { Exception: SecurityTokenExpiredException } => throw Unknown("The token has expired."),
            { Exception: SecurityTokenInvalidAudienceException } => throw Unknown("The token is for another audience."),
            _ => throw Unknown("The token is not valid."),
        };
    }

    [LoggerMessage(LogLevel.Error, "The keys of the issuer of tokens cannot be fetched. {Reason}")]
    private partial void IssuerUnreachable(string reason);
}
