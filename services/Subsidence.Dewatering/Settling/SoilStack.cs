using Subsidence.Core;
using Subsidence.Core.Inputs;
using Subsidence.Core.Time;
using Subsidence.Dewatering.Site;
using Subsidence.Forecasting;
using Subsidence.Reliability.Models;
using Subsidence.V1;

namespace Subsidence.Dewatering.Settling;

/// <summary>The heads under one place.</summary>
/// <param name="Pressure">What has long stood on it, in kPa.</param>
/// <param name="WaterDepths">For each of the stack's tips in turn, the depth to water on each day.</param>
internal sealed record HeadHistory(double Pressure, double[] WaterDepths);

/// <summary>A site's ground as a consolidation column whose heads come from the model of flow.</summary>
internal sealed class SoilStack
{
    // A building has stood so long that its own consolidation is over, and a steady state is read as long after.
    private const double AgeYears = 9000;

    // In section, heads vary with depth within an aquifer, which is therefore cut into about this many slices.
    private const int Slices = 6;
    private const int Pilots = 8;

    private readonly Ground _ground;
    private readonly double _standing;

    public SoilStack(FlowSite site, bool isSliced)
    {
        var strata = site.Strata;
        _ground = new Ground { TopDrainage = site.Request.Ground.TopDrainage };
        _standing = site.Request.Ground.SurfaceLoads.Sum(load => load.PressureKpa);
        if (strata.Cover is not null)
        {
            Tips.Add((Math.Max(0, strata.WaterTableDepth), 0));
        }

        foreach (var stratum in strata.Layers)
        {
            var body = Array.Find(strata.Aquifers, aquifer => aquifer.Layers.Contains(stratum));
            bool slices = isSliced && body is not null && stratum.Compacts && stratum.Layer.Interbeds.Count == 0;
            int count = slices ? (int)Math.Ceiling(Slices * stratum.Thickness / strata.Depth) : 1;
            for (int slice = 0; slice < count; slice++)
            {
                var layer = stratum.Layer.Clone();
                (layer.Name, layer.ThicknessM, layer.Incompressible) =
                    (slice == 0 ? layer.Name : "", stratum.Thickness / count, !stratum.Compacts);
                if (body is not null && (isSliced || stratum == body.Layers[0]))
                {
                    double top = stratum.Top + (slice * layer.ThicknessM);
                    double weight = strata.Layers.Sum(above => above.MoistWeight * above.Within(0, top));
                    Tips.Add((top + (layer.ThicknessM / 2), top - (0.95 * weight / Water.UnitWeight)));
                }
                else if (body is null && stratum.HasPermeability)
                {
                    layer.VerticalPermeabilityMPerDay = stratum.Vertical;
                }

                layer.Aquifer = body is null ? "" : $"head {Tips.Count - 1}";
                if (body is null && !stratum.IsAquitard)
                {
                    layer.Interbeds.Clear();
                }

                _ground.Layers.Add(layer);
            }
        }
    }

    /// <summary>
    /// The depths at which the column needs the head, each with the least depth to water that it can take: any higher, as beside a
    /// recharge well under pressure, would lift the ground. Water that stands on the ground is left out, with its pressure.
    /// </summary>
    public List<(double Depth, double Highest)> Tips { get; } = [];

    public static bool Compacts(Strata strata) => strata.Layers.Any(layer => layer.Compacts || layer.Layer.Interbeds.Count > 0);

    /// <summary>Adds what the column lacks, where settlement will be computed.</summary>
    public static void Check(FlowSite site, Faults faults)
    {
        if (!Compacts(site.Strata))
        {
            if (site.Request.Neighbours.Count > 0 && !site.Strata.Layers.All(layer => layer.Layer.Incompressible))
            {
                faults.Add("neighbours", "are given, but no layer has a law of compaction. Give compression, skeletal_storage or elastic.");
            }

            return;
        }

        try
        {
            var stack = new SoilStack(site, isSliced: false);
            stack.SourceFor(new(0, new double[stack.Tips.Count]), [0], [1], isLoaded: false);
        }
        catch (InvalidInputException refusal)
        {
            faults.AddRange(refusal.Faults);
        }
    }

    /// <returns>For each history, its settlement on each report day.</returns>
    public double[][] Settle(IReadOnlyList<HeadHistory> histories, double[] days, double[] reportDays, CancellationToken cancellation)
    {
        double[] years = [.. days.Select(day => (double.IsFinite(day) ? day : 1) / Clock.DaysPerYear)];
        double[] reports = [.. reportDays.Select(day => double.IsFinite(day) ? day / Clock.DaysPerYear : AgeYears)];
        double[][] settlements = [.. histories.Select(_ => new double[reports.Length])];
        double Fall(HeadHistory history) =>
            history.WaterDepths.Select((depth, at) => Math.Abs(depth - history.WaterDepths[at - (at % days.Length)])).Sum();
        var moved = histories.Index().Select(entry => (entry.Index, History: entry.Item, Fall: Fall(entry.Item)))
            .Where(entry => entry.Fall > 1e-8);
        foreach (var group in moved.GroupBy(entry => entry.History.Pressure + _standing > 0))
        {
            var ranked = group.OrderByDescending(entry => entry.Fall).ToList();
            var source = SourceFor(ranked[0].History, years, reports, isLoaded: group.Key);
            int[] stops = [.. reports.Select(year => source.Years.ToList().IndexOf(year))];
            var pilots = Enumerable.Range(0, Pilots).Select(pilot => ranked[pilot * pilot * ranked.Count / (Pilots * Pilots)].History);
            var model = source.Create(source.Plan(BatchOf([.. pilots], source, group.Key), cancellation));
            bool drifts = group.Key || _ground.Layers.Any(layer => layer.Compression is { HasSecondaryCompressionIndex: true }
                || layer.Interbeds.Any(bed => bed.Compression is { HasSecondaryCompressionIndex: true }));
            foreach (var chunk in ranked.Chunk(64))
            {
                // Creep and old loads move the ground without any pumping, so that movement is taken off.
                var still = chunk.Select(entry => entry.History with
                {
                    WaterDepths = [.. entry.History.WaterDepths.Select((_, at) => entry.History.WaterDepths[at - (at % days.Length)])],
                });
                var batch = BatchOf([.. chunk.Select(entry => entry.History), .. drifts ? still : []], source, group.Key);
                model.Evaluate(batch, cancellation);
                if (Enumerable.Range(0, batch.Count).Select(batch.FailureOf).FirstOrDefault(failure => failure is not null) is { } cause)
                {
                    throw new CalculationFailedException($"Settlement could not be computed: {cause}.");
                }

                foreach (var (row, entry) in chunk.Index())
                {
                    double Moved(int stop) => batch.Output(stop)[row] - (drifts ? batch.Output(stop)[chunk.Length + row] : 0);
                    settlements[entry.Index] = [.. stops.Select(stop => Math.Abs(Moved(stop)) < 1e-12 ? 0 : Moved(stop))];
                }
            }
        }

        return settlements;
    }

    private Batch BatchOf(HeadHistory[] histories, ColumnSource source, bool isLoaded)
    {
        int heads = histories[0].WaterDepths.Length;
        var batch = new Batch(heads + (isLoaded ? 1 : 0), source.Years.Count, histories.Length);
        batch.Reset(histories.Length);
        foreach (var (row, history) in histories.Index())
        {
            for (int input = 0; input < heads + (isLoaded ? 1 : 0); input++)
            {
                batch.Input(input)[row] = input < heads ? history.WaterDepths[input] : history.Pressure + _standing;
            }
        }

        return batch;
    }

    private ColumnSource SourceFor(HeadHistory central, double[] years, double[] reports, bool isLoaded)
    {
        var ground = _ground.Clone();
        ground.Aquifers.Add(central.WaterDepths.Chunk(years.Length).Select((depths, tip) => new Aquifer
        {
            Name = $"head {tip}",
            Unconfined = true,
            WaterDepth = new() { Years = { years }, ValuesM = { depths } },
            Future = new() { DeclineMPerYear = 0, SeasonalSwingM = 0 },
        }));
        List<string> paths =
            [.. central.WaterDepths.Select((_, at) => $"ground.aquifers[{at / years.Length}].water_depth.values_m[{at % years.Length}]")];
        if (isLoaded)
        {
            ground.SurfaceLoads.Add(
                new SurfaceLoad { PressureKpa = central.Pressure + _standing, StartYear = -AgeYears, EndYear = -AgeYears / 2 });
            paths.Add("ground.surface_loads[0].pressure_kpa");
        }

        return new ColumnSource(new ForecastRequest { Ground = ground, ReportYears = { reports }, DatumYear = 0 }, paths);
    }
}
