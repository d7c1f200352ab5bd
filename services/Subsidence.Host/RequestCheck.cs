using Google.Protobuf;
using Subsidence.Host.Startup;
using Subsidence.V1;

namespace Subsidence.Host;

/// <summary>Holds a request to its engine's own checks, with no server and no calculation.</summary>
public static class RequestCheck
{
    /// <exception cref="InvalidInputException">With every fault that was found.</exception>
    public static void ThrowIfRefused(IMessage request) => Calculators.Jobs().Create(request);
}
