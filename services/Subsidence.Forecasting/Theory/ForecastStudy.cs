using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Calibrating;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.Forecasting.Futures;
using Subsidence.Forecasting.Records;
using Subsidence.Reliability.Inputs;
using Subsidence.V1;

namespace Subsidence.Forecasting.Theory;

/// <summary>A request for a column's forecast that has been checked, with its defaults filled in.</summary>
internal sealed class ForecastStudy
{
    private const double DefaultTolerance = 0.0025;
    private const int DefaultProfiles = 6;

    // Each member of an ensemble then meets some eight draws of its model error.
    private const int SamplesOfEnsemble = 1024;

    private readonly QuantityBinder _binder;
    private readonly List<NumberField> _fields;

    /// <param name="freePaths">Inputs that the caller will set itself. They are the last variables.</param>
    /// <exception cref="InvalidInputException">With every fault.</exception>
    public ForecastStudy(ForecastRequest request, params IEnumerable<string> freePaths)
    {
        (Written, Request) = (request, request.Clone());
        var faults = new Faults();
        Parameters = Request.Calibration is null ? [] : Parameter.Bind(Request, faults);
        Inputs = BindUncertainty(faults);
        FieldLimits.Check(Request, "", faults);
        var ground = Request.Ground;
        var heads = ground.Aquifers.Select(aquifer => aquifer.WaterDepth).Where(series => series?.Years.Count > 0).ToList();
        var asked = Request.ReportYears.Concat(Request.ProfileYears).Concat(Request.HasDatumYear ? [Request.DatumYear] : []);
        StartYear = (heads.Count > 0 ? heads.Select(series => series.Years[0]) : asked)
            .Concat(ground.SurfaceLoads.Select(load => load.StartYear)).DefaultIfEmpty(0).Min();
        LastReadingYear = heads.Count > 0 ? heads.Max(series => series.Years[^1]) : StartYear;
        GroundChecks.Check(ground, faults);
        ForecastYears.Check(Request, StartYear, "the first head reading", faults);
        Observations.Check(Request.Observations, faults);
        FutureChecks.Check(Request, faults);
        faults.ThrowIfAny();

        _fields =
        [
            .. Inputs?.Variables.Select(variable => variable.Field) ?? [],
            .. Parameters.Select(parameter => parameter.Field),
            .. freePaths.Select(FieldAt),
        ];
        _binder = new QuantityBinder(_fields);
        Layout = new ColumnLayout(ground, _binder);
        DatumYear = Request.HasDatumYear ? Request.DatumYear : StartYear;
        ReportYears = ForecastYears.ToReport(Request, StartYear, LastReadingYear);
        ProfileYears = Request.ProfileYears.Count > 0
            ? [.. Request.ProfileYears]
            : [.. Enumerable.Range(0, DefaultProfiles)
                .Select(order => ReportYears[(ReportYears.Length - 1) * order / (DefaultProfiles - 1)]).Distinct()];
    }

    /// <summary>The request as it came.</summary>
    public ForecastRequest Written { get; }

    /// <summary>The request with the median of each variable that was left out.</summary>
    public ForecastRequest Request { get; }

    /// <summary>Null where nothing is sampled. A calibration is always sampled, if need be with no variables.</summary>
    public UncertainInputs? Inputs { get; }

    /// <summary>Among the column's variables, these follow the uncertain inputs.</summary>
    public IReadOnlyList<Parameter> Parameters { get; }

    public int FirstParameter => Inputs?.Variables.Count ?? 0;

    public ColumnLayout Layout { get; }

    /// <summary>The first head reading or load, when the ground is at rest.</summary>
    public double StartYear { get; }

    public double LastReadingYear { get; }

    public double DatumYear { get; }

    public double[] ReportYears { get; }

    public double[] ProfileYears { get; }

    public double Tolerance => Request.HasTolerance ? Request.Tolerance : DefaultTolerance;

    /// <summary>Each variable's central value, in every lane.</summary>
    public Wide[] Central => [.. _fields.Select(variable => new Wide(variable.Value))];

    /// <summary>Whether the column uses a variable at all.</summary>
    public bool Reads(NumberField variable) => _binder.HasRead(variable);

    public ColumnProblem ProblemAt(IEnumerable<double> years) => new(Layout, Central, StartYear, DatumYear, years, Tolerance);

    /// <summary>For setting beside measurements, where what counts is the movement over the whole record.</summary>
    public ColumnProblem ProblemForRecords(IEnumerable<double> years) =>
        new(Layout, Central, StartYear, years.Min(), years, Tolerance) { IsJudgedAsAWhole = true };

    /// <summary>The same column with nothing uncertain, and its parameters at these scores.</summary>
    public ForecastStudy At(double[] scores)
    {
        var request = Request.Clone();
        (request.Uncertainty, request.Calibration, request.Hindcast) = (null, null, null);
        foreach (var (parameter, score) in Parameters.Zip(scores))
        {
            FieldIn(request, parameter.Path).Value = parameter.ValueAt(score);
        }

        return new ForecastStudy(request);
    }

    private static NumberField FieldIn(ForecastRequest request, string path) =>
        FieldPath.TryFindNumber(request, path, out var field, out string problem)
            ? field
            : throw new InvalidInputException(path, $"cannot be set: {problem}.");

    private NumberField FieldAt(string path) => FieldIn(Request, path);

    private UncertainInputs? BindUncertainty(Faults faults)
    {
        if (Request.Calibration is null)
        {
            UncertainInputs.RequireVariables(Request.Uncertainty, faults);
            return Request.Uncertainty is null ? null : UncertainInputs.Bind(Request, Request.Uncertainty, faults);
        }

        var uncertainty = Request.Uncertainty?.Clone() ?? new Uncertainty();
        if (uncertainty is { Variables.Count: 0, HasSamples: false })
        {
            uncertainty.Samples = SamplesOfEnsemble;
        }

        if (uncertainty.Method == ReliabilityMethod.ExpertSets)
        {
            faults.Add(
                "uncertainty.method",
                "is expert_sets, but a calibration's ensemble has no corners. Use monte_carlo, which samples each range evenly.");
        }

        uncertainty.Method = uncertainty.Method == ReliabilityMethod.Unspecified ? ReliabilityMethod.MonteCarlo : uncertainty.Method;
        var inputs = UncertainInputs.Bind(Request, uncertainty, faults);
        foreach (var variable in inputs.Variables.Where(variable => Parameters.Any(parameter => parameter.Field == variable.Field)))
        {
            faults.Add("uncertainty.variables", $"names {variable.Path}, which is calibrated too. List it in one place only.");
        }

        return inputs;
    }
}
