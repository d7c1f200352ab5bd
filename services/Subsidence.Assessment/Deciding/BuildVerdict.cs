using Subsidence.V1;

namespace Subsidence.Assessment.Deciding;

/// <summary>Whether to build by one method, against the same building on land that does not subside [7-1].</summary>
internal readonly record struct BuildVerdict(BuildOutcome Outcome, Appraisal? Pick, Appraisal? Baseline, double? Cost, double? BaselineCost)
{
    /// <summary>Known without the price of the floor, which both share.</summary>
    public double? ExtraCost { get; init; }

    /// <param name="treatsFissures">Grouting is a measure, whatever the foundation.</param>
    public static BuildVerdict ByProbability(Ranking site, Ranking stable, bool treatsFissures)
    {
        Appraisal? pick = At(site, site.Recommended), baseline = At(stable, stable.Recommended);

        // Without the soil's modulus, stiffness was never given its chance.
        bool stiffnessUntried = site.Design.SoilModulusKpa is null
            && site.Options.Any(option => option.Central.Foundation is { HasRaft: true, F1: null });
        var outcome = pick is null ? (stiffnessUntried ? BuildOutcome.Undecided : BuildOutcome.DoNotBuild)
            : pick.Value.Candidate == baseline?.Candidate && !treatsFissures ? BuildOutcome.Build
            : BuildOutcome.BuildWithMeasures;
        bool whole = site.Design.BuildingCost is not null;
        double? cost = InitialCost(pick), baselineCost = InitialCost(baseline);
        return new(outcome, pick, baseline, whole ? cost : null, whole ? baselineCost : null) { ExtraCost = cost - baselineCost };
    }

    /// <summary>This method never forbids: it puts a price on building, and the owner decides [7-1-6].</summary>
    public static BuildVerdict ByLifeCycleCost(Ranking site, Ranking stable, bool treatsFissures)
    {
        Appraisal? pick = At(site, site.ByLifeCycleCost), baseline = At(stable, stable.ByLifeCycleCost);
        double? cost = LifeCycleCost(pick), baselineCost = LifeCycleCost(baseline);
        var outcome = cost is null || baselineCost is null ? BuildOutcome.Undecided
            : cost.Value.Exceeds(baselineCost.Value) || treatsFissures ? BuildOutcome.BuildWithMeasures
            : BuildOutcome.Build;
        return new(outcome, pick, baseline, cost, baselineCost) { ExtraCost = cost - baselineCost };
    }

    private static Appraisal? At(Ranking ranking, int? index) => index is int at ? ranking.Options[at] : null;

    private static double? InitialCost(Appraisal? option) =>
        option is { Central.IsPriced: true } priced ? priced.Central.InitialCost : null;

    private static double? LifeCycleCost(Appraisal? option) =>
        option is { Central.IsPriced: true } priced ? priced.Central.LifeCycleCost : null;
}
