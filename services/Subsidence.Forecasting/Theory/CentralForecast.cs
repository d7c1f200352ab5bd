using Subsidence.Core.Explanations;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Column.Layout;
using Subsidence.Forecasting.Column.Solver;
using Subsidence.V1;

namespace Subsidence.Forecasting.Theory;

/// <summary>The forecast with one value for every input: a batch of one, read in full detail.</summary>
internal sealed class CentralForecast
{
    // Under a nanometre there is only rounding.
    private const int MeaningfulDecimals = 9;

    private readonly ForecastStudy _study;
    private readonly ColumnProblem _problem;
    private readonly Reading[] _readings;
    private readonly double _recordEnd;

    private CentralForecast(ForecastStudy study)
    {
        _study = study;
        _recordEnd = Math.Min(study.LastReadingYear, study.ReportYears[^1]);
        _problem = study.ProblemAt([study.StartYear, _recordEnd, .. study.ReportYears, .. study.ProfileYears]);
        _readings = new Reading[_problem.Stops.Length];
    }

    private Reading Datum => _readings[_problem.DatumStop];

    public static ForecastResult Run(ForecastStudy study, CancellationToken cancellation) => new CentralForecast(study).Solve(cancellation);

    private ForecastResult Solve(CancellationToken cancellation)
    {
        var (resolution, error) = Refinement.ForCentral(_problem, cancellation);
        var column = _problem.Build(resolution);
        column.Begin(_problem.Central);
        foreach (var (stop, year) in _problem.Stops.Index())
        {
            column.AdvanceTo(stop, cancellation);
            bool needsProfile = stop == 0 || stop == _problem.DatumStop || year == _study.ReportYears[^1]
                || _study.ProfileYears.Contains(year);
            _readings[stop] = new Reading(
                [.. column.Parts().Select(part => (part.Total[0], part.Permanent[0]))],
                Math.Round(column.StillToCome(cancellation), MeaningfulDecimals) + 0.0,
                column.Context.Overburden.WaterDepths[_study.Layout.SurfaceHead][0],
                needsProfile ? ColumnProfiles.Read(column, year) : null);
        }

        Refinement.ThrowIfFailed(column.Failures[0]);
        var result = Assemble(column.Context.Overburden.Strata);
        result.EstimatedError = error;

        var explanation = new Explanation();
        var last = At(_study.ReportYears[^1]);
        GroundFindings.Report(_study, _problem, result, [_readings[0].Profile!, last.Profile!], explanation);
        ColumnSteps.Write(_study, result, _readings[0].Profile!, last.Profile!, column, explanation);
        result.Findings.Add(explanation.Findings);
        result.Steps.Add(explanation.Steps);
        return result;
    }

    private ForecastResult Assemble(Stratum[] strata)
    {
        var (total, elastic, permanent) = Split(0, _study.Layout.PartCount);
        return new ForecastResult
        {
            Subsidence = total,
            Elastic = elastic,
            Permanent = permanent,
            StillToCome = Series(reading => reading.StillToCome),
            StillToComeAfterRecordM = At(_recordEnd).StillToCome,
            DatumYear = _study.DatumYear,
            WaterTableDepth = Series(reading => reading.WaterTableDepth),
            Layers = { _study.Layout.Layers.Zip(strata, Describe) },
            Aquifers = { _study.Layout.Heads.Where((head, index) => head.IsRecorded || _study.Layout.Uses(index)).Select(Describe) },
            Profiles = { _study.ProfileYears.Select(year => FromDatum(At(year).Profile!)) },
        };
    }

    private LayerCompaction Describe(LayerLayout layer, Stratum stratum)
    {
        var (total, elastic, permanent) = Split(layer.Part, 1 + layer.Interbeds.Length);
        return new LayerCompaction
        {
            Name = layer.Name,
            TopDepthM = stratum.Top[0],
            BottomDepthM = stratum.Bottom[0],
            Compaction = total,
            Elastic = elastic,
            Permanent = permanent,
            Interbeds =
            {
                layer.Interbeds.Select(beds => new InterbedCompaction { Name = beds.Name, Compaction = Split(beds.Part, 1).Total }),
            },
        };
    }

    private AquiferHeads Describe(History head) =>
        new Turns(head, _problem.Central, _study.StartYear, _problem.Stops)
            .Describe(head.IsRecorded ? head.LastReadingYear : _study.StartYear);

    private (LengthSeries Total, LengthSeries Elastic, LengthSeries Permanent) Split(int firstPart, int partCount)
    {
        var parts = Enumerable.Range(firstPart, partCount);
        double Total(Reading reading) => parts.Sum(part => reading.Parts[part].Total - Datum.Parts[part].Total);
        double Permanent(Reading reading) => parts.Sum(part => reading.Parts[part].Permanent - Datum.Parts[part].Permanent);
        return (Series(Total), Series(reading => Total(reading) - Permanent(reading)), Series(Permanent));
    }

    private Profile FromDatum(Profile fromStart)
    {
        var profile = fromStart.Clone();
        profile.SubsidenceM.Clear();
        profile.SubsidenceM.Add(fromStart.SubsidenceM.Zip(Datum.Profile!.SubsidenceM, (now, then) => now - then));
        return profile;
    }

    private LengthSeries Series(Func<Reading, double> value) =>
        new() { Years = { _study.ReportYears }, ValuesM = { _study.ReportYears.Select(year => value(At(year))) } };

    private Reading At(double year) => _readings[_problem.StopAt(year)];

    private sealed record Reading((double Total, double Permanent)[] Parts, double StillToCome, double WaterTableDepth, Profile? Profile);
}
