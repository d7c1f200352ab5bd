namespace Subsidence.Assessment.Deciding;

/// <summary>The building at one number of storeys, on the foundation of least life-cycle cost [7-4].</summary>
/// <param name="Passing">The cheapest foundation that passes at this height.</param>
internal readonly record struct Height(Appraisal Best, Appraisal? Passing)
{
    public DesignCase Design => Best.Central.Design;

    public double CostPerM2 => Best.Central.LifeCycleCost / Design.FloorAreaM2;

    /// <summary>Null where prices do not settle the foundation.</summary>
    public static Height? Of(Ranking ranking) =>
        ranking.ByLifeCycleCost is int best && ranking.Options[best].Central.IsPriced
            ? new(ranking.Options[best], ranking.Recommended is int passing ? ranking.Options[passing] : null)
            : null;

    /// <summary>Of heights that cost the same, the one nearest to what was planned.</summary>
    public static Height Cheapest(IReadOnlyList<Height> heights, int plannedStoreys)
    {
        double least = heights.Min(height => height.CostPerM2);
        return heights.Where(height => !height.CostPerM2.Exceeds(least)).MinBy(height => Math.Abs(height.Design.Storeys - plannedStoreys));
    }
}
