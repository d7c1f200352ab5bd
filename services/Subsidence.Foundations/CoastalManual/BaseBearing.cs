using Subsidence.Core.Inputs;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.CoastalManual;

/// <summary>A base in plan. The width is the shorter side, and the aspect B/L.</summary>
internal readonly record struct BasePlan(double WidthM, double Aspect, double DepthM, bool IsRound = false);

/// <summary>The bearing of a base on the layer under it: qa = resistance / Fs + overburden [2-2, 2-3].</summary>
/// <param name="Factors">Nq and Nγ on sand; Nc0 and n on clay.</param>
internal sealed record BaseBearing(bool OnClay, double ResistanceKpa, double OverburdenKpa, (double, double) Factors, string Formula)
{
    public string Clause => OnClay ? "2-3" : "2-2";

    /// <summary>Whether the formulas cover the layer under the base.</summary>
    /// <param name="otherwise">A sentence on what can be given instead.</param>
    public static void Check(Strata strata, BasePlan plan, string otherwise, Faults faults)
    {
        var bed = strata.At(plan.DepthM);
        if (bed.IsClay)
        {
            double strength = bed.UndrainedKpa(plan.DepthM), gain = bed.GainKpaPerM * plan.WidthM / strength;
            double most = ShallowBearing.MostGain(plan.Aspect);
            faults.Require(strength > 0, $"{bed.Path}.strength.undrained_strength_kpa", "is 0 at the base, but must be above 0.");
            faults.Require(
                strength <= 0 || gain <= most,
                $"{bed.Path}.strength.undrained_strength_gain_kpa_per_m",
                $"gives k·B/c0 = {Rounded(gain)}, but the bearing factors are known only up to {Exact(most)}.{otherwise}");
        }
        else
        {
            faults.Require(
                bed.FrictionDeg is > 0 and <= ShallowBearing.MostFrictionDeg,
                $"{bed.Path}.strength.friction_angle_deg",
                $"must be above 0 and at most 50 under the base, unless the layer has an undrained strength.{otherwise}");
        }
    }

    public static BaseBearing Of(Strata strata, BasePlan plan, double? givenNq = null, double? givenNGamma = null)
    {
        var bed = strata.At(plan.DepthM);
        double overburden = strata.EffectiveStress(plan.DepthM);
        if (bed.IsClay)
        {
            double strength = bed.UndrainedKpa(plan.DepthM), gain = bed.GainKpaPerM * plan.WidthM / strength;
            double nc = ShallowBearing.Nc0(gain), n = ShallowBearing.ClayShape(gain);
            string clay = $"Nc0·(1 + n·B/L)·c0 = {N(nc)} × (1 + {N(n)} × {N(plan.Aspect)}) × {N(strength)}, with k·B/c0 = {N(gain)}";
            return new(OnClay: true, nc * (1 + (n * plan.Aspect)) * strength, overburden, (nc, n), clay);
        }

        double nq = givenNq ?? ShallowBearing.Nq(bed.FrictionDeg), nGamma = givenNGamma ?? ShallowBearing.NGamma(bed.FrictionDeg);
        double shape = ShallowBearing.Shape(plan.Aspect, plan.IsRound), below = strata.MeanWeight(plan.DepthM, plan.DepthM + plan.WidthM);
        string sand = $"β·γ1·B·Nγ + γ2·D·Nq = {N(shape)} × {N(below)} × {N(plan.WidthM)} × {N(nGamma)} + {N(overburden)} × {N(nq)}";
        return new(OnClay: false, (shape * below * plan.WidthM * nGamma) + (overburden * nq), overburden, (nq, nGamma), sand);
    }

    public double AllowableKpa(double safetyFactor) => (ResistanceKpa / safetyFactor) + OverburdenKpa;

    /// <returns>The allowable pressure.</returns>
    public double Explain(double safetyFactor, Worksheet sheet)
    {
        sheet.Step("Resistance of the base", "q", Formula, ResistanceKpa, "kPa", Clause);
        string formula = $"q/Fs + γ2·D = {N(ResistanceKpa)} / {N(safetyFactor)} + {N(OverburdenKpa)}";
        return sheet.Step("Allowable pressure of the base", "qa", formula, AllowableKpa(safetyFactor), "kPa", Clause);
    }
}
