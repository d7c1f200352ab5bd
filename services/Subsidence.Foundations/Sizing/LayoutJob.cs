using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Stresses;
using Subsidence.Jobs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Sizing;

/// <summary>The footings under a building's columns, from request to result.</summary>
internal static class LayoutJob
{
    /// <param name="faults">Those of the declared limits and of the ground.</param>
    public static IJob Create(FootingRequest request, Faults faults)
    {
        var (footing, design, sizing) = (request.Footing, request.Design ?? new(), request.Sizing ?? new());
        var loading = new Loading(request.Columns, request.Reactions, design, faults);
        var groups = FootingGroup.Of(loading.Supports, sizing, faults);
        DesignRules.Check(design, loading, request.Ground, request.Bearing, request.Settlement, faults);
        Check(request, groups, loading, faults);
        faults.ThrowIfAny();

        var smallest = groups.Select(group => group.Plans(footing, sizing, loading).First()).MaxBy(plan => plan.Width);
        var ground = FootingJob.GroundOf(request).Checked(Footprint.Of(FootingType.Spread, smallest, footing.DepthM, 1), faults);
        faults.ThrowIfAny();
        var site = new DesignSite(ground, design, loading, footing.DepthM, Math.Max(2, smallest.Width), isRaft: false);
        double seconds = groups.Sum(group => group.Supports.Length * (group.Given is null ? 5e-3 : 1e-4)) * loading.All.Length;
        return Job.Whole("Sizing footings", seconds, cancellation => Calculate(request, ground, site, groups, cancellation));
    }

    private static FootingResult Calculate(
        FootingRequest request, FoundationGround ground, DesignSite site, List<FootingGroup> groups, CancellationToken cancellation)
    {
        var search = new LayoutSearch(site, groups, request.Footing, request.Sizing ?? new(), isCrowded: false, cancellation);
        if (LayoutSearch.AreCrowded([.. search.Footings.Select(footing => (footing.Plan, !footing.Group.IsLine))]))
        {
            search = new LayoutSearch(site, groups, request.Footing, request.Sizing ?? new(), isCrowded: true, cancellation);
        }

        var explanation = new Explanation();
        ground.Findings(explanation, request.Ground, search.Footings.Select(footing => footing.Plan).MaxBy(plan => plan.Width), site.Depth);
        DesignAccount.Findings(site, explanation);
        var result = new LayoutAccount(site, search, request.Sizing ?? new(), explanation).Result(cancellation);
        result.Provenance = Origin.Of(request);
        result.Findings.AddRange(explanation.Findings);
        result.Steps.AddRange(explanation.Steps);
        return result;
    }

    private static void Check(FootingRequest request, List<FootingGroup> groups, Loading loading, Faults faults)
    {
        var (footing, design, sizing) = (request.Footing, request.Design ?? new(), request.Sizing ?? new());
        FootingRules.OneFootingOnly(request, "is for one footing without columns. Put it in a study of its own.", faults);
        if (request.Chart is not null)
        {
            faults.Add("chart", "is for footings without columns. Put it in a study of its own.");
        }

        if (footing.Type == FootingType.Mat || footing.Shape is FootingShape.Strip or FootingShape.Circle)
        {
            faults.Add(
                footing.Type == FootingType.Mat ? "footing.type" : "footing.shape",
                footing.Type == FootingType.Mat
                    ? "is mat. For columns on a mat, use 'subsidence raft'."
                    : "must be a rectangle under columns. For strips, set sizing.arrangement.");
        }

        if (footing.HasLengthM && (!footing.HasWidthM || groups.Exists(group => group.IsLine && group.Given is null)))
        {
            faults.Add("footing.length_m", "is only for pads, with a width. Give a strip its size in sizing.footings.");
        }

        if (footing.HasWidthM && groups.Find(group => group.Given is null && !Covers(group, footing, sizing, loading)) is { } uncovered)
        {
            faults.Add("footing.width_m", $"is {Exact(footing.WidthM)}, which does not reach under all of '{uncovered.Name}'.");
        }

        foreach (var size in sizing.Footings)
        {
            DesignRules.CheckDepth(
                footing.DepthM,
                size is { HasSizeXM: true, HasSizeYM: true } ? Math.Min(size.SizeXM, size.SizeYM) : 1e9,
                "footing.depth_m",
                faults);
            DesignRules.CheckThickness(
                size.HasThicknessM ? size.ThicknessM : 9, design, $"sizing.footings[{size.Name}].thickness_m", faults);
        }

        double widest = footing.HasWidthM ? footing.WidthM : sizing.HasMaxWidthM ? sizing.MaxWidthM : 8;
        double thinnest = footing.HasThicknessM ? footing.ThicknessM : sizing.HasMinThicknessM ? sizing.MinThicknessM : 0.3;
        DesignRules.CheckDepth(footing.DepthM, widest, "footing.depth_m", faults);
        DesignRules.CheckThickness(thinnest, design, footing.HasThicknessM ? "footing.thickness_m" : "sizing.min_thickness_m", faults);
        if (!footing.HasWidthM && (sizing.HasMinWidthM ? sizing.MinWidthM : 0.6) > widest)
        {
            faults.Add("sizing.max_width_m", $"is {Exact(widest)}, less than the least width.");
        }

        if (!footing.HasThicknessM && thinnest > (sizing.HasMaxThicknessM ? sizing.MaxThicknessM : 2.5))
        {
            faults.Add("sizing.max_thickness_m", $"must be at least the least thickness, {Exact(thinnest)}.");
        }

        if (!sizing.HasConcretePerM3 && (sizing.HasSteelPerKg || sizing.HasExcavationPerM3))
        {
            faults.Add("sizing.concrete_per_m3", "is missing, and the other prices mean nothing without it.");
        }

        foreach (var support in loading.Supports.Where(support => loading.Cases.All(term => term.Loads[support.Index] == default)))
        {
            faults.Add(support.Path, "has no load. Give its dead_kn and live_kn, or rows in reactions.");
        }
    }

    private static bool Covers(FootingGroup group, Footing footing, FootingSizing sizing, Loading loading) =>
        group.Plans(footing, sizing, loading).First() is Rectangle plan && plan.Holds(group.Box);
}
