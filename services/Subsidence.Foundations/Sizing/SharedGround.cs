using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Loads;
using Subsidence.Foundations.Settlement;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Sizing;

/// <summary>A column's settlement in metres.</summary>
/// <param name="Service">Under each service combination.</param>
/// <param name="Seismic">Under each strength combination with earthquake.</param>
/// <param name="FromNeighbours">The other footings' part of the greatest service settlement.</param>
internal sealed record Sinking(double[] Service, double[] Seismic, double FromNeighbours)
{
    public double Greatest => Service.Max();
}

/// <summary>
/// The ground that a building's footings share, down to the depth that the building as a whole reaches. Each footing settles as it
/// would alone, and then by what the others' stresses add, layer by layer.
/// </summary>
internal sealed class SharedGround
{
    // From this many diagonals away a footing acts as a point load, to within 1 %.
    private const double Far = 4;

    private readonly SettlementSite _site;
    private readonly Loading _loading;
    private readonly double _baseDepth;
    private readonly bool _isCrowded;
    private readonly (double Top, double Bottom, double Modulus, double Nu)[] _slabs;
    private readonly List<ClaySlice> _slices;
    private readonly StressSpread _spread;

    // For each column, from all other footings: elastic settlement under each service and then each seismic combination, and the
    // stress in each slice under each service combination.
    private readonly (double[] Elastic, double[][] Stress)[] _added;

    /// <param name="isCrowded">The footings act together, so each one's own stress also counts to the building's depth.</param>
    public SharedGround(DesignSite design, Rectangle building, bool isCrowded)
    {
        (_site, _loading, _baseDepth, _isCrowded) = (design.Settlement!, design.Loading, design.Depth, isCrowded);
        double wanted = _site.InfluenceDepthOf(building, _baseDepth);
        Unknown = _site.Lacking(_baseDepth, _baseDepth + wanted).FirstOrDefault();
        Reach = Unknown is null ? wanted : Unknown.TopM - _baseDepth;
        double[] edges =
        [
            .. _site.Soil.Strata.Select(stratum => stratum.TopM).Concat(_site.Settings.ModulusProfile.Count > 0 ? Graded() : [])
                .Select(depth => depth - _baseDepth).Where(below => below > 1e-6 && below < Reach - 1e-6).Append(0).Append(Reach).Distinct().Order(),
        ];
        _slabs =
        [
            .. edges.Zip(edges.Skip(1)).Where(slab => slab.Second - slab.First > 1e-6).Select(slab => (slab.First, slab.Second,
                _site.Modulus(_baseDepth + slab.First, _baseDepth + slab.Second), _site.PoissonRatio(_baseDepth + slab.First, _baseDepth + slab.Second))),
        ];

        // The user's count of sublayers is meant for one footing's depth, so these are graded afresh.
        var graded = new ConsolidationSettings { Layers = { _site.Settings.Consolidation?.Layers.Where(layer => layer.LeftOut) ?? [] } };
        _slices = ClaySlice.Between(_site.Soil, graded, _baseDepth, 0, Reach, 2);
        _spread = _site.Spread(_site.ConsolidationStress == StressMethod.Westergaard ? StressMethod.Westergaard : StressMethod.Boussinesq, _baseDepth);
        _added = [.. _loading.Supports.Select(_ => Nothing())];

        IEnumerable<double> Graded() => Enumerable.Range(1, 20).Select(order => _baseDepth + (Reach * order * order / 400));
    }

    /// <summary>Below the base.</summary>
    public double Reach { get; }

    /// <summary>The layer of unknown stiffness that cut the reach short, if any.</summary>
    public Soil.Stratum? Unknown { get; }

    /// <summary>Works out what these footings add under each other's columns.</summary>
    public void Load(IReadOnlyList<FootingTrial> footings, CancellationToken cancellation)
    {
        double[][] straining =
            [.. footings.Select(source => _loading.Service.Concat(_loading.Seismic).Select(source.Pressure).Select(source.Settling!.Straining).ToArray())];
        double[][] acting = [.. footings.Select(source => _loading.Service.Select(source.Pressure).Select(source.Settling!.Acting).ToArray())];
        foreach (var (target, support) in footings.SelectMany(target => target.Group.Supports.Select(support => (target, support))))
        {
            cancellation.ThrowIfCancellationRequested();
            var (elastic, stress) = _added[support.Index] = Nothing();
            foreach (var (index, source) in footings.Index().Where(entry => entry.Item != target))
            {
                double compliance = Compliance(source.Plan, support.Plan.X, support.Plan.Y, 0);
                for (int combination = 0; combination < elastic.Length; combination++)
                {
                    elastic[combination] += compliance * straining[index][combination];
                }

                for (int slice = 0; slice < _slices.Count; slice++)
                {
                    double influence = Influence(source.Plan, support.Plan.X, support.Plan.Y, _slices[slice].Middle);
                    for (int combination = 0; combination < stress.Length; combination++)
                    {
                        stress[combination][slice] += influence * acting[index][combination];
                    }
                }
            }
        }
    }

    /// <summary>The settlement of each column of a footing, with the others as they were last loaded.</summary>
    public Sinking[] Settle(FootingTrial trial)
    {
        var settling = trial.Settling!;
        LoadedSlice[] own = [.. _slices.Select(slice => settling.Load(slice, 0, 0))];
        double deep = _isCrowded ? Compliance(settling.Plan, 0, 0, settling.InfluenceDepth) : 0;
        Combination[] all = [.. _loading.Service, .. _loading.Seismic];
        int count = _loading.Service.Length;
        double[] pressures = [.. all.Select(trial.Pressure)];
        double[] alone = [.. pressures[..count].Select(pressure => settling.Centre.Consolidation(pressure) + DeepConsolidation(settling, own, pressure))];
        var bent = all.Select(trial.Bend).ToList();

        Sinking Of(Support support, int column)
        {
            var (elastic, stress) = _added[support.Index];
            double[] overlapped = [.. Enumerable.Range(0, count).Select(index => Overlapped(own, settling.Acting(pressures[index]), stress[index]))];
            double lasting = Enumerable.Range(0, count).Max(index => alone[index] + overlapped[index]);

            // An earthquake is over before clay can drain, so it only adds elastic settlement to that of the service load.
            double[] totals =
            [
                .. all.Select((_, index) => settling.Centre.Elastic(pressures[index]) + (deep * settling.Straining(pressures[index]))
                    + Math.Max(0, elastic[index]) + (index < count ? alone[index] + overlapped[index] : lasting)
                    + (bent[index] is { } beam ? beam.DeflectionAt(trial.Columns[column].X) - beam.MeanDeflection : 0)),
            ];
            int worst = Enumerable.Range(0, count).MaxBy(index => totals[index]);
            return new Sinking(totals[..count], totals[count..], Math.Max(0, elastic[worst]) + overlapped[worst]);
        }

        return [.. trial.Group.Supports.Select(Of)];
    }

    private (double[], double[][]) Nothing() =>
        (new double[_loading.Service.Length + _loading.Seismic.Length], [.. _loading.Service.Select(_ => new double[_slices.Count])]);

    private double Overlapped(LoadedSlice[] own, double acting, double[] added)
    {
        double sum = 0;
        for (int index = 0; index < own.Length; index++)
        {
            var (slice, initial, influence) = own[index];
            sum += slice.Settlement(initial, (acting * influence) + added[index]) - slice.Settlement(initial, acting * influence);
        }

        return _site.ConsolidationShare * sum;
    }

    private double DeepConsolidation(SettlingBase settling, LoadedSlice[] own, double pressure) => !_isCrowded ? 0 : _site.ConsolidationShare * own.Sum(
        loaded => Math.Clamp((loaded.Slice.Bottom - settling.InfluenceDepth) / loaded.Slice.Thickness, 0, 1)
            * loaded.Slice.Settlement(loaded.Initial, settling.Acting(pressure) * loaded.Influence));

    private static bool IsFar(Rectangle source, double distanceSquared) =>
        distanceSquared > Far * Far * ((source.SizeX * source.SizeX) + (source.SizeY * source.SizeY));

    // Metres for each kPa on the source: the shortening of the slabs from a depth down, by Steinbrenner's differences.
    private double Compliance(Rectangle source, double x, double y, double from)
    {
        double squared = ((x - source.X) * (x - source.X)) + ((y - source.Y) * (y - source.Y)), sum = 0;
        foreach (var (top, bottom, modulus, nu) in _slabs)
        {
            double Down(double depth) => IsFar(source, squared)
                ? -source.Area * (1 + nu) / (2 * Math.PI) * ((2 * (1 - nu)) + (depth * depth / (squared + (depth * depth)))) / Math.Sqrt(squared + (depth * depth))
                : (1 - (nu * nu)) * source.ByCorners(x, y, (side, other) => ElasticFactors.UnderCorner(side, other, depth, nu));

            sum += bottom > from ? (Down(bottom) - Down(Math.Max(top, from))) / modulus : 0;
        }

        return sum;
    }

    private double Influence(Rectangle source, double x, double y, double depth)
    {
        double squared = ((x - source.X) * (x - source.X)) + ((y - source.Y) * (y - source.Y)), reach = squared + (depth * depth);
        return _spread.Method == StressMethod.Boussinesq && IsFar(source, squared)
            ? 1.5 * source.Area * depth * depth * depth / (Math.PI * reach * reach * Math.Sqrt(reach))
            : _spread.At(source, x, y, depth);
    }
}
