using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;

namespace Subsidence.Foundations.Improvement;

/// <summary>Clay with sand compaction piles in it, which take more than their share of any load [7-10].</summary>
internal sealed class CompositeClay
{
    /// <summary>From this area ratio on the clay counts for nothing.</summary>
    public const double HighRatio = 0.7;

    private readonly double _clayArea, _gain, _sandWeight, _sandFriction;

    public CompositeClay(CompactionPiles piles)
    {
        bool high = piles.AreaRatio >= HighRatio;
        StressRatio = piles.HasStressRatio ? piles.StressRatio : (high ? 1 : (piles.AreaRatio <= 0.4 ? 3 : 2));
        ClayShare = 1 / (1 + ((StressRatio - 1) * piles.AreaRatio));
        _clayArea = high ? 0 : 1 - piles.AreaRatio;
        _gain = ClayShare * piles.StrengthGainRatio * piles.DegreeOfConsolidation;
        _sandWeight = piles.HasUnitWeightKnPerM3 ? piles.UnitWeightKnPerM3 : 10;
        _sandFriction = piles.AreaRatio * Degrees.Tan(piles.HasFrictionAngleDeg ? piles.FrictionAngleDeg : (high ? 35 : 30));
    }

    public double StressRatio { get; }

    /// <summary>μc: the stress on the clay over the mean.</summary>
    public double ClayShare { get; }

    /// <summary>μs.</summary>
    public double PileShare => StressRatio * ClayShare;

    public double GainKpa(double addedKpa) => _gain * addedKpa;

    /// <param name="depthM">Below the piles' heads.</param>
    /// <param name="cos">Of the slip's angle to the horizontal.</param>
    public double StrengthKpa(double clayKpa, double depthM, double addedKpa, double cos) =>
        (_clayArea * (clayKpa + GainKpa(addedKpa))) + (((_sandWeight * depthM) + (PileShare * addedKpa)) * _sandFriction * cos * cos);
}
