using Subsidence.Core.Explanations;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Piles;

/// <summary>What a pile carries in compression: the least of what soil, material, group and negative friction allow [4-1].</summary>
internal sealed class AxialDesign(PileCase design, Worksheet sheet)
{
    private const int ChartPoints = 60;

    private readonly PileSection _section = design.Section;
    private readonly AxialLoading _loading = design.Axial;

    private double BoreholeDepthM => _section.LengthM + Math.Max(4 * _section.LeastWidthM, design.Block?.WidthM ?? 0);

    public void AddTo(PileResult result)
    {
        sheet.Section("Axial capacity");
        var axial = result.Axial = _loading.LoadTest is { } test ? ByTest(test) : ByFormula(design.Soil!);
        axial.SafetyFactor = sheet.SafetyFactor(
            Given(_loading.HasSafetyFactor, _loading.SafetyFactor), LeastFactor(axial.Support), "axial.safety_factor", "4-1-2");
        Reduce(axial);
        List<(string Name, double? Kn)> limits = [("soil", axial.SoilAllowableKn), ("material", MaterialLimit(axial))];
        if (design.Block is { } block)
        {
            result.Group = block.Capacity(design.Soil!, axial.SafetyFactor, sheet);
            limits.Add(("group", result.Group.AllowableKn));
        }

        if (design.Request.NegativeFriction is not null)
        {
            var drag = result.NegativeFriction = NegativeFrictionRule.Of(design, sheet);
            limits.Add(("negative_friction", NegativeFrictionRule.Limit(drag, design, sheet)));
        }

        var (name, least) = limits.MinBy(limit => limit.Kn ?? double.MaxValue);
        (axial.GovernedBy, axial.AllowableKn) = (name, Math.Max(0, least!.Value));
        double? load = design.WorkingLoadKn;
        if (load is not null || least <= 0)
        {
            string allowed = axial.HasMaterialAllowableKn ? "the allowable compression" : "what the ground allows";
            sheet.Check("axial_load", $"Load against {allowed}", load ?? 0, least.Value, "kN", "4-1");
        }

        if (load is not null && !axial.HasMaterialAllowableKn)
        {
            sheet.Warn(
                "material_not_checked", "4-1-6", "The load is checked against the ground alone: the pile's own strength is not given.")
                .About("pile.allowable_compression_kpa");
        }

        axial.BoreholeDepthM = BoreholeDepthM;
        if (design.Soil is { } soil)
        {
            axial.ByDepth.Add(ByDepth(soil));
            ExplainSoil(soil);
        }
    }

    private double LeastFactor(PileSupport support) =>
        design.Request.Condition != LoadCondition.Earthquake ? 2.5 : (support == PileSupport.EndBearing ? 1.5 : 2);

    private AxialCapacity ByTest(PileLoadTest test)
    {
        var (ultimate, formula) = test.HasUltimateKn ? (test.UltimateKn, "observed")
            : test.HasYieldKn ? (1.2 * test.YieldKn, $"1.2 × the yield load, {N(test.YieldKn)}")
            : (1.2 * test.GreatestKn, $"1.2 × the greatest load, {N(test.GreatestKn)}");
        return new() { UltimateKn = sheet.Step("Ultimate load, from the test", "Ru", formula, ultimate, "kN", "4-1-4") };
    }

    private AxialCapacity ByFormula(PileSoil soil)
    {
        if (soil.Weak is { } weak)
        {
            sheet.Step("Tip pressure that a weaker layer resists", "qp", weak.Formula, weak.ResistanceKpa, "kPa", "");
            weak.Warn("tip", "4-1-5", sheet);
        }

        double tip = sheet.Step("Tip resistance", "Rp", soil.TipFormula, soil.TipKn, "kN", "4-1-5"), inClay = 0, inSand = 0;
        foreach (var bed in soil.RockStrengthKpa is null ? soil.Strata.Between(0, _section.LengthM) : [])
        {
            double length = Math.Min(bed.BottomM, _section.LengthM) - bed.TopM, friction = soil.ShaftKn(bed.TopM, bed.TopM + length);
            double area = _section.PerimeterM * length;
            string formula = $"{(bed.IsClay ? "min(cu, 100)" : "2·N")}·As = {N(friction / area)} × {N(area)}";
            sheet.Step($"Shaft friction in '{bed.Name}'", "Rf", formula, friction, "kN", "4-1-5");
            (inClay, inSand) = bed.IsClay ? (inClay + friction, inSand) : (inClay, inSand + friction);
        }

        if (soil.RockStrengthKpa is not null)
        {
            string cut = _loading.HasFissuringFactor ? "" : " Its strength is cut to a third, as for fissured rock.";
            sheet.Note("rock_tip_only", "4-1-5", $"On soft rock only the tip is counted.{cut}").About("axial.rock_strength_kpa");
        }

        double shaft = inClay + inSand;
        return new()
        {
            TipKn = tip,
            ShaftKn = shaft,
            UltimateKn = sheet.Step("Ultimate load", "Ru", $"{N(tip)} + {N(shaft)}", tip + shaft, "kN", "4-1-5"),
            Support = tip > shaft ? PileSupport.EndBearing : (inClay > inSand ? PileSupport.FrictionInClay : PileSupport.FrictionInSand),
        };
    }

    private void Reduce(AxialCapacity axial)
    {
        if (_loading.LoadTest is null)
        {
            string rule =
                $"max(0, {(_section.IsSteel ? "l/(2d)" : "l/d")} − 60) %, with l/d = {N(_section.WholeLengthM / _section.LeastWidthM)}";
            axial.SlendernessReduction =
                sheet.Step("Reduction for slenderness", "α", rule, _section.SlendernessReduction(_section.LengthM), "", "4-1-7");
        }

        axial.JointReduction = _section.JointReduction;
        double kept = (1 - axial.SlendernessReduction) * (1 - axial.JointReduction);
        string formula = $"Ru/F, less reductions = {N(axial.UltimateKn)} / {N(axial.SafetyFactor)} × {N(kept)}";
        axial.SoilAllowableKn =
            sheet.Step("Allowed by the soil", "Ra", formula, axial.UltimateKn / axial.SafetyFactor * kept, "kN", "4-1-2");
    }

    private double? MaterialLimit(AxialCapacity axial)
    {
        if (_section.AllowableCompressionKpa is not double stress)
        {
            sheet.Omit("pile_material", "4-1-6", "The stress in the pile: give pile.allowable_compression_kpa, or its concrete strength.");
            return null;
        }

        string formula = $"σa·Ae = {N(stress)} × {N(_section.AreaM2)}";
        return axial.MaterialAllowableKn = sheet.Step("Allowed by the material", "Ra", formula, stress * _section.AreaM2, "kN", "4-1-6");
    }

    private IEnumerable<CapacityAtDepth> ByDepth(PileSoil soil)
    {
        var known = soil.Strata.Beds.TakeWhile(PileSoil.IsKnown).ToList();
        if (known.Count == 0 || !_section.IsDriven)
        {
            yield break;
        }

        // A point just above each boundary shows the jump in tip resistance.
        double deepest = Math.Min(1.5 * _section.LengthM, known[^1].BottomM - (known.Count < soil.Strata.Beds.Count ? 0.001 : 0));
        var depths = Enumerable.Range(1, ChartPoints).Select(index => deepest * index / ChartPoints).Append(_section.LengthM)
            .Concat(known.Skip(1).SelectMany(bed => new[] { bed.TopM - 0.001, bed.TopM }))
            .Where(depth => depth > 0 && depth <= deepest).Distinct().Order();
        foreach (double depth in depths)
        {
            double tip = soil.TipKpaAt(depth) * soil.BearingAreaM2, shaft = soil.ShaftKn(0, depth);
            double factor = Given(_loading.HasSafetyFactor, _loading.SafetyFactor)
                ?? LeastFactor(tip > shaft ? PileSupport.EndBearing : default);
            double kept = Math.Max(0, 1 - _section.SlendernessReduction(depth)) * (1 - _section.JointReduction);
            yield return new()
            {
                DepthM = depth,
                TipKn = tip,
                ShaftKn = shaft,
                UltimateKn = tip + shaft,
                AllowableKn = (tip + shaft) * kept / factor,
            };
        }
    }

    private void ExplainSoil(PileSoil soil)
    {
        var (strata, length) = (soil.Strata, _section.LengthM);
        if (design.Request is { NegativeFriction: null, Downdrag: null }
            && strata.Between(0, length).Any(bed => bed.IsClay || bed.Consolidates))
        {
            const string Advice =
                "If the clay settles, from fill or falling groundwater, it drags on the pile. Add downdrag or negative_friction.";
            sheet.Omit("negative_friction", "4-1-10", Advice);
            if (design.Request.Ground.SurfaceLoads.Count > 0 || design.Request.Ground.Aquifers.Any(Strata.Falls))
            {
                sheet.Warn("drag_not_counted", "4-1-10", $"The ground has a surface load or a falling head. {Advice}");
            }
        }

        if (_loading.LoadTest is not null)
        {
            return;
        }

        foreach (var bed in strata.Between(0, length).Append(strata.At(length)).Distinct()
            .Where(bed => bed is { IsClay: false, BlowCount: > 50 }))
        {
            sheet.Warn(
                "blow_count_high",
                "4-1-5",
                $"N is {Exact(bed.BlowCount!.Value)} in '{bed.Name}'. Above 50 the formula may promise too much.")
                .About($"{bed.Path}.spt_blow_count");
        }

        var loose = strata.Between(Math.Max(0, strata.WaterTableM), length)
            .FirstOrDefault(bed => bed is { IsClay: false, BlowCount: < 20 });
        if (loose is not null && design.Request.Condition == LoadCondition.Earthquake)
        {
            sheet.Warn("sand_may_liquefy", "4-1-5", $"'{loose.Name}' is loose and under water. If it liquefies, it gives no friction.")
                .About(loose.Path);
        }

        if (strata.BottomM < BoreholeDepthM)
        {
            sheet.Warn(
                "ground_too_shallow",
                "4-7-3",
                $"The ground is described to {Rounded(strata.BottomM)} m. Boreholes should reach {Rounded(BoreholeDepthM)} m.")
                .About("ground.layers");
        }

        if (_section.NeedsPluggingRatio)
        {
            string beyond = _section.LeastWidthM > 1.1176 ? ", and there are no data beyond a diameter of 1.12 m" : "";
            sheet.Warn(
                "plugging_needs_test", "4-1-5", $"Plugging ratios of 30 to 140 % have been seen{beyond}. Confirm this one by a load test.")
                .About("pile.plugging_ratio");
        }

        sheet.Note(
            "soil_keeps_strength", "4-1-5", "The formulas do not hold in sand that may liquefy or in sensitive clay. Rule both out.");
    }
}
