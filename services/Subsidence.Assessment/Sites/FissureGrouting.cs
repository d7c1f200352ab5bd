using Subsidence.Core.Explanations;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Sites;

/// <summary>Existing fissures are grouted to their full depth, and as far to each side [7-5].</summary>
internal static class FissureGrouting
{
    public static double VolumeM3(Site site) => site.Fissures.Sum(fissure => 2 * fissure.DepthM * fissure.DepthM * fissure.LengthM);

    public static FissureTreatment? Check(Site site, Costs costs, Explanation explanation)
    {
        if (site.Fissures.Count == 0)
        {
            return null;
        }

        var treatment = new FissureTreatment { VolumeM3 = VolumeM3(site) };
        explanation.Section("Fissures");
        explanation.Step("Ground to grout", "V", "Σ 2 × depth² × length", treatment.VolumeM3, "m³", Clause("7-5"));
        treatment.Summary = $"Grout each fissure to its full depth, and as far to each side: {Rounded(treatment.VolumeM3)} m³ of ground. ";
        if (costs.HasGroutingPerM3)
        {
            treatment.Cost = treatment.VolumeM3 * costs.GroutingPerM3;
            treatment.Summary += $"Every option's cost includes the {$"{Rounded(treatment.Cost)} {costs.Currency}".Trim()} for it.";
            explanation.Step("Cost of grouting", "", $"V × {Exact(costs.GroutingPerM3)}", treatment.Cost, costs.Currency, Clause("7-5"));
        }
        else
        {
            treatment.Summary += "Grouting has no price, so every cost here is too low by that much.";
        }

        explanation.Warn("fissures_to_grout", treatment.Summary).Citing(Clause("7-5")).About("site.fissures")
            .With("volume_m3", treatment.VolumeM3);
        return treatment;
    }
}
