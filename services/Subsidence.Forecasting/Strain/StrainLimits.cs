using Subsidence.V1;

namespace Subsidence.Forecasting.Strain;

/// <summary>The subsidence code's thresholds of horizontal strain, as fractions [5-6, 7-5].</summary>
public static class StrainLimits
{
    public const double Allowable = 0.0005;

    /// <summary>The low end of the code's 0.2 to 0.7 %.</summary>
    public const double Fissuring = 0.002;

    /// <summary>Beyond this a raft alone is not enough.</summary>
    public const double Severe = 0.003;

    public const string SevereAdvice =
        "check the raft for loss of support and the fissures for erosion, and consider a sand bed under the raft and soft "
        + "trenches round it";

    // A strain that lies on a threshold stays on it, whichever way the arithmetic rounded.
    private const double Rounding = 1e-9;

    public static double FissureStrainOf(StrainRequest? request) =>
        request is { HasFissureStrain: true } ? request.FissureStrain : Fissuring;

    /// <summary>Compression counts as tension does.</summary>
    public static bool Exceeds(double strain, double limit) => Math.Abs(strain) > limit * (1 + Rounding);

    /// <summary>Only tension opens a fissure.</summary>
    public static bool Fissures(double strain, double fissureStrain) => strain >= fissureStrain * (1 - Rounding);
}
