using Subsidence.Core;

namespace Subsidence.Assessment.Deciding;

/// <summary>Piles escape the compaction above their equivalent raft, but only while their tips stay under water [6-1-3].</summary>
/// <param name="deepestWaterTableM">Over the service life.</param>
/// <param name="subsidenceM">At each depth, over the service life; the first is the surface's and is not 0.</param>
internal sealed class PileRelief(double deepestWaterTableM, double[] depthsM, double[] subsidenceM)
{
    public const double EquivalentRaftShare = 2.0 / 3;

    public double DeepestWaterTableM => deepestWaterTableM;

    /// <summary>The share of the surface's subsidence that piles of this length still undergo.</summary>
    public double ShareFor(double lengthM)
    {
        double raftDepthM = EquivalentRaftShare * lengthM;

        // Nothing is known below the profile, so piles that outreach it earn nothing.
        bool relieved = lengthM > deepestWaterTableM && raftDepthM <= depthsM[^1];
        return relieved ? Math.Clamp(Polyline.At(depthsM, subsidenceM, raftDepthM) / subsidenceM[0], 0, 1) : 1;
    }
}
