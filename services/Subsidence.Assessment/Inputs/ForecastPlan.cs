using System.Globalization;
using System.Text.RegularExpressions;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting;
using Subsidence.Forecasting.Records;
using Subsidence.Jobs;
using Subsidence.Reliability.Inputs;
using Subsidence.V1;

namespace Subsidence.Assessment.Inputs;

/// <summary>The forecast that an assessment needs: counted from construction to the end of the service life [7-1-1].</summary>
internal static partial class ForecastPlan
{
    private const int YearsOfPast = 16;
    private const int YearsOfLife = 25;

    /// <summary>Subsidence is not given, and there is something to forecast it from.</summary>
    public static bool IsForecast(this AssessRequest request) =>
        request.Subsidence is null && (request.Ground is not null || request.Observations.Count > 0);

    public static bool HasColumn(this AssessRequest request) => request.Ground is { Layers.Count: > 0 };

    /// <summary>Whether an uncertain input belongs to the forecast.</summary>
    public static bool IsOfGround(string input) =>
        input.StartsWith("ground.", StringComparison.Ordinal) || input.StartsWith("empirical.", StringComparison.Ordinal);

    /// <summary>Null where the forecast is refused; its faults join the others.</summary>
    public static IJob? CreateJob(AssessRequest request, Faults faults)
    {
        double? first = SpanOf(request).First;
        if (request.Building is { HasConstructionYear: true } building && building.ConstructionYear < first)
        {
            faults.Add(
                "building.construction_year",
                FormattableString.Invariant($"is {building.ConstructionYear:0.##}, but the readings start only in {first:0.##}."));
        }

        int[] places =
            [.. (request.Uncertainty?.Variables ?? []).Index().Where(entry => IsOfGround(entry.Item.Input)).Select(entry => entry.Index)];
        try
        {
            return ForecastJob.Create(RequestFor(request));
        }
        catch (InvalidInputException refusal)
        {
            // The years are made here, so a fault in them follows from one in the building or the heads.
            // Faulty correlations are already known, under their numbers in the whole request.
            var own = refusal.Faults.Where(fault => !KnownFaults().IsMatch(fault.Path)).ToList();
            faults.AddRange(own.Select(fault => new Fault { Path = InWholeRequest(fault.Path, places), Description = fault.Description }));
            if (!faults.Any)
            {
                faults.Add("building.construction_year", $"gives years that cannot be forecast: {refusal.Message}");
            }

            return null;
        }
    }

    public static ForecastRequest RequestFor(AssessRequest request)
    {
        var building = request.Building ?? new();
        var (first, last) = SpanOf(request);
        double construction = Math.Max(building.HasConstructionYear ? building.ConstructionYear : last ?? 0, first ?? double.MinValue);
        double life = CaseReader.ServiceLifeOf(building), start = first ?? construction;
        var past = Enumerable.Range(0, construction - start > 1e-3 ? YearsOfPast : 0)
            .Select(step => start + ((construction - start) * step / YearsOfPast));
        var future = Enumerable.Range(0, YearsOfLife + 1).Select(step => construction + (life * step / YearsOfLife));
        var lows = LowWater.Years(request.HasColumn() ? request.Ground : null, construction, construction + life);
        var forecast = new ForecastRequest
        {
            Title = request.Title,
            Ground = request.Ground,
            DatumYear = construction,
            ReportYears = { LowWater.Among(past.Concat(future), lows) },
            ProfileYears = { lows.Count > 0 ? LowWater.Among([construction, construction + (life / 2), construction + life], lows) : [] },
            Observations = { request.Observations },
            Calibration = request.Calibration,
            Hindcast = request.Hindcast,
            Empirical = request.Empirical,
        };
        request.Tolerance.If(request.HasTolerance).Into(tolerance => forecast.Tolerance = tolerance);
        if (request.Uncertainty is { } whole && (whole.Variables.Count == 0 || whole.Variables.Any(variable => IsOfGround(variable.Input))))
        {
            forecast.Uncertainty = UncertainInputs.Restrict(whole, IsOfGround);
        }

        return forecast;
    }

    /// <summary>The first year that can be reported, and the last reading: of the heads or, with no column, of the observations.</summary>
    private static (double? First, double? Last) SpanOf(AssessRequest request)
    {
        var series = request.HasColumn()
            ? request.Ground.Aquifers.Select(aquifer => aquifer.WaterDepth)
            : request.Observations.Select(observation => observation.Subsidence ?? observation.LineOfSight);
        var records = series.Select(each => each?.Years).OfType<IList<double>>().Where(years => years.Count > 0).ToList();
        double? last = records.Max(years => (double?)years[^1]);
        return request.HasColumn() ? (records.Min(years => (double?)years[0]), last) : (OnsetOf(request), last);
    }

    private static double? OnsetOf(AssessRequest request)
    {
        var faults = new Faults();
        FieldLimits.Check(new ForecastRequest { Observations = { request.Observations } }, "", faults);
        Observations.Check(request.Observations, faults);
        return faults.Any ? null : ForecastJob.OnsetOf(request.Observations, request.Empirical);
    }

    // The forecast numbers only the variables that it was given.
    private static string InWholeRequest(string path, int[] places) =>
        VariableIndex().Replace(
            path, index => places[int.Parse(index.Value, CultureInfo.InvariantCulture)].ToString(CultureInfo.InvariantCulture));

    [GeneratedRegex(@"(?<=^uncertainty\.variables\[)[0-9]+")]
    private static partial Regex VariableIndex();

    [GeneratedRegex("^(report_years|datum_year|profile_years|uncertainty.correlations)")]
    private static partial Regex KnownFaults();
}
