using Subsidence.V1;

namespace Subsidence.Assessment.Deciding;

/// <summary>One foundation. What is null follows from its dimensions and the code's rules.</summary>
internal readonly record struct Foundation(
    FoundationFamily Family, double ThicknessM = 0, double ModulusKpa = 0, Inclusions Below = default)
{
    public const double ConcreteModulusKpa = 20e6;

    /// <summary>[5-4-6]</summary>
    public const double LeastPiledRaftM = 1;

    public double? F1 { get; init; }

    public double? OwnSettlementM { get; init; }

    public double? StrainTransfer { get; init; }

    public double? Cost { get; init; }

    public double MaintenanceCost { get; init; }

    public bool HasRaft => Family >= FoundationFamily.Raft;

    /// <summary>Footings move with the ground; a raft lets it slide beneath [7-5-2].</summary>
    public double Transfer => StrainTransfer ?? (HasRaft ? 0 : 1);
}

/// <summary>Piles, columns or a block of improved ground under a raft.</summary>
/// <param name="Count">Columns on a grid are not rounded to a whole number. 0 for a block, and for nothing at all.</param>
internal readonly record struct Inclusions(double LengthM, double ModulusKpa, double DiameterM = 0, double Count = 0)
{
    public bool IsBlock => Count == 0;

    /// <summary>The code's as.</summary>
    public double ShareOf(double areaM2) => IsBlock ? 1 : Count * Math.PI * DiameterM * DiameterM / 4 / areaM2;
}
