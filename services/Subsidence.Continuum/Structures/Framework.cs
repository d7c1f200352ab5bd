using Subsidence.Continuum.Meshing;

namespace Subsidence.Continuum.Structures;

/// <summary>A node of a wall, with its unknowns. The downward one follows the sideways one.</summary>
internal readonly record struct WallNode(double Depth, int Sideways, int Turn);

/// <summary>The walls, supports and plates of a section as links and contacts, with unknowns numbered on from the soil's.</summary>
internal sealed class Framework
{
    // An interface is as stiff as a film of its soil this thick, which adds next to nothing to the movements.
    private const double FilmM = 0.1;
    private const double GroutPieceM = 0.5;

    private readonly GroundSection _section;
    private readonly Func<int, double> _shearModulus;

    /// <param name="shearModulus">That of an element at rest.</param>
    public Framework(GroundSection section, Func<int, double> shearModulus)
    {
        (_section, _shearModulus) = (section, shearModulus);
        UnknownCount = 2 * section.Mesh.Nodes.Count;
        foreach (var (wall, toe) in section.Walls.Zip(section.Mesh.Cuts))
        {
            AddWall(wall, toe);
        }

        foreach (var (index, support) in section.Supports.Index())
        {
            AddSupport(index, support);
        }

        foreach (var (from, to) in section.Plates)
        {
            int[] nodes =
            [
                .. Mesh.Nodes.Index().Where(node => node.Item.Depth == 0 && node.Item.X >= from && node.Item.X <= to)
                    .Select(node => node.Index),
            ];
            Links.AddRange(nodes.Skip(1).Select(node => new Link([(2 * nodes[0]) + 1, (2 * node) + 1], [1, -1], 1e5 * shearModulus(0))));
        }
    }

    public int UnknownCount { get; private set; }

    public List<Link> Links { get; } = [];

    public List<Contact> Contacts { get; } = [];

    /// <summary>For each wall, from its top to its toe; each three make a beam, and share the ends.</summary>
    public List<WallNode[]> WallNodes { get; } = [];

    /// <summary>For each wall, its first link. Each beam has two points, and each point links for stretching, shear and bending.</summary>
    public List<int> WallLinks { get; } = [];

    /// <summary>For each support, the link that carries its force to the wall.</summary>
    public List<int> SupportLinks { get; } = [];

    private Mesh Mesh => _section.Mesh;

    private static double[] BeamShape(double at) => [at * (at - 1) / 2, 1 - (at * at), at * (at + 1) / 2];

    private int NewUnknowns(int count) => (UnknownCount += count) - count;

    private void AddWall(Wall wall, Place toe)
    {
        SortedDictionary<double, WallNode> nodes = [];
        foreach (var (index, element) in Mesh.Elements.Index().Where(each => each.Item.Centre.Depth < toe.Depth))
        {
            int side = element.TopLeft.X == toe.X ? 1 : element.TopRight.X == toe.X ? -1 : 0;
            int[] edge = side == 0 ? [] : side > 0 ? [0, 7, 3] : [1, 5, 2];
            var stratum = _section.Strata[element.Stratum];
            foreach (int local in edge)
            {
                int soil = 2 * element.Nodes[local];
                double depth = Mesh.Nodes[element.Nodes[local]].Depth;
                if (!nodes.TryGetValue(depth, out var node))
                {
                    nodes[depth] = node = new(depth, depth < toe.Depth ? NewUnknowns(2) : soil, NewUnknowns(1));
                }

                if (depth < toe.Depth)
                {
                    double length = element.Height(-side) * (local < Quad.Corners ? 1 : 4) / 6;
                    Contacts.Add(new(new(index, -side, Quad.Down[local]), soil, node.Sideways, side, length, _shearModulus(index) / FilmM)
                    {
                        Strength = stratum.SoilAt(depth).Strength,
                        StrengthFactor = stratum.InterfaceFactor,
                    });
                }
            }
        }

        WallNodes.Add([.. nodes.Values]);
        WallLinks.Add(Links.Count);
        for (int first = 0; first + 2 < nodes.Count; first += 2)
        {
            AddBeam(wall, WallNodes[^1][first..(first + 3)]);
        }

        if (wall.ToeWidth > 0)
        {
            AddFoot(wall, toe, WallNodes[^1][^1]);
        }
    }

    /// <summary>Ties the toe to the mean settlement of the soil under its width, which spreads its force evenly over that width.</summary>
    private void AddFoot(Wall wall, Place toe, WallNode node)
    {
        const int Strips = 8;
        var spots = Enumerable.Range(0, Strips)
            .Select(strip => Mesh.Locate(toe with { X = toe.X + (wall.ToeWidth * (((strip + 0.5) / Strips) - 0.5)) })!.Value).ToList();
        var shares = spots.SelectMany(spot => Mesh.Elements[spot.Element].Nodes
                .Select((soil, local) => (Unknown: (2 * soil) + 1, Share: Quad.Shape(local, spot.Across, spot.Down) / Strips)))
            .Append((Unknown: node.Sideways + 1, Share: -1)).GroupBy(each => each.Unknown, each => each.Share).ToList();
        double stiffness = 100 * _shearModulus(spots[0].Element);
        Links.Add(new([.. shares.Select(each => each.Key)], [.. shares.Select(each => each.Sum())], stiffness) { IsOfWall = true });
    }

    /// <summary>Timoshenko's beam of three nodes. Two integration points keep a slender one from locking.</summary>
    private void AddBeam(Wall wall, WallNode[] nodes)
    {
        double half = (nodes[2].Depth - nodes[0].Depth) / 2, shearStiffness = 5.0 / 6 * wall.AxialStiffness / (2 * (1 + wall.PoissonRatio));
        int[] sideways = [.. nodes.Select(node => node.Sideways)], turns = [.. nodes.Select(node => node.Turn)];
        foreach (double at in new[] { -Quad.Gauss, Quad.Gauss })
        {
            // Weights carry the point's length, so that each link's force is the axial force, the shear or the moment itself.
            double[] slope = [at - 0.5, -2 * at, at + 0.5];
            Links.Add(new([.. sideways.Select(unknown => unknown + 1)], slope, wall.AxialStiffness / half) { IsOfWall = true });
            double[] sliding = [.. slope, .. BeamShape(at).Select(shape => -half * shape)];
            Links.Add(new([.. sideways, .. turns], sliding, shearStiffness / half) { IsOfWall = true });
            Links.Add(new(turns, slope, wall.BendingStiffness / half) { IsOfWall = true, Capacity = wall.MomentCapacity });
        }
    }

    /// <summary>The sideways unknowns of the beam at a depth, and their shares of its movement there.</summary>
    private (int[] Unknowns, double[] Shares) OnWall(int wall, double depth)
    {
        var nodes = WallNodes[wall];
        int first = 2 * Enumerable.Range(0, nodes.Length / 2).Last(beam => beam == 0 || nodes[2 * beam].Depth <= depth);
        double at = (2 * (depth - nodes[first].Depth) / (nodes[first + 2].Depth - nodes[first].Depth)) - 1;
        return ([.. nodes[first..(first + 3)].Select(node => node.Sideways)], BeamShape(at));
    }

    private void AddSupport(int index, Support support)
    {
        var (head, shape) = OnWall(support.Wall, support.Depth);
        SupportLinks.Add(Links.Count);
        if (support is Strut strut)
        {
            var (foot, far) = strut.FarWall is int wall ? OnWall(wall, strut.Depth) : ([], []);
            Add(
                [.. head, .. foot],
                [.. shape.Select(share => -strut.Side * share), .. far.Select(share => strut.Side * share)],
                strut.Length);
        }
        else if (support is Anchor anchor)
        {
            var (down, outward) = Math.SinCos(anchor.Inclination);
            outward *= anchor.Side;
            Add(
                [.. head, .. head.Select(unknown => unknown + 1), UnknownCount],
                [.. shape.Select(share => -outward * share), .. shape.Select(share => -down * share), 1],
                anchor.FreeLength);
            AddGrout(index, anchor, outward, down);
        }

        void Add(int[] unknowns, double[] weights, double length) =>
            Links.Add(
                new(unknowns, weights, support.AxialStiffness / length) { Support = index, Capacity = support.Capacity, GoesSlack = true });
    }

    /// <summary>
    /// A bar with unknowns of its own along its axis, bonded to whichever elements it crosses, so the mesh need not follow it.
    /// </summary>
    private void AddGrout(int index, Anchor anchor, double outward, double down)
    {
        int pieces = Math.Clamp((int)Math.Ceiling(anchor.GroutLength / GroutPieceM), 2, 40), first = NewUnknowns(pieces + 1);
        double piece = anchor.GroutLength / pieces;
        for (int node = 0; node <= pieces; node++)
        {
            double reach = anchor.FreeLength + (node * piece);
            var spot = Mesh.Locate(new(Mesh.Cuts[anchor.Wall].X + (outward * reach), anchor.Depth + (down * reach)))!.Value;
            int[] soil = Mesh.Elements[spot.Element].Nodes;
            double[] shape = [.. Enumerable.Range(0, Quad.Nodes).Select(local => Quad.Shape(local, spot.Across, spot.Down))];

            // The soil round a bar gives as a spring of 2πG / ln(R/r), which is about 2G.
            Links.Add(new(
                [first + node, .. soil.Select(each => 2 * each), .. soil.Select(each => (2 * each) + 1)],
                [1, .. shape.Select(share => -outward * share), .. shape.Select(share => -down * share)],
                2 * _shearModulus(spot.Element) * piece * (node == 0 || node == pieces ? 0.5 : 1))
            { Support = index });
            if (node > 0)
            {
                Links.Add(new([first + node - 1, first + node], [-1, 1], anchor.GroutStiffness / piece) { Support = index });
            }
        }
    }
}
