using System.Globalization;
using System.Text.RegularExpressions;
using Subsidence.Assessment.Deciding;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting;
using Subsidence.Jobs;
using Subsidence.Reliability.Inputs;
using Subsidence.V1;

namespace Subsidence.Assessment.Inputs;

/// <summary>The forecast that an assessment needs: counted from construction to the end of the service life [7-1-1].</summary>
internal static partial class ForecastPlan
{
    private const int YearsOfPast = 16;
    private const int YearsOfLife = 25;

    public static bool IsOfGround(string input) => input.StartsWith("ground.", StringComparison.Ordinal);

    /// <summary>Null where the forecast is refused; its faults join the others.</summary>
    public static IJob? CreateJob(AssessRequest request, Faults faults)
    {
        double? first = FirstReading(request.Ground);
        if (request.Building is { HasConstructionYear: true } building && building.ConstructionYear < first)
        {
            faults.Add(
                "building.construction_year",
                FormattableString.Invariant($"is {building.ConstructionYear:0.##}, but the heads are known only from {first:0.##}."));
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

    public static ExceedanceCurve CurveOf(ForecastResult forecast) =>
        forecast.Distribution is { Exceedance.Count: > 1 } distribution
            ? ExceedanceCurve.Through(distribution.Exceedance.Select(point => (point.Value, point.Probability)))
            : ExceedanceCurve.Certain(forecast.Subsidence.ValuesM[^1]);

    public static ForecastRequest RequestFor(AssessRequest request)
    {
        var building = request.Building ?? new();
        double? first = FirstReading(request.Ground), last = Records(request.Ground).Max(years => (double?)years[^1]);
        double construction = Math.Max(building.HasConstructionYear ? building.ConstructionYear : last ?? 0, first ?? double.MinValue);
        double life = CaseReader.ServiceLifeOf(building), start = first ?? construction;
        var past = Enumerable.Range(0, construction - start > 1e-3 ? YearsOfPast : 0)
            .Select(step => start + ((construction - start) * step / YearsOfPast));
        var future = Enumerable.Range(0, YearsOfLife + 1).Select(step => construction + (life * step / YearsOfLife));
        var forecast = new ForecastRequest
        {
            Title = request.Title,
            Ground = request.Ground,
            DatumYear = construction,
            ReportYears = { past, future },
            Observations = { request.Observations },
        };
        request.Tolerance.If(request.HasTolerance).Into(tolerance => forecast.Tolerance = tolerance);
        if (request.Uncertainty is { } whole && whole.Variables.Any(variable => IsOfGround(variable.Input)))
        {
            forecast.Uncertainty = UncertainInputs.Restrict(whole, IsOfGround);
        }

        return forecast;
    }

    private static double? FirstReading(Ground ground) => Records(ground).Min(years => (double?)years[0]);

    private static IEnumerable<IList<double>> Records(Ground ground) =>
        ground.Aquifers.Select(aquifer => aquifer.WaterDepth?.Years).OfType<IList<double>>().Where(years => years.Count > 0);

    // The forecast numbers only the variables that it was given.
    private static string InWholeRequest(string path, int[] places) =>
        VariableIndex().Replace(
            path, index => places[int.Parse(index.Value, CultureInfo.InvariantCulture)].ToString(CultureInfo.InvariantCulture));

    [GeneratedRegex(@"(?<=^uncertainty\.variables\[)[0-9]+")]
    private static partial Regex VariableIndex();

    [GeneratedRegex("^(report_years|datum_year|profile_years|uncertainty.correlations)")]
    private static partial Regex KnownFaults();
}
