using System.Collections.Concurrent;
using Subsidence.Foundations.Buildings;
using Subsidence.V1;

namespace Subsidence.Assessment.Deciding;

/// <summary>Finds how each foundation carries the building's own weight, where the ground and the load are both given.</summary>
internal sealed class Carrier(BuildingGround ground)
{
    public const double DefaultDepthM = 1.5, DefaultSpacingM = 5, DefaultColumnM = 0.5;

    // Sizing pads is the one costly answer, and every ranking asks for it again.
    private readonly ConcurrentDictionary<(LoadedBuilding, FoundationFamily), Carrying> _footings = [];

    public BuildingGround Ground => ground;

    public static double DepthOf(Building building) => building.HasFoundationDepthM ? building.FoundationDepthM : DefaultDepthM;

    public Carrying Carry(in Foundation foundation, DesignCase design)
    {
        var building = new LoadedBuilding(
            ground, design.WidthM, design.LengthM, design.FloorLoadKpa * design.FloorAreaM2, design.FoundationDepthM, design.ColumnSpacingM,
            design.ColumnSizeM, design.ConcreteStrengthKpa);
        var below = foundation.Below;
        return foundation.Family switch
        {
            FoundationFamily.Raft => building.OnRaft(foundation.ThicknessM),
            FoundationFamily.ImprovedGround => building.OnImprovedGround(
                foundation.ThicknessM, below.LengthM, below.IsBlock ? 0 : below.DiameterM, below.ModulusKpa, below.ShareOf(design.AreaM2)),
            FoundationFamily.PiledRaft =>
                building.OnPiles(foundation.ThicknessM, below.LengthM, below.DiameterM, below.ModulusKpa, below.ShareOf(design.AreaM2)),
            var family => _footings.GetOrAdd((building, family), static key => key.Item1.OnFootings(key.Item2 == FoundationFamily.Strips)),
        };
    }
}
