using Google.Protobuf;
using Subsidence.Host.Startup;
using Subsidence.V1;

namespace Subsidence.Host;

/// <summary>Holds a request to its engine's own checks, with no server and no calculation.</summary>
public static class RequestCheck
{
    /// <exception cref="InvalidInputException">With every fault that was found.</exception>
    public static void ThrowIfRefused(IMessage request) => Calculators.Jobs().Create(request);

    /// <summary>Whether it is worth a run, with progress. One that would be refused is not.</summary>
    public static bool TakesLong(IMessage request)
    {
        try
        {
            return !Calculators.Jobs().Create(request).IsSmall;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }
}
