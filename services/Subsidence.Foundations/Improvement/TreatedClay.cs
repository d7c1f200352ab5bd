using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Inputs;

namespace Subsidence.Foundations.Improvement;

/// <summary>The clay that is treated: layers of the ground, or one that is described by its numbers alone.</summary>
internal sealed class TreatedClay
{
    private readonly SoftClay _given;
    private readonly Strata? _strata;

    public TreatedClay(SoftClay given, Strata? strata, Faults faults)
    {
        (_given, _strata) = (given, strata);
        var all = strata?.Beds ?? [];
        static bool IsSoft(Bed bed) => bed.IsClay || bed.Consolidates;
        Beds = [
            .. given.Layers.Count > 0
                ? all.Where(bed => given.Layers.Contains(bed.Layer.Name) && !bed.Layer.Bedrock)
                : all.SkipWhile(bed => !IsSoft(bed)).TakeWhile(bed => IsSoft(bed) && !bed.Layer.Bedrock),
        ];
        foreach (var (index, name) in given.Layers.Index().Where(entry => !Beds.Any(bed => bed.Layer.Name == entry.Item)))
        {
            faults.Add($"clay.layers[{index}]", $"is '{name}', but the ground has no such soil.");
        }

        faults.Require(
            Beds.Count == 0 || !given.HasThicknessM, "clay.thickness_m", "is given beside the ground's layers, which have their own.");
        faults.Require(
            given.HasUndrainedStrengthKpa || !given.HasUndrainedStrengthGainKpaPerM,
            "clay.undrained_strength_kpa",
            "is missing, and its gain is given.");
    }

    public IReadOnlyList<Bed> Beds { get; }

    public double ThicknessM => Beds.Count > 0 ? Beds.Sum(bed => bed.BottomM - bed.TopM) : _given.ThicknessM;

    public bool CanSettle =>
        ThicknessM > 0 && (_given.HasVolumeCompressibilityPerKpa || (Beds.Count > 0 && Beds.All(bed => bed.HasCompressibility)));

    public string SettlementFormula => _given.HasVolumeCompressibilityPerKpa ? "mv·Δp·H" : "Σ strain × Δz, by the layers' laws";

    public void CheckSettles(Faults faults)
    {
        faults.Require(ThicknessM > 0, "clay.thickness_m", "is missing. Give it, or a ground with a layer of clay.");
        faults.Require(
            ThicknessM == 0 || CanSettle,
            "clay.volume_compressibility_per_kpa",
            "is missing. Give it, or a law of compression for each layer.");
    }

    public void CheckDrains(Faults faults) => faults.Require(
        _given.HasConsolidationM2PerDay
            || (Beds.Count > 0 && CanSettle && Beds.All(bed => Permeability(bed) > 0 && Compressibility(bed, 1) > 0)),
        "clay.consolidation_m2_per_day",
        "is missing. Give it, or a ground whose clay has a permeability and a law of compression.");

    /// <summary>The mean stress beyond the preconsolidation stress.</summary>
    /// <param name="addedKpa">At a depth below the surface.</param>
    public double VirginKpa(Func<double, double> addedKpa) =>
        Sum((bed, depth) => Math.Max(0, addedKpa(depth) - Margin(bed, depth))) / ThicknessM;

    /// <summary>Final.</summary>
    public double SettlementM(Func<double, double> addedKpa) => _given.HasVolumeCompressibilityPerKpa
        ? _given.VolumeCompressibilityPerKpa * VirginKpa(addedKpa) * ThicknessM
        : Sum((bed, depth) => bed!.Strain(_strata!.EffectiveStress(depth), addedKpa(depth), Margin(bed, depth)));

    /// <summary>Null where it is not known.</summary>
    public double? StrengthKpa(double belowTopM) => _given.HasUndrainedStrengthKpa
        ? _given.UndrainedStrengthKpa + (_given.UndrainedStrengthGainKpaPerM * belowTopM)
        : Beds.Count > 0 && Beds[0].TopM + belowTopM is var depth && (Beds.LastOrDefault(bed => bed.TopM <= depth) is { IsClay: true } clay)
            ? clay.UndrainedKpa(depth)
            : null;

    /// <summary>ch, for this much load.</summary>
    public double Consolidation(double addedKpa, Worksheet sheet)
    {
        if (_given.HasConsolidationM2PerDay)
        {
            return _given.ConsolidationM2PerDay;
        }

        var slowest = Beds.MinBy(bed => Permeability(bed) / Compressibility(bed, addedKpa))!;
        double k = Permeability(slowest), mv = Compressibility(slowest, addedKpa);
        if (slowest.Layer.HorizontalPermeabilityMPerDay > slowest.Layer.VerticalPermeabilityMPerDay)
        {
            sheet.Warn(
                "ch_above_cv",
                "5-3",
                "ch comes from the horizontal permeability. The manual designs with ch = cv, since drains disturb the clay.")
                .About($"{slowest.Path}.horizontal_permeability_m_per_day");
        }

        string formula = $"k/(mv·γw) = {Worksheet.N(k)} / ({Worksheet.N(mv)} × {Strata.WaterWeight})";
        return sheet.Step(
            $"Coefficient of consolidation of '{slowest.Name}'", "ch", formula, k / (mv * Strata.WaterWeight), "m²/day", "5-3");
    }

    private static double Permeability(Bed bed) =>
        Given(bed.Layer.HasHorizontalPermeabilityMPerDay, bed.Layer.HorizontalPermeabilityMPerDay) ?? bed.Layer.VerticalPermeabilityMPerDay;

    // At the layer's middle. With no load to go by, the slope of virgin compression, which is the slowest.
    private double Compressibility(Bed bed, double addedKpa)
    {
        double middle = (bed.TopM + bed.BottomM) / 2, load = Math.Max(1, addedKpa);
        return Given(_given.HasVolumeCompressibilityPerKpa, _given.VolumeCompressibilityPerKpa)
            ?? (bed.Strain(_strata!.EffectiveStress(middle), load, addedKpa > Margin(bed, middle) + 1 ? Margin(bed, middle) : 0) / load);
    }

    private double Margin(Bed? bed, double depthM) =>
        Given(_given.HasPreoverburdenKpa, _given.PreoverburdenKpa) ?? bed?.MarginKpa(_strata!.EffectiveStress(depthM)) ?? 0;

    private double Sum(Func<Bed?, double, double> value) => Beds.Count > 0
        ? Beds.Sum(bed => _strata!.Integral(bed.TopM, bed.BottomM, value))
        : Enumerable.Range(0, 64).Average(index => value(null, ThicknessM * (index + 0.5) / 64)) * ThicknessM;
}
