using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Logging;
using Subsidence.Cluster.Membership;

namespace Subsidence.Host.Security;

/// <summary>A folder laid out as a Kubernetes TLS secret: tls.crt, tls.key and, for mutual TLS, ca.crt.</summary>
internal sealed partial class Certificates(string folder, bool mutual, ILogger logger) : IMemberCertificates
{
    private readonly SecretFile<SslStreamCertificateContext> _own =
        new([Path.Combine(folder, "tls.crt"), Path.Combine(folder, "tls.key")], ParseOwn, logger);

    private readonly SecretFile<X509Certificate2Collection>? _authorities =
        mutual ? new([Path.Combine(folder, "ca.crt")], Parse, logger) : null;

    public SslStreamCertificateContext WithChain => _own.Value;

    public X509Certificate2 Own => WithChain.TargetCertificate;

    public bool Trusts(X509Certificate2 other, X509Chain? sent)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        chain.ChainPolicy.CustomTrustStore.AddRange(_authorities!.Value);
        chain.ChainPolicy.ExtraStore.AddRange(WithChain.IntermediateCertificates.ToArray());
        chain.ChainPolicy.ExtraStore.AddRange(sent?.ChainPolicy.ExtraStore ?? []);
        if (other is not null && chain.Build(other))
        {
            return true;
        }

        Refused(logger, other?.Subject, string.Join(", ", chain.ChainStatus.Select(status => status.Status)));
        return false;
    }

    [LoggerMessage(LogLevel.Warning, "The certificate {Subject} was refused within the cluster: {Reason}.")]
    private static partial void Refused(ILogger log, string? subject, string reason);

    private static X509Certificate2Collection Parse(string pem)
    {
        X509Certificate2Collection certificates = [];
        certificates.ImportFromPem(pem);
        return certificates.Count > 0 ? certificates : throw new FormatException("A .crt file holds no certificate in PEM form.");
    }

    // Windows cannot serve TLS with a key that has only ever been in memory.
    private static SslStreamCertificateContext ParseOwn(string pem)
    {
        var chain = Parse(pem);
        using var own = X509Certificate2.CreateFromPem(pem, pem);
        return SslStreamCertificateContext.Create(
            X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), null), chain, offline: true);
    }
}
