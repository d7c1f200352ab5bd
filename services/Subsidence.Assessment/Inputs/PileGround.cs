using Subsidence.Assessment.Deciding;
using Subsidence.Core.Inputs;
using Subsidence.Core.Time;
using Subsidence.Forecasting;
using Subsidence.Foundations.Piles;
using Subsidence.Jobs;
using Subsidence.Reliability.Inputs;
using Subsidence.V1;

namespace Subsidence.Assessment.Inputs;

/// <summary>What the rule for piles needs of a forecast: subsidence against depth, and how deep the water table falls [6-1-3].</summary>
internal static class PileGround
{
    private const double SameLevelM = 0.1;

    /// <summary>Null where there is next to no subsidence, or the water table cannot be bounded.</summary>
    /// <param name="designM">The design subsidence, which the central forecast's profiles are scaled to.</param>
    public static PileRelief? ReliefOf(ForecastResult forecast, AssessRequest request, double designM, CancellationToken cancellation)
    {
        var profile = forecast.Profiles.Where(each => each.Year >= forecast.DatumYear).Reverse().MaxBy(each => each.SubsidenceM[0]);
        if (forecast is not { WaterTableDepth.Years.Count: > 0 } || profile is not { SubsidenceM: [> 1e-6, ..] })
        {
            return null;
        }

        try
        {
            double deepestM =
                Math.Max(DeepestWaterTable(forecast), DeepestWaterTable(WithLowWater(request, forecast, cancellation) ?? forecast));
            var ground = designM > 1e-6 ? SinkingGround.Of(request.Ground, forecast, designM / profile.SubsidenceM[0]) : null;
            return new PileRelief(deepestM, [.. profile.DepthsM], [.. profile.SubsidenceM], ground);
        }
        catch (Exception failure) when (failure is InvalidInputException or CalculationFailedException)
        {
            return null;
        }
    }

    // Tips just under the central water table would be dry in half of all futures. So every uncertain level and rate of fall is set
    // to the value that it exceeds with the allowable probability. Null where no head is uncertain.
    private static ForecastResult? WithLowWater(AssessRequest request, ForecastResult forecast, CancellationToken cancellation)
    {
        var plan = ForecastPlan.RequestFor(request);
        if (plan.Uncertainty?.Variables.Any(variable => IsOfWater(variable.Input)) != true)
        {
            return null;
        }

        plan = plan.Clone();
        foreach (var variable in UncertainInputs.Bind(plan, plan.Uncertainty, new Faults()).Variables.Where(each => IsOfWater(each.Path)))
        {
            variable.Field.Value = variable.Law.Quantile(1 - Math.Max(1e-9, CaseReader.AllowancesOf(request).Probability));
        }

        foreach (var parameter in forecast.Calibration?.Parameters ?? [])
        {
            if (FieldPath.TryFindNumber(plan, parameter.Input, out var field, out _))
            {
                field.Value = parameter.BestFit;
            }
        }

        (plan.Uncertainty, plan.Calibration, plan.Hindcast, plan.Empirical) = (null, null, null, null);
        plan.Observations.Clear();
        plan.Tolerance = 0.1;
        return ForecastJob.Create(plan).RunInPlace<ForecastResult>(cancellation);
    }

    private static bool IsOfWater(string input) =>
        input.StartsWith("ground.aquifers[", StringComparison.Ordinal) || input == "ground.water_table_depth_m";

    // The heads themselves show the lows between report years. The water table's is the one that matches it at both ends.
    private static double DeepestWaterTable(ForecastResult forecast)
    {
        var table = forecast.WaterTableDepth;
        double from = forecast.DatumYear, to = table.Years[^1];
        return forecast.Aquifers.Select(aquifer => aquifer.WaterDepth)
            .Where(depth => Math.Abs(depth.At(from) - table.At(from)) < SameLevelM && Math.Abs(depth.At(to) - table.At(to)) < SameLevelM)
            .Append(table)
            .SelectMany(series => series.Years.Zip(series.ValuesM, (year, depthM) => (Year: year, DepthM: depthM)))
            .Where(reading => reading.Year >= from && reading.Year <= to)
            .Max(reading => reading.DepthM);
    }
}
