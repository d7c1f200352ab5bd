using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Coastal;
using Subsidence.Foundations.CoastalManual;
using Subsidence.Foundations.Settlement;
using Subsidence.Foundations.Sizing;
using Subsidence.Foundations.Soil;
using Subsidence.Jobs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Footings;

/// <summary>Shallow footings, from request to result.</summary>
public static class FootingJob
{
    public static IJob Create(FootingRequest request)
    {
        var faults = new Faults();
        FieldLimits.Check(request, "", faults);
        if (request.Footing is null)
        {
            faults.ThrowIfAny();
        }

        if (request.Ground is null && request.Bearing is not { HasUltimateKpa: true })
        {
            faults.Add("ground", "is missing. Give its layers, or bearing.ultimate_kpa from a site investigation.");
        }

        FoundationGround.Check(
            request.Ground, request.Bearing, request.Settlement, (request.Footing!.DepthM, "footing.depth_m"), GravityOf(request), faults);
        if (request.Columns.Count > 0)
        {
            return LayoutJob.Create(request, faults);
        }

        FootingRules.Check(request, faults);
        faults.ThrowIfAny();
        var ground = Checked(request, faults);
        faults.ThrowIfAny();
        CoastalFooting.Read(request, ground.Soil);
        return Job.Of(cancellation => Calculate(request, ground, cancellation));
    }

    internal static double? GravityOf(FootingRequest request) => request.HasGravityMPerS2 ? request.GravityMPerS2 : null;

    internal static FoundationGround GroundOf(FootingRequest request) =>
        FoundationGround.Of(request.Ground, request.Bearing ?? new(), request.Settlement, request.Footing.DepthM, GravityOf(request));

    // The widest and the narrowest sizes stand for those between: one reaches deepest, the other may lie wholly in a layer of no strength.
    private static FoundationGround Checked(FootingRequest request, Faults faults)
    {
        var ground = GroundOf(request);
        var own = Footprint.Of(request.Footing);
        List<Footprint> sizes = request.Footing.HasWidthM ? [own] : [];
        if (request.Chart is not null)
        {
            var charted = FootingCharts.Sizes(request);
            sizes.AddRange(charted[0], charted[^1]);
        }

        ground.CheckSpread(request.Isobars?.Stress ?? default, own.Depth, "isobars.stress", faults);
        ground = sizes.Aggregate(ground, (known, size) => known.Checked(size, faults));
        if (ground.Settlement is null && (request.SubgradeMap is not null || request.Chart is { Moduli.Count: > 0 }))
        {
            faults.Add(
                request.SubgradeMap is null ? "chart.moduli" : "subgrade_map", "needs settlement. Give the layers' elastic modulus.");
        }

        var load = BaseLoad.Of(request.Load);
        if (!faults.Any && request.Footing.HasWidthM && ground.Bearing!.Under(own).Under(load).HasNone)
        {
            faults.Add(
                "load",
                $"has a horizontal part of {Rounded(load.Horizontal)} {own.ForceUnit}, more than the ground can hold: the footing slides.");
        }

        return ground;
    }

    private static FootingResult Calculate(FootingRequest request, FoundationGround ground, CancellationToken cancellation)
    {
        var explanation = new Explanation();
        var result = new FootingResult { Provenance = Origin.Of(request) };
        var shown = request.Footing.HasWidthM ? Footprint.Of(request.Footing) : FootingCharts.Sizes(request)[^1];
        var limits = SettlementLimits.Of(
            SoilClass.Under(ground.Soil, shown.Depth, shown.Width), shown.Type == FootingType.Mat, request.Settlement);
        ground.Findings(explanation, request.Ground, shown.Plan, shown.Depth);
        if (request.Footing.HasWidthM)
        {
            new SingleFooting(request, ground, limits, explanation).AddTo(result, cancellation);
        }
        else
        {
            ExplainLargest(explanation, ground, shown, limits);
        }

        if (request.Chart is not null)
        {
            result.Chart.AddRange(FootingCharts.Rows(request, ground, limits.Total, cancellation));
        }

        if (ground.Settlement is null)
        {
            const string Reason =
                "Settlement was not computed, and often governs. Give the elastic modulus of every layer that it reaches.";
            result.NotChecked.Add(new OmittedCheck { Name = "settlement", Reason = Reason, Clause = Guideline.Clause("8") });
            explanation.Warn("settlement_not_computed", Reason).About("ground.layers");
        }

        result.Summary = Summary(result, request.Load?.VerticalKn ?? 0, shown.Area);
        CoastalFooting.AddTo(result, request, ground.Soil, limits.Total, explanation, cancellation);
        result.Summary += result is { HasPasses: true, Passes: false } ? Worksheet.NotMet(result.Checks) : "";
        result.Findings.AddRange(explanation.Findings);
        result.Steps.AddRange(explanation.Steps);
        return result;
    }

    // A chart alone has no footing of its own, so its last and largest shows the working.
    private static void ExplainLargest(Explanation explanation, FoundationGround ground, Footprint largest, SettlementLimits limits)
    {
        var bed = ground.Bearing!.Under(largest);
        var capacity = bed.Under(default);
        BearingAccount.Findings(explanation, bed);
        BearingAccount.Steps(
            explanation, ground.Bearing, capacity, $"Bearing capacity of the largest size, {Rounded(largest.Width)} m wide");
        if (ground.Settlement?.Under(largest) is { } settling)
        {
            var allowable = FootingLimits.Allowable(bed, default, settling, limits.Total);
            SettlementAccount.Findings(explanation, settling);
            SettlementAccount.OpenPitFinding(explanation, settling, allowable.Settlement);
            FoundationGround.LimitFindings(explanation, limits, soilIsAssumed: true);
            SettlementAccount.Steps(explanation, settling, allowable.Settlement, "Its settlement");
        }
    }

    private static string Summary(FootingResult result, double loadKn, double areaM2)
    {
        List<string> sentences = [];
        if (result.AllowablePressure is { } allowable)
        {
            string by = result.Bearing.Method == BearingMethod.Unspecified ? "as given" : $"by {result.Bearing.Method}";
            sentences.Add($"The ground fails at {Rounded(result.Bearing.UltimateKpa)} kPa, {by}.");
            sentences.Add(allowable.HasSettlementLimitKpa
                ? $"Shear allows {Rounded(allowable.ShearLimitKpa)} kPa, and a settlement of "
                    + $"{Rounded(1000 * allowable.AllowableSettlementM)} mm allows {Rounded(allowable.SettlementLimitKpa)} kPa."
                : $"Shear allows {Rounded(allowable.ShearLimitKpa)} kPa.");
        }

        if (result.AllowablePressure is { HasWeakLayerLimitKpa: true } layered && layered.WeakLayerLimitKpa < layered.ShearLimitKpa)
        {
            sentences.Add($"A weak layer allows only {Rounded(layered.WeakLayerLimitKpa)} kPa.");
        }

        if (loadKn > 0 && result.Bearing is { EffectiveAreaM2: double effective } && effective < areaM2 * (1 - 1e-9))
        {
            sentences.Add($"The load is eccentric: it bears on an effective area of {Percent(effective / areaM2)} of the base, "
                + $"at {Rounded(loadKn / effective)} kPa. Settlement is that of the mean pressure.");
        }

        if (result.Settlement is { } settlement)
        {
            sentences.Add($"At {Rounded(settlement.PressureKpa)} kPa the footing settles {Rounded(1000 * settlement.TotalM)} mm.");
        }

        if (result.Chart.Count > 0)
        {
            var values = result.Chart.Select(row => row.AllowablePressure.ValueKpa).ToList();
            sentences.Add($"Over the chart's {values.Count} sizes the allowable pressure runs from {Rounded(values.Min())} to "
                + $"{Rounded(values.Max())} kPa.");
        }

        return string.Join(' ', sentences);
    }
}
