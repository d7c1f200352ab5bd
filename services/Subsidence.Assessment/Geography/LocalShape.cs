using MathNet.Numerics.LinearAlgebra;

namespace Subsidence.Assessment.Geography;

/// <summary>A surface about one place, as a least-squares quadratic, with the standard errors that its scatter gives each term.</summary>
/// <param name="SlopeError">Of each component of the slope.</param>
/// <param name="CurvatureError">Of each second derivative.</param>
internal readonly record struct LocalShape(
    double Value, double ValueError, Spot Slope, double SlopeError, (double Xx, double Xy, double Yy) Curvature, double CurvatureError)
{
    private const int Terms = 6;
    private const int LeastSamples = 12;

    // Pure noise passes this many errors at a few places in a hundred thousand.
    private const double Significant = 4.5;

    // What the widest window shows is shrunk by this many errors, so that noise alone comes out as nearly nothing.
    private const double NoiseShrink = 2.5;

    private double CurvatureSize => Math.Abs(Greatest(Curvature));

    /// <summary>The principal value of greater size; tension wins a tie.</summary>
    public static double Greatest((double Xx, double Xy, double Yy) tensor)
    {
        double mean = (tensor.Xx + tensor.Yy) / 2, radius = double.Hypot((tensor.Xx - tensor.Yy) / 2, tensor.Xy);
        return mean >= 0 ? mean + radius : mean - radius;
    }

    /// <summary>
    /// Tries windows of 3, 6 and 12 spacings, and takes the narrowest in which curvature stands clear of the noise: a sharp bend
    /// is not smoothed away, and noise is not taken for one. Null where the values are too few, or lie to one side.
    /// </summary>
    public static LocalShape? Of(Scatter scatter, Spot centre, List<Measurement> scratch)
    {
        scatter.Within(centre, 12 * scatter.SpacingM, scratch);
        LocalShape? narrowest = null, shape = null;
        foreach (double radius in (ReadOnlySpan<double>)[3 * scatter.SpacingM, 6 * scatter.SpacingM, 12 * scatter.SpacingM])
        {
            shape = Fit(scratch, centre, radius) ?? shape;
            narrowest ??= shape;
            if (shape is { } found && found.CurvatureSize > Significant * found.CurvatureError)
            {
                return found with { Value = narrowest!.Value.Value, ValueError = narrowest.Value.ValueError };
            }
        }

        if (shape is not { } widest)
        {
            return null;
        }

        static double Kept(double size, double error) => size > NoiseShrink * error ? 1 - Math.Pow(NoiseShrink * error / size, 2) : 0;
        double bend = Kept(widest.CurvatureSize, widest.CurvatureError), tilt = Kept(widest.Slope.DistanceTo(default), widest.SlopeError);
        return widest with
        {
            Value = narrowest!.Value.Value,
            ValueError = narrowest.Value.ValueError,
            Slope = new Spot(tilt * widest.Slope.X, tilt * widest.Slope.Y),
            Curvature = (bend * widest.Curvature.Xx, bend * widest.Curvature.Xy, bend * widest.Curvature.Yy),
        };
    }

    private static LocalShape? Fit(List<Measurement> measurements, Spot centre, double radius)
    {
        double[] normal = new double[Terms * Terms], right = new double[Terms];
        double squares = 0, datum = measurements.Count > 0 ? measurements[0].Value : 0;
        int count = 0;
        foreach (var measurement in measurements)
        {
            double x = (measurement.At.X - centre.X) / radius, y = (measurement.At.Y - centre.Y) / radius, value = measurement.Value - datum;
            if ((x * x) + (y * y) > 1)
            {
                continue;
            }

            ReadOnlySpan<double> terms = [1, x, y, x * x / 2, x * y, y * y / 2];
            for (int row = 0; row < Terms; row++)
            {
                right[row] += terms[row] * value;
                for (int column = 0; column <= row; column++)
                {
                    normal[(column * Terms) + row] += terms[row] * terms[column];
                }
            }

            (squares, count) = (squares + (value * value), count + 1);
        }

        if (count < LeastSamples)
        {
            return null;
        }

        var inverse = Matrix<double>.Build.Dense(
            Terms, Terms, (row, column) => normal[(Math.Min(row, column) * Terms) + Math.Max(row, column)]).Inverse();

        // A fit whose middle is less sure than one value is extrapolating.
        if (!(inverse[0, 0] is > 0 and < 1) || !inverse.Diagonal().ForAll(entry => entry is > 0 and < 1e4))
        {
            return null;
        }

        double[] fit =
        [
            .. Enumerable.Range(0, Terms).Select(row => Enumerable.Range(0, Terms).Sum(column => inverse.At(row, column) * right[column])),
        ];
        double variance = Math.Max(0, squares - fit.Zip(right, (term, sum) => term * sum).Sum()) / (count - Terms), area = radius * radius;
        double Error(int first, int second) => Math.Sqrt(variance * Math.Max(inverse[first, first], inverse[second, second]));
        return new LocalShape(
            datum + fit[0], Error(0, 0), new Spot(fit[1] / radius, fit[2] / radius), Error(1, 2) / radius,
            (fit[3] / area, fit[4] / area, fit[5] / area), Error(3, 5) / area);
    }
}
