using Subsidence.Continuum.Meshing;

namespace Subsidence.Dewatering.Excavation;

/// <summary>The mesh of a pit, with lines at every layer, floor, toe and support.</summary>
internal sealed class PitMesh
{
    // Results on a wall's line are read this far to either side of it.
    private const double HairM = 1e-6;

    private readonly Lazy<Mesh> _elements;

    public PitMesh(Works works)
    {
        var (request, section) = (works.Request, works.Request.Section);
        var sizes = new ElementSizes(works);
        double fine = sizes.Usual / works.Refinement, leastGap = sizes.Usual / 50;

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
        Levels = Grading.Lines(0, works.Depth, Marks([0, works.Depth], firm, helping, fine / 5), sizes.HeightAt, leastGap);

        double[] uprights = sizes.Uprights;
        double[] ends =
        [
            .. request.Neighbours.SelectMany(each => new[] { each.XMinM, each.XMaxM }),
            .. request.Surcharges.SelectMany(each => new[] { each.XMinM, each.XMaxM }),
        ];
        double[] wells = works.Layers.Any(layer => layer.Consolidates) ? [.. section.WellRows.Select(row => row.XM)] : [];
        var marks = Marks([section.XMinM, section.XMaxM], [.. uprights, .. wells], ends, fine / 3);
        double[] lines = Grading.Lines(section.XMinM, section.XMaxM, marks, sizes.WidthAt, leastGap);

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
