using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.Reliability.Inputs;
using Subsidence.V1;

namespace Subsidence.Forecasting.Theory;

/// <summary>A forecast request that has been checked, with its defaults filled in.</summary>
internal sealed class ForecastStudy
{
    private const double DefaultTolerance = 0.0025;
    private const double DefaultYearsAhead = 50;
    private const int DefaultProfiles = 6;

    /// <exception cref="InvalidInputException">With every fault.</exception>
    public ForecastStudy(ForecastRequest request)
    {
        Written = request;
        Request = request.Clone();
        var faults = new Faults();
        Inputs = Request.Uncertainty is null ? null : UncertainInputs.Bind(Request, Request.Uncertainty, faults);
        FieldLimits.Check(Request, "", faults);
        var records = Request.Ground?.Aquifers.Select(aquifer => aquifer.WaterDepth).Where(series => series?.Years.Count > 0).ToList() ?? [];
        StartYear = records.Count > 0 ? records.Min(series => series.Years[0]) : Request.ReportYears.Append(Request.HasDatumYear ? Request.DatumYear : double.PositiveInfinity).Min();
        StartYear = double.IsFinite(StartYear) ? StartYear : 0;
        LastReadingYear = records.Count > 0 ? records.Max(series => series.Years[^1]) : StartYear;
        if (Request.Ground is not null)
        {
            GroundChecks.Check(Request.Ground, faults);
        }

        CheckYears(faults);
        CheckObservations(faults);
        faults.ThrowIfAny();

        var binder = new QuantityBinder(Inputs?.Variables ?? []);
        Layout = new ColumnLayout(Request.Ground!, binder);
        IdleVariables = [.. binder.Unread];
        DatumYear = Request.HasDatumYear ? Request.DatumYear : StartYear;
        ReportYears = Request.ReportYears.Count > 0 ? [.. Request.ReportYears] : RoundYears(StartYear, Math.Max(LastReadingYear, DatumYear) + DefaultYearsAhead);
        ProfileYears = Request.ProfileYears.Count > 0 ? [.. Request.ProfileYears] : SomeOf(ReportYears);
    }

    /// <summary>The request as it came.</summary>
    public ForecastRequest Written { get; }

    /// <summary>The request with the median of each variable that was left out.</summary>
    public ForecastRequest Request { get; }

    public UncertainInputs? Inputs { get; }

    /// <summary>Variables that the column does not use.</summary>
    public IReadOnlyList<UncertainInput> IdleVariables { get; }

    public ColumnLayout Layout { get; }

    /// <summary>The first head reading, when the ground is at rest.</summary>
    public double StartYear { get; }

    public double LastReadingYear { get; }

    public double DatumYear { get; }

    public double[] ReportYears { get; }

    public double[] ProfileYears { get; }

    public double Tolerance => Request.HasTolerance ? Request.Tolerance : DefaultTolerance;

    /// <summary>Each variable's central value, in every lane.</summary>
    public Wide[] Central => [.. Inputs?.Variables.Select(variable => new Wide(variable.Field.Value)) ?? []];

    public ColumnProblem ProblemAt(IEnumerable<double> years) => new(Layout, Central, StartYear, DatumYear, years, Tolerance);

    /// <summary>The start, then 20 to 50 round years up to the end.</summary>
    private static double[] RoundYears(double start, double end)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10((end - start) / 50)));
        double gap = decade * Array.Find([1.0, 2, 5, 10], factor => (end - start) / (decade * factor) <= 50);
        double first = Math.Floor(start / gap) + 1;
        return [start, .. Enumerable.Range(0, (int)(Math.Ceiling(end / gap) - first)).Select(index => (first + index) * gap), end];
    }

    private static double[] SomeOf(double[] years) =>
        [.. Enumerable.Range(0, DefaultProfiles).Select(order => years[(years.Length - 1) * order / (DefaultProfiles - 1)]).Distinct()];

    private void CheckYears(Faults faults)
    {
        (string Path, double? Year)[] earliest =
        [
            ("report_years[0]", Request.ReportYears.Count > 0 ? Request.ReportYears[0] : null),
            ("profile_years[0]", Request.ProfileYears.Count > 0 ? Request.ProfileYears[0] : null),
            ("datum_year", Request.HasDatumYear ? Request.DatumYear : null),
        ];
        foreach (var (path, year) in earliest.Where(entry => entry.Year < StartYear))
        {
            faults.Add(
                path,
                $"is {Figure.Exact(year!.Value)}, before the first head reading at {Figure.Exact(StartYear)}. "
                + "Years are on the same clock as the heads, not counted from their start.");
        }
    }

    private void CheckObservations(Faults faults)
    {
        foreach (var (index, observation) in Request.Observations.Index())
        {
            if (observation.HasBottomDepthM && observation.BottomDepthM <= observation.TopDepthM)
            {
                faults.Add(
                    $"{FieldPath.Element("observations", observation.Name, index)}.bottom_depth_m",
                    $"is {Figure.Exact(observation.BottomDepthM)}, but must be below top_depth_m, {Figure.Exact(observation.TopDepthM)}.");
            }
        }
    }
}
