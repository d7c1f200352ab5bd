using Subsidence.Foundations.Coastal;
using Subsidence.V1;

namespace Subsidence.Foundations.Improvement;

/// <summary>Clay with sand compaction piles in it, which take more than their share of any load [7-10].</summary>
internal sealed class CompositeClay(CompactionPiles piles)
{
    /// <summary>From this area ratio on the clay counts for nothing.</summary>
    public const double HighRatio = 0.7;

    public double StressRatio { get; } = piles.HasStressRatio
        ? piles.StressRatio
        : (piles.AreaRatio <= 0.4 ? 3 : (piles.AreaRatio < HighRatio ? 2 : 1));

    /// <summary>tan φs.</summary>
    public double Friction { get; } =
        Degrees.Tan(piles.HasFrictionAngleDeg ? piles.FrictionAngleDeg : (piles.AreaRatio < HighRatio ? 30 : 35));

    /// <summary>μc: the stress on the clay over the mean.</summary>
    public double ClayShare => 1 / (1 + ((StressRatio - 1) * piles.AreaRatio));

    /// <summary>μs.</summary>
    public double PileShare => StressRatio * ClayShare;

    public double GainKpa(double addedKpa) => addedKpa * ClayShare * piles.StrengthGainRatio * piles.DegreeOfConsolidation;

    /// <param name="depthM">Below the piles' heads.</param>
    /// <param name="cos">Of the slip's angle to the horizontal.</param>
    public double StrengthKpa(double clayKpa, double depthM, double addedKpa, double cos)
    {
        double clay = piles.AreaRatio < HighRatio ? (1 - piles.AreaRatio) * (clayKpa + GainKpa(addedKpa)) : 0;
        double stress = ((piles.HasUnitWeightKnPerM3 ? piles.UnitWeightKnPerM3 : 10) * depthM) + (PileShare * addedKpa);
        return clay + (stress * piles.AreaRatio * Friction * cos * cos);
    }
}
