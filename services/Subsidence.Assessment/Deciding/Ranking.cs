namespace Subsidence.Assessment.Deciding;

/// <summary>Every option weighed, and the one that each method picks [6-2]. A pick is an index, or null where there is none.</summary>
internal sealed class Ranking
{
    private readonly Appraisal[] _options;

    /// <param name="lifeCycleOnly">A quicker search, of whose picks only <see cref="ByLifeCycleCost"/> holds.</param>
    public Ranking(Ensemble ensemble, bool lifeCycleOnly = false)
    {
        Ensemble = ensemble;
        var design = ensemble.Central;
        var candidates = design.Listed.Count > 0
            ? design.Listed.Select((_, index) => new Candidate(index))
            : SizeSearch.Candidates(ensemble, lifeCycleOnly);
        _options = [.. candidates.Select(candidate => ensemble.Appraise(candidate))];
        Deterministic = Least(option => option.PassesDeterministic, option => option.Central.FoundationCost);
        ByProbability = Least(option => option.Passes, option => option.Central.FoundationCost);
        Recommended = ByProbability ?? SimplestThatPasses();
        if (design.BuildingCost is not null)
        {
            // Life-cycle cost may accept damage, but not footings where the ground's strain requires a raft [7-5], nor what cannot stand.
            bool hasRaft = Array.Exists(_options, option => option.Central.Foundation.HasRaft);
            bool Permitted(Appraisal option) =>
                !option.Central.IsUnsound && (!hasRaft || !option.Central.Breaches.HasFlag(Breaches.NeedsRaft));
            ByLifeCycleCost = Least(Permitted, option => option.Central.LifeCycleCost);
            ByExpectedCost = Least(Permitted, option => option.ExpectedCost);
        }
    }

    public Ensemble Ensemble { get; }

    public DesignCase Design => Ensemble.Central;

    public IReadOnlyList<Appraisal> Options => _options;

    public int? Deterministic { get; }

    public int? ByProbability { get; }

    public int? ByLifeCycleCost { get; }

    public int? ByExpectedCost { get; }

    /// <summary>The cheapest that passes or, where prices do not settle that, the simplest. Null only when none passes.</summary>
    public int? Recommended { get; }

    public bool MethodsDisagree =>
        new[] { Deterministic, ByProbability, ByLifeCycleCost, ByExpectedCost }.OfType<int>().Distinct().Count() > 1
        || (Recommended is null && (Deterministic ?? ByLifeCycleCost) is not null);

    /// <summary>The option that bears the most subsidence.</summary>
    public int Stiffest => Enumerable.Range(0, _options.Length).MaxBy(index => _options[index].Central.AllowableSubsidenceM);

    // An option that lacks a price takes part at its lower bound. If it could be the least, nothing is picked.
    private int? Least(Func<Appraisal, bool> qualifies, Func<Appraisal, double> cost)
    {
        int? best = null;
        int qualified = 0;
        foreach (var (index, option) in _options.Index().Where(entry => qualifies(entry.Item)))
        {
            qualified++;
            best = best is int held && !Beats(option, _options[held], cost) ? held : index;
        }

        return best is int pick && (qualified == 1 || _options[pick].Central.IsPriced) ? pick : null;
    }

    private static bool Beats(Appraisal option, Appraisal held, Func<Appraisal, double> cost)
    {
        bool tie = !cost(held).Exceeds(cost(option)) && !cost(option).Exceeds(cost(held));
        return !tie ? cost(option) < cost(held)
            : option.Central.IsPriced != held.Central.IsPriced ? option.Central.IsPriced
            : option.Central.DifferentialM < held.Central.DifferentialM;
    }

    private int? SimplestThatPasses() =>
        _options.Index().Where(entry => entry.Item.Passes)
            .Select(entry => (entry.Index, entry.Item.Central.Foundation))
            .OrderBy(entry => (entry.Foundation.Family, entry.Foundation.Below.LengthM, entry.Foundation.ThicknessM))
            .Select(entry => (int?)entry.Index)
            .FirstOrDefault();
}
