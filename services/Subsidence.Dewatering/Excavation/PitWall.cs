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
                MomentCapacity = given.HasMomentCapacityKnmPerM ? given.MomentCapacityKnmPerM : double.PositiveInfinity,
            };
        }
    }

    public static string PathOf(SectionWall wall, int index) => FieldPath.Element("section.walls", wall.Name, index);
}

/// <summary>The stages before whose digging something is put in and taken out, by index; beyond the last for never.</summary>
internal readonly record struct Stay(int From, int Until)
{
    public bool Covers(int stage) => From <= stage && stage < Until;
}

/// <summary>A row of anchors or struts.</summary>
/// <param name="Row">For each metre of wall.</param>
internal sealed record PitSupport(string Name, string Path, double Spacing, Support Row, Stay Stay)
{
    private const double UsualInclinationDeg = 15, UsualGroutRatio = 5;

    public static IEnumerable<PitSupport> Of(Works works, int index)
    {
        var wall = works.Walls[index];
        foreach (var (order, given) in wall.Given.Anchors.Index())
        {
            double grout = given.HasGroutAxialStiffnessKn ? given.GroutAxialStiffnessKn : UsualGroutRatio * given.AxialStiffnessKn;
            double inclination = double.DegreesToRadians(given.HasInclinationDeg ? given.InclinationDeg : UsualInclinationDeg);
            double tendon = given.AxialStiffnessKn / given.SpacingM;
            var row = new Anchor(
                index, wall.Side, given.DepthM, tendon, inclination, given.FreeLengthM, given.GroutLengthM, grout / given.SpacingM)
            {
                Prestress = given.PrestressKn / given.SpacingM,
                Capacity = given.HasCapacityKn ? given.CapacityKn / given.SpacingM : double.PositiveInfinity,
            };
            string path = FieldPath.Element($"{wall.Path}.anchors", given.Name, order);
            yield return new(given.Name, path, given.SpacingM, row, works.StayOf(given.Stage, given.RemovalStage, given.DepthM));
        }

        int far = Array.FindIndex(works.Walls, other => other.Side != wall.Side && works.IsAtPit(other.X));
        foreach (var (order, given) in wall.Given.Struts.Index())
        {
            double length = given.HasLengthM ? given.LengthM : works.Dig.Right - works.Dig.Left;
            int? bearsOn = given.HasLengthM || far < 0 ? null : far;
            var row = new Strut(index, wall.Side, given.DepthM, given.AxialStiffnessKn / given.SpacingM, length, bearsOn)
            {
                Prestress = given.PrestressKn / given.SpacingM,
                Capacity = given.HasCapacityKn ? given.CapacityKn / given.SpacingM : double.PositiveInfinity,
            };
            string path = FieldPath.Element($"{wall.Path}.struts", given.Name, order);
            yield return new(given.Name, path, given.SpacingM, row, works.StayOf(given.Stage, given.RemovalStage, given.DepthM));
        }
    }

    /// <summary>Its head, then for an anchor the start of its grout body, and last its far end.</summary>
    public (double X, double Depth)[] Course(double wallX)
    {
        var (down, outward) = Row is Anchor inclined ? Math.SinCos(inclined.Inclination) : (0, -1);
        double[] reaches = Row is Anchor anchor ? [0, anchor.FreeLength, anchor.FreeLength + anchor.GroutLength] : [0, ((Strut)Row).Length];
        return [.. reaches.Select(reach => (wallX + (Row.Side * outward * reach), Row.Depth + (down * reach)))];
    }
}
