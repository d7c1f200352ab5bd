using Subsidence.V1;

namespace Subsidence.Assessment.Deciding;

/// <summary>Names a foundation in a way that holds across samples: a listed one by its index, a generated one by its size.</summary>
internal readonly record struct Candidate(int Index, FoundationFamily Family = default, double ThicknessM = 0, double LengthM = 0);

/// <summary>How generated foundations are made up [6-1]. The elements are those of the code's worked example.</summary>
internal sealed record StandardFamilies
{
    public static StandardFamilies Default { get; } = new();

    public double ConcreteModulusKpa { get; init; } = Foundation.ConcreteModulusKpa;

    public double ThinnestRaftM { get; init; } = 0.4;

    public double ThickestRaftM { get; init; } = 2.5;

    public double PileDiameterM { get; init; } = 0.8;

    public double PileSpacingM { get; init; } = 2.5;

    public double LongestPileM { get; init; } = 40;

    public double ColumnDiameterM { get; init; } = 0.8;

    public double ColumnSpacingM { get; init; } = 2;

    public double ColumnModulusKpa { get; init; } = 450_000;

    public double LongestColumnM { get; init; } = 25;

    public Foundation Build(Candidate size, double areaM2) => size.Family switch
    {
        FoundationFamily.Raft => new(size.Family, size.ThicknessM, ConcreteModulusKpa),
        FoundationFamily.ImprovedGround => new(
            size.Family,
            size.ThicknessM,
            ConcreteModulusKpa,
            new(size.LengthM, ColumnModulusKpa, ColumnDiameterM, areaM2 / (ColumnSpacingM * ColumnSpacingM))),
        FoundationFamily.PiledRaft =>
            new(size.Family, size.ThicknessM, ConcreteModulusKpa, new(size.LengthM, ConcreteModulusKpa, PileDiameterM, PilesUnder(areaM2))),
        _ => new(size.Family),
    };

    public double PilesUnder(double areaM2) => Math.Max(1, Math.Round(areaM2 / (PileSpacingM * PileSpacingM)));
}
