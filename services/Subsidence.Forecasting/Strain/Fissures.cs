using Subsidence.V1;

namespace Subsidence.Forecasting.Strain;

internal static class Fissures
{
    /// <summary>The stretches whose tension reaches the limit, with strain running straight between the points.</summary>
    public static IEnumerable<FissureZone> Zones(List<StrainPoint> points, double limit)
    {
        bool Opens(int index) => index < points.Count && StrainLimits.Fissures(points[index].HorizontalStrain, limit);
        double Edge(int inside, int outside) => outside < 0 || outside == points.Count ? points[inside].DistanceM : double.Lerp(
            points[inside].DistanceM,
            points[outside].DistanceM,
            Math.Max(0, points[inside].HorizontalStrain - limit) / (points[inside].HorizontalStrain - points[outside].HorizontalStrain));

        foreach (int first in Enumerable.Range(0, points.Count).Where(index => Opens(index) && (index == 0 || !Opens(index - 1))))
        {
            int last = first;
            while (Opens(last + 1))
            {
                last++;
            }

            var peak = points[first..(last + 1)].MaxBy(point => point.HorizontalStrain)!;
            yield return new()
            {
                FromM = Edge(first, first - 1),
                ToM = Edge(last, last + 1),
                Peak = new() { DistanceM = peak.DistanceM, Value = peak.HorizontalStrain },
            };
        }
    }
}
