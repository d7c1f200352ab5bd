using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Loads;
using Subsidence.Jobs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Rafts;

/// <summary>A raft or a grid, from request to result.</summary>
public static class RaftJob
{
    public static IJob Create(RaftRequest request)
    {
        var (ground, setting) = Read(request);
        return Job.Whole("Solving the raft", SecondsFor(setting), cancellation =>
        {
            var explanation = new Explanation();
            ground.Findings(explanation, request.Ground, setting.Plan.Outline, setting.Site.Depth);
            DesignAccount.Findings(setting.Site, explanation);
            var result = new RaftAccount(setting, new RaftAnalysis(setting, cancellation), explanation).Result();
            result.Provenance = Origin.Of(request);
            result.Findings.AddRange(explanation.Findings);
            result.Steps.AddRange(explanation.Steps);
            return result;
        });
    }

    // Moving ground and lateral loads change the contact, and each change is a new factor.
    private static double SecondsFor(RaftSetting setting)
    {
        double band = Math.Min(setting.Xs.Length, setting.Ys.Length), factor = 8e-9 * setting.NodeCount * band * band;
        int combinations = setting.Site.Loading.All.Length;
        return factor
            + (combinations * ((4e-6 * setting.NodeCount) + (setting.Movement.Moves ? 3 * factor : 0)
                + (setting.Site.Loading.HasHorizontalLoad ? factor : 0)));
    }

    private static (FoundationGround Ground, RaftSetting Setting) Read(RaftRequest request)
    {
        var faults = new Faults();
        FieldLimits.Check(request, "", faults);
        if (request.Raft is not { SizeXM: > 0, SizeYM: > 0, ThicknessM: > 0 } slab || (slab.HasStripWidthM && !(slab.StripWidthM > 0)))
        {
            faults.ThrowIfAny();
            throw new InvalidOperationException("The declared limits let a raft without a size through.");
        }

        var design = request.Design ?? new();
        double depth = slab.HasDepthM ? slab.DepthM : slab.ThicknessM;
        double? gravity = request.HasGravityMPerS2 ? request.GravityMPerS2 : null;
        var loading = new Loading(request.Columns, request.Reactions, design, faults);
        var plan = new RaftPlan(slab, loading.Supports);
        FoundationGround.Check(request.Ground, request.Bearing, request.Settlement, (depth, "raft.depth_m"), gravity, faults);
        DesignRules.Check(design, loading, request.Ground, request.Bearing, request.Settlement, faults);
        DesignRules.CheckThickness(slab.ThicknessM, design, "raft.thickness_m", faults);
        DesignRules.CheckDepth(depth, (plan.ActsAsMat ? plan.Outline : plan.Strip).Width, "raft.depth_m", faults);
        plan.Check(request, loading.Supports, faults);
        Check(request, design, faults);
        faults.ThrowIfAny();

        var ground = FoundationGround.Of(request.Ground, request.Bearing, request.Settlement, depth, gravity)
            .Checked(RaftSetting.SettlingFootprint(plan, depth, slab.ThicknessM), faults);
        faults.ThrowIfAny();
        var setting = new RaftSetting(request, plan, new DesignSite(ground, design, loading, depth, plan.Outline.Width, isRaft: true));
        if (setting.NodeCount > RaftSetting.MostNodes)
        {
            throw new InvalidInputException(
                "mesh_size_m", $"of {Rounded(setting.MeshSize)} would make more than {RaftSetting.MostNodes} nodes. Give a larger size.");
        }

        return (ground, setting);
    }

    private static void Check(RaftRequest request, FoundationDesign design, Faults faults)
    {
        var slab = request.Raft;
        var profile = request.Subsidence?.Profile ?? [];
        if (profile.Count == 1)
        {
            faults.Add("subsidence.profile", "has one point, but needs at least two.");
        }

        foreach (int index in Enumerable.Range(1, Math.Max(0, profile.Count - 1))
            .Where(index => profile[index].DistanceM <= profile[index - 1].DistanceM))
        {
            faults.Add(
                $"subsidence.profile[{index}].distance_m",
                $"is {Exact(profile[index].DistanceM)}, but must be beyond the {Exact(profile[index - 1].DistanceM)} before it.");
        }

        foreach (var (index, pit) in slab.LiftPits.Index().Where(entry => entry.Item.DepthM < slab.ThicknessM))
        {
            DesignRules.CheckThickness(
                Math.Round(slab.ThicknessM - pit.DepthM, 9), design, $"raft.lift_pits[{index}].depth_m", faults, pit.DepthM);
        }

        foreach (var column in request.Columns.Where(column => column.Footing.Length > 0))
        {
            faults.Add($"columns[{column.Name}].footing", "is given, but on a raft all columns share one foundation.");
        }

        if (request.Settlement is { HasPressureKpa: true })
        {
            faults.Add("settlement.pressure_kpa", "is given, but a raft's pressure follows from its loads. Use raft.dead_kpa.");
        }

        if (design.LoadsIncludeFoundationWeight && request.Columns.Count == 0 && slab.DeadKpa == 0)
        {
            faults.Add("columns", "is empty, and nothing else loads the raft.");
        }
    }
}
