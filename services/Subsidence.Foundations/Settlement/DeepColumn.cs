using Subsidence.Foundations.Soil;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Settlement;

/// <summary>The ground down to the depth that a whole building reaches, layer by layer, for loads that lie beside a point.</summary>
internal sealed class DeepColumn
{
    // From this many diagonals away a footing acts as a point load, to within 1 %.
    private const double Far = 4;

    private readonly SettlementSite _site;
    private readonly (double Top, double Bottom, double Modulus, double Nu)[] _slabs;
    private readonly StressSpread _spread;
    private readonly double _relief;

    public DeepColumn(SettlementSite site, Rectangle building, double baseDepth)
    {
        (_site, _relief) = (site, site.ReliefAt(baseDepth));
        double wanted = site.InfluenceDepthOf(building, baseDepth);
        Unknown = site.Lacking(baseDepth, baseDepth + wanted).FirstOrDefault();
        Reach = Unknown is null ? wanted : Unknown.TopM - baseDepth;
        var ofProfile = Enumerable.Range(1, site.Settings.ModulusProfile.Count > 0 ? 20 : 0).Select(order => Reach * order * order / 400);
        var inside = site.Soil.Strata.Select(stratum => stratum.TopM - baseDepth).Concat(ofProfile)
            .Where(below => below > 0 && below < Reach);
        double[] edges = [0, .. inside.Order(), Reach];
        _slabs =
        [
            .. from slab in edges.Zip(edges.Skip(1))
               where slab.Second - slab.First > 1e-6
               let top = baseDepth + slab.First
               let bottom = baseDepth + slab.Second
               select (slab.First, slab.Second, site.Modulus(top, bottom), site.PoissonRatio(top, bottom)),
        ];

        // The user's count of sublayers is meant for one footing's depth, so these are graded afresh.
        var graded = new ConsolidationSettings { Layers = { site.Settings.Consolidation?.Layers.Where(layer => layer.LeftOut) ?? [] } };
        Slices = ClaySlice.Between(site.Soil, graded, baseDepth, 0, Reach, 2);

        // The 2:1 method gives no stress beside a footing.
        _spread = site.Spread(
            site.ConsolidationStress == StressMethod.TwoToOne ? StressMethod.Boussinesq : site.ConsolidationStress, baseDepth);
    }

    /// <summary>Below the base.</summary>
    public double Reach { get; }

    /// <summary>The layer of unknown stiffness that cut the reach short, if any.</summary>
    public Stratum? Unknown { get; }

    public List<ClaySlice> Slices { get; }

    /// <summary>Metres for each kPa on the source: the shortening of the ground from a depth down, by Steinbrenner's differences.</summary>
    public double Compliance(Rectangle source, double x, double y, double from = 0)
    {
        double squared = ((x - source.X) * (x - source.X)) + ((y - source.Y) * (y - source.Y)), sum = 0;
        foreach (var (top, bottom, modulus, nu) in _slabs)
        {
            double Down(double depth)
            {
                double reach = squared + (depth * depth);
                return IsFar(source, squared)
                    ? -source.Area * (1 + nu) / (2 * Math.PI) * ((2 * (1 - nu)) + (depth * depth / reach)) / Math.Sqrt(reach)
                    : (1 - (nu * nu)) * source.ByCorners(x, y, (side, other) => ElasticFactors.UnderCorner(side, other, depth, nu));
            }

            sum += bottom > from ? (Down(bottom) - Down(Math.Max(top, from))) / modulus : 0;
        }

        return sum;
    }

    /// <summary>The share of the source's pressure that reaches a depth under a point.</summary>
    public double Influence(Rectangle source, double x, double y, double depth)
    {
        double squared = ((x - source.X) * (x - source.X)) + ((y - source.Y) * (y - source.Y)), reach = squared + (depth * depth);
        return _spread.Method != StressMethod.Westergaard && IsFar(source, squared)
            ? 1.5 * source.Area * depth * depth * depth / (Math.PI * reach * reach * Math.Sqrt(reach))
            : _spread.At(source, x, y, depth);
    }

    /// <summary>Its slices under the centre of a footing.</summary>
    public LoadedSlice[] Under(SettlingBase settling) => [.. Slices.Select(slice => settling.Load(slice, 0, 0))];

    /// <summary>The consolidation that other footings, each in place of its own soil, add to that of one footing.</summary>
    /// <param name="added">The stress that they put on each slice.</param>
    /// <param name="reaching">The sum of their influences on each slice.</param>
    public double Overlapped(LoadedSlice[] own, double acting, double[] added, double[] reaching)
    {
        double sum = 0;
        for (int index = 0; index < own.Length; index++)
        {
            var (slice, initial, influence) = own[index];
            double dug = Math.Max(initial - (_relief * reaching[index]), slice.Natural - _relief);
            sum += slice.Settlement(dug, (acting * influence) + added[index]) - slice.Settlement(initial, acting * influence);
        }

        return _site.ConsolidationShare * sum;
    }

    /// <summary>The consolidation of a footing's own stress, from a depth down.</summary>
    public double ConsolidationBelow(LoadedSlice[] own, double acting, double from) => _site.ConsolidationShare * own.Sum(loaded =>
        Math.Clamp((loaded.Slice.Bottom - from) / loaded.Slice.Thickness, 0, 1)
        * loaded.Slice.Settlement(loaded.Initial, acting * loaded.Influence));

    private static bool IsFar(Rectangle source, double distanceSquared) =>
        distanceSquared > Far * Far * ((source.SizeX * source.SizeX) + (source.SizeY * source.SizeY));
}
