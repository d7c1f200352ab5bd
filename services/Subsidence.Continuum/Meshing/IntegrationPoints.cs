namespace Subsidence.Continuum.Meshing;

/// <summary>The geometry of every integration point, element by element, in flat arrays for the inner loop.</summary>
internal sealed class IntegrationPoints
{
    private readonly double[] _slopes;

    public IntegrationPoints(Mesh mesh)
    {
        int count = mesh.Elements.Count * Quad.Points;
        (Places, Areas, _slopes) = (new Place[count], new double[count], new double[count * 2 * Quad.Nodes]);
        for (int point = 0; point < count; point++)
        {
            var element = mesh.Elements[point / Quad.Points];
            var (across, down) = Quad.Point(point % Quad.Points);
            (Places[point], Areas[point]) = (element.At(across, down), element.Area(across));
            for (int node = 0, at = point * 2 * Quad.Nodes; node < Quad.Nodes; node++, at += 2)
            {
                (_slopes[at], _slopes[at + 1]) = element.Gradient(Quad.Slope(node, across, down), across, down);
            }
        }
    }

    public Place[] Places { get; }

    public double[] Areas { get; }

    /// <summary>A value at any spot of an element, from those at its four points.</summary>
    public static double At(Spot spot, Func<int, double> value) => Enumerable.Range(0, Quad.Points).Sum(point =>
        Quad.CornerShape(point, spot.Across / Quad.Gauss, spot.Down / Quad.Gauss) * value((spot.Element * Quad.Points) + point));

    /// <summary>For each node in turn, the slope of its shape function along x and then along depth.</summary>
    public ReadOnlySpan<double> Slopes(int point) => _slopes.AsSpan(point * 2 * Quad.Nodes, 2 * Quad.Nodes);
}
