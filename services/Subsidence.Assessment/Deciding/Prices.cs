using Subsidence.V1;

namespace Subsidence.Assessment.Deciding;

/// <summary>Unit prices; null where none was given.</summary>
/// <param name="LossPerMonth">Rent and interruption, for the whole building.</param>
internal sealed record Prices(
    double? FloorPerM2, double LossPerMonth, double? RaftPerM3, double? PilePerM, double? ColumnPerM, double? BlockPerM3)
{
    /// <summary>Where a price is missing, the cost of the rest: a lower bound.</summary>
    public (double Cost, bool IsPriced) Of(in Foundation foundation, double areaM2)
    {
        if (foundation.Cost is not null || !foundation.HasRaft)
        {
            return (foundation.Cost ?? 0, true);
        }

        double? raft = RaftPerM3 * areaM2 * foundation.ThicknessM;
        var (quantity, price) = Below(foundation, areaM2);
        return ((raft ?? 0) + (quantity * (price ?? 0)), raft is not null && price is not null);
    }

    /// <summary>Metres of pile or column, or cubic metres of block, and the price of one.</summary>
    public (double Quantity, double? Price) Below(in Foundation foundation, double areaM2) => foundation.Family switch
    {
        FoundationFamily.PiledRaft => (foundation.Below.Count * foundation.Below.LengthM, PilePerM),
        FoundationFamily.ImprovedGround when foundation.Below.IsBlock => (areaM2 * foundation.Below.LengthM, BlockPerM3),
        FoundationFamily.ImprovedGround => (foundation.Below.Count * foundation.Below.LengthM, ColumnPerM),
        _ => (0, 0),
    };
}
