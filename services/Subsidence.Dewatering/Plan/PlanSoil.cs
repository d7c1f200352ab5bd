using Subsidence.Dewatering.Site;
using Subsidence.V1;

namespace Subsidence.Dewatering.Plan;

/// <summary>The sheets of a plan on its grid, with their zones. Arrays have an entry for each node and sheet, the sheets running fastest.</summary>
internal sealed class PlanSoil
{
    private readonly FlowSite _site;
    private readonly PlanGrid _grid;

    public PlanSoil(FlowSite site, PlanGrid grid)
    {
        (_site, _grid) = (site, grid);
        var strata = site.Strata;
        FirstAquifer = strata.Cover is not null && !site.HoldsCover ? 1 : 0;
        Sheets = [.. (FirstAquifer == 1 ? [strata.Cover!, .. strata.Aquifers] : strata.Aquifers).Select(body => new Sheet(body))];
        double[] Array() => new double[grid.Count * Sheets.Length];
        (East, North, Permeable, Drainable, Elastic, Leakance) = (Array(), Array(), Array(), Array(), Array(), Array());
        Recharge = new double[grid.Count];
        Dictionary<string, Patch[]> known = [];
        Patch[] plain = PatchesOf([]);
        int columns = grid.Xs.Length;
        Box[] boxes = [.. site.Zones.Select(zone => Box.Around(zone.Corners))];
        for (int node = 0; node < grid.Count - columns; node++)
        {
            if ((node + 1) % columns == 0)
            {
                continue;
            }

            var patches = plain;
            if (boxes.Length > 0)
            {
                var centre = grid[node].Toward(grid[node + columns + 1], 0.5);
                int[] zones = [.. Enumerable.Range(0, boxes.Length).Where(zone => boxes[zone].Holds(centre) && site.Zones[zone].Contains(centre))];
                string key = string.Join(' ', zones);
                patches = known.TryGetValue(key, out var found) ? found : known[key] = PatchesOf(zones.Select(zone => site.Request.Zones[zone]));
            }

            AddCell(node, patches);
        }
    }

    /// <summary>From the top down. A cover that drains is one too.</summary>
    public Sheet[] Sheets { get; }

    /// <summary>The sheet of the uppermost aquifer.</summary>
    public int FirstAquifer { get; }

    /// <summary>The flow to the next node for each unit of potential.</summary>
    public double[] East { get; }

    public double[] North { get; }

    /// <summary>Each node's area, times the ratio of its permeability to the sheet's.</summary>
    public double[] Permeable { get; }

    /// <summary>Likewise for specific yield.</summary>
    public double[] Drainable { get; }

    /// <summary>Likewise for specific storage.</summary>
    public double[] Elastic { get; }

    /// <summary>Each node's area over the resistance to the sheet, or the held water table, above.</summary>
    public double[] Leakance { get; }

    /// <summary>For each node alone, in m³/day.</summary>
    public double[] Recharge { get; }

    public double PermeabilityRatio(int node, int sheet) => Permeable[(node * Sheets.Length) + sheet] / _grid.AreaOf(node);

    // A cell between four nodes has one soil. It gives a quarter to each node, and half to each link along its sides.
    private void AddCell(int node, Patch[] patches)
    {
        int columns = _grid.Xs.Length, count = Sheets.Length;
        var (from, to) = (_grid[node], _grid[node + columns + 1]);
        double width = to.X - from.X, height = to.Y - from.Y, quarter = width * height / 4;
        ReadOnlySpan<int> corners = [node, node + 1, node + columns, node + columns + 1];
        for (int sheet = 0; sheet < count; sheet++)
        {
            var patch = patches[sheet];
            for (int corner = 0; corner < 4; corner++)
            {
                int at = (corners[corner] * count) + sheet;
                East[at] += corner % 2 == 0 ? patch.Permeability * height / (2 * width) : 0;
                North[at] += corner < 2 ? patch.Permeability * width / (2 * height) : 0;
                Permeable[at] += quarter * patch.Permeability;
                Drainable[at] += quarter * patch.Yield;
                Elastic[at] += quarter * patch.Storage;
                Leakance[at] += quarter * patch.Leakance;
                Recharge[corners[corner]] += sheet == 0 ? quarter * patch.Recharge : 0;
            }
        }
    }

    private Patch[] PatchesOf(IEnumerable<FlowZone> zones)
    {
        var strata = _site.Strata;
        List<FlowZone> latestFirst = [.. zones.Reverse()];
        double? Given(Stratum layer, Func<FlowZone, double?> property) => latestFirst
            .Where(zone => zone.Layer.Length > 0 ? zone.Layer == layer.Layer.Name : strata.Aquifers[0].Layers.Contains(layer))
            .Select(property).FirstOrDefault(value => value is not null);
        double Ratio(WaterBody body, Func<Stratum, double> own, Func<FlowZone, double?> property)
        {
            double Wet(Stratum layer) => body.Saturated > 0 ? layer.Within(body.FirstDepth, body.Bottom) : layer.Thickness;
            return body.Layers.Sum(layer => (Given(layer, property) ?? own(layer)) * Wet(layer)) / body.Layers.Sum(layer => own(layer) * Wet(layer));
        }

        double Leakance(int aquifer)
        {
            if (aquifer < 0 || (aquifer == 0 && strata.Cover is null))
            {
                return 0;
            }

            double top = aquifer > 0 ? strata.Aquifers[aquifer - 1].Bottom : strata.WaterTableDepth, bottom = strata.Aquifers[aquifer].Top;
            return 1 / (top >= bottom ? strata.ResistanceAbove(aquifer) : strata.Layers.Sum(layer => layer.Within(top, bottom)
                / (Given(layer, zone => Pump.Given(zone.HasVerticalPermeabilityMPerDay, zone.VerticalPermeabilityMPerDay)) ?? layer.Vertical)));
        }

        double recharge = latestFirst.Find(zone => zone.HasRechargeMPerDay)?.RechargeMPerDay ?? _site.Request.RechargeMPerDay;
        return
        [
            .. Sheets.Select(sheet => sheet.Body).Select((body, index) => new Patch(
                Ratio(body, layer => layer.Horizontal, zone => Pump.Given(zone.HasHorizontalPermeabilityMPerDay, zone.HorizontalPermeabilityMPerDay)),
                Given(body.AtWaterTable, zone => Pump.Given(zone.HasSpecificYield, zone.SpecificYield)) / body.AtWaterTable.Yield ?? 1,
                Ratio(body, layer => layer.Storage, zone => Pump.Given(zone.HasSpecificStoragePerM, zone.SpecificStoragePerM)),
                Leakance(index - FirstAquifer),
                recharge)),
        ];
    }

    // The first three are ratios to the sheet's own.
    private readonly record struct Patch(double Permeability, double Yield, double Storage, double Leakance, double Recharge);
}
