using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Dewatering.Fitting;
using Subsidence.Dewatering.Site;
using Subsidence.Jobs;
using Subsidence.V1;

namespace Subsidence.Dewatering;

/// <summary>The fit of a pumping test, from request to result.</summary>
public static class PumpingTestJob
{
    // Readings times changes of rate: each is a well function in every trial of the fit.
    private const long MostTerms = 2_000_000;

    /// <exception cref="InvalidInputException">With every fault of the request.</exception>
    public static IJob Create(PumpingTestRequest request)
    {
        var faults = new Faults();
        FieldLimits.Check(request, "", faults);
        CheckRates(request, faults);
        CheckPiezometers(request, faults);
        faults.ThrowIfAny();
        long terms = CheckReadings(request, faults);
        faults.ThrowIfAny();
        return Job.Whole("Fitting the test", 0.02 + (5e-5 * terms), cancellation =>
        {
            var fit = new TestFit(request, request.Model == AquiferModel.Unspecified ? AquiferModel.Confined : request.Model, cancellation);
            return TestAccount.Of(
                request, fit, fit is { Model: AquiferModel.Confined, Soundings.Length: >= 10 } ? Rival(request, cancellation) : null);
        });
    }

    // The leaky fit is only a comparison, so a test that cannot fix it still has its answer.
    private static TestFit? Rival(PumpingTestRequest request, CancellationToken cancellation)
    {
        try
        {
            return new TestFit(request, AquiferModel.Leaky, cancellation);
        }
        catch (CalculationFailedException)
        {
            return null;
        }
    }

    private static void CheckRates(PumpingTestRequest request, Faults faults)
    {
        if (request.HasRateM3PerDay == request.Schedule.Count > 0)
        {
            faults.Add(
                "rate_m3_per_day",
                request.HasRateM3PerDay ? "is given beside a schedule. Remove one of the two." : "is missing. Give it, or a schedule.");
        }
        else if (request.RateM3PerDay == 0 && request.Schedule.All(setting => setting.RateM3PerDay == 0))
        {
            faults.Add(request.HasRateM3PerDay ? "rate_m3_per_day" : "schedule", "pumps nothing. Give the rate of the test.");
        }

        PumpChecks.CheckDays("schedule", "start_day", [.. request.Schedule.Select(setting => setting.StartDay)], faults);
        foreach (var (index, _) in request.Schedule.Index().Where(entry => entry.Item.HasWaterDepthM || !entry.Item.HasRateM3PerDay))
        {
            faults.Add($"schedule[{index}]", "needs rate_m3_per_day, and no water_depth_m: a test is fitted by its rates.");
        }

        if (request is { HasEndDay: true, Schedule: [.., var last] } && request.EndDay <= last.StartDay)
        {
            faults.Add(
                "end_day", $"is {Figure.Exact(request.EndDay)}, but must be after the last start_day, {Figure.Exact(last.StartDay)}.");
        }

        if (request is { Model: AquiferModel.Unconfined, HasThicknessM: false })
        {
            faults.Add("thickness_m", "is missing. An unconfined aquifer needs its saturated thickness.");
        }
    }

    private static void CheckPiezometers(PumpingTestRequest request, Faults faults)
    {
        foreach (var (index, piezometer) in request.Piezometers.Index())
        {
            string path = FieldPath.Element("piezometers", piezometer.Name, index);
            if (piezometer.HasImageDistanceM != (request.Boundary != TestBoundary.Unspecified))
            {
                faults.Add(
                    $"{path}.image_distance_m",
                    piezometer.HasImageDistanceM ? "is given, but there is no boundary." : "is missing. A boundary needs it.");
            }
            else if (piezometer.HasImageDistanceM && piezometer.ImageDistanceM < piezometer.DistanceM)
            {
                faults.Add(
                    $"{path}.image_distance_m",
                    $"is {Figure.Exact(piezometer.ImageDistanceM)}, but must be at least distance_m, "
                    + $"{Figure.Exact(piezometer.DistanceM)}.");
            }

            foreach (var (row, reading) in piezometer.Readings.Index())
            {
                if (reading.HasDrawdownM == reading.HasHeadChangeM)
                {
                    faults.Add($"{path}.readings[{row}]", "needs drawdown_m or head_change_m, and not both.");
                }
                else if (request is { Model: AquiferModel.Unconfined, HasThicknessM: true }
                    && reading.DrawdownM - reading.HeadChangeM >= request.ThicknessM)
                {
                    faults.Add(
                        $"{path}.readings[{row}]",
                        $"falls by the whole thickness of the aquifer, {Figure.Exact(request.ThicknessM)} m, or more.");
                }
            }
        }
    }

    private static long CheckReadings(PumpingTestRequest request, Faults faults)
    {
        var changes = TestFit.ChangesOf(request);
        var telling = TestFit.SoundingsOf(request).Where(sounding => sounding.Day > changes[0].Day).ToList();
        int needed = request.Model == AquiferModel.Leaky ? 4 : 3,
            distinct = telling.DistinctBy(sounding => (sounding.Piezometer, sounding.Day)).Count();
        long terms = (long)telling.Count * changes.Length;
        if (distinct < needed)
        {
            faults.Add(
                "piezometers",
                $"have {distinct} readings at different times after pumping starts, but this model needs at least {needed}.");
        }
        else if (request.Schedule.All(setting => setting.RateM3PerDay * changes[0].Rate >= 0)
            && telling.Sum(sounding => sounding.Drawdown) * changes[0].Rate <= 0)
        {
            faults.Add(
                "piezometers",
                "show the water moving against the pump, or not at all. Drawdown is positive for a fall; head_change_m is negative.");
        }
        else if (terms > MostTerms)
        {
            faults.Add("piezometers", $"have {telling.Count} readings, too many for {changes.Length} changes of rate. Thin them.");
        }

        return terms;
    }
}
