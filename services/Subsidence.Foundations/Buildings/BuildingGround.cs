using System.Collections.Concurrent;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.Bearing;
using Subsidence.Foundations.BuildingCode;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Piles;
using Subsidence.Foundations.Settlement;
using Subsidence.Foundations.Soil;
using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Buildings;

/// <summary>
/// The ground under a building that is known only by its plan and its weight. It keeps what each base makes of the ground, since a
/// search asks again at every load. Safe on many threads.
/// </summary>
public sealed class BuildingGround
{
    private readonly BearingSite _bearing;
    private readonly SettlementSite _settlement;
    private readonly SinkingGround _roundPiles;
    private readonly ConcurrentDictionary<(double HeadM, double TipM, double DiameterM), double> _resistances = [];
    private readonly ConcurrentDictionary<Footprint, double?> _ultimates = [];
    private readonly ConcurrentDictionary<(Footprint, bool), SettlingBase?> _bases = [];
    private readonly ConcurrentDictionary<(Rectangle, double), DeepColumn> _columns = [];

    /// <param name="ground">It has passed <see cref="Check"/>.</param>
    /// <param name="usualModulusKpa">For layers that give no stiffness of their own.</param>
    public BuildingGround(Ground ground, double? usualModulusKpa)
    {
        ground = ground.Clone();
        foreach (var layer in ground.Layers.Where(layer => layer.Elastic is null && usualModulusKpa is not null))
        {
            layer.Elastic = new Elastic { ModulusKpa = usualModulusKpa!.Value };
        }

        Soil = new SoilProfile(ground);
        (_bearing, _settlement) = (new BearingSite(Soil, new()), new SettlementSite(Soil, new()) { IsRefilled = true, ByLayers = true });
        _roundPiles = SinkingGround.AtRest(new(ground, Soil));
    }

    public SoilProfile Soil { get; }

    public static void Check(Ground ground, double depthM, string depthPath, Faults faults) =>
        FoundationGround.Check(ground, null, null, (depthM, depthPath), null, faults);

    /// <summary>The total settlement that the building code allows.</summary>
    public double AllowableSettlement(double depthM, double widthM, bool isRaft) =>
        SettlementLimits.Of(SoilClass.Under(Soil, depthM, widthM), isRaft, null).Total;

    /// <summary>Null where a layer in the wedge has no strength.</summary>
    internal double? Ultimate(Footprint footprint) => _ultimates.GetOrAdd(footprint, key =>
        IsInSoil(key.Depth) && _bearing.Unchecked(key) is var bed && bed.Check(null) ? bed.LeastUltimate : null);

    /// <summary>Null where a layer within its reach has no stiffness.</summary>
    /// <param name="isDug">False for the equivalent raft of a pile group, from which no soil is taken.</param>
    internal SettlingBase? Base(Footprint footprint, bool isDug = true) => _bases.GetOrAdd((footprint, isDug), _ =>
    {
        var site = isDug ? _settlement : _settlement with { Settings = new() { Consolidation = new() { IgnoreExcavation = true } } };
        double depth = footprint.Depth;
        return !IsInSoil(depth) || site.Lacking(depth, depth + site.InfluenceDepthOf(footprint.Plan, depth)).Any()
            ? null
            : site.Under(footprint);
    });

    /// <summary>What the ground gives one pile or column, at most.</summary>
    internal double ResistanceKn(double headM, double tipM, double diameterM) =>
        _resistances.GetOrAdd((headM, tipM, diameterM), pile => _roundPiles.ResistanceKn(pile.HeadM, pile.TipM, pile.DiameterM));

    internal DeepColumn Column(Rectangle building, double depth) =>
        _columns.GetOrAdd((building, depth), _ => new DeepColumn(_settlement, building, depth));

    internal bool IsInSoil(double depth) => depth < Soil.BedrockDepthM - 1e-3;
}
