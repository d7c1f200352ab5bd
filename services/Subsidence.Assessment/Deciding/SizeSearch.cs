using Subsidence.V1;

namespace Subsidence.Assessment.Deciding;

/// <summary>
/// Tries every size of one family, and keeps the best by each way of choosing. Cost grows with size, so a row of sizes ends once
/// even an undamaged building would cost more than the best so far.
/// </summary>
internal sealed class SizeSearch
{
    public const double ThicknessStepM = 0.1;
    public const double LengthStepM = 0.5;
    public const double ShortestM = 3;

    // Enough to tell neighbouring sizes apart. The sizes that are kept are then weighed on all samples.
    private const int SamplesForExpectedCost = 64;

    private readonly Ensemble _ensemble;
    private readonly double _mostInitialCost;
    private Best _deterministic, _passing, _lifeCycle, _expected, _stiffest;

    private SizeSearch(Ensemble ensemble, double mostInitialCost) => (_ensemble, _mostInitialCost) = (ensemble, mostInitialCost);

    /// <summary>Pads, the thinnest raft, and the best sizes of each family; of a family in which none passes, also the stiffest.</summary>
    /// <param name="lifeCycleOnly">Passes over the sizes whose price alone is more than a raft's whole life-cycle cost.</param>
    public static List<Candidate> Candidates(Ensemble ensemble, bool lifeCycleOnly)
    {
        var design = ensemble.Central;
        List<Candidate> found = [new(0, FoundationFamily.Pads), new(0, FoundationFamily.Raft, design.Families.ThinnestRaftM)];
        foreach (var family in FamiliesFor(design))
        {
            double most = lifeCycleOnly
                ? found.Select(ensemble.Respond)
                    .Where(response => response is { Foundation.HasRaft: true, IsPriced: true, IsUnsound: false })
                    .Select(response => response.LifeCycleCost).Append(double.MaxValue).Min()
                : double.MaxValue;
            var kept = new SizeSearch(ensemble, most).Run(family).Except(found);
            found.AddRange([.. kept.OrderBy(size => size.LengthM).ThenBy(size => size.ThicknessM)]);
        }

        return found;
    }

    /// <summary>
    /// Without the soil's modulus no size is stiffer than another. A deep family without a price yields to one that has one.
    /// </summary>
    public static IEnumerable<FoundationFamily> FamiliesFor(DesignCase design)
    {
        if (design.SoilModulusKpa is null)
        {
            yield break;
        }

        yield return FoundationFamily.Raft;
        if (design.Prices.ColumnPerM is not null || design.Prices.PilePerM is null)
        {
            yield return FoundationFamily.ImprovedGround;
        }

        if (design.Prices.PilePerM is not null || design.Prices.ColumnPerM is null)
        {
            yield return FoundationFamily.PiledRaft;
        }
    }

    private IEnumerable<Candidate> Run(FoundationFamily family)
    {
        var families = _ensemble.Central.Families;
        var (thinnest, shortest, longest) = family switch
        {
            FoundationFamily.PiledRaft => (Math.Max(families.ThinnestRaftM, Foundation.LeastPiledRaftM), ShortestM, families.LongestPileM),
            FoundationFamily.ImprovedGround => (families.ThinnestRaftM, ShortestM, families.LongestColumnM),
            _ => (families.ThinnestRaftM, 0.0, 0.0),
        };
        for (double thickness = thinnest; thickness <= families.ThickestRaftM; thickness = Math.Round(thickness + ThicknessStepM, 9))
        {
            double length = shortest;
            while (length <= longest && Try(new Candidate(0, family, thickness, length)))
            {
                length += LengthStepM;
            }
        }

        Candidate?[] kept = [_deterministic.Size, _passing.Size ?? _stiffest.Size, _lifeCycle.Size, _expected.Size];
        return kept.OfType<Candidate>();
    }

    /// <returns>Whether a longer one might still do better.</returns>
    private bool Try(Candidate size)
    {
        var response = _ensemble.Respond(size);
        var design = response.Design;
        double initialCost = response.InitialCost;

        // With no prices the first size that will do is kept: the thinnest raft, then the shortest piles.
        double cost = response.IsPriced ? response.FoundationCost : 0;
        bool weighsDamage = response.IsPriced && design.BuildingCost is not null;
        if (initialCost.Exceeds(_mostInitialCost)
            || (!_passing.IsBeatenBy(cost) && !(weighsDamage && CouldLowerLifeCycleCost(initialCost))))
        {
            return false;
        }

        // F1 and the share are at most 1, so any size that stands comes before one that does not.
        _stiffest.Offer(size, (response.F1 * response.SubsidenceShare) + (response.IsUnsound ? 1 : 0), cost);
        if (response.Breaches == Breaches.None)
        {
            _deterministic.Offer(size, cost);
            if (_passing.IsBeatenBy(cost) && _ensemble.KeepsWithinProbability(size, response))
            {
                _passing.Offer(size, cost);
            }
        }

        if (weighsDamage && !response.IsUnsound)
        {
            _lifeCycle.Offer(size, response.LifeCycleCost);

            // Sampled prices stay out of it, so that the bound that ends a row holds.
            if (_expected.IsBeatenBy(initialCost))
            {
                _expected.Offer(size, initialCost + _ensemble.ExpectedLoss(size, response, SamplesForExpectedCost));
            }
        }

        bool mayEscapeMore = size.Family == FoundationFamily.PiledRaft && design.Relief is not null;
        return response.Carrying is { } carrying
            ? !carrying.FailsPunching
            : response.F1 > Stiffness.RigidF1 || mayEscapeMore || !_ensemble.IsAlwaysRigid(size);
    }

    private bool CouldLowerLifeCycleCost(double initialCost) => _lifeCycle.IsBeatenBy(initialCost) || _expected.IsBeatenBy(initialCost);

    private struct Best
    {
        private double _score, _cost;

        public Candidate? Size { get; private set; }

        public readonly bool IsBeatenBy(double score) => Size is null || _score.Exceeds(score);

        /// <param name="cost">Settles a tie.</param>
        public void Offer(Candidate size, double score, double cost = 0)
        {
            if (IsBeatenBy(score) || (score == _score && cost < _cost))
            {
                (Size, _score, _cost) = (size, score, cost);
            }
        }
    }
}
