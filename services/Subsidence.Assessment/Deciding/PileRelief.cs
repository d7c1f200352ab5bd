using System.Collections.Concurrent;
using Subsidence.Core;
using Subsidence.Foundations.Buildings;
using Subsidence.Foundations.Piles;
using Subsidence.V1;

namespace Subsidence.Assessment.Deciding;

/// <summary>
/// Piles escape the compaction above their equivalent raft, but only while their tips stay under water [6-1-3]. Where the layers' strengths
/// are known, load transfer may show that they escape less, or that drag crushes them.
/// </summary>
/// <param name="deepestWaterTableM">Over the service life.</param>
/// <param name="subsidenceM">At each depth, over the service life; the first is the surface's and is not 0.</param>
/// <param name="ground">Under the design subsidence.</param>
internal sealed class PileRelief(double deepestWaterTableM, double[] depthsM, double[] subsidenceM, SinkingGround? ground)
{
    public const double EquivalentRaftShare = 2.0 / 3;

    // Sizes and samples whose loads round alike share one analysis.
    private const double LoadStepKn = 25;
    private const double ConcreteWeight = 24;

    private readonly ConcurrentDictionary<(double LengthM, double DiameterM, double ModulusKpa, double LoadKn), DowndragResponse> _known =
        [];
    private readonly ConcurrentDictionary<double, bool> _tested = [];

    public double DeepestWaterTableM => deepestWaterTableM;

    /// <summary>The share of the surface's subsidence that piles of this length still undergo, by the code's rule alone.</summary>
    public double ShareFor(double lengthM)
    {
        double raftDepthM = EquivalentRaftShare * lengthM;

        // Nothing is known below the profile, so piles that outreach it earn nothing.
        bool relieved = lengthM > deepestWaterTableM && raftDepthM <= depthsM[^1];
        return relieved ? Math.Clamp(Polyline.At(depthsM, subsidenceM, raftDepthM) / subsidenceM[0], 0, 1) : 1;
    }

    /// <summary>The greater of the code's share and that of load transfer. Piles that plunge or are crushed escape nothing.</summary>
    public (double Share, bool AreCrushed) Judge(in Foundation piled, DesignCase design)
    {
        double share = ShareFor(piled.Below.LengthM);
        if (!IsTested(piled.Below.LengthM))
        {
            return (share, false);
        }

        var worst = Follow(piled, design).AtWorst;
        bool crushed = worst?.GreatestForceKn > CrushingKn(piled, design);
        return (worst is null || crushed ? 1 : Math.Clamp(1 - (worst.GroundGapM / worst.GroundSettlementM), share, 1), crushed);
    }

    /// <summary>Null where the ground is not described down to the tips.</summary>
    public PileDrag? DragOn(in Foundation piled, DesignCase design)
    {
        if (ground?.Holds(piled.Below.LengthM) != true)
        {
            return null;
        }

        var response = Follow(piled, design);
        return new()
        {
            LoadKn = response.LoadKn,
            ResistanceKn = response.ResistanceKn,
            AtWorst = response.AtWorst?.Clone(),
            CrushingKn = CrushingKn(piled, design),
            StrengthAssumed = !IsTested(piled.Below.LengthM),
        };
    }

    private static double CrushingKn(in Foundation piled, DesignCase design) =>
        LoadedBuilding.CrushingShare * design.ConcreteStrengthKpa * Math.PI * piled.Below.DiameterM * piled.Below.DiameterM / 4;

    private bool IsTested(double lengthM) =>
        ground is not null && _tested.GetOrAdd(lengthM, static (length, soil) => soil.Holds(length) && soil.IsTested(length), ground);

    private DowndragResponse Follow(in Foundation piled, DesignCase design)
    {
        double weightKn = (design.FloorLoadKpa * design.FloorAreaM2) + (ConcreteWeight * piled.ThicknessM * design.AreaM2);
        double loadKn = LoadStepKn * Math.Ceiling((weightKn / piled.Below.Count / LoadStepKn) - 1e-9);
        return _known.GetOrAdd(
            (piled.Below.LengthM, piled.Below.DiameterM, piled.Below.ModulusKpa, loadKn),
            static (pile, soil) => soil.Follow(pile.LengthM, pile.DiameterM, pile.ModulusKpa, pile.LoadKn),
            ground!);
    }
}
