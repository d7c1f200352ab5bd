using MathNet.Numerics.RootFinding;
using Subsidence.Core.Explanations;
using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.CoastalManual;
using Subsidence.Foundations.Slopes;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Coastal;

/// <summary>A footing's bearing by formula [2-2, 2-3], on layers [2-4], and under an eccentric or inclined load [2-5].</summary>
internal sealed class CoastalBearing(CoastalFooting footing, Worksheet sheet, CancellationToken cancellation)
{
    private const double LeastInclination = 0.1, MostPressureKpa = 50_000;

    private readonly CoastalSettings _settings = footing.Settings;
    private readonly BasePlan _plan = footing.Plan;
    private readonly double _overburdenKpa = footing.Strata.EffectiveStress(footing.Plan.DepthM);

    public void AddTo(CoastalResult result)
    {
        sheet.Section("Bearing by the coastal manual");
        var bearing = BaseBearing.Of(
            footing.Strata,
            _plan,
            Given(_settings.HasSurchargeFactor, _settings.SurchargeFactor),
            Given(_settings.HasWeightFactor, _settings.WeightFactor));
        double onClay = _settings.SettlementSensitive ? 2.5 : 1.5;
        var beds = footing.Strata.Between(_plan.DepthM, _plan.DepthM + (1.5 * _plan.WidthM)).ToList();
        bool layered = beds.Count > 1 && beds.Exists(bed => bed.IsClay);
        double factor = sheet.SafetyFactor(
            Given(_settings.HasSafetyFactor, _settings.SafetyFactor),
            bearing.OnClay ? onClay : 2.5,
            "coastal.safety_factor",
            bearing.Clause);
        result.AllowablePressureKpa = result.FormulaPressureKpa = bearing.Explain(factor, sheet);
        if (!bearing.OnClay)
        {
            result.NetFormulaPressureKpa = sheet.Step(
                "The same with Nq − 1 for Nq", "qa", "qa − γ2·D/Fs", result.FormulaPressureKpa - (_overburdenKpa / factor), "kPa", "2-2");
        }

        if (bearing.OnClay
            ? footing.Strata.At(_plan.DepthM).GainKpaPerM > 0 || _plan.Aspect > 0
            : !(_settings.HasSurchargeFactor && _settings.HasWeightFactor))
        {
            string source = bearing.OnClay
                ? "fits to Davis and Booker's solution"
                : "Prandtl's Nq and Meyerhof's Nγ; coastal.surcharge_factor and coastal.weight_factor replace them";
            sheet.Note(
                "bearing_factors_stand_in",
                bearing.Clause,
                $"The manual's chart of bearing factors is not built in, so these are {source}.");
        }

        if (layered)
        {
            AddLayers(result, beds, Given(_settings.HasSafetyFactor, _settings.SafetyFactor) ?? onClay, bearing.OnClay);
        }
        else if (beds.Count(bed => !bed.Layer.Bedrock) > 1)
        {
            sheet.Warn(
                "layered_under_base",
                "2-4",
                "Another sand starts within one and a half widths under the base. The manual's formula sees only the first.")
                .About("ground.layers");
        }

        if (footing.PressureKpa is double pressure)
        {
            sheet.Check(
                "coastal_bearing",
                "Mean pressure against the coastal manual's allowable",
                pressure,
                result.AllowablePressureKpa,
                "kPa",
                layered ? "2-4" : bearing.Clause);
            var load = footing.Load;
            if (load.Horizontal >= LeastInclination * load.Vertical * (1 - 1e-12) || load.EccentricityWidth != 0
                || load.EccentricityLength != 0)
            {
                AddInclined(result, EffectiveBase.Of(footing.Base, load));
            }
        }
    }

    private void AddLayers(CoastalResult result, List<Bed> beds, double factor, bool onClay)
    {
        double Margin(double logNetKpa)
        {
            var request = Section(_plan.WidthM);
            request.Surcharges.Add(new StripLoad { FromM = 0, ToM = _plan.WidthM, PressureKpa = _overburdenKpa + Math.Exp(logNetKpa) });
            request.Search = new()
            {
                EntryFromM = 0,
                EntryToM = 0,
                ExitFromM = _plan.WidthM,
                ExitToM = 11 * _plan.WidthM,
                MinDepthM = 0,
                Trials = 1500,
            };
            return Math.Log(Math.Max(1e-9, Run(request).SafetyFactor) / factor);
        }

        var (low, high) = (Math.Log(0.1), Math.Log(MostPressureKpa));
        double net = Margin(high) >= 0 ? MostPressureKpa : (Margin(low) <= 0 ? 0 : Math.Exp(Brent.FindRoot(Margin, low, high, 1e-4)));
        result.CirclePressureKpa = sheet.Step(
            "Allowable by circles through the base's edge",
            "qa",
            $"the pressure at which modified Fellenius gives {N(factor)}",
            _overburdenKpa + net,
            "kPa",
            "2-4");

        // Sand under the base may fail by itself, above the clay.
        result.AllowablePressureKpa = Math.Min(result.CirclePressureKpa, onClay ? double.MaxValue : result.FormulaPressureKpa);

        // Clay that touches clay squeezes as one, and the last layer goes on down.
        foreach (var run in footing.Strata.Runs(bed => bed.IsClay)
            .Where(run => run.Intersect(beds).Any() && run[^1] != footing.Strata.Beds[^1]))
        {
            double top = Math.Max(run[0].TopM, _plan.DepthM), thickness = run[^1].BottomM - top;
            if (thickness < 0.5 * _plan.WidthM)
            {
                double strength = footing.Strata.Integral(top, top + thickness, (bed, depth) => bed.UndrainedKpa(depth)) / thickness;
                string formula = $"(4 + 0.5·B/H)·cu/Fs + γ2·D = (4 + 0.5 × {N(_plan.WidthM)} / {N(thickness)}) × {N(strength)} / "
                    + $"{N(factor)} + {N(_overburdenKpa)}";
                double allowed = sheet.Step(
                    $"Squeezing of '{run[0].Name}'",
                    "qa",
                    formula,
                    (ShallowBearing.Squeezing(_plan.WidthM, thickness) * strength / factor) + _overburdenKpa,
                    "kPa",
                    "2-4");
                result.SqueezingPressureKpa = result.HasSqueezingPressureKpa ? Math.Min(result.SqueezingPressureKpa, allowed) : allowed;
                result.AllowablePressureKpa = Math.Min(result.AllowablePressureKpa, allowed);
            }
        }
    }

    // The effective base as a long strip: across its width, and also along its length if the load pushes that way.
    private void AddInclined(CoastalResult result, EffectiveBase part)
    {
        double length = part.Area / part.Width, pressure = part.Load.Vertical / part.Area;
        SlopeResult Across(double width, double horizontalKnPerM)
        {
            var request = Section(width);
            request.GravityBase = new()
            {
                FromM = 0,
                ToM = width,
                VerticalKnPerM = pressure * width,
                HorizontalKnPerM = Math.Abs(horizontalKnPerM),
            };
            request.Search = new() { ExitFromM = -10 * width, ExitToM = 11 * width };
            request.Condition = _settings.Condition;
            return Run(request);
        }

        List<SlopeResult> slips = [Across(part.Width, part.Load.AlongWidth / length)];
        slips.AddRange(part.Load.AlongLength != 0 && part.Ratio > 0 ? [Across(length, part.Load.AlongLength / part.Width)] : []);
        var worst = slips.MinBy(slip => slip.SafetyFactor)!;
        sheet.Step("Pressure on the effective base", "q", $"V/A′ = {N(part.Load.Vertical)} / {N(part.Area)}", pressure, "kPa", "2-5");
        string circle = $"simplified Bishop, on a circle of radius {N(worst.Circle.RadiusM)} m that is {N(worst.DepthM)} m deep";
        result.InclinedSafetyFactor =
            sheet.Step("Safety under the eccentric or inclined load", "Fs", circle, worst.SafetyFactor, "", "2-5");
        sheet.CheckFactor("coastal_inclined_load", "on Bishop's circles", worst.RequiredSafetyFactor, worst.SafetyFactor, "2-5");
        sheet.Explanation.Include(
            worst.Findings.Where(finding => finding.Code is "bishop_overestimates" or "slice_denominator_small")
                .Select(finding => finding.About("load")),
            []);
    }

    // The ground below a base that starts at 0, with the soil above its level as a surcharge for ten widths on both sides.
    private SlopeRequest Section(double widthM)
    {
        var (ground, reach) = (new Ground(), 10 * widthM);
        foreach (var bed in footing.Strata.Beds.Where(bed => bed.BottomM > _plan.DepthM + 1e-9 || bed == footing.Strata.Beds[^1]))
        {
            var layer = bed.Layer.Clone();
            (layer.Name, layer.Aquifer) = (bed.Name, "");
            double top = Math.Max(bed.TopM, _plan.DepthM);
            if (!layer.Bedrock && SlopeSoil.Of(bed, new()) is null)
            {
                // A layer far down that was not tested ends the section.
                if (top < _plan.DepthM + (1.5 * _plan.WidthM))
                {
                    Refuse($"{bed.Path}.strength", "is missing, and the coastal manual's circles reach it.");
                }

                break;
            }

            layer.ThicknessM = layer.Bedrock ? 1 : (bed == footing.Strata.Beds[^1] ? Math.Min(10_000, 4 * widthM) : bed.BottomM - top);
            layer.Strength = bed.IsClay
                ? new() { UndrainedStrengthKpa = bed.UndrainedKpa(top), UndrainedStrengthGainKpaPerM = bed.GainKpaPerM }
                : layer.Strength;
            ground.Layers.Add(layer);
        }

        Set(
            double.IsFinite(footing.Strata.WaterTableM) ? Math.Max(0, footing.Strata.WaterTableM - _plan.DepthM) : null,
            depth => ground.WaterTableDepthM = depth);
        return new()
        {
            Ground = ground,
            Surface = { new SlopePoint { DistanceM = 0, LevelM = 0 } },
            Surcharges = {
                new StripLoad { FromM = -reach, ToM = 0, PressureKpa = _overburdenKpa },
                new StripLoad { FromM = widthM, ToM = widthM + reach, PressureKpa = _overburdenKpa },
            },
        };
    }

    private SlopeResult Run(SlopeRequest request) => SlopeJob.Calculate(request, cancellation);
}
