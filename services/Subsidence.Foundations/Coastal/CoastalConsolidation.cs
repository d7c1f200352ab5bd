using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Core.Time;
using Subsidence.Foundations.CoastalManual;
using Subsidence.Foundations.Settlement;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Coastal;

/// <summary>Settlement under a footing's middle: immediate [5-2], and then by consolidation and creep [5-3].</summary>
internal sealed class CoastalConsolidation(CoastalFooting footing, Worksheet sheet)
{
    private const string Clause = "5-3";
    private const int MostSlices = 200;
    private const double ServiceLifeDays = 50 * Clock.DaysPerYear;

    private readonly CoastalSettlement _settings = footing.Settings.Settlement;
    private readonly Strata _strata = footing.Strata;
    private readonly double _baseM = footing.Base.Depth, _pressureKpa = footing.NetPressureKpa!.Value;

    public static void Check(CoastalFooting footing, Faults faults)
    {
        foreach (var (index, values) in footing.Settings.Settlement?.Layers.Index() ?? [])
        {
            string path = FieldPath.Element("coastal.settlement.layers", values.Name, index);
            var bed = footing.Strata.Beds.FirstOrDefault(each => each.Layer.Name == values.Name && !each.Layer.Bedrock);
            faults.Require(bed is not null, $"{path}.name", $"is '{values.Name}', but the ground has no such soil.");
            faults.Require(
                bed is null || values.HasVolumeCompressibilityPerKpa || HasLaw(bed),
                $"{path}.volume_compressibility_per_kpa",
                "is missing, and the layer has no law of compression.");
        }
    }

    /// <returns>The settlement on the last report day, or after a service life; with no rate, the final one and no time.</returns>
    public CoastalSettlementPoint AddTo(CoastalResult result)
    {
        sheet.Section("Settlement by the coastal manual");
        AddImmediate(result);
        List<Clay> clays =
        [
            .. _strata.Runs(bed => bed.BottomM > _baseM + 1e-9 && (HasLaw(bed) || ValuesOf(bed) is not null))
                .Select(run => Slice(run, result)),
        ];
        result.PrimarySettlementM =
            sheet.Step("Final primary settlement", "S0", "Σ mv·Δσ·Δh", clays.Sum(clay => clay.SettlementM), "m", Clause);
        foreach (var bed in _strata.Between(_baseM, _baseM + (2 * footing.Base.Width))
            .Where(bed => bed.IsClay && !bed.Layer.Incompressible && !HasLaw(bed) && ValuesOf(bed) is null))
        {
            sheet.Warn(
                "clay_not_consolidated",
                Clause,
                $"'{bed.Name}' is clay with no law of compression and no mv, so its consolidation is left out.").About(bed.Path);
        }

        var final = new CoastalSettlementPoint { TotalM = result.ImmediateSettlementM + result.PrimarySettlementM };
        if (clays.Count == 0)
        {
            return final;
        }

        Explain(result);
        if (clays.Exists(clay => clay.DaysPerTimeFactor is null))
        {
            sheet.Omit(
                "settlement_in_time",
                Clause,
                "Settlement against time, and creep: give each clay's permeability, or its cv in coastal.settlement.layers.");
            return final;
        }

        double longest = clays.Max(clay => clay.DaysPerTimeFactor!.Value);
        var times = _settings.ReportDays.Count > 0
            ? _settings.ReportDays
            : Enumerable.Range(0, 25).Select(index => longest * Math.Pow(10, (index - 18) / 6.0));
        result.Settlements.Add(times.Select(days => At(days, clays, result.ImmediateSettlementM)));
        return At(_settings.ReportDays.DefaultIfEmpty(ServiceLifeDays).Max(), clays, result.ImmediateSettlementM);
    }

    private static bool HasLaw(Bed bed) =>
        bed.Layer is { Incompressible: false, Bedrock: false } and ({ Compression: not null } or { SkeletalStorage: not null });

    private CoastalSettlementPoint At(double days, List<Clay> clays, double immediateM)
    {
        double CreepStart(Clay clay) =>
            Given(_settings.HasSecondaryStartDays, _settings.SecondaryStartDays) ?? (Terzaghi.NearlyDone * clay.DaysPerTimeFactor!.Value);
        double primary = clays.Sum(clay => clay.SettlementM * Terzaghi.Degree(days / clay.DaysPerTimeFactor!.Value));
        double creep = clays.Sum(clay => clay.CreepM * Math.Max(0, Math.Log10(days / CreepStart(clay))));
        return new() { TimeDays = days, PrimaryM = primary, SecondaryM = creep, TotalM = immediateM + primary + creep };
    }

    private ConsolidationValues? ValuesOf(Bed bed) => _settings.Layers.FirstOrDefault(values => values.Name == bed.Layer.Name);

    // A half-space where one layer goes on down; on layers, each takes its slice of that solution.
    private void AddImmediate(CoastalResult result)
    {
        var plan = footing.Base.Plan;
        foreach (var bed in _strata.Beds.Where(
            bed => bed.Layer is { Bedrock: false, Incompressible: false } && (bed.BottomM > _baseM + 1e-9 || bed == _strata.Beds[^1])))
        {
            if (bed.Layer.Elastic is not { } elastic)
            {
                sheet.Note(
                    "immediate_settlement_left_out",
                    "5-2",
                    $"'{bed.Name}' has no elastic modulus, so it adds no immediate settlement.").About(bed.Path);
                continue;
            }

            double poisson = elastic.HasPoissonRatio ? elastic.PoissonRatio : 0.3;
            double Down(double depth) =>
                depth <= _baseM ? 0 : 4 * ElasticFactors.UnderCorner(plan.SizeX / 2, plan.SizeY / 2, depth - _baseM, poisson);
            double factor = Down(bed == _strata.Beds[^1] ? double.PositiveInfinity : bed.BottomM) - Down(bed.TopM);
            string formula = $"q·(1 − ν²)·ΣB·I/E = {N(_pressureKpa)} × (1 − {N(poisson)}²) × {N(factor)} / {N(elastic.ModulusKpa)}";
            result.ImmediateSettlementM += sheet.Step(
                $"Immediate settlement of '{bed.Name}'",
                "Si",
                formula,
                _pressureKpa * (1 - (poisson * poisson)) * factor / elastic.ModulusKpa,
                "m",
                "5-2");
        }
    }

    // Clays that touch drain as one, by their equivalent thickness.
    private Clay Slice(List<Bed> run, CoastalResult result)
    {
        double thickest = Given(_settings.HasSublayerM, _settings.SublayerM) ?? Math.Min(3, footing.Base.Width / 4), total = 0, creep = 0;
        List<(double ThicknessM, double? Cv)> parts = [];
        foreach (var bed in run)
        {
            double top = Math.Max(bed.TopM, _baseM), thickness = bed.BottomM - top, settled = 0, loaded = 0;
            int count = (int)Math.Clamp(Math.Ceiling((thickness / thickest) - 1e-9), 1, MostSlices);
            var values = ValuesOf(bed) ?? new();
            foreach (double depth in Enumerable.Range(0, count).Select(index => top + (thickness * (index + 0.5) / count)))
            {
                double added =
                    (_pressureKpa * footing.Influence(depth - _baseM, Given(_settings.HasSpreadAngleDeg, _settings.SpreadAngleDeg)))
                        + (Strata.WaterWeight * _settings.HeadFallM);
                double strain = values.HasVolumeCompressibilityPerKpa
                    ? values.VolumeCompressibilityPerKpa * added
                    : bed.Strain(_strata.EffectiveStress(depth), added);
                result.Sublayers.Add(
                    new CoastalSublayer
                    {
                        Layer = bed.Name,
                        DepthM = depth,
                        ThicknessM = thickness / count,
                        AddedStressKpa = added,
                        SettlementM = strain * thickness / count
                    });
                (settled, loaded) = (settled + (strain * thickness / count), loaded + (added * thickness / count));
            }

            double? cv = values.HasConsolidationM2PerDay ? values.ConsolidationM2PerDay
                : bed.Layer.HasVerticalPermeabilityMPerDay && settled > 0
                    ? bed.Layer.VerticalPermeabilityMPerDay * loaded / (settled * Strata.WaterWeight)
                    : null;
            parts.Add((thickness, cv));
            total += settled;
            creep += bed.Layer.Compression is not { } law ? 0
                : thickness * (Given(law.HasSecondaryCompressionIndex, law.SecondaryCompressionIndex)
                    ?? (_settings.SecondaryRatio * law.CompressionIndex)) / (1 + law.VoidRatio);
        }

        if (parts.Exists(part => part.Cv is null))
        {
            return new(total, creep, null);
        }

        bool last = run[^1].BottomM >= _strata.SoilBottomM - 1e-9, closed = last && footing.Request.Ground.BaseDrainage != Drainage.Drained;
        double scale = Math.Pow(parts.Sum(part => part.ThicknessM / Math.Sqrt(part.Cv!.Value)) / (closed ? 1 : 2), 2);
        string drains = $"0.5672·Hd²/cv, drained at {(closed ? "the top" : "both faces")}, "
            + $"with cv = {string.Join(", ", parts.Select(part => N(part.Cv!.Value)))} m²/day";
        sheet.Step($"Time to 80 % in '{run[0].Name}'", "t80", drains, 0.5672 * scale, "days", Clause);
        if (creep > 0)
        {
            sheet.Step("Its creep in each tenfold of time", "Ss", "Σ Cα·h/(1 + e0)", creep, "m", Clause);
        }

        if (parts.Max(part => part.Cv) > 1.01 * parts.Min(part => part.Cv))
        {
            sheet.Warn(
                "equivalent_thickness",
                Clause,
                "Clays that drain at different rates are taken as one of equivalent thickness, which can be far out. "
                + "A forecast solves them exactly.").About(run[0].Path);
        }

        return new(total, creep, scale);
    }

    private void Explain(CoastalResult result)
    {
        if (result.Sublayers.Max(slice => slice.ThicknessM) is > 5 and double thickest)
        {
            sheet.Warn(
                "sublayers_thick",
                Clause,
                $"Slices of {Rounded(thickest)} m understate the settlement of soft clay near the surface.")
                    .About("coastal.settlement.sublayer_m");
        }

        if (_settings.HasSecondaryRatio)
        {
            sheet.Usual(_settings.SecondaryRatio, 0.03, 0.05, "Cα over Cc", "coastal.settlement.secondary_ratio", Clause);
        }

        const string Assumed =
            "The coastal manual takes the clay to have finished settling under its own weight, unlike recent fill or subsiding ground.";
        var ground = footing.Request.Ground;
        _ = ground.SurfaceLoads.Count > 0 || ground.Aquifers.Any(Strata.Falls)
            ? sheet.Warn("ground_still_settling", Clause, $"{Assumed} This ground has a surface load or a falling head: forecast it too.")
            : sheet.Note("ground_taken_as_settled", Clause, Assumed);
    }

    /// <param name="CreepM">For each tenfold of time.</param>
    /// <param name="DaysPerTimeFactor">Hd²/cv; null where cv is not known.</param>
    private sealed record Clay(double SettlementM, double CreepM, double? DaysPerTimeFactor);
}
