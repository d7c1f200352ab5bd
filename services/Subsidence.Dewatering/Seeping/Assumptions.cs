using Subsidence.Core.Explanations;
using Subsidence.Dewatering.Settling;
using Subsidence.Dewatering.Site;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Seeping;

/// <summary>How the ground was read, and every default that matters.</summary>
internal static class Assumptions
{
    public static void Explain(Explanation explanation, FlowSite site, SeepageResult result)
    {
        ExplainAquifers(explanation, site, result);
        ExplainBounds(explanation, site, result);
        if (site.IsSection)
        {
            ExplainSection(explanation, site);
        }
        else
        {
            ExplainPlan(explanation, site, result);
        }

        if (result.HasGreatestSettlementM)
        {
            ExplainSettlement(explanation, site);
        }
    }

    private static string Names(IEnumerable<Stratum> layers) => string.Join(", ", layers.Select(layer => $"'{layer.Name}'"));

    private static string Level(double depth) => depth < 0 ? $"{Rounded(-depth)} m above the ground" : $"{Rounded(depth)} m down";

    private static void ExplainAquifers(Explanation explanation, FlowSite site, SeepageResult result)
    {
        var strata = site.Strata;
        double[] inPumps =
            [.. result.Wells.Select(well => well.WaterDepthM.Max()), .. result.WellRows.Select(row => row.WaterDepthM.Max())];
        foreach (var (index, aquifer) in strata.Aquifers.Index())
        {
            explanation.Section($"Aquifer {aquifer.Name}, {Exact(aquifer.Top)} to {Exact(aquifer.Bottom)} m, "
                + $"{(aquifer.IsConfined ? "confined" : "unconfined")}");
            explanation.Step("First depth to water", "", "", aquifer.FirstDepth, "m");
            explanation.Step("Transmissivity", "T", "Σ k·b over the saturated thickness", aquifer.Transmissivity, "m²/day");
            if (!site.IsSteady)
            {
                explanation.Step("Storativity", "S", aquifer.IsConfined ? "Σ Ss·b" : "Sy + Σ Ss·b", aquifer.Storativity);
            }

            if ((index > 0 || strata.Cover is not null) && strata.ResistanceAbove(index) is < 1e10 and var resistance)
            {
                explanation.Step("Resistance above", "c", "Σ b/kv", resistance, "days");
                explanation.Step("Leakage factor", "λ", "√(T·c)", Math.Sqrt(aquifer.Transmissivity * resistance), "m");
            }

            double deepest = inPumps.Where((_, pump) => site.Pumps[pump].Taps(aquifer)).Concat(result.Pit?.FloorDepthM ?? [])
                .DefaultIfEmpty().Max();
            var drained = aquifer.Layers.Where(layer => !layer.Layer.HasSpecificYield && layer.Within(aquifer.FirstDepth, deepest) > 0)
                .ToList();
            if (!site.IsSteady && drained.Count > 0)
            {
                explanation.Warn(
                    "specific_yield_assumed",
                    $"Water drains from {Names(drained)}, whose specific yield was taken as {Exact(Stratum.UsualYield)}.")
                    .About($"{drained[0].Path}.specific_yield");
            }

            if (aquifer.Saturated <= 0)
            {
                explanation.Warn("aquifer_dry", $"The water is at or below the base of '{aquifer.Name}', which therefore starts dry.");
            }
        }

        if (strata.Layers.Where(layer => layer is { IsAquitard: true, HasPermeability: true }).ToList() is { Count: > 0 } aquitards
            && !site.IsSection)
        {
            explanation.Note("aquitards", $"Flow in {Names(aquitards)} is vertical, and releases no water from storage.");
        }

        if (strata.Layers.Where(layer => !layer.HasPermeability && layer.Bottom > strata.WaterTableDepth).ToList() is { Count: > 0 } tight)
        {
            explanation.Warn("layer_taken_as_tight", $"With no permeability given, no water passes through {Names(tight)}.")
                .About(tight[0].Path);
        }

        if (site.Request.Ground is { BaseDrainage: Drainage.Drained } or { BaseAquifer.Length: > 0 })
        {
            explanation.Warn("base_closed", "The base of the soil is closed to flow. To drain it, add the aquifer beneath as a layer.");
        }

        if (site.Request.Ground.Aquifers.Any(aquifer => aquifer.WaterDepth.Years.Count > 1))
        {
            explanation.Note(
                "last_reading_used", "Each aquifer starts at its last reading. Its record and future play no part in the flow.");
        }
    }

    private static void ExplainBounds(Explanation explanation, FlowSite site, SeepageResult result)
    {
        var request = site.Request;
        bool flows = site.HasRecharge || request.Rivers.Any(river => river.HasWaterDepthM || river.Levels.Count > 0)
            || request.Section is { Ponds.Count: > 0 } or { Left.HasWaterDepthM: true } or { Right.HasWaterDepthM: true };
        if (flows)
        {
            explanation.Note("first_state", site.HasSource && !request.StartsLevel
                ? "Drawdown counts from the steady flow that open water and recharge set up on day 0, before any pumping or digging."
                : "The water starts flat at its first levels, and drawdown counts from those.");
        }

        var moved = request.Points.Zip(result.Points, (point, read) => (
            point.Name,
            Given: point.HasDepthM ? site.Strata.FirstDepthAt(point.DepthM) : site.Strata.Aquifers[0].FirstDepth,
            AtRest: read.WaterDepthM[0] - read.DrawdownM[0]));
        if (result.Pit is { HydrographM: [double underPit, ..] })
        {
            moved = moved.Prepend(
                ("the pit", site.Strata.Aquifers[site.Strata.AquiferAtOrBelow(site.Dig!.Stages[^1].Floor)].FirstDepth, underPit));
        }

        bool isDisturbed = site.Pumps.Length > 0 || site.Dig is not null;
        foreach (var (name, given, atRest) in moved.Where(place => flows && isDisturbed && Math.Abs(place.AtRest - place.Given) > 0.5)
            .Take(1))
        {
            explanation.Warn(
                "first_level_moved",
                $"Before any work, the model's own flow puts the water at '{name}' {Level(atRest)}, though it is given as {Level(given)}. "
                + "Adjust the open water, the edges or the recharge until it agrees with the site.");
        }

        if (request.HasCellSizeM)
        {
            explanation.Note("grid_not_refined", "The grid was given, so its error was not estimated.").About("cell_size_m");
        }
    }

    private static void ExplainSection(Explanation explanation, FlowSite site)
    {
        string Edge(bool left) => site.IsClosed(left) ? "is closed"
            : (left ? site.Request.Section.Left : site.Request.Section.Right) is { HasWaterDepthM: true }
                ? "meets open water"
                : "holds the first levels";
        explanation.Note(
            "section_edges",
            $"The left edge {Edge(true)}, and the right {Edge(false)}. Rates depend on how far off a held edge is, and leave out "
            + "what flows round the ends of the works.").About("section");
        if (!site.IsSteady && site.Strata.Cover is { AtWaterTable: { Layer.HasSpecificYield: false, HasPermeability: true } cover })
        {
            explanation.Note("specific_yield_assumed", $"The specific yield of '{cover.Name}' was taken as {Exact(cover.Yield)}.")
                .About(cover.Path);
        }
    }

    private static void ExplainPlan(Explanation explanation, FlowSite site, SeepageResult result)
    {
        var (request, strata) = (site.Request, site.Strata);
        bool isClosedForm = request.Method == SeepageMethod.ClosedForm;
        explanation.Note("extent", request.Extent switch
        {
            { HoldsLevel: true } => "The edges of the extent hold the first levels.",
            { } => "The edges of the extent are closed, except where a river runs along one.",
            _ when site.Rivers.Length + site.Walls.Length == 0 => "The aquifers have no end.",
            _ => isClosedForm ? "The boundary has no end." : "The aquifers have no end, but rivers and walls end where they are drawn to.",
        });
        if (site.HoldsCover && strata.ResistanceAbove(0) < 1e10)
        {
            explanation.Warn(
                "water_table_held",
                $"The water table in '{strata.Cover!.AtWaterTable.Name}' stays at its level and feeds the aquifer below. If nothing "
                + "replenishes it, give that layer a specific yield, and it will drain.").About(strata.Cover.AtWaterTable.Path);
        }

        if (request.Wells.Any(well => !well.HasRadiusM))
        {
            explanation.Note(
                "well_radius_assumed", "Wells with no radius have 0.15 m. The level in a well leaves out losses in its screen.");
        }

        bool IsPartial(Pump pump, WaterBody body) =>
            pump.Taps(body)
                && Math.Min(pump.ScreenBottom, body.Bottom) - Math.Max(pump.ScreenTop, body.Bottom - body.Saturated) < 0.8 * body.Saturated;
        if (site.Pumps.FirstOrDefault(pump => strata.Aquifers.Any(body => IsPartial(pump, body))) is { } partial)
        {
            explanation.Warn(
                "partial_penetration",
                $"'{partial.Name}' is screened over only part of an aquifer. Flow in plan leaves out the loss that this causes, so the "
                + "water in and near the well will be lower, and its yield less.").About(partial.Path);
        }

        if (request.Walls.Any(
            wall => wall.HasToeDepthM && strata.Aquifers.Any(body => body.Top < wall.ToeDepthM && wall.ToeDepthM < body.Bottom)))
        {
            explanation.Note(
                "wall_toe_in_aquifer",
                "Flow under a wall's toe meets the resistance that it has at the first level. A section is more exact.");
        }

        if (isClosedForm && strata.Aquifers[0] is { IsConfined: true } confined
            && result.Wells.Any(well => well.WaterDepthM.Max() > confined.Top))
        {
            explanation.Warn(
                "drains_near_well", "The head falls below the aquifer's top, whose drainage a closed form leaves out. Use grid.");
        }

        if (isClosedForm && !site.IsSteady && !strata.Aquifers[0].IsConfined)
        {
            explanation.Note(
                "diffusivity_held", "The closed form keeps the first saturated thickness in T/S, so it runs ahead where drawdown is deep.");
        }
    }

    private static void ExplainSettlement(Explanation explanation, FlowSite site)
    {
        explanation.Note(
            "settlement_from_drawdown",
            "Settlement is that of a soil column under the drawdown at each place. It leaves out the movement of walls, the loss of fines "
            + "and a building's stiffness"
            + (site.IsSteady ? ", and is the final value." : ", and clay may go on settling after the last day."));
        if (site.Strata.Layers.Where(layer => !layer.Compacts && !layer.Layer.Incompressible).ToList() is { Count: > 0 } rigid
            && SoilStack.Compacts(site.Strata))
        {
            explanation.Warn("layer_taken_as_rigid", $"With no law of compaction, {Names(rigid)} adds no settlement.").About(rigid[0].Path);
        }

        if (site.Request.Neighbours.Any(neighbour => neighbour.PressureKpa > 0))
        {
            explanation.Note(
                "neighbour_load_wide",
                "A neighbour's pressure acts undiminished at every depth. Under a narrow building, compare the settlement of open ground.");
        }
    }
}
