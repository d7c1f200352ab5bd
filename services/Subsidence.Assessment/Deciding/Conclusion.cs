using Subsidence.Assessment.Inputs;
using Subsidence.Assessment.Sites;
using Subsidence.V1;

namespace Subsidence.Assessment.Deciding;

/// <summary>The code's decision for one site, without its explanation: what an assessment and a city's screening both come to.</summary>
internal sealed class Conclusion
{
    private const int UsualMostStoreys = 6;

    /// <param name="stable">The same building ranked on land that does not subside, if that is already known.</param>
    public Conclusion(Ensemble ensemble, Site site, Ranking? stable = null)
    {
        Ranking = new Ranking(ensemble);
        Stable = stable ?? new Ranking(ensemble.With(each => each.OnStableLand()));
        ByProbability = BuildVerdict.ByProbability(Ranking, Stable, site.Fissures.Count > 0);
        ByCost = BuildVerdict.ByLifeCycleCost(Ranking, Stable, site.Fissures.Count > 0);
        Flood = FloodLevel.Of(site, ensemble);
    }

    public Ranking Ranking { get; }

    public Ranking Stable { get; }

    public BuildVerdict ByProbability { get; }

    public BuildVerdict ByCost { get; }

    /// <summary>Without its summary; null when not checked.</summary>
    public FloodCheck? Flood { get; }

    /// <summary>The numbers of storeys that <see cref="Heights"/> left out, because no foundation carries them.</summary>
    public List<int> TooHeavy { get; } = [];

    public bool MayFlood => Flood is not null && !Flood.Probability.IsWithin(Ranking.Design.Allowed.Probability);

    /// <summary>By the allowable probability, unless the site would sink to the flood level or is too likely to.</summary>
    public BuildOutcome Outcome => Flood is { Passes: false } ? BuildOutcome.DoNotBuild
        : MayFlood && ByProbability.Pick is not null ? BuildOutcome.BuildWithMeasures
        : ByProbability.Outcome;

    /// <summary>The building at each number of storeys; empty where prices do not settle every one.</summary>
    /// <param name="lifeCycleOnly">As for a <see cref="Deciding.Ranking"/>: enough to find the best height.</param>
    public List<Height> Heights(Building building, bool lifeCycleOnly, CancellationToken cancellation)
    {
        var ensemble = Ranking.Ensemble;
        IEnumerable<StoreyCount> counts = building.StoreyCounts.Count > 0
            ? building.StoreyCounts
            : Enumerable.Range(1, UsualMostStoreys).Union([ensemble.Central.Storeys])
                .Select(storeys => new StoreyCount { Storeys = storeys });
        List<Height> heights = [];
        foreach (var count in counts.OrderBy(count => count.Storeys))
        {
            cancellation.ThrowIfCancellationRequested();
            double? ownM = count.OwnSettlementM.If(count.HasOwnSettlementM), price = count.FloorPerM2.If(count.HasFloorPerM2);
            bool isAsPlanned = count.Storeys == ensemble.Central.Storeys && ownM is null && price is null;
            var ranking = (price ?? ensemble.Central.Prices.FloorPerM2) is null ? null
                : isAsPlanned ? Ranking
                : new(ensemble.With(each => each.AtHeight(count.Storeys, ownM, price)), lifeCycleOnly);
            if (ranking?.Options.All(option => option.Central.IsUnsound) == true)
            {
                TooHeavy.Add(count.Storeys);
                continue;
            }

            if (ranking is null || Height.Of(ranking) is not { } height)
            {
                // The best of some heights is not the best of all.
                return [];
            }

            heights.Add(height);
        }

        return heights;
    }
}
