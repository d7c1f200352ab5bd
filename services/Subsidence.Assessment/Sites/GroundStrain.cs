using Subsidence.Assessment.Deciding;
using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Forecasting.Strain;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Core.Explanations.SubsidenceCode;

namespace Subsidence.Assessment.Sites;

/// <summary>Horizontal strain of the ground where the building stands [5-6, 7-5].</summary>
internal static class GroundStrain
{
    /// <summary>Null where the request gives no way to know it.</summary>
    public static double? At(AssessRequest request) =>
        request.Strain is null
            ? (request.Site.HasHorizontalStrain ? request.Site.HorizontalStrain : null)
            : OnSection(request.Site, SectionStrain.Of(request.Strain)).Strain;

    public static SiteStrain? Check(AssessRequest request, DesignCase design, StrainResult? section, Explanation explanation)
    {
        if (design.GroundStrain is not double strain)
        {
            return null;
        }

        bool atWorst = section is not null && !OnSection(request.Site, section.Points).IsPlaced;
        if (atWorst)
        {
            string why = request.Site.HasSectionDistanceM
                ? "The section gives no strain where the site lies"
                : "The site is not placed on the section";
            explanation.Note("site_strain_worst", $"{why}, so it takes the section's greatest strain.").About("site.section_distance_m");
        }

        var check = new SiteStrain
        {
            GroundStrain = strain,
            RaftRequired = StrainLimits.Exceeds(strain, design.Allowed.Strain),
            FissuresExpected = atWorst
                ? section!.FissuresExpected
                : StrainLimits.Fissures(strain, StrainLimits.FissureStrainOf(request.Strain)),
        };
        check.Summary = $"The ground at the site {(strain < 0 ? "shortens" : "stretches")} by {Percent(Math.Abs(strain))}, "
            + $"{(check.RaftRequired ? "more than" : "within")} the {Percent(design.Allowed.Strain)} that a building may take"
            + (check.RaftRequired ? ", so a raft is required." : ".")
            + (check.FissuresExpected ? " It is expected to fissure." : "");
        bool severe = StrainLimits.Exceeds(strain, StrainLimits.Severe);
        if (check.RaftRequired || check.FissuresExpected || severe)
        {
            string message = check.Summary + (severe ? $" Also {StrainLimits.SevereAdvice}." : "");
            bool grave = check.FissuresExpected || severe;
            (grave ? explanation.Critical("site_strain_high", message) : explanation.Warn("site_strain_high", message))
                .Citing(Clause("7-5")).With("strain", strain);
        }

        explanation.Note(
                "strain_transfer",
                "Unless an option says otherwise, pads and strips take all of the ground's strain, and a raft none: a matter of judgement. "
                + "Compression is graded as tension is, and strain does not vary with the curve of subsidence.")
            .Citing(Clause("7-5-2"));
        return check;
    }

    private static (double Strain, bool IsPlaced) OnSection(Site site, IEnumerable<StrainPoint> points)
    {
        List<StrainPoint> known = [.. points.Where(point => point.HasHorizontalStrain)];
        double[] distancesM = [.. known.Select(point => point.DistanceM)], strains = [.. known.Select(point => point.HorizontalStrain)];
        return site.HasSectionDistanceM && site.SectionDistanceM <= distancesM[^1]
            ? (Polyline.At(distancesM, strains, site.SectionDistanceM), true)
            : (strains.MaxBy(Math.Abs), false);
    }
}
