using Subsidence.V1;

namespace Subsidence.Foundations.Slopes;

/// <summary>The section round a slip as bands of levels, so that a report need only draw it.</summary>
internal static class SectionDrawing
{
    private const int Points = 120;

    public static SlopeSection Of(SlopeGeometry section, Slip slip, double depthM, IList<SlopePoint> seamSlip)
    {
        // The slips, and the given surface as far as it is near.
        double size = Math.Max(slip.ChordM, section.ScaleM);
        double[] ends = [slip.Left.X, slip.Right.X, .. seamSlip.Select(point => point.DistanceM)];
        var (low, high) = (ends.Min() - (0.25 * size), ends.Max() + (0.25 * size));
        double from = Math.Clamp(section.Surface.Xs[0], low - (3 * size), low);
        double to = Math.Clamp(section.Surface.Xs[^1], high, high + (3 * size));
        var places = section.Panels.Where(panel => panel.ToM > from && panel.FromM < to).SelectMany(panel =>
        {
            double left = Math.Max(from, panel.FromM), right = Math.Min(to, panel.ToM);
            int count = (int)Math.Ceiling(Points * (right - left) / (to - from));
            return Enumerable.Range(0, count + 1).Select(index => (Panel: panel, X: double.Lerp(left, right, (double)index / count)));
        }).ToList();

        double lowest = places.Select(place => place.Panel.Surface.At(place.X)).Concat(seamSlip.Select(point => point.LevelM))
            .Append(slip.LevelAt(Math.Clamp(slip.Centre.X, slip.Left.X, slip.Right.X))).Min();
        double bottom = lowest - Math.Max(0.4 * depthM, 0.06 * (to - from));
        double Top(int layer, Panel panel, double x) => layer == 0 ? panel.Surface.At(x)
            : Math.Max(bottom, Math.Min(panel.Surface.At(x), panel.Tops.Skip(layer).Max(top => top.At(x))));
        var drawing = new SlopeSection
        {
            DistancesM = { places.Select(place => place.X) },
            Loads = { section.Strips.Select(strip => strip.Clone()) },
            WaterLevelsM = { section.HasWater ? places.Select(place => place.Panel.Water.At(place.X)) : [] },
        };
        foreach (var (layer, bed) in section.Strata.Beds.Index())
        {
            var band = new SlopeBand { Name = bed.Name, TopLevelsM = { places.Select(place => Top(layer, place.Panel, place.X)) } };
            if (band.TopLevelsM.All(level => level <= bottom))
            {
                break;
            }

            drawing.Layers.Add(band);
        }

        bool onRock = section.Strata.Beds[^1].Layer.Bedrock;
        drawing.BaseLevelsM.Add(places.Select(place => onRock ? bottom : Top(section.Soils.Length, place.Panel, place.X)));
        return drawing;
    }
}
