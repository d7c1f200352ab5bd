using System.Reflection;
using System.Security.Cryptography;
using Google.Protobuf;
using Subsidence.V1;

namespace Subsidence.Core.Explanations;

/// <summary>Ties a result to the product and the request that made it.</summary>
public static class Origin
{
    public static string ProductVersion { get; } =
        typeof(Origin).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static Provenance Of(IMessage request) => new()
    {
        ProductVersion = ProductVersion,
        RequestSha256 = Convert.ToHexStringLower(SHA256.HashData(request.ToByteArray())),
    };
}
