namespace Subsidence.Dewatering.Excavation;

/// <summary>How large a pit's elements should be: small along its walls, round their toes and in the passive wedge before them.</summary>
internal sealed class ElementSizes
{
    // Beyond the works, each element is larger than the last by about this share.
    private const double Growth = 0.25;

    // Elements beside a wall and near the level of its toe grow from this share of the usual size.
    private const double AtWall = 0.3;

    // The passive wedge fails in shear bands, and is too strong on a mesh that cannot form them. They lie flat, so elements may be wide.
    private const double WedgeRows = 12, WedgeAspect = 1.6, WedgeReach = 1.5;

    private readonly Works _works;
    private readonly double _deepest, _atToe, _inWedge;

    public ElementSizes(Works works)
    {
        _works = works;
        _deepest = Math.Min(works.Depth, works.Walls.Select(wall => wall.Given.ToeDepthM).Append(works.LastFloor).Max());
        Usual = Math.Min(Math.Max(works.LastFloor / 14, _deepest / 24), works.Depth / 8);
        Uprights = [.. works.Walls.Select(wall => wall.X), .. works.Sides];

        // A toe bears like a narrow footing, so it needs elements narrower than itself.
        _atToe = Math.Max(Usual / 16, works.Walls.Select(wall => wall.Width / 5).Append(AtWall * Usual).Min());
        _inWedge = Math.Max(Usual / 4, Embedment / WedgeRows);
    }

    /// <summary>That of the retained ground, before refinement.</summary>
    public double Usual { get; }

    /// <summary>The walls and the sides of the pit.</summary>
    public double[] Uprights { get; }

    private double Embedment => _deepest - _works.LastFloor;

    public double HeightAt(double depth)
    {
        double below = Math.Max(0, depth - _deepest), height = Math.Min(Usual + (Growth * below), Near(Math.Abs(depth - _deepest)));
        return (depth > _works.LastFloor ? Math.Min(height, _inWedge + (4 * Growth * below)) : height) / _works.Refinement;
    }

    public double WidthAt(double x)
    {
        double away = Uprights.Min(upright => Math.Abs(x - upright));
        double Beyond(double reach) => Growth * Math.Max(0, away - reach);

        // Shear gathers in the retained ground for about twice the pit's depth, so elements stay small that far.
        double width = _works.IsInPit(x)
            ? Math.Min(Near(away), (WedgeAspect * _inWedge) + (2 * Beyond(WedgeReach * Embedment)))
            : Math.Min(Near(away), Usual) + Beyond(2 * _works.LastFloor);
        return width / _works.Refinement;
    }

    private double Near(double away) => Math.Min(_atToe + (2 * Growth * away), (AtWall * Usual) + (Growth * away));
}
