using MathNet.Numerics.LinearAlgebra;
using Subsidence.Forecasting.Records;
using Subsidence.Forecasting.Residuals;
using Record = Subsidence.Forecasting.Records.Record;

namespace Subsidence.Forecasting.Tests.Calibrating;

public class ResidualFilterTests
{
    [Fact]
    public void Filter_AgreesWithTheFullCovarianceOfTheDifferencesFromTheFirstReading()
    {
        double[] years = [0, 0.5, 2, 2.1, 5, 9, 10], residuals = [7, 7.3, 6.8, 7.1, 8.4, 7.9, 9];
        var sizes = new ErrorSizes(0.2, 0.4, 1.5, 0.7, 1.1);
        BinnedRecord record = new Record("", "", years[..^1], residuals[..^1], null, 0, 1).Binned();
        double Covariance(double first, double second)
        {
            double early = Math.Min(first, second), late = Math.Max(first, second);
            return (first == second ? 0.04 : 0) + (0.16 * Math.Exp((early - late) / 1.5)) + (0.49 * early / 9)
                + (1.21 * early * early * ((3 * late) - early) / (2 * 729));
        }

        var all = Matrix<double>.Build.Dense(6, 6, (row, column) =>
            Covariance(years[row + 1], years[column + 1]) - Covariance(0, years[row + 1]) - Covariance(0, years[column + 1])
                + Covariance(0, 0));
        var (seen, cross) = (all.SubMatrix(0, 5, 0, 5), all.Row(5, 0, 5));
        var differences = Vector<double>.Build.Dense(5, row => residuals[row + 1] - residuals[0]);

        var filter = new ResidualFilter(record, sizes, rateIsUnknown: false);
        double[] white = residuals[..^1];
        var (mean, deviation) = filter.ReadingAt(10, filter.Whiten(white));

        Close.To(differences * seen.Solve(differences), white.Sum(value => value * value), 1e-10);
        Close.To(Math.Log(seen.Determinant()), filter.LogDeterminant, 1e-10);
        Close.To(residuals[0] + (cross * seen.Solve(differences)), mean, 1e-10);
        Close.To(Math.Sqrt(all[5, 5] - (cross * seen.Solve(cross))), deviation, 1e-10);
    }
}
