using Subsidence.Continuum;
using Subsidence.Core;
using Subsidence.Core.Inputs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Excavation;

/// <summary>The rules between the fields of an excavation.</summary>
internal static class ExcavationChecks
{
    /// <summary>Refuses a faulty request whole.</summary>
    public static Works Check(ExcavationRequest request)
    {
        var faults = new Faults();
        FieldLimits.Check(request, "", faults);
        if (request.Ground is not null)
        {
            SoilChecks.Check(request.Ground, faults);
        }

        // Without these there is nothing to hold the rest against.
        if (request is not { Section.HasXMaxM: true, Pit.Stages.Count: > 0, Ground.Layers: [{ Bedrock: false }, ..] }
            || request.Ground.Layers.Any(layer => !layer.Bedrock && !(layer.ThicknessM > 0)))
        {
            faults.ThrowIfAny();
        }

        var works = new Works(request);
        CheckPit(works, faults);
        CheckSurface(works, faults);
        StructureChecks.Check(works, faults);
        CheckPlans(works, faults);
        new PitFlow(works).Check(faults);
        faults.ThrowIfAny();
        ModelChecks.CheckMesh(works.Mesh.ElementCount, faults);
        faults.ThrowIfAny();
        return works;
    }

    public static void CheckStay(Works works, Stay stay, string stage, string removalStage, string path, Faults faults)
    {
        List<string> names = [.. works.Dig.Stages.Select(each => each.Name)];
        foreach (var (name, field) in new[] { (stage, "stage"), (removalStage, "removal_stage") }.Where(each => each.Item1.Length > 0))
        {
            if (!names.Contains(name))
            {
                faults.Add($"{path}.{field}", $"is '{name}', but no stage has that name; {Spelling.Suggest(name, names)}.");
            }
        }

        if (stay.Until <= stay.From && stay.Until >= 0)
        {
            faults.Add($"{path}.removal_stage", $"is '{removalStage}', but must come after the stage in which it is put in.");
        }
    }

    private static void CheckPit(Works works, Faults faults)
    {
        var (section, pit, dig) = (works.Request.Section, works.Request.Pit, works.Dig);
        if (section.XMaxM <= section.XMinM)
        {
            faults.Add("section.x_max_m", $"is {Exact(section.XMaxM)}, but must be beyond x_min_m, {Exact(section.XMinM)}.");
        }
        else if (dig.Left < section.XMinM || dig.Right > section.XMaxM || dig.Right <= dig.Left)
        {
            faults.Add(
                dig.Left < section.XMinM || !pit.HasXMaxM ? "pit.x_min_m" : "pit.x_max_m",
                $"puts the pit from {Exact(dig.Left)} to {Exact(dig.Right)} m, but it must run from left to right within the section, "
                + $"{Exact(section.XMinM)} to {Exact(section.XMaxM)} m.");
        }
        else if (!works.Sides.Any())
        {
            faults.Add("pit.x_max_m", "leaves no ground beside the pit. Give at least one side of it within the section.");
        }

        foreach (var (index, stage) in pit.Stages.Index())
        {
            string path = $"{FieldPath.Element("pit.stages", stage.Name, index)}.floor_depth_m";
            if (stage.FloorDepthM < works.FloorBefore(index))
            {
                faults.Add(
                    path,
                    $"is {Exact(stage.FloorDepthM)}, but must be no less than the floor before it, {Exact(works.FloorBefore(index))}.");
            }
            else if (stage.FloorDepthM > works.Depth)
            {
                faults.Add(path, $"is {Exact(stage.FloorDepthM)}, but the layers end at {Exact(works.Depth)} m.");
            }
        }

        if (works.LastFloor < 0.1)
        {
            faults.Add("pit.stages", "dig nothing. The last floor must be at least 0.1 m deep.");
        }

        if (section.Ponds.Count > 0)
        {
            faults.Add("section.ponds", "put water on the ground, which the model does not take.");
        }
    }

    private static void CheckSurface(Works works, Faults faults)
    {
        var (request, section) = (works.Request, works.Request.Section);
        void CheckStrip(string path, double from, double to)
        {
            if (to <= from)
            {
                faults.Add($"{path}.x_max_m", $"is {Exact(to)}, but must be beyond x_min_m, {Exact(from)}.");
            }
            else if (from < section.XMinM || to > section.XMaxM)
            {
                faults.Add(path, $"reaches beyond the section, {Exact(section.XMinM)} to {Exact(section.XMaxM)} m.");
            }
            else if (from < works.Dig.Right && to > works.Dig.Left)
            {
                faults.Add(path, $"stands in the pit, {Exact(works.Dig.Left)} to {Exact(works.Dig.Right)} m.");
            }
        }

        foreach (var (index, neighbour) in request.Neighbours.Index())
        {
            string path = FieldPath.Element("neighbours", neighbour.Name, index);
            if (neighbour is { HasXMinM: true, HasXMaxM: true })
            {
                CheckStrip(path, neighbour.XMinM, neighbour.XMaxM);
            }
            else
            {
                faults.Add($"{path}.{(neighbour.HasXMinM ? "x_max_m" : "x_min_m")}", "is missing.");
            }

            if (neighbour.FoundationDepthM >= works.Depth)
            {
                faults.Add(
                    $"{path}.foundation_depth_m", $"is {Exact(neighbour.FoundationDepthM)}, but the layers end at {Exact(works.Depth)} m.");
            }
        }

        foreach (var (index, (load, stay)) in works.Surcharges.Index())
        {
            string path = FieldPath.Element("surcharges", load.Name, index);
            CheckStrip(path, load.XMinM, load.XMaxM);
            CheckStay(works, stay, load.Stage, load.RemovalStage, path, faults);
        }

        foreach (var (index, point) in request.Points.Index()
            .Where(entry => entry.Item.XM < section.XMinM || entry.Item.XM > section.XMaxM || entry.Item.DepthM > works.Depth))
        {
            faults.Add(FieldPath.Element("points", point.Name, index), "lies outside the section.");
        }
    }

    private static void CheckPlans(Works works, Faults faults)
    {
        foreach (var (index, plan) in works.Request.Plans.Index())
        {
            string? fault = plan switch
            {
                WaterPlan.Unspecified => "must be one of dry, all_at_once, staged and as_given.",
                _ when works.Request.Plans.IndexOf(plan) < index => $"is {Works.NameOf(plan)}, which is already listed.",
                not WaterPlan.Dry when !works.HasWater => $"is {Works.NameOf(plan)}, but the ground has no water.",
                WaterPlan.Staged or WaterPlan.AllAtOnce when !works.HasFreeRows =>
                    $"is {Works.NameOf(plan)}, which needs a row of wells with no rate, level or schedule for the optimiser to run.",
                _ => null,
            };
            if (fault is not null)
            {
                faults.Add($"plans[{index}]", fault);
            }
        }

        foreach (var layer in works.Layers.Where(layer => works.HasWater && !layer.Layer.HasSaturatedUnitWeightKnPerM3
            && layer.Layer.UnitWeightKnPerM3 is > 0 and <= Water.UnitWeight))
        {
            faults.Add(
                $"{layer.Path}.saturated_unit_weight_kn_per_m3",
                "is missing, and the unit weight that would stand in for it is below that of water.");
        }
    }
}
