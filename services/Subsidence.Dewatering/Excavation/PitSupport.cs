using Subsidence.Continuum.Structures;
using Subsidence.Core.Inputs;

namespace Subsidence.Dewatering.Excavation;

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
