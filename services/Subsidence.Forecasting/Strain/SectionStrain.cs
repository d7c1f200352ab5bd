using Subsidence.V1;

namespace Subsidence.Forecasting.Strain;

/// <summary>Gradient θ, displacement δh = k·H·θ and strain εh = dδh/dx at each point of a section [5-6-8].</summary>
public static class SectionStrain
{
    private const double DefaultK = 2.0 / 3;

    public static double KOf(StrainRequest request) => request.HasK ? request.K : DefaultK;

    public static StrainPoint[] Of(StrainRequest request)
    {
        StrainPoint[] points = [.. request.Section.Select(AsGiven)];
        if (request.Scheme == DifferenceScheme.Forward)
        {
            Forward(points, KOf(request));
        }
        else
        {
            Centred(points, KOf(request));
        }

        return points;
    }

    private static StrainPoint AsGiven(SectionPoint given)
    {
        var point = new StrainPoint { DistanceM = given.DistanceM, SubsidenceM = given.SubsidenceM };
        if (given.HasBedrockDepthM)
        {
            point.BedrockDepthM = given.BedrockDepthM;
        }

        if (given.HasHorizontalDisplacementM)
        {
            point.HorizontalDisplacementM = given.HorizontalDisplacementM;
        }

        return point;
    }

    private static void Centred(StrainPoint[] points, double k)
    {
        bool measured = points[0].HasHorizontalDisplacementM;
        foreach (var (index, point) in points.Index())
        {
            var (gradient, curvature) = Parabola(points, index, each => each.SubsidenceM);
            point.Gradient = gradient;
            if (measured)
            {
                point.HorizontalStrain = Parabola(points, index, each => each.HorizontalDisplacementM).Slope;
                continue;
            }

            // The product rule keeps to three points. Differencing δh again would spread over five, and flatten a sharp peak.
            double bedrockSlope = Parabola(points, index, each => each.BedrockDepthM).Slope;
            point.HorizontalDisplacementM = k * point.BedrockDepthM * gradient;
            point.HorizontalStrain = k * ((point.BedrockDepthM * curvature) + (bedrockSlope * gradient));
        }
    }

    /// <summary>
    /// The derivatives at a point of the parabola through it and its neighbours; at an end, through the last three points.
    /// </summary>
    private static (double Slope, double Curvature) Parabola(StrainPoint[] points, int index, Func<StrainPoint, double> value)
    {
        int middle = Math.Clamp(index, 1, points.Length - 2);
        StrainPoint left = points[middle - 1], centre = points[middle], right = points[middle + 1];
        double before = Chord(left, centre, value), after = Chord(centre, right, value);
        double curvature = 2 * (after - before) / (right.DistanceM - left.DistanceM);
        return (before + (curvature * (points[index].DistanceM - ((left.DistanceM + centre.DistanceM) / 2))), curvature);
    }

    private static void Forward(StrainPoint[] points, double k)
    {
        // Only a section that ends outside the bowl is known to be level beyond its end.
        bool measured = points[0].HasHorizontalDisplacementM, endsLevel = points[^1].SubsidenceM == 0;
        int last = points.Length - 1;
        for (int index = 0; index < (endsLevel ? points.Length : last); index++)
        {
            var point = points[index];
            point.Gradient = index < last ? Chord(point, points[index + 1], each => each.SubsidenceM) : 0;
            point.HorizontalDisplacementM = measured ? point.HorizontalDisplacementM : k * point.BedrockDepthM * point.Gradient;
        }

        for (int index = 0; index < last && points[index + 1].HasHorizontalDisplacementM; index++)
        {
            points[index].HorizontalStrain = Chord(points[index], points[index + 1], each => each.HorizontalDisplacementM);
        }

        if (endsLevel && !measured)
        {
            points[last].HorizontalStrain = 0;
        }
    }

    private static double Chord(StrainPoint from, StrainPoint to, Func<StrainPoint, double> value) =>
        (value(to) - value(from)) / (to.DistanceM - from.DistanceM);
}
