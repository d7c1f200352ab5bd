using Subsidence.Core.Explanations;
using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Settlement;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Footings;

/// <summary>One footing of a given size: what it may carry, and how far it settles.</summary>
internal sealed class SingleFooting(FootingRequest request, FoundationGround ground, SettlementLimits limits, Explanation explanation)
{
    private readonly Footprint _footprint = Footprint.Of(request.Footing);
    private readonly BaseLoad _load = BaseLoad.Of(request.Load);

    private double LoadedLength => _footprint.Shape == FootingShape.Strip ? 1 : _footprint.Length;

    // 0 under a central load, and 1 where the base begins to lift.
    private double OutOfKern => _footprint.Shape == FootingShape.Circle
        ? 8 * double.Hypot(_load.EccentricityWidth, _load.EccentricityLength) / _footprint.Width
        : 6 * ((Math.Abs(_load.EccentricityWidth) / _footprint.Width) + (Math.Abs(_load.EccentricityLength) / LoadedLength));

    /// <summary>The gross pressure at which settlement is wanted, if any is stated.</summary>
    public static double? StatedPressure(FootingRequest request, Footprint footprint) =>
        request.Settlement is { HasPressureKpa: true } ? request.Settlement.PressureKpa
        : request.Load is { HasVerticalKn: true } ? request.Load.VerticalKn / footprint.Area
        : null;

    public void AddTo(FootingResult result, CancellationToken cancellation)
    {
        var site = ground.Bearing!;
        var bed = site.Under(_footprint);
        var capacity = bed.Under(_load);
        result.Bearing = capacity.ToMessage(site.SafetyFactor);
        result.Methods.AddRange(BearingSite.Methods
            .Where(method => !site.IsGiven && (method != BearingMethod.Terzaghi || _load.Horizontal == 0))
            .Select(method => bed.Under(_load, method).ToMessage(site.SafetyFactor)));
        BearingAccount.Findings(explanation, bed);
        BearingAccount.Steps(explanation, site, capacity);
        explanation.Step("Limited by shear", "q_all,sh", $"q_ult / {Exact(site.SafetyFactor)}", result.Bearing.AllowableKpa, "kPa");

        var settling = ground.Settlement?.Under(_footprint);
        result.AllowablePressure = FootingLimits.Allowable(bed, _load, settling, limits.Total);
        if (settling is not null)
        {
            AddSettlement(result, settling, cancellation);
        }

        if (request.Isobars is { } isobars)
        {
            double nu = ground.Soil is null ? 0.3 : SettlementSite.PoissonRatioOf(ground.Soil.At(_footprint.Depth));
            result.Isobars = FootingCharts.Isobars(isobars, _footprint.Plan, new StressSpread(isobars.Stress, nu));
        }

        AddBasePressure(result);
        AddChecks(result, bed);
        ShapeFindings();
    }

    private void AddSettlement(FootingResult result, SettlingBase settling, CancellationToken cancellation)
    {
        SettlementAccount.Findings(explanation, settling);
        FoundationGround.LimitFindings(explanation, limits, soilIsAssumed: true);
        var allowable = result.AllowablePressure;
        double pressure = StatedPressure(request, _footprint) ?? allowable.ValueKpa, ultimate = result.Bearing.UltimateKpa;
        result.Settlement = FootingLimits.Settlement(settling, pressure, withSublayers: true);
        result.SubgradeModulus = FootingLimits.Subgrade(settling, Math.Min(ultimate, allowable.SettlementLimitKpa));
        double reach = Math.Min(ultimate, 2 * Math.Max(pressure, allowable.ValueKpa));
        result.LoadSettlement = FootingLimits.Curve(
            settling, request.Chart is { PressuresKpa.Count: > 0 } ? request.Chart.PressuresKpa : FootingCharts.Evenly(0, reach, 20),
            ultimate);
        if (request.SubgradeMap is { } map)
        {
            result.SubgradeMap = FootingCharts.SubgradeMap(map, settling, result.SubgradeModulus.PressureKpa, cancellation);
            if (result.SubgradeMap is null)
            {
                explanation.Warn(
                    "no_subgrade_map", "Part of the base does not settle at this pressure, so the subgrade modulus has no map.");
            }
        }

        if (pressure > ultimate)
        {
            explanation.Critical("settlement_beyond_failure", "The pressure is above the ultimate one, so its settlement means nothing.");
        }

        SettlementAccount.OpenPitFinding(explanation, settling, result.Settlement);
        SettlementAccount.Steps(explanation, settling, result.Settlement);
        explanation.Section("Allowable pressure");
        explanation.Step(
            "Limited by settlement", "q_set", $"S(q) = {Rounded(1000 * limits.Total)} mm", allowable.SettlementLimitKpa, "kPa");
        explanation.Step("The least of the limits", "q_all", "shear, settlement and any weak layer", allowable.ValueKpa, "kPa");
        explanation.Step("Its settlement", "S", "Se + Sc at q_all", 1000 * allowable.Settlement.TotalM, "mm");
        SettlementAccount.SubgradeSteps(explanation, settling, result.SubgradeModulus);
    }

    private void AddBasePressure(FootingResult result)
    {
        if (OutOfKern > 1 + 1e-9)
        {
            explanation.Warn("base_lifts", "The load lies outside the kern, so part of the base lifts off the ground.")
                .Citing(Guideline.Clause("10, step 6"))
                .About("load");
        }

        if (_footprint.Shape != FootingShape.Circle)
        {
            var load = Resultant.At(_load.Vertical, _load.EccentricityWidth, _load.EccentricityLength);
            result.BasePressure = RigidBase.Of(Rectangle.Around(0, 0, _footprint.Width, LoadedLength), load)?.ToMessage();
        }
    }

    private void AddChecks(FootingResult result, BearingBed bed)
    {
        var sheet = new CheckSheet();
        double? stated = StatedPressure(request, _footprint);
        if (stated is not null)
        {
            double area = result.Bearing.EffectiveAreaM2;
            var load = _load.Vertical > 0 ? _load : _load with { Vertical = stated.Value * area };
            double peak = result.BasePressure?.PeakKpa ?? (_load.Vertical / _footprint.Area * (1 + OutOfKern));
            bool isRigid = _footprint.Type != FootingType.Mat || request.Settlement is { Rigid: true };
            new BearingCheck(bed, 1 / bed.Site.SafetyFactor, bed.Site.IsCohesiveAt(_footprint.Depth) ?? limits.Soil == SoilKind.Clay)
                .Add(sheet, load, load.Vertical / area, isRigid ? peak : 0);
        }

        if (stated is not null && result.Settlement is not null)
        {
            sheet.Add(Guideline.Settlement, 1000 * result.Settlement.TotalM, 1000 * limits.Total);
        }

        if (!sheet.IsEmpty)
        {
            result.Checks.AddRange(sheet.Checks);
            (result.Passes, result.Utilisation) = (sheet.Passes, sheet.Utilisation);
            sheet.Failures(explanation);
        }

        result.NotChecked.Add(new OmittedCheck
        {
            Name = "building_code",
            Reason = "Load combinations, sliding, overturning, uplift, neighbours and the concrete are checked when columns are given.",
            Clause = Guideline.Clause("10"),
        });
    }

    private void ShapeFindings()
    {
        if (_footprint.Depth > 4 * _footprint.Width)
        {
            explanation.Warn(
                "not_shallow", $"D/B is {Rounded(_footprint.Depth / _footprint.Width)}. The methods are for shallow footings, up to 4.")
                .About("footing.depth_m");
        }

        string? reading = _footprint.Shape switch
        {
            FootingShape.Strip => "An endless strip: loads are on each metre, and it settles as if a hundred widths long.",
            FootingShape.Circle => "A circle: it settles as the square of the same area.",
            _ => request.Footing.HasLengthM ? null : "No length was given, so the footing is square.",
        };
        if (reading is not null)
        {
            explanation.Note("footing_shape", reading).About("footing.shape");
        }

        explanation.Note("gross_pressures", "Pressures are gross, at the base. The footing's own weight is not added to the load.");
    }
}
