using Subsidence.Dewatering.Site;
using Subsidence.V1;

namespace Subsidence.Dewatering.Plan;

/// <summary>
/// The sheets of a plan on its grid, with their zones. Arrays have an entry for each node and sheet, the sheets running fastest.
/// </summary>
internal sealed class PlanSoil
{
    // Along each side of a cell that a zone's edge cuts.
    private const int Samples = 6;

    private readonly FlowSite _site;
    private readonly PlanGrid _grid;
    private readonly Box[] _boxes;
    private readonly Patch[] _plain;

    // By the zones that overlap, one bit for each.
    private readonly Dictionary<UInt128, Patch[]> _known = [];

    public PlanSoil(FlowSite site, PlanGrid grid)
    {
        (_site, _grid) = (site, grid);
        var strata = site.Strata;
        FirstAquifer = strata.Cover is not null && !site.HoldsCover ? 1 : 0;
        Sheets = [.. (FirstAquifer == 1 ? [strata.Cover!, .. strata.Aquifers] : strata.Aquifers).Select(body => new Sheet(body))];
        double[] Array() => new double[grid.Count * Sheets.Length];
        (East, North, Permeable, Drainable, Elastic, Leakance) = (Array(), Array(), Array(), Array(), Array(), Array());
        Recharge = new double[grid.Count];
        _boxes = [.. site.Zones.Select(zone => Box.Around(zone.Corners))];
        _plain = PatchesOf([]);
        int columns = grid.Xs.Length;
        bool isSlanted = site.Zones.Any(zone => zone.IsSlanted);
        var samples = new Patch[Samples * Samples][];
        for (int node = 0; node < grid.Count - columns; node++)
        {
            if ((node + 1) % columns == 0)
            {
                continue;
            }

            var (from, to) = (grid[node], grid[node + columns + 1]);
            Patch[] At(double across, double up) => PatchesAt(new(from.Toward(to, across).X, from.Toward(to, up).Y));
            var middle = At(0.5, 0.5);
            if (!isSlanted || new[] { At(0.02, 0.02), At(0.98, 0.02), At(0.02, 0.98), At(0.98, 0.98) }.All(corner => corner == middle))
            {
                AddCell(node, [middle], 1);
                continue;
            }

            for (int sample = 0; sample < samples.Length; sample++)
            {
                samples[sample] = At(((sample % Samples) + 0.5) / Samples, ((sample / Samples) + 0.5) / Samples);
            }

            AddCell(node, samples, Samples);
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

    // A cell between four nodes gives a quarter to each node, and half to each link along its sides. One that a zone's edge cuts
    // has many samples, in rows: those along a link resist in series, and those across it conduct side by side.
    private void AddCell(int node, ReadOnlySpan<Patch[]> samples, int across)
    {
        int columns = _grid.Xs.Length, count = Sheets.Length, half = Math.Max(1, across / 2);
        var (from, to) = (_grid[node], _grid[node + columns + 1]);
        double width = to.X - from.X, height = to.Y - from.Y, area = width * height / (4 * half * half);
        for (int corner = 0; corner < 4; corner++)
        {
            int own = node + (corner % 2) + (corner / 2 * columns), left = corner % 2 * (across - half),
                bottom = corner / 2 * (across - half);
            for (int sheet = 0, at = own * count; sheet < count; sheet++, at++)
            {
                for (int line = 0; line < half; line++)
                {
                    double eastward = 0, northward = 0;
                    for (int step = 0; step < across; step++)
                    {
                        eastward += 1 / samples[((bottom + line) * across) + step][sheet].Permeability;
                        northward += 1 / samples[(step * across) + left + line][sheet].Permeability;
                    }

                    East[at] += corner % 2 == 0 ? across * height / (2 * half * width * eastward) : 0;
                    North[at] += corner < 2 ? across * width / (2 * half * height * northward) : 0;
                    foreach (var patches in samples.Slice(((bottom + line) * across) + left, half))
                    {
                        Permeable[at] += area * patches[sheet].Permeability;
                        Drainable[at] += area * patches[sheet].Yield;
                        Elastic[at] += area * patches[sheet].Storage;
                        Leakance[at] += area * patches[sheet].Leakance;
                        Recharge[own] += sheet == 0 ? area * patches[sheet].Recharge : 0;
                    }
                }
            }
        }
    }

    private Patch[] PatchesAt(Place place)
    {
        UInt128 zones = 0;
        for (int zone = 0; zone < _boxes.Length; zone++)
        {
            zones |= _boxes[zone].Holds(place) && _site.Zones[zone].Contains(place) ? UInt128.One << zone : 0;
        }

        return zones == 0 ? _plain : (_known.TryGetValue(zones, out var patches) ? patches : _known[zones] = PatchesOf(Among(zones)));
    }

    private IEnumerable<FlowZone> Among(UInt128 zones) => _site.Request.Zones.Where((_, zone) => ((zones >> zone) & 1) == 1);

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
            return body.Layers.Sum(layer => (Given(layer, property) ?? own(layer)) * Wet(layer)) / body.Layers.Sum(
                layer => own(layer) * Wet(layer));
        }

        double Leakance(int aquifer)
        {
            if (aquifer < 0 || (aquifer == 0 && strata.Cover is null))
            {
                return 0;
            }

            double top = aquifer > 0 ? strata.Aquifers[aquifer - 1].Bottom : strata.WaterTableDepth, bottom = strata.Aquifers[aquifer].Top;
            return 1 / (top >= bottom ? strata.ResistanceAbove(aquifer) : strata.Layers.Sum(layer => layer.Within(top, bottom)
                / (Given(layer, zone => Pump.Given(zone.HasVerticalPermeabilityMPerDay, zone.VerticalPermeabilityMPerDay))
                    ?? layer.Vertical)));
        }

        double recharge = latestFirst.Find(zone => zone.HasRechargeMPerDay)?.RechargeMPerDay ?? _site.Request.RechargeMPerDay;
        return
        [
            .. Sheets.Select(sheet => sheet.Body).Select((body, index) => new Patch(
                Ratio(
                    body,
                    layer => layer.Horizontal,
                    zone => Pump.Given(zone.HasHorizontalPermeabilityMPerDay, zone.HorizontalPermeabilityMPerDay)),
                Given(body.AtWaterTable, zone => Pump.Given(zone.HasSpecificYield, zone.SpecificYield)) / body.AtWaterTable.Yield ?? 1,
                Ratio(body, layer => layer.Storage, zone => Pump.Given(zone.HasSpecificStoragePerM, zone.SpecificStoragePerM)),
                Leakance(index - FirstAquifer),
                recharge)),
        ];
    }

    // The first three are ratios to the sheet's own.
    private readonly record struct Patch(double Permeability, double Yield, double Storage, double Leakance, double Recharge);
}
