using Subsidence.Continuum.Meshing;

namespace Subsidence.Dewatering.Excavation;

/// <summary>The mesh of a pit: fine along its walls, and with lines at every layer, floor, toe and support.</summary>
internal sealed class PitMesh
{
    // Beyond the works, each element is larger than the last by about this share.
    private const double Growth = 0.25;

    // Elements beside a wall and near the level of its toe grow from this share of the usual size.
    private const double AtWall = 0.3;

    // Results on a wall's line are read this far to either side of it.
    private const double HairM = 1e-6;

    private readonly Lazy<Mesh> _elements;

    public PitMesh(Works works)
    {
        var (request, section) = (works.Request, works.Request.Section);
        double deepest = Math.Min(works.Depth, works.Walls.Select(wall => wall.Given.ToeDepthM).Append(works.LastFloor).Max());
        double size = Math.Min(Math.Max(works.LastFloor / 14, deepest / 24), works.Depth / 8), fine = size / works.Refinement;

        // Marks that only help give way to those that matter, and to each other.
        double[] firm =
        [
            .. works.Walls.Select(wall => wall.Given.ToeDepthM),
            .. works.Dig.Stages.Select(stage => stage.Floor).Reverse(),
            .. works.Layers.Select(layer => layer.Bottom),
        ];
        double[] helping =
        [
            .. works.Supports.Select(row => row.Row.Depth),
            .. request.Neighbours.Select(works.FoundationOf),
            request.Ground.WaterTableDepthM,
        ];

        // A toe bears like a narrow footing, so it needs elements narrower than itself.
        double atToe = Math.Max(size / 16, works.Walls.Select(wall => wall.Width / 5).Append(AtWall * size).Min());
        double Near(double away) => Math.Min(atToe + (2 * Growth * away), (AtWall * size) + (Growth * away));
        double Height(double depth) =>
            Math.Min(size + (Growth * Math.Max(0, depth - deepest)), Near(Math.Abs(depth - deepest))) / works.Refinement;
        Levels = Grading.Lines(0, works.Depth, Marks([0, works.Depth], firm, helping, fine / 5), Height, size / 50);

        double[] uprights = [.. works.Walls.Select(wall => wall.X), .. works.Sides];
        double[] ends =
        [
            .. request.Neighbours.SelectMany(each => new[] { each.XMinM, each.XMaxM }),
            .. request.Surcharges.SelectMany(each => new[] { each.XMinM, each.XMaxM }),
        ];
        double[] wells = works.Layers.Any(layer => layer.Consolidates) ? [.. section.WellRows.Select(row => row.XM)] : [];
        double Spacing(double x)
        {
            // Shear gathers in the retained ground for about twice the pit's depth, so elements stay small that far.
            double away = uprights.Min(upright => Math.Abs(x - upright)), graded = Near(away);
            double retained = Math.Min(graded, size) + (Growth * Math.Max(0, away - (2 * works.LastFloor)));
            return (works.IsInPit(x) ? graded : retained) / works.Refinement;
        }

        double[] lines = Grading.Lines(
            section.XMinM,
            section.XMaxM,
            Marks([section.XMinM, section.XMaxM], [.. uprights, .. wells], ends, fine / 3),
            Spacing,
            size / 50);

        Place[] toes = [.. works.Walls.Select(wall => new Place(Nearest(lines, wall.X), Nearest(Levels[1..], wall.Given.ToeDepthM)))];
        ElementCount = (lines.Length - 1) * (Levels.Length - 1);
        _elements = new(() => Mesh.Level(lines, Levels, depth => works.Layers.Count(layer => layer.Bottom < depth), toes));
        double[] splits =
            [.. uprights.Concat(section.Walls.Select(wall => wall.XM)).Select(x => Nearest(lines, x)).Except([lines[0], lines[^1]])];
        Uprights = [.. lines.SelectMany(x => splits.Contains(x) ? [x - HairM, x + HairM] : new[] { x })];
    }

    public int ElementCount { get; }

    public Mesh Elements => _elements.Value;

    public double[] Levels { get; }

    /// <summary>The mesh's upright lines, with one on each side of a wall or a side of the pit.</summary>
    public double[] Uprights { get; }

    /// <summary>The mesh's own level for a floor.</summary>
    public double LevelOf(double floor) => Nearest(Levels, floor);

    private static double Nearest(double[] lines, double value) => lines.MinBy(line => Math.Abs(line - value));

    private static List<double> Marks(double[] ends, double[] firm, double[] helping, double gap)
    {
        List<double> marks = [.. ends, .. firm];
        foreach (double mark in helping.Where(mark => marks.TrueForAll(other => Math.Abs(other - mark) >= gap)))
        {
            marks.Add(mark);
        }

        return marks;
    }
}
