using Subsidence.Foundations.Stresses;
using Subsidence.V1;

namespace Subsidence.Foundations.Rafts;

/// <summary>Springs that stiffen toward the edge, which is how separate springs imitate the dish that real ground settles into.</summary>
internal sealed class SpringZones
{
    private readonly RaftPlan _plan;
    private readonly Rectangle[] _rings;

    public SpringZones(RaftPlan plan, int count, double meanModulus, bool keepMean)
    {
        _plan = plan;
        count = plan.IsGrid ? Math.Min(count, 2) : count;
        var outline = plan.Outline;
        double Rank(int zone) => count == 1 ? 0 : (double)zone / (count - 1);

        _rings = plan.IsGrid || count == 1 ? [] :
        [
            .. Enumerable.Range(0, count - 1).Select(zone =>
                Rectangle.Around(outline.X, outline.Y, outline.SizeX * (1 + Rank(zone)) / 2, outline.SizeY * (1 + Rank(zone)) / 2)),
        ];
        double[] within = [0, .. plan.IsGrid && count > 1 ? [InnerStrips()] : _rings.Select(ring => ring.Area), plan.Area.Force];
        double[] areas = [.. within.Zip(within.Skip(1), (inner, outer) => outer - inner)];
        double scale = keepMean ? plan.Area.Force / areas.Select((area, zone) => area * (1 + Rank(zone))).Sum() : 1;
        Zones =
            [.. areas.Select((area, zone) => new SpringZone { AreaM2 = area, ModulusKnPerM3 = scale * meanModulus * (1 + Rank(zone)) })];
    }

    /// <summary>From the centre outward.</summary>
    public SpringZone[] Zones { get; }

    /// <summary>The borders of a mat's inner zones.</summary>
    public IReadOnlyList<Rectangle> Borders => _rings;

    public double ModulusAt(double x, double y) =>
        Zones[_plan.IsGrid ? (_plan.IsPerimeter(x, y) ? Zones.Length - 1 : 0) : _rings.Count(ring => !ring.Holds(x, y))].ModulusKnPerM3;

    // All the concrete, less the outermost strips and with their crossings counted once.
    private double InnerStrips()
    {
        static double Outer(List<(double From, double To)> bands) =>
            new[] { bands[0], bands[^1] }.Distinct().Sum(band => band.To - band.From);

        double alongX = Outer(_plan.StripsAlongX), alongY = Outer(_plan.StripsAlongY);
        return Math.Max(0, _plan.Area.Force - (alongX * _plan.Outline.SizeX) - (alongY * _plan.Outline.SizeY) + (alongX * alongY));
    }
}
