using Subsidence.Continuum.Structures;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Dewatering.Excavation;

/// <summary>A wall that has a structure.</summary>
/// <param name="Side">1 where the pit lies toward less x, and −1 where it lies toward greater.</param>
internal sealed record PitWall(SectionWall Given, string Path, string Name, int Side)
{
    private const double UsualPoissonRatio = 0.15;

    public double X => Given.XM;

    /// <summary>For piles, d = (3·π·R⁴ / spacing)^(1/3), which has their bending stiffness.</summary>
    public double? Thickness => Given.Structure switch
    {
        { HasThicknessM: true } solid => solid.ThicknessM,
        { HasPileDiameterM: true } piles => Math.Cbrt(3 * Math.PI * Math.Pow(piles.PileDiameterM / 2, 4) / piles.PileSpacingM),
        _ => null,
    };

    /// <summary>That of the solid wall with the same two stiffnesses.</summary>
    public double Width => Math.Min(3, Math.Sqrt(12 * Beam.BendingStiffness / Beam.AxialStiffness));

    public Wall Beam
    {
        get
        {
            var given = Given.Structure;
            var (axial, bending) = Thickness is double thickness
                ? (given.ModulusKpa * thickness, given.ModulusKpa * Math.Pow(thickness, 3) / 12)
                : (given.AxialStiffnessKnPerM, given.BendingStiffnessKnM2PerM);
            return new(axial, bending)
            {
                PoissonRatio = given.HasPoissonRatio ? given.PoissonRatio : UsualPoissonRatio,
                Weight = given.WeightKpa,
                MomentCapacity = given.HasMomentCapacityKnMPerM ? given.MomentCapacityKnMPerM : double.PositiveInfinity,
            };
        }
    }

    public static string PathOf(SectionWall wall, int index) => FieldPath.Element("section.walls", wall.Name, index);
}
