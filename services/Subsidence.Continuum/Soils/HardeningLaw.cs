namespace Subsidence.Continuum.Soils;

/// <summary>What tests on a Hardening Soil give. Moduli are in kPa at the reference stress.</summary>
/// <param name="Strength">With some friction.</param>
public sealed record HardeningParameters(double E50, double Eoed, double Eur, ShearStrength Strength)
{
    public double Exponent { get; init; } = 0.5;

    public double ReferenceStress { get; init; } = 100;

    public double PoissonRatio { get; init; } = 0.2;

    public double FailureRatio { get; init; } = 0.9;

    /// <summary>That of the sample which gave E50, at the reference stress. The cap plays no part in the test of a stiff one.</summary>
    public double OverconsolidationRatio { get; init; } = 1;

    /// <summary>In normal consolidation.</summary>
    public double K0 { get; init; } = 1 - Strength.SinFriction;
}

/// <summary>The yield surfaces of a Hardening Soil and how they grow.</summary>
/// <param name="initialModulus">Ei, the first slope of the hyperbola at the reference stress.</param>
/// <param name="capFlatness">1/α², where α is the cap's height over its length.</param>
/// <param name="capModulus">The growth of the cap for a unit of plastic volume strain, when its size is the reference stress.</param>
internal sealed class HardeningLaw(HardeningParameters given, double initialModulus, double capFlatness, double capModulus)
{
    // Stiffness stops falling at this share of the reference stress, or soil at a free surface would have none.
    private const double LeastStressShare = 0.05;

    private readonly double _reference = given.ReferenceStress + (given.Strength.Cohesion / given.Strength.TanFriction);
    private readonly double _sinCritical =
        (given.Strength.SinFriction - given.Strength.SinDilation) / (1 - (given.Strength.SinFriction * given.Strength.SinDilation));

    public HardeningParameters Given => given;

    public double CapFlatness => capFlatness;

    /// <summary>c·cot φ, by which cohesion shifts every normal stress.</summary>
    public double Attraction { get; } = given.Strength.Cohesion / given.Strength.TanFriction;

    /// <summary>δ, which gives the cap the same hexagon as the failure surface.</summary>
    public double Skew { get; } = (3 + given.Strength.SinFriction) / (3 - given.Strength.SinFriction);

    /// <summary>Stiffness under a stress, over that at the reference stress.</summary>
    public double Factor(double stress)
    {
        double share = Math.Max(LeastStressShare, (stress + Attraction) / _reference);
        return given.Exponent == 0.5 ? Math.Sqrt(share) : given.Exponent == 1 ? share : Math.Pow(share, given.Exponent);
    }

    /// <summary>γp = 2q / (Ei·(1 − q/qa)) − 2q / Eur.</summary>
    public double PlasticShear(Principal stress)
    {
        double failure = given.Strength.DrainedDeviator(stress.Minor), deviator = Math.Min(stress.Deviator, failure);
        return deviator <= 0 ? 0
            : Math.Max(0, 2 * deviator * ((1 / (initialModulus * (1 - (given.FailureRatio * deviator / failure)))) - (1 / given.Eur)))
                / Factor(stress.Minor);
    }

    /// <summary>The same solved for q, which failure bounds.</summary>
    public double YieldDeviator(double plasticShear, double minor)
    {
        double failure = given.Strength.DrainedDeviator(minor), asymptote = failure / given.FailureRatio;
        double reach = plasticShear * Factor(minor) * given.Eur / 2, half = ((asymptote * ((given.Eur / initialModulus) - 1)) + reach) / 2;
        double root = Math.Sqrt((half * half) + (reach * asymptote));
        return Math.Min(failure, half > 0 ? reach * asymptote / (half + root) : root - half);
    }

    /// <summary>Rowe's stress-dilatancy, without the contraction that it gives at low friction: the cap sees to that.</summary>
    public double SinDilation(Principal stress)
    {
        double sum = stress.Major + stress.Minor + (2 * Attraction);
        double mobilised = sum > 0 ? Math.Min(given.Strength.SinFriction, stress.Deviator / sum) : 0;
        return mobilised > _sinCritical ? (mobilised - _sinCritical) / (1 - (mobilised * _sinCritical)) : 0;
    }

    public double CapDeviator(in Principal stress) => stress.Major + ((Skew - 1) * stress.Middle) - (Skew * stress.Minor);

    /// <summary>The size √(q̃²/α² + p²) of the cap through a stress, with p shifted by the attraction.</summary>
    public double CapThrough(in Principal stress)
    {
        double deviator = CapDeviator(stress), mean = Math.Max(0, stress.Mean + Attraction);
        return Math.Sqrt((deviator * deviator * capFlatness) + (mean * mean));
    }

    public double CapModulus(double cap) => capModulus * Factor(cap - Attraction);

    /// <summary>
    /// The cap after a growth that was reckoned at its first modulus, corrected to second order for the modulus's own growth.
    /// </summary>
    public double Hardened(double cap, double growth) =>
        cap + (growth * (1 + (cap > LeastStressShare * _reference ? given.Exponent * growth / (2 * cap) : 0)));
}
