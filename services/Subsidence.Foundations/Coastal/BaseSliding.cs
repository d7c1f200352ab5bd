using Subsidence.Core.Explanations;
using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Coastal;

/// <summary>Sliding on a level base [2-6].</summary>
internal static class BaseSliding
{
    private const string Clause = "2-6";

    public static void AddTo(CoastalResult result, CoastalFooting footing, Worksheet sheet)
    {
        var (settings, load, depth) = (footing.Settings.Sliding ?? new(), footing.Load, footing.Base.Depth);
        var bed = footing.Strata.At(depth);
        sheet.Section("Sliding by the coastal manual");
        double grip;
        if (bed.IsClay)
        {
            double area = EffectiveBase.Of(footing.Base, load).Area, strength = bed.UndrainedKpa(depth);
            string formula = settings.Sealed
                ? $"A′·cu = {N(area)} × {N(strength)}"
                : $"min(A′·cu, 0.4·Q) = min({N(area)} × {N(strength)}, 0.4 × {N(load.Vertical)})";
            grip = sheet.Step(
                "Resistance of the base",
                "S",
                formula,
                Math.Min(area * strength, settings.Sealed ? double.MaxValue : 0.4 * load.Vertical),
                footing.Base.ForceUnit,
                Clause);
        }
        else
        {
            double angle = bed.FrictionDeg * (settings.Precast ? 2.0 / 3 : 1);
            grip = sheet.Step(
                "Resistance of the base",
                "S",
                $"Q′·tan δ = {N(load.Vertical)} × tan {N(angle)}°",
                load.Vertical * Degrees.Tan(angle),
                footing.Base.ForceUnit,
                Clause);
        }

        // The face that the load pushes on; a strip's is one metre of it.
        double face = footing.Base.Shape switch
        {
            FootingShape.Strip => Math.Abs(load.AlongWidth) / load.Horizontal,
            FootingShape.Circle => footing.Base.Width,
            _ => ((Math.Abs(load.AlongWidth) * footing.Base.Length) + (Math.Abs(load.AlongLength) * footing.Base.Width)) / load.Horizontal,
        };
        double top = depth - footing.Base.Embedment;
        double passive = footing.Strata.Integral(
            top, depth, (each, at) => Degrees.Passive(each.IsClay ? 0 : each.FrictionDeg) * footing.Strata.EffectiveStress(at));
        string share = $"share × Σ Kp·σ′·Δz × face = {N(settings.PassiveShare)} × {N(passive)} × {N(face)}";
        result.SlidingResistanceKn = grip
            + sheet.Step("Passive force that counts", "Ep", share, settings.PassiveShare * passive * face, footing.Base.ForceUnit, Clause);
        result.SlidingSafetyFactor = sheet.Step(
            "Safety against sliding",
            "Fs",
            $"(S + Ep)/H = {N(result.SlidingResistanceKn)} / {N(load.Horizontal)}",
            result.SlidingResistanceKn / load.Horizontal,
            "",
            Clause);
        sheet.CheckFactor(
            "coastal_sliding", "against sliding", settings.HasSafetyFactor ? settings.SafetyFactor : 1, result.SlidingSafetyFactor, Clause);
        if (!settings.HasSafetyFactor)
        {
            sheet.Warn(
                "sliding_factor_missing",
                Clause,
                "The coastal manual gives no safety factor for sliding, so only 1 is required. Give your own.")
                .About("coastal.sliding.safety_factor");
        }
    }
}
