using Subsidence.Continuum.Structures;
using Subsidence.Core.Inputs;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Excavation;

/// <summary>The rules for walls, anchors and struts.</summary>
internal static class StructureChecks
{
    // Walls closer than this would share a line of the mesh.
    private const double LeastGapShare = 0.01;

    public static void Check(Works works, Faults faults)
    {
        var section = works.Request.Section;
        foreach (var (index, wall) in section.Walls.Index())
        {
            CheckWall(works, wall, PitWall.PathOf(wall, index), faults);
        }

        foreach (var wall in works.Walls)
        {
            if (works.Walls.TakeWhile(other => other != wall).Any(other => Math.Abs(other.X - wall.X) < LeastGapShare * works.LastFloor))
            {
                faults.Add($"{wall.Path}.x_m", $"is {Exact(wall.X)}, where another wall already stands.");
            }
        }

        var stages = works.Walls.SelectMany(wall =>
            wall.Given.Anchors.Select(row => (row.Stage, row.RemovalStage, HasLength: true))
                .Concat(wall.Given.Struts.Select(row => (row.Stage, row.RemovalStage, HasLength: row.HasLengthM))));
        foreach (var (support, (stage, removalStage, hasLength)) in works.Supports.Zip(stages))
        {
            ExcavationChecks.CheckStay(works, support.Stay, stage, removalStage, support.Path, faults);
            CheckSupport(works, support, stage, faults);
            if (support.Row is Strut strut && !hasLength)
            {
                CheckSpan(works, support, strut, faults);
            }
        }
    }

    private static void CheckWall(Works works, SectionWall wall, string path, Faults faults)
    {
        bool isAtPit = works.IsAtPit(wall.XM), isHeld = wall.Anchors.Count + wall.Struts.Count > 0;
        if (wall.XM <= works.Request.Section.XMinM || wall.XM >= works.Request.Section.XMaxM)
        {
            faults.Add($"{path}.x_m", $"is {Exact(wall.XM)}, but must lie between the edges of the section.");
        }
        else if (!isAtPit && (isHeld || works.IsInPit(wall.XM)))
        {
            faults.Add(
                $"{path}.x_m",
                $"is {Exact(wall.XM)}, but the wall must stand at a side of the pit, which runs from {Exact(works.Dig.Left)} to "
                + $"{Exact(works.Dig.Right)} m.");
        }

        if (wall.Structure is not { } structure)
        {
            if (isAtPit || isHeld)
            {
                faults.Add($"{path}.structure", "is missing. A wall at the side of the pit needs its stiffness.");
            }

            return;
        }

        bool[] ways =
        [
            structure.HasThicknessM, structure.HasPileDiameterM || structure.HasPileSpacingM,
            structure.HasAxialStiffnessKnPerM || structure.HasBendingStiffnessKnM2PerM,
        ];
        string? lacking = structure switch
        {
            { HasPileDiameterM: true, HasPileSpacingM: false } => "pile_spacing_m",
            { HasPileDiameterM: false, HasPileSpacingM: true } => "pile_diameter_m",
            { HasAxialStiffnessKnPerM: true, HasBendingStiffnessKnM2PerM: false } => "bending_stiffness_kn_m2_per_m",
            { HasAxialStiffnessKnPerM: false, HasBendingStiffnessKnM2PerM: true } => "axial_stiffness_kn_per_m",
            { HasAxialStiffnessKnPerM: false, HasModulusKpa: false } => "modulus_kpa",
            _ => null,
        };
        if (ways.Count(isGiven => isGiven) != 1 || (ways[2] && structure.HasModulusKpa))
        {
            faults.Add(
                $"{path}.structure",
                "needs just one of: modulus_kpa with thickness_m; modulus_kpa with pile_diameter_m and pile_spacing_m; or "
                + "axial_stiffness_kn_per_m with bending_stiffness_kn_m2_per_m.");
        }
        else if (lacking is not null)
        {
            faults.Add($"{path}.structure.{lacking}", "is missing.");
        }
    }

    private static void CheckSupport(Works works, PitSupport support, string stage, Faults faults)
    {
        var (row, wall, section) = (support.Row, works.Walls[support.Row.Wall], works.Request.Section);
        if (works.Supports.TakeWhile(other => other.Path != support.Path).Any(other => other.Name == support.Name))
        {
            faults.Add($"{support.Path}.name", $"is '{support.Name}', which another anchor or strut already has.");
        }

        if (row.Depth > Math.Min(works.LastFloor, wall.Given.ToeDepthM))
        {
            faults.Add(
                $"{support.Path}.depth_m",
                $"is {Exact(row.Depth)}, but must be no deeper than the last floor, {Exact(works.LastFloor)}, or the wall's toe, "
                + $"{Exact(wall.Given.ToeDepthM)}.");
        }
        else if (stage.Length > 0 && support.Stay.From >= 0 && works.FloorBefore(support.Stay.From) < row.Depth - Works.SameM)
        {
            faults.Add(
                $"{support.Path}.stage",
                $"is '{stage}', which starts with the floor at {Exact(works.FloorBefore(support.Stay.From))} m, "
                + $"above the {Exact(row.Depth)} m at which it goes in. Name the stage that is dug after it is in place.");
        }

        if (row.Prestress > row.Capacity)
        {
            faults.Add(
                $"{support.Path}.prestress_kn",
                $"is {Exact(row.Prestress * support.Spacing)}, but must be at most the capacity, {Exact(row.Capacity * support.Spacing)}.");
        }

        if (row is Anchor && support.Course(wall.X)[^1] is var (x, depth) && (x < section.XMinM || x > section.XMaxM))
        {
            faults.Add(
                support.Path, $"ends at x = {Rounded(x)} m, {Rounded(depth)} m down, beyond the edge of the section. Widen the section.");
        }
    }

    private static void CheckSpan(Works works, PitSupport support, Strut strut, Faults faults)
    {
        if (strut.FarWall is null && works.Sides.Count() == 2)
        {
            faults.Add($"{support.Path}.length_m", "is missing, and the pit's other side has no wall to bear on.");
        }
        else if (strut.FarWall is int far && strut.Depth > works.Walls[far].Given.ToeDepthM)
        {
            faults.Add($"{support.Path}.depth_m", $"is {Exact(strut.Depth)}, below the toe of the wall that it would bear on.");
        }
        else if (works.Supports.FirstOrDefault(other => other.Row is Strut twin && twin.FarWall == strut.Wall && twin.Wall < strut.Wall
            && twin.Depth == strut.Depth) is { } first)
        {
            faults.Add(
                support.Path,
                $"doubles '{first.Name}', which already spans the pit at that depth. Give a strut on only one of its two walls.");
        }
    }
}
