using Subsidence.Forecasting.Column;
using Subsidence.Forecasting.Residuals;
using Subsidence.Reliability.Models;

namespace Subsidence.Forecasting.Trends;

/// <summary>
/// An empirical curve with its error, as a reliability model. Its outputs are the subsidence since the datum at each report year.
/// </summary>
/// <param name="rivalSpread">At each report year.</param>
internal sealed class TrendModel(TrendStudy study, TrendFit fit, Drift[] drifts, double[] rivalSpread) : IBatchModel
{
    private readonly Draws _draws = new(study.Inputs.Seed, "model error");

    public int OutputCount => study.ReportYears.Length;

    /// <summary>The curve alone.</summary>
    public static Wide[] Subsidence(TrendStudy study, TrendFit fit, Wide[] variables)
    {
        var atDatum = fit.At([study.DatumYear], variables)[0];
        return Array.ConvertAll(fit.At(study.ReportYears, variables), value => value - atDatum);
    }

    public void Evaluate(Batch batch, CancellationToken cancellation)
    {
        var variables = study.Central;
        var curve = Subsidence(study, fit, variables);
        for (int row = 0; row < batch.Count; row++)
        {
            if (variables.Length > 0 && row % Wide.Count == 0)
            {
                ColumnModel.Load(batch, row, variables);
                curve = Subsidence(study, fit, variables);
            }

            // Samples come in pairs with opposite errors, which keeps the median on the curve.
            int sample = batch.Samples[row];
            var drift = drifts[sample / 2 % drifts.Length];
            double draw = (sample % 2 == 0 ? 1 : -1) * _draws.NormalAt((ulong)(sample / 2));
            foreach (var (output, year) in study.ReportYears.Index())
            {
                // Within the record, the ground is as far from the curve as the readings are.
                double misfit = year != study.DatumYear && Math.Min(year, study.DatumYear) < drift.FromYear ? fit.Rmse : 0;
                double deviation = double.Hypot(double.Hypot(misfit, rivalSpread[output]), drift.Between(study.DatumYear, year).Deviation);
                batch.Output(output)[row] = curve[output][row % Wide.Count] + (draw * deviation);
            }
        }
    }
}
