using Subsidence.Core.Inputs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Site;

/// <summary>The rules between the fields of a request for flow.</summary>
internal static class SiteChecks
{
    private const int MostAquifers = 12, MostLayersInSection = 100, MostChanges = 2000;

    /// <summary>Null where the request is too faulty to be read as a site. Declared limits are the caller's to check first.</summary>
    public static FlowSite? Check(SeepageRequest request, Faults faults)
    {
        CheckLayers(request.Ground, faults);
        ShapeChecks.Check(request, faults);
        PumpChecks.CheckSettings(request, faults);
        CheckStages(request.Pit, faults);
        if (request.Steady && request.ReportDays.Count > 0)
        {
            faults.Add("steady", "is true, but report_days are given. Remove one of the two.");
        }

        if (faults.Any)
        {
            return null;
        }

        var site = new FlowSite(request);
        if (site.Strata.Aquifers.Length is 0 or > MostAquifers)
        {
            faults.Add("ground.layers", site.Strata.Aquifers.Length == 0
                ? "have no aquifer. Give horizontal_permeability_m_per_day for the layers that carry water."
                : $"make {site.Strata.Aquifers.Length} aquifers, but at most {MostAquifers} are allowed. Merge some.");
            return null;
        }

        CheckStorage(site, faults);
        CheckDepths(site, faults);
        CheckSolvable(site, faults);
        PumpChecks.CheckPlaces(site, faults);
        CheckZones(site, faults);
        return site;
    }

    private static void CheckLayers(Ground? ground, Faults faults)
    {
        if (ground is not { Layers: [{ Bedrock: false }, ..] })
        {
            faults.Add("ground.layers", "is missing. Give at least one layer of soil.");
            return;
        }

        List<string> aquifers =
        [
            .. ground.Aquifers.Select(aquifer => aquifer.Name),
            .. ground.HasWaterTableDepthM ? [Strata.WaterTableName] : Array.Empty<string>(),
        ];
        if (aquifers.Count == 0)
        {
            faults.Add("ground.water_table_depth_m", "is missing. Give it, or list aquifers with their levels.");
        }

        if (ground.HasWaterTableDepthM && ground.Aquifers.FirstOrDefault(known => known.Name == Strata.WaterTableName) is not null)
        {
            faults.Add("ground.water_table_depth_m", $"is given beside an aquifer named '{Strata.WaterTableName}'. Remove one of the two.");
        }

        foreach (var (index, layer) in ground.Layers.Index())
        {
            string path = FieldPath.Element("ground.layers", layer.Name, index);
            if (layer.Bedrock && index < ground.Layers.Count - 1)
            {
                faults.Add($"{path}.bedrock", "is true, but bedrock ends the profile: it must be the last layer.");
            }
            else if (!layer.Bedrock && (!layer.HasThicknessM || layer.ThicknessM is > 0 and < 0.001))
            {
                faults.Add(
                    $"{path}.thickness_m",
                    layer.HasThicknessM ? $"is {Exact(layer.ThicknessM)}, but must be at least 1 mm." : "is missing.");
            }

            if (layer.Aquifer.Length > 0 && aquifers.Count > 0 && !aquifers.Contains(layer.Aquifer))
            {
                faults.Add(
                    $"{path}.aquifer", $"is '{layer.Aquifer}', but no aquifer has that name; {Spelling.Suggest(layer.Aquifer, aquifers)}.");
            }

            bool hasPermeability = layer.HasHorizontalPermeabilityMPerDay || layer.HasVerticalPermeabilityMPerDay;
            if (layer is { Aquifer.Length: > 0, Bedrock: false } && !hasPermeability)
            {
                faults.Add($"{path}.horizontal_permeability_m_per_day", "is missing. A layer of an aquifer needs it.");
            }
        }
    }

    private static void CheckStages(Pit? pit, Faults faults)
    {
        bool takesTime = pit is not null && pit.Stages.Any(stage => stage.StandingDays + stage.DiggingDays > 0);
        foreach (var (index, stage) in (pit?.Stages ?? []).Index())
        {
            string path = FieldPath.Element("pit.stages", stage.Name, index);
            if (index > 0 && stage.HasFloorDepthM && stage.FloorDepthM < pit!.Stages[index - 1].FloorDepthM)
            {
                faults.Add(
                    $"{path}.floor_depth_m",
                    $"is {Exact(stage.FloorDepthM)}, "
                    + $"but must be at least the {Exact(pit.Stages[index - 1].FloorDepthM)} of the stage before.");
            }

            if ((takesTime || index > 0) && stage.StandingDays + stage.DiggingDays < 1e-3)
            {
                faults.Add(path, "takes no time. Give standing_days or digging_days, at least 0.001 in all.");
            }
        }
    }

    private static void CheckStorage(FlowSite site, Faults faults)
    {
        foreach (var aquifer in site.IsSteady ? [] : site.Strata.Aquifers)
        {
            if (!aquifer.IsConfined && !aquifer.AtWaterTable.Layer.HasSpecificYield)
            {
                faults.Add(
                    $"{aquifer.AtWaterTable.Path}.specific_yield", "is missing. Flow through time needs it where a water table stands.");
            }
            else if (aquifer.IsConfined && !aquifer.Layers.Any(layer => layer.Layer.HasSpecificStoragePerM))
            {
                faults.Add(
                    $"{aquifer.Layers[0].Path}.specific_storage_per_m", "is missing. Flow through time needs it in a confined aquifer.");
            }
        }
    }

    private static void CheckDepths(FlowSite site, Faults faults)
    {
        double depth = site.Strata.Depth;
        if (site.Dig is { Stages: [.., var last] })
        {
            if (last.Floor >= depth - 1e-3)
            {
                faults.Add(
                    $"{FieldPath.Element("pit.stages", site.Request.Pit.Stages[^1].Name, site.Dig.Stages.Length - 1)}.floor_depth_m",
                    $"is {Exact(last.Floor)}, but must be above the base of the soil, at {Exact(depth)} m.");
            }

            foreach (var layer in site.Strata.Layers.Where(layer => !layer.HasWeight))
            {
                faults.Add($"{layer.Path}.saturated_unit_weight_kn_per_m3", "is missing. The safety of a pit's floor needs it.");
            }
        }

        foreach (var (index, point) in site.Request.Points.Index().Where(entry => entry.Item.DepthM > depth))
        {
            faults.Add(
                $"{FieldPath.Element("points", point.Name, index)}.depth_m",
                $"is {Exact(point.DepthM)}, but must be within the soil, which ends at {Exact(depth)} m.");
        }

        if (site.IsSection && site.Strata.Layers.Length > MostLayersInSection)
        {
            faults.Add("ground.layers", $"has {site.Strata.Layers.Length} entries, but a section takes at most {MostLayersInSection}.");
        }
    }

    private static void CheckSolvable(FlowSite site, Faults faults)
    {
        var request = site.Request;
        if (site.IsSteady && !site.HasSource && !(site.HasRecharge && (site.IsSection || site.Dig is not null || site.Pumps.Length > 0)))
        {
            faults.Add(
                "report_days",
                "is missing, and there is no steady state: nothing holds the water's level. Give days, or "
                + (site.IsSection ? "an edge that is not closed." : "a river, or an extent with holds_level."));
        }

        if (!site.IsSection && request.Extent is null)
        {
            if (request.RechargeMPerDay > 0 || request.HasCellSizeM)
            {
                faults.Add("extent", $"is missing, and {(request.HasCellSizeM ? "cell_size_m" : "recharge_m_per_day")} needs one.");
            }
            else if (site.Pumps.Length + site.Rivers.Length == 0 && site.Dig is null)
            {
                faults.Add("wells", "is missing, and nothing else moves the water. Give wells, rivers, a pit or a section.");
            }
        }

        double Lines(double from, double to) => 1 + ((to - from) / request.CellSizeM);
        double cells = request is { HasCellSizeM: true, Extent: { } extent }
            ? site.Strata.Aquifers.Length * Lines(extent.XMinM, extent.XMaxM) * Lines(extent.YMinM, extent.YMaxM)
            : 0;
        if (cells > 2e6)
        {
            faults.Add("cell_size_m", $"is {Exact(request.CellSizeM)}, which makes {Rounded(cells)} cells; at most 2,000,000 are allowed.");
        }

        if (site.PumpChanges.Concat(site.RiverTurns).Distinct().Count() is > MostChanges + 1 and int changes)
        {
            faults.Add("", $"Rates and levels change on {changes} different days, but at most {MostChanges} are allowed.");
        }

        foreach (var (index, day) in request.ReportDays.Index().Where(entry => entry.Item is > 0 and < 1e-7))
        {
            faults.Add($"report_days[{index}]", $"is {Exact(day)}, but must be 0 or at least 1e-7.");
        }
    }

    private static void CheckZones(FlowSite site, Faults faults)
    {
        foreach (var (index, zone) in site.Request.Zones.Index())
        {
            string path = FieldPath.Element("zones", zone.Name, index);
            var layer = zone.Layer.Length == 0
                ? site.Strata.Aquifers[0].Layers[0]
                : Array.Find(site.Strata.Layers, known => known.Layer.Name == zone.Layer);
            if (layer is null)
            {
                var names = site.Strata.Layers.Select(known => known.Layer.Name).Where(name => name.Length > 0);
                faults.Add($"{path}.layer", $"is '{zone.Layer}', but no layer has that name; {Spelling.Suggest(zone.Layer, names)}.");
            }
            else if (layer.IsAquitard
                ? zone.HasHorizontalPermeabilityMPerDay || zone.HasSpecificStoragePerM
                : zone.HasVerticalPermeabilityMPerDay)
            {
                faults.Add(path, layer.IsAquitard
                    ? $"changes '{layer.Name}', an aquitard, in which only vertical_permeability_m_per_day acts."
                    : $"changes the vertical permeability of '{layer.Name}', an aquifer, in which flow is horizontal. "
                        + "Name an aquitard as its layer.");
            }
        }
    }
}
