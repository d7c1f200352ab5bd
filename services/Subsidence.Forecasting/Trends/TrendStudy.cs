using Subsidence.Core;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.Forecasting.Records;
using Subsidence.Forecasting.Theory;
using Subsidence.Reliability.Inputs;
using Subsidence.V1;

namespace Subsidence.Forecasting.Trends;

/// <summary>A request for an empirical forecast that has been checked, with its defaults filled in.</summary>
internal sealed class TrendStudy
{
    private const int DefaultSamples = 10_000;

    // A driver must cover the record to within this, or the fit would be to a guess at it.
    private const double YearsOfGrace = 1;

    private readonly QuantityBinder _binder;

    /// <exception cref="InvalidInputException">With every fault.</exception>
    public TrendStudy(ForecastRequest request)
    {
        (Written, Request) = (request, request.Clone());
        var faults = new Faults();
        var uncertainty = Request.Uncertainty?.Clone() ?? new Uncertainty { Samples = DefaultSamples };
        uncertainty.Method = uncertainty.Method == ReliabilityMethod.Unspecified ? ReliabilityMethod.MonteCarlo : uncertainty.Method;
        Inputs = UncertainInputs.Bind(Request, uncertainty, faults);
        Settings = Request.Empirical ?? new Empirical();
        FieldLimits.Check(Request, "", faults);
        TrendChecks.Check(Request, faults);
        faults.ThrowIfAny();

        Records = Observations.Read(Request.Observations);
        var whole = FittedOf(Records, Settings)!;
        OnsetYear = Settings.HasOnsetYear ? Settings.OnsetYear : whole.Years[0];
        Record = whole.Where(year => year >= OnsetYear);
        Datum = Settings.CountedFromOnset ? 0 : (OnsetYear < whole.Years[0] ? null : Polyline.At(whole.Years, whole.Values, OnsetYear));
        if (Record.Count < HindcastSplit.LeastSeen)
        {
            string since = Record.Count < whole.Count ? $" from the onset, {Figure.Year(OnsetYear)}, on" : "";
            throw new InvalidInputException(
                whole.Path,
                $"has only {Record.Count} {(Record.Count == 1 ? "reading" : "readings")}{since}. "
                + $"A trend needs at least {HindcastSplit.LeastSeen}.");
        }

        _binder = new QuantityBinder([.. Inputs.Variables.Select(variable => variable.Field)]);
        ReadDrivers(faults);
        ForecastYears.Check(Request, OnsetYear, "the onset", faults);
        Split = HindcastSplit.Of(Record, Request.Hindcast, faults);
        faults.ThrowIfAny();
        DatumYear = Request.HasDatumYear ? Request.DatumYear : OnsetYear;
        ReportYears = ForecastYears.ToReport(Request, OnsetYear, Record.Years[^1]);
    }

    public ForecastRequest Written { get; }

    public ForecastRequest Request { get; }

    public Empirical Settings { get; }

    public UncertainInputs Inputs { get; }

    public List<Record> Records { get; }

    /// <summary>The one that is fitted, from the onset on.</summary>
    public Record Record { get; }

    public double OnsetYear { get; }

    /// <summary>The record's value at the onset; null where the onset is before it and its datum unknown.</summary>
    public double? Datum { get; }

    public List<IDriver> Drivers { get; } = [];

    /// <summary>Why a driver that was given is not fitted.</summary>
    public List<Fault> UnusedDrivers { get; } = [];

    public HindcastSplit? Split { get; }

    public double DatumYear { get; }

    public double[] ReportYears { get; }

    public Wide[] Central => [.. Inputs.Variables.Select(variable => new Wide(variable.Field.Value))];

    /// <summary>The fits to list beside a column's forecast, over those of its report years that follow the onset.</summary>
    public static TrendStudy Beside(ForecastStudy column)
    {
        var request = new ForecastRequest
        {
            Ground = new Ground { Aquifers = { column.Request.Ground.Aquifers } },
            Observations = { column.Request.Observations },
            Empirical = column.Request.Empirical,
            Hindcast = new Hindcast { Skip = true },
        };
        double onset = new TrendStudy(request).OnsetYear;
        request.DatumYear = Math.Max(onset, column.DatumYear);
        request.ReportYears.Add(column.ReportYears.Where(year => year >= onset));
        return new TrendStudy(request);
    }

    /// <summary>The record that the settings name, or else the leading one of those long enough to fit.</summary>
    public static Record? FittedOf(List<Record> records, Empirical? settings)
    {
        var longEnough = records.FindAll(record => record.Count >= HindcastSplit.LeastSeen);
        return settings?.Observation.Length > 0 ? records.Find(record => record.Name == settings.Observation)
            : longEnough.Count > 0 ? Record.Leading(longEnough)
            : records.FirstOrDefault();
    }

    public bool Reads(NumberField variable) => _binder.HasRead(variable);

    public List<TrendFit> FitsTo(Record record) => TrendFit.Rank(record, OnsetYear, Datum, Drivers, Central);

    private void ReadDrivers(Faults faults)
    {
        foreach (var aquifer in (Request.Ground?.Aquifers ?? [])
            .Where(aquifer => Settings.Aquifer.Length == 0 || aquifer.Name == Settings.Aquifer))
        {
            var head = new History(aquifer, _binder);
            Admit(new HeadDecline(head), head.Years[0], head.LastReadingYear, $"ground.aquifers[{aquifer.Name}].water_depth");
        }

        if (Settings.Pumping.Count > 0)
        {
            var pumping = new CumulativePumping(Settings, _binder);
            Admit(pumping, pumping.FirstYear, pumping.LastYear, "empirical.pumping");
        }

        bool isWanted = Settings.Model is EmpiricalModel.HeadDecline or EmpiricalModel.PumpedVolume;
        if (isWanted && !Drivers.Exists(driver => driver is HeadDecline == (Settings.Model == EmpiricalModel.HeadDecline)))
        {
            faults.AddRange(UnusedDrivers);
            faults.Add(
                "empirical.model",
                $"needs {(Settings.Model == EmpiricalModel.HeadDecline ? "the heads of an aquifer" : "empirical.pumping")} for the years "
                + $"of '{Record.Name}'.");
        }
    }

    private void Admit(IDriver driver, double from, double to, string path)
    {
        if (from <= Record.Years[0] + YearsOfGrace && to >= Record.Years[^1] - YearsOfGrace && from < Record.Years[^1]
            && to > Record.Years[0])
        {
            Drivers.Add(driver);
            return;
        }

        string relation = to <= Record.Years[0] || from >= Record.Years[^1] ? "has no dates in common with" : "does not cover";
        UnusedDrivers.Add(new Fault
        {
            Path = path,
            Description = $"runs from {Figure.Year(from)} to {Figure.Year(to)}, and {relation} '{Record.Name}' "
                + $"({Figure.Year(Record.Years[0])} to {Figure.Year(Record.Years[^1])}).",
        });
    }
}
