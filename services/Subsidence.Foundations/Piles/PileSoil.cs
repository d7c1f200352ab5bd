using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;

namespace Subsidence.Foundations.Piles;

/// <summary>The manual's resistance of soil to a driven pile, from blow counts and undrained strengths [4-1-5].</summary>
internal sealed class PileSoil(Strata strata, PileSection section, AxialLoading loading)
{
    private const double MostAdhesionKpa = 100, MostRockStrengthKpa = 20_000;

    public Strata Strata => strata;

    /// <summary>After the cut for fissures. Null unless the tip is on rock.</summary>
    public double? RockStrengthKpa => loading.HasRockStrengthKpa
        ? Math.Min(MostRockStrengthKpa, loading.RockStrengthKpa * (loading.HasFissuringFactor ? loading.FissuringFactor : 1.0 / 3))
        : null;

    public static bool IsKnown(Bed bed) => bed.IsClay || bed.BlowCount is not null;

    /// <summary>Between pile and soil.</summary>
    public static double FrictionKpa(Bed bed, double depthM) =>
        bed.IsClay ? Math.Min(MostAdhesionKpa, bed.UndrainedKpa(depthM)) : ShearKpa(bed, depthM);

    /// <summary>Within the soil, or of soil that hangs on a pile: cu, uncapped, or 2·N.</summary>
    public static double ShearKpa(Bed bed, double depthM) => bed.IsClay ? bed.UndrainedKpa(depthM) : 2 * (bed.BlowCount ?? 0);

    public static void AskFor(Bed bed, Faults faults) => faults.Require(
        IsKnown(bed), $"{bed.Path}.spt_blow_count", "is missing. Give it for sand, or strength.undrained_strength_kpa for clay.");

    /// <summary>Rock round a socket counts for nothing.</summary>
    public void CheckShaft(Faults faults)
    {
        foreach (var bed in strata.Between(0, section.LengthM).Where(bed => !bed.Layer.Bedrock))
        {
            AskFor(bed, faults);
        }
    }

    public bool KnowsTip => RockStrengthKpa is not null || loading.HasTipBlowCount || IsKnown(strata.At(section.LengthM));

    public void CheckTip(Faults faults)
    {
        var bed = strata.At(section.LengthM);
        UnderlyingLayer.Check(strata, section.LengthM, 4 * section.LeastWidthM, faults);
        if (!KnowsTip && bed.Layer.Bedrock)
        {
            faults.Add("axial.rock_strength_kpa", "is missing, and the tip is on bedrock.");
        }
        else if (!KnowsTip)
        {
            AskFor(bed, faults);
        }
    }

    public double ShaftKn(double fromM, double toM) => section.PerimeterM * strata.Integral(fromM, toM, FrictionKpa);

    /// <summary>The mean of N at a depth and N over four widths above it. Clay that was not tested counts as 0.</summary>
    public double BlowCountAt(double depthM)
    {
        double from = Math.Max(0, depthM - (4 * section.LeastWidthM));
        double above = strata.Integral(from, depthM, (bed, _) => bed.BlowCount ?? 0) / (depthM - from);
        return ((strata.At(depthM).BlowCount ?? 0) + above) / 2;
    }

    /// <summary>From the layers alone, with the tip at any depth.</summary>
    public double TipKpaAt(double depthM) => Math.Min(OwnKpaAt(depthM), WeakestUnder(depthM)?.ResistanceKpa ?? double.MaxValue);

    /// <summary>The layer below the pile's tip that limits it, if any does.</summary>
    public UnderlyingLayer? Weak => WeakestUnder(section.LengthM) is { } layer && layer.ResistanceKpa < OwnKpa ? layer : null;

    /// <summary>Of the pile itself.</summary>
    public double TipKpa => Weak?.ResistanceKpa ?? OwnKpa;

    public double BearingAreaM2 => section.Plugging * section.TipAreaM2;

    public double TipKn => TipKpa * BearingAreaM2;

    public string TipFormula
    {
        get
        {
            string rule = Weak is { } weak ? $"qp·Ap = {Worksheet.N(weak.ResistanceKpa)}"
                : RockStrengthKpa is double rock ? $"5·qu·Ap = 5 × {Worksheet.N(rock)}"
                : strata.At(section.LengthM).IsClay && !loading.HasTipBlowCount ? $"8·cp·Ap = 8 × {Worksheet.N(TipKpa / 8)}"
                : $"300·N·Ap = 300 × {Worksheet.N(TipKpa / 300)}";
            return $"{rule} × {Worksheet.N(section.TipAreaM2)}{(section.Plugging == 1 ? "" : $" × {section.Plugging} for plugging")}";
        }
    }

    private double OwnKpa => (5 * RockStrengthKpa) ?? (loading.HasTipBlowCount ? 300 * loading.TipBlowCount : OwnKpaAt(section.LengthM));

    private double OwnKpaAt(double depthM) =>
        strata.At(depthM) is { IsClay: true } clay ? 8 * clay.UndrainedKpa(depthM) : 300 * BlowCountAt(depthM);

    // Each layer resists the spread tip as it would a tip of its own.
    private UnderlyingLayer? WeakestUnder(double depthM) => UnderlyingLayer.Under(
        strata,
        new(section.LeastWidthM, section.LeastWidthM / Math.Max(section.WidthM, section.DepthM), depthM, section.IsRound),
        (bed, _) => bed.IsClay ? 8 * bed.UndrainedKpa(bed.TopM)
            : (300 * bed.BlowCount)
                ?? (bed.FrictionDeg > 0 ? strata.EffectiveStress(bed.TopM) * ShallowBearing.Nq(bed.FrictionDeg) : null));
}
