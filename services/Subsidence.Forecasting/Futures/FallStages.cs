using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Forecasting.Calibrating;
using Subsidence.Forecasting.Column.Accuracy;
using Subsidence.Forecasting.Theory;
using Subsidence.Jobs;
using Subsidence.Reliability;
using Subsidence.Reliability.Inputs;
using Subsidence.V1;

namespace Subsidence.Forecasting.Futures;

/// <summary>
/// The greatest steady fall of water that keeps subsidence within a limit. A sample exceeds the limit at any rate above its own
/// critical one, so the answer is the quantile of the critical rates at the accepted probability.
/// </summary>
internal sealed class FallStages
{
    private const double DefaultProbability = 0.1;
    private const int MostSamples = 2048;
    private const double FastestRate = 100;

    private readonly ForecastStudy _study;
    private readonly SubsidenceLimit _limit;
    private readonly UncertainInputs _inputs;
    private readonly List<Aquifer> _falling;
    private readonly double _fromYear;
    private readonly (double Least, double Greatest) _rates;

    public FallStages(ForecastStudy whole, CalibrationStages? calibration)
    {
        _limit = whole.Request.Limit;
        _falling = [.. whole.Request.Ground.Aquifers.Where(
            aquifer => _limit.Aquifers.Count == 0 || _limit.Aquifers.Contains(aquifer.Name))];
        var request = ScenarioStudies.WithFutures(
            whole,
            aquifer => _falling.Exists(each => each.Name == aquifer.Name) ? new FutureHeads { DeclineMPerYear = 0 } : null,
            MostSamples);
        request.ReportYears.Clear();
        request.ReportYears.Add(whole.ReportYears[^1]);
        _study = new ForecastStudy(request, _falling.Select(aquifer => $"ground.aquifers[{aquifer.Name}].future.decline_m_per_year"));

        // With nothing uncertain, two like samples stand for the one column.
        _inputs = _study.Inputs
            ?? UncertainInputs.Bind(request, new Uncertainty { Method = ReliabilityMethod.MonteCarlo, Samples = 2 }, new Faults());
        _fromYear = _falling.Max(aquifer => aquifer.WaterDepth.Years[^1]);

        // Water that reaches the surface in a tenth of the time, or the base of the profile in half of it, can do little more.
        double depth = _study.Layout.Layers.Sum(layer => layer.Thickness.Central);
        _rates = (
            -Math.Min(FastestRate, 10 * Math.Max(0.1, _falling.Max(aquifer => aquifer.WaterDepth.ValuesM[^1])) / Years),
            Math.Min(FastestRate, 2 * Math.Max(0.1, depth - _falling.Min(aquifer => aquifer.WaterDepth.ValuesM[^1])) / Years));

        var samples = new SampledForecast(_study, _inputs, calibration);
        var sampler = samples.SamplerFor(FallModel.Runs);
        int ownCount = _study.FirstParameter + _study.Parameters.Count, endStop = samples.Problem.StopAt(_study.ReportYears[0]);
        var planning = new Stage("Planning the search for the allowable fall", 1, (outputs, _, cancellation) =>
            Refinement.ForSamples(
                samples.Problem,
                [.. samples.Pilot(samples.PosteriorOf(outputs)).Take(4).SelectMany(each => AtRates(each, ownCount))],
                cancellation).ToBytes())
        {
            Needs = [calibration?.Fitting],
        };
        var searching =
            new Stage("Searching for the allowable fall", sampler.ChunkCount, (outputs, index, cancellation) => sampler.RunChunk(
            new FallModel(
                samples.Problem,
                Resolution.FromBytes(outputs[planning][0]),
                samples.PosteriorOf(outputs),
                ownCount,
                endStop,
                _limit.SubsidenceM,
                _rates),
            index,
            cancellation))
            {
                Needs = [planning, calibration?.Fitting],
                Fold = () => new TallyFold(1),
            };
        (Stages, Work) = ([planning, searching], samples.Work * FallModel.Runs);
    }

    public IReadOnlyList<Stage> Stages { get; }

    public double Work { get; }

    private double Years => _study.ReportYears[0] - _fromYear;

    public AllowableFall Read(StageOutputs outputs, Explanation explanation)
    {
        double probability = _limit.HasProbability ? _limit.Probability : DefaultProbability;
        var tally = TallyFold.Read(outputs[Stages[1]], 1);
        double rate = new Spread(_inputs, tally, 0).Quantiles(0, [probability])[0];
        if (tally.Failed > 0)
        {
            explanation.Warn(
                "limit_samples_failed",
                $"In the search for the allowable fall, {tally.Failed} of {_inputs.Count} samples could not be computed; "
                + "the answer is of the rest.").About("limit");
        }

        string goal = $"subsidence from {Figure.Year(_study.DatumYear)} to {Figure.Year(_study.ReportYears[0])} within "
            + $"{Figure.Exact(_limit.SubsidenceM)} m"
            + (_study.Inputs is null ? "" : $" with a chance of {Figure.Percent(1 - probability)}");
        string water = $"the water in {string.Join(" and ", _falling.Select(aquifer => $"'{aquifer.Name}'"))}";

        // The ends of the bracket stand for all beyond them, to within a bucket of the histogram.
        if (rate >= 0.998 * _rates.Greatest || rate <= 0.998 * _rates.Least)
        {
            return rate > 0
                ? new AllowableFall
                {
                    Outcome = FallOutcome.AnyFall,
                    Summary =
                    $"Any fall of {water}, down to its floor or the base of the profile, keeps {goal}."
                }
                : new AllowableFall
                {
                    Outcome = FallOutcome.Unattainable,
                    Summary =
                    $"No steady recovery of {water} keeps {goal}: too much is already under way."
                };
        }

        explanation.Section("Allowable fall of water");
        explanation.Step(
            "Rate at which subsidence reaches the limit",
            "",
            $"exceeded with probability {Figure.Exact(1 - probability)} among the samples' critical rates",
            rate,
            "m/year");
        string amount = $"{Figure.Rounded(Math.Abs(rate))} m a year from {Figure.Year(_fromYear)}, "
            + $"which is {Figure.Rounded(Math.Abs(rate) * Years)} m in all";
        return new AllowableFall
        {
            Outcome = rate >= 0 ? FallOutcome.FallAllowed : FallOutcome.RecoveryNeeded,
            DeclineMPerYear = rate,
            FallM = rate * Years,
            Summary = $"To keep {goal}, {water} {(rate >= 0 ? "may fall by at most" : "must rise by at least")} {amount}.",
        };
    }

    private IEnumerable<Wide[]> AtRates(Wide[] variables, int ownCount) => ((double[])[0, _rates.Greatest / 16, _rates.Greatest / 2])
        .Select(rate => variables.Select((value, index) => index < ownCount ? value : new Wide(rate)).ToArray());
}
