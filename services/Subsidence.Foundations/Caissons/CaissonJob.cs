using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.Jobs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Caissons;

/// <summary>A caisson, from request to result: its vertical bearing [3-2], and then its tipping.</summary>
public static class CaissonJob
{
    private const string Clause = "3-2";

    // Table 5-4: the ends of its classes of unconfined strength, and the adhesion at each.
    private static readonly double[] Unconfined = [50, 100, 200, 400], Adhesions = [6, 12, 25, 30];

    /// <exception cref="InvalidInputException">With every fault of the request.</exception>
    public static IJob Create(CaissonRequest request)
    {
        var faults = new Faults();
        FieldLimits.Check(request, "", faults);
        faults.Require(
            request.HasDiameterM != request.HasWidthM,
            "width_m",
            request.HasWidthM ? "is given beside diameter_m. Give one." : "is missing. Give it, or diameter_m.");
        faults.Require(!request.HasDiameterM || !request.HasLengthM, "length_m", "is given for a round caisson.");
        var strata = request.Ground is null ? null : Strata.Read(request.Ground, faults);
        faults.ThrowIfAny();

        var body = new CaissonBody(request);
        strata!.CheckReaches(request.DepthM, "depth_m", faults);
        faults.Require(
            request.DepthM > body.Plan.WidthM,
            "depth_m",
            $"is {Exact(request.DepthM)}, no more than the least width. That is a shallow foundation: "
            + "use the coastal methods of a footing.");
        if (!request.HasAllowablePressureKpa)
        {
            BaseBearing.Check(strata, body.Plan, " Or give allowable_pressure_kpa.", faults);
            UnderlyingLayer.Check(strata, request.DepthM, UnderlyingLayer.ReachWidths * body.Plan.WidthM, faults);
        }

        bool needsSides = !request.HasAllowablePressureKpa || (body.IsPushed && !request.HasPassivePressureKpa);
        foreach (var bed in strata.Between(0, request.DepthM).Where(bed => needsSides && !bed.Layer.Bedrock))
        {
            faults.Require(bed.IsClay || bed.FrictionDeg > 0, $"{bed.Path}.strength", "needs a friction angle or an undrained strength.");
        }

        faults.ThrowIfAny();
        return Job.Of(_ => Calculate(request, body, strata));
    }

    private static CaissonResult Calculate(CaissonRequest request, CaissonBody body, Strata strata)
    {
        var sheet = new Worksheet();
        var result = new CaissonResult { Provenance = Origin.Of(request), AllowablePressureKpa = request.AllowablePressureKpa };
        UsualInputs.Check(request, strata, sheet);
        if (request.WeightKnPerM > 0)
        {
            sheet.Usual(
                request.WeightKnPerM / body.AreaM2, 2, 26, "The caisson's weight in kN for each cubic metre", "weight_kn_per_m", "");
        }

        sheet.Section("Vertical bearing");
        if (!request.HasAllowablePressureKpa)
        {
            AddBearing(request, body, strata, result, sheet);
        }
        else if (strata.Between(request.DepthM, request.DepthM + (UnderlyingLayer.ReachWidths * body.Plan.WidthM)).Count() > 1)
        {
            sheet.Warn(
                "layered_under_base", "2-4", "Another layer starts within two widths under the base. The pressure given must allow for it.")
                .About("allowable_pressure_kpa");
        }

        if (!request.HasVerticalKn)
        {
            sheet.Warn("no_vertical_load", Clause, "No vertical load is given, so the base carries only the caisson's own weight.")
                .About("vertical_kn");
        }

        string mean = $"(N0 + w1·l)/A = ({N(request.VerticalKn)} + {N(body.WeightKn)}) / {N(body.AreaM2)}";
        result.MeanPressureKpa = sheet.Step("Mean pressure under the base", "q0", mean, body.VerticalKn / body.AreaM2, "kPa", Clause);
        sheet.Check("bearing", "Mean pressure against the allowable", result.MeanPressureKpa, result.AllowablePressureKpa, "kPa", Clause);
        result.Lateral = body.IsPushed ? new Tipping(request, body, sheet).Solve(strata, result.AllowablePressureKpa) : null;
        sheet.Omit("settlement", "5", "Settlement and tilt.");
        sheet.Omit("liquefaction", "2-6-6", "Liquefaction, and other loss of strength in an earthquake.");
        string side = result.Lateral is not { } lateral ? ""
            : $" The side pressure peaks at {Rounded(lateral.SidePressureKpa)} kPa, {Rounded(lateral.SidePressureDepthM)} m down.";
        result.Summary = $"The base may carry {Rounded(result.AllowablePressureKpa)} kPa, "
            + $"and carries {Rounded(result.MeanPressureKpa)} kPa on average.{side}{sheet.Outcome}";
        result.Passes = sheet.Passes;
        result.Checks.Add(sheet.Checks);
        result.NotChecked.Add(sheet.Omitted);
        result.Findings.Add(sheet.Explanation.Findings);
        result.Steps.Add(sheet.Explanation.Steps);
        return result;
    }

    private static void AddBearing(CaissonRequest request, CaissonBody body, Strata strata, CaissonResult result, Worksheet sheet)
    {
        var bearing = BaseBearing.Of(strata, body.Plan);
        double least = request.Important ? 2.5 : 1.5;
        double factor = request.HasSafetyFactor
            ? sheet.SafetyFactor(request.SafetyFactor, least, "safety_factor", Clause)
            : (bearing.OnClay ? least : 2.5);
        result.BaseAllowableKpa = bearing.Explain(factor, sheet);
        if (UnderlyingLayer.Under(strata, body.Plan) is { } weak && weak.ResistanceKpa < bearing.ResistanceKpa)
        {
            sheet.Step("Resistance with a weaker layer below", "q", weak.Formula, weak.ResistanceKpa, "kPa", "");
            string limit = $"q/Fs + γ2·D = {N(weak.ResistanceKpa)} / {N(factor)} + {N(bearing.OverburdenKpa)}";
            result.BaseAllowableKpa = sheet.Step(
                "Pressure that it allows the base", "qa1", limit, (weak.ResistanceKpa / factor) + bearing.OverburdenKpa, "kPa", "");
            weak.Warn("base", Clause, sheet);
        }

        // Clay above the water table may shrink away from the sides.
        double Friction(Bed bed, double depth) => !bed.IsClay
            ? Degrees.Active(bed.FrictionDeg) * strata.EffectiveStress(depth) * Degrees.Tan(2 * bed.FrictionDeg / 3)
            : depth < strata.WaterTableM ? 0 : Given(request.HasAdhesionKpa, request.AdhesionKpa) ?? Adhesion(2 * bed.UndrainedKpa(depth));
        double sides = sheet.Step(
            "Friction down the sides",
            "Σf·Δz",
            "Ka·σ′·tan(2φ/3) in sand, ca in clay under water",
            strata.Integral(0, request.DepthM, Friction),
            "kN/m",
            Clause);
        double share = 2 * (1 + body.Plan.Aspect) / body.Plan.WidthM;
        string formula = $"(2/F)·(1 + B/L)·Σf·Δz/B = 2 / {N(factor)} × (1 + {N(body.Plan.Aspect)}) × {N(sides)} / {N(body.Plan.WidthM)}";
        result.SideAllowableKpa = sheet.Step("Added by the sides", "Δqa", formula, share * sides / factor, "kPa", Clause);
        result.AllowablePressureKpa =
            sheet.Step("Allowable pressure", "qa", "qa1 + Δqa", result.BaseAllowableKpa + result.SideAllowableKpa, "kPa", Clause);
        if (sides > 0)
        {
            sheet.Warn(
                "side_friction_disturbed",
                Clause,
                $"Sinking a caisson disturbs the soil, which may cancel the {Rounded(result.SideAllowableKpa)} kPa that its sides add.");
        }

        if (!request.HasAdhesionKpa && strata.Between(Math.Max(0, strata.WaterTableM), request.DepthM).Any(bed => bed.IsClay))
        {
            sheet.Note("adhesion_default", Clause, "Adhesion is read from table 5-4, in a straight line through each class of strength.")
                .About("adhesion_kpa");
        }
    }

    private static double Adhesion(double unconfinedKpa) =>
        unconfinedKpa < Unconfined[0] ? 0 : Polyline.At(Unconfined, Adhesions, unconfinedKpa);
}
