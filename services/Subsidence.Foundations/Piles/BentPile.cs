namespace Subsidence.Foundations.Piles;

/// <summary>A horizontal load at a height above the ground, on a pile of one stiffness EI.</summary>
internal readonly record struct HeadLoad(double LoadKn, double HeightM, bool IsFixed, double Stiffness);

/// <summary>A pile under horizontal load, below the ground. Moments are positive as under a free head.</summary>
/// <param name="GroundSlope">The lean toward the load at the ground surface, in radians.</param>
internal sealed record BentPile(HeadLoad Head, double[] DepthsM, double[] DisplacementsM, double[] MomentsKnM, double GroundSlope)
{
    /// <summary>The peak below the ground, and its depth.</summary>
    public required (double MomentKnM, double DepthM) Peak { get; init; }

    /// <summary>The first zero of the displacement, ly1.</summary>
    public double? ZeroDisplacementM { get; init; }

    /// <summary>The first zero of the moment below its peak, lm1.</summary>
    public double? ZeroMomentM { get; init; }

    public double HeadMomentKnM => Head.IsFixed ? (Head.LoadKn * Head.HeightM) - MomentsKnM[0] : 0;

    public double GreatestMomentKnM => Math.Max(Math.Abs(HeadMomentKnM), Peak.MomentKnM);

    public double HeadSlope =>
        Head.IsFixed ? 0 : GroundSlope + (Head.LoadKn * Head.HeightM * Head.HeightM / (2 * Head.Stiffness));

    public double HeadDisplacementM => DisplacementAbove(Head.HeightM);

    /// <summary>The free length is a cantilever from the ground.</summary>
    public double DisplacementAbove(double heightM) => DisplacementsM[0] + (GroundSlope * heightM)
        + (heightM * heightM * ((MomentsKnM[0] / 2) - (Head.LoadKn * heightM / 6)) / Head.Stiffness);
}
