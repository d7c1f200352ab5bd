using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.Concrete;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Slopes;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.BuildingCode;

/// <summary>What the building code refuses.</summary>
internal static class DesignRules
{
    /// <summary>From this D / B a foundation is deep.</summary>
    public const double Deep = 10;

    private const double Shallow = 3;

    public static void Check(
        FoundationDesign design, Loading loading, Ground? ground, BearingSettings? bearing, SettlementSettings? settlement, Faults faults)
    {
        const string Mixed = "One method's loads cannot take the other's factors.";
        if (loading.ByFactors && design.SafetyFactors is { HasSliding: true } or { HasOverturning: true } or { HasOverallStability: true })
        {
            faults.Add("design.safety_factors", $"are given, but the method is lrfd. {Mixed} Use resistance_factors.");
        }

        if (!loading.ByFactors && design.ResistanceFactors is not null)
        {
            faults.Add("design.resistance_factors", $"are given, but the method is asd. {Mixed} Set method: lrfd.");
        }

        if (bearing is { HasSafetyFactor: true } && (loading.ByFactors || bearing.SafetyFactor < 3))
        {
            faults.Add(
                "bearing.safety_factor",
                loading.ByFactors
                    ? $"is given, but the method is lrfd. {Mixed} Use design.resistance_factors.bearing."
                    : $"is {Exact(bearing.SafetyFactor)}, but the building code asks for at least 3, with earthquake or wind too.");
        }

        if (bearing is { Method: BearingMethod.Terzaghi, HasUltimateKpa: false } && loading.HasHorizontalLoad)
        {
            faults.Add("bearing.method", "is terzaghi, which has no factors for the horizontal loads given. Choose another method.");
        }

        if (settlement?.AllowableM > SettlementLimits.GreatestTotal)
        {
            faults.Add("settlement.allowable_m", $"is {Exact(settlement.AllowableM)}, but the building code allows at most 0.1.");
        }

        if (design.HasExitGradient && ground is null)
        {
            faults.Add("design.exit_gradient", "needs the ground's layers, for the critical gradient.");
        }

        Rigidity.Check(design.ShearModulus, ground is not null, faults);
        Zoning(design, bearing, faults);
        Slope(design.Slope, faults);
        foreach (var support in loading.Supports)
        {
            if (Array.Find(loading.Supports[..support.Index], other => other.Plan.GapTo(support.Plan) < -1e-6) is { } under)
            {
                faults.Add(support.Path, $"stands on '{under.Name}'. Give each column its own x_m and y_m, clear of the others.");
            }
        }
    }

    /// <param name="written">The field's own value, where that is not the thickness.</param>
    public static void CheckThickness(double thickness, FoundationDesign design, string path, Faults faults, double? written = null)
    {
        if (new Section(design.Concrete ?? new(), thickness).Depth < 0.02)
        {
            faults.Add(path, $"is {Exact(written ?? thickness)}, which leaves no concrete above the cover and the bars.");
        }
    }

    public static void CheckDepth(double depth, double width, string path, Faults faults)
    {
        if (depth >= Deep * width)
        {
            faults.Add(
                path, $"is {Exact(depth)}, at least ten times the width of {Exact(width)}: a deep foundation. Use 'subsidence pile'.");
        }
    }

    public static void DepthFinding(Explanation explanation, double depth, double width)
    {
        if (depth > Shallow * width)
        {
            explanation.Warn(
                    "semi_deep",
                    $"At D/B = {Rounded(depth / width)} a foundation is semi-deep. It is designed as a shallow one, "
                    + "which is on the safe side.")
                .Citing(Guideline.Clause("3"));
        }
    }

    private static void Slope(SlopeRequest? slope, Faults faults)
    {
        try
        {
            _ = slope is null ? null : SlopeJob.Create(slope);
        }
        catch (InvalidInputException refusal)
        {
            faults.AddRange(refusal.Faults.Select(fault => new Fault(fault) { Path = $"design.slope.{fault.Path}".TrimEnd('.') }));
        }
    }

    private static void Zoning(FoundationDesign design, BearingSettings? bearing, Faults faults)
    {
        if (design.Zoning is not { } zoning)
        {
            return;
        }

        if (zoning.Zones.FirstOrDefault(zone => zone.Name == zoning.Zone) is not { } caps)
        {
            faults.Add(
                "design.zoning.zone",
                $"is '{zoning.Zone}', which is not in the table; {Spelling.Suggest(zoning.Zone, zoning.Zones.Select(zone => zone.Name))}.");
            return;
        }

        if (bearing?.UltimateKpa > caps.UltimateKpa)
        {
            faults.Add(
                "bearing.ultimate_kpa",
                $"is {Exact(bearing.UltimateKpa)}, but zone '{caps.Name}' allows at most {Exact(caps.UltimateKpa)}.");
        }

        if (design.SubgradeModulusKnPerM3 > caps.SubgradeModulusKnPerM3)
        {
            faults.Add(
                "design.subgrade_modulus_kn_per_m3",
                $"is {Exact(design.SubgradeModulusKnPerM3)}, but zone '{caps.Name}' allows at most {Exact(caps.SubgradeModulusKnPerM3)}.");
        }
    }
}
