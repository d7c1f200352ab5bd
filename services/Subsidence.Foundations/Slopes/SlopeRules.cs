using Google.Protobuf.Collections;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Slopes;

/// <summary>The rules between the fields of a slope. Declared limits are the caller's to check.</summary>
internal static class SlopeRules
{
    /// <returns>The layers; null where there is any fault.</returns>
    public static Strata? Check(SlopeRequest request, Faults faults)
    {
        var strata = request.Ground is null ? null : Strata.Read(request.Ground, faults);
        CheckOrder(request.Surface, "surface", faults);
        CheckOrder(request.WaterLine, "water_line", faults);
        List<string> names = [.. request.Ground?.Layers.Select(layer => layer.Name).Where(name => name.Length > 0) ?? []];
        void Known(string name, string path) =>
            faults.Require(
                name.Length == 0 || names.Contains(name),
                path,
                names.Contains(name) ? "" : $"is '{name}', but no layer has that name; {Spelling.Suggest(name, names)}.");
        foreach (var (index, top) in request.LayerTops.Index())
        {
            string path = FieldPath.Element("layer_tops", top.Name, index);
            CheckOrder(top.Points, $"{path}.points", faults);
            Known(top.Name, $"{path}.name");
            faults.Require(request.LayerTops.Take(index).All(other => other.Name != top.Name), $"{path}.name", "is given twice.");
        }

        CheckSpans(request, faults);
        CheckSlips(request, faults);
        Known(request.GravityBase?.RubbleLayer ?? "", "gravity_base.rubble_layer");
        if (strata is not null && !faults.Any)
        {
            CheckGround(request, strata, faults);
        }

        return faults.Any ? null : strata;
    }

    private static void CheckOrder(RepeatedField<SlopePoint> points, string path, Faults faults)
    {
        for (int index = 1; index < points.Count; index++)
        {
            if (points[index].DistanceM < points[index - 1].DistanceM)
            {
                faults.Add(
                    $"{path}[{index}].distance_m",
                    $"is {Exact(points[index].DistanceM)}, less than the {Exact(points[index - 1].DistanceM)} before it.");
            }
        }
    }

    private static void CheckSpans(SlopeRequest request, Faults faults)
    {
        const string Backward = "must be greater than from_m.";
        foreach (var (index, strip) in request.Surcharges.Index())
        {
            faults.Require(strip.ToM > strip.FromM, $"{FieldPath.Element("surcharges", strip.Name, index)}.to_m", Backward);
        }

        foreach (var (index, zone) in request.CompactionPileZones.Index())
        {
            string path = FieldPath.Element("compaction_pile_zones", zone.Name, index);
            faults.Require(zone.ToM > zone.FromM, $"{path}.to_m", Backward);
            faults.Require(zone.TopLevelM > zone.BottomLevelM, $"{path}.top_level_m", "must be above bottom_level_m.");
        }

        if (request.GravityBase is { } wall)
        {
            faults.Require(wall.ToM > wall.FromM, "gravity_base.to_m", Backward);
            faults.Require(
                wall.ToM <= wall.FromM || 2 * Math.Abs(wall.EccentricityM) < wall.ToM - wall.FromM,
                "gravity_base.eccentricity_m",
                "puts the resultant on or beyond the edge of the base, which then overturns.");
            faults.Require(
                request.Method is SlopeMethod.Unspecified or SlopeMethod.Bishop && request.Plane is null,
                "method",
                "must be bishop under a gravity base.");
        }
    }

    private static void CheckSlips(SlopeRequest request, Faults faults)
    {
        var search = request.Search ?? new();
        faults.Require(request.Circle is null || request.Plane is null, "plane", "is given beside a circle. Give one.");
        faults.Require(request.Circle is null || request.Method != SlopeMethod.Planar, "method", "is planar, but a circle is given.");
        faults.Require(
            request.Plane is null || request.Method is SlopeMethod.Unspecified or SlopeMethod.Planar,
            "method",
            "is for circles, but a plane is given.");
        faults.Require(request.Plane is null || request.Plane.EntryM != request.Plane.ExitM, "plane.exit_m", "is the same as entry_m.");
        faults.Require(
            request.Search is null || (request.Circle is null && request.Plane is null), "search", "is given beside one slip to check.");
        faults.Require(
            !(search.HasEntryFromM && search.HasEntryToM && search.EntryToM < search.EntryFromM),
            "search.entry_to_m",
            "is less than entry_from_m.");
        faults.Require(
            !(search.HasExitFromM && search.HasExitToM && search.ExitToM < search.ExitFromM),
            "search.exit_to_m",
            "is less than exit_from_m.");
        faults.Require(
            request.GravityBase is null || !(search.HasEntryFromM || search.HasEntryToM),
            "search",
            "limits the entry, which a gravity base fixes.");
    }

    private static void CheckGround(SlopeRequest request, Strata strata, Faults faults)
    {
        faults.Require(!strata.Beds[0].Layer.Bedrock, "ground.layers", "has no soil.");
        foreach (var bed in strata.Beds.Where(bed => !bed.Layer.Bedrock))
        {
            faults.Require(
                SlopeSoil.Of(bed, request) is not null,
                $"{bed.Path}.strength",
                "is missing. Give a friction angle, a cohesion or an undrained strength.");
        }

        faults.Require(
            !request.HasPorePressureRatio || (request.WaterLine.Count == 0 && strata.WaterTableM >= strata.BottomM),
            "pore_pressure_ratio",
            "is given beside a water table. Give one.");
        double top = request.HasGroundLevelM ? request.GroundLevelM : request.Surface.Max(point => point.LevelM);
        double toe = request.Surface.Min(point => point.LevelM), bottom = top - strata.BottomM;
        faults.Require(
            bottom <= toe + 1e-9,
            "ground.layers",
            $"ends at level {Rounded(bottom, 6)}, above the surface's lowest point at {Exact(toe)}. "
            + "Describe it deeper, or end it with bedrock.");
    }
}
