using Subsidence.Reliability.Fitting;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Summaries;
using Subsidence.V1;

namespace Subsidence.Reliability;

/// <summary>
/// Reads probabilities from a tally as its method prescribes: from the samples themselves, or from the best fit to the corners.
/// </summary>
public sealed class Spread
{
    private const int MostEmpiricalSteps = 512;
    private const int MostBins = 60;

    private static readonly double[] Tail = [1e-5, 3e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 3e-3];

    // Every half per cent, and closer in the tails, where design probabilities lie.
    private static readonly double[] CurveLevels =
        [.. Tail, .. Enumerable.Range(1, 199).Select(step => step / 200.0), .. Tail.Reverse().Select(share => 1 - share)];

    private readonly Tally _tally;
    private readonly ReliabilityMethod _method;
    private readonly int _main;
    private readonly List<(FittedLaw Law, DistributionFit Fit)> _fits;

    /// <param name="mainOutput">The output that is described in full. Its family serves the others, so that a band is smooth.</param>
    /// <exception cref="InvalidInputException">Every sample failed.</exception>
    public Spread(UncertainInputs inputs, Tally tally, int mainOutput)
        : this(inputs.Method, tally, mainOutput)
    {
    }

    internal Spread(ReliabilityMethod method, Tally tally, int mainOutput)
    {
        if (tally.Outputs[mainOutput].Count == 0)
        {
            throw new InvalidInputException(
                "uncertainty.variables", $"give no sample that can be computed: {SamplingAccount.Causes(tally.Failures)}.");
        }

        (_tally, _method, _main) = (tally, method, mainOutput);
        _fits = _method == ReliabilityMethod.ExpertSets ? FitRanking.Of(tally.Outputs[mainOutput]) : [];
    }

    /// <summary>Null unless expert sets were run and their responses vary.</summary>
    internal FittedLaw? BestFit => _fits.Count > 0 ? _fits[0].Law : null;

    /// <param name="probabilities">Increasing, strictly between 0 and 1.</param>
    public double[] Quantiles(int output, IReadOnlyList<double> probabilities)
    {
        var summary = _tally.Outputs[output];
        var fits = _method != ReliabilityMethod.ExpertSets || output == _main ? _fits : FitRanking.Of(summary);
        if (fits.Count == 0)
        {
            return summary.Quantiles(probabilities);
        }

        var law = fits.Select(ranked => ranked.Law).FirstOrDefault(
            law => _fits.Count > 0 && law.Family == _fits[0].Law.Family, fits[0].Law);
        return [.. probabilities.Select(law.Quantile)];
    }

    public Distribution Describe(string output, string unit)
    {
        var summary = _tally.Outputs[_main];
        double[] headline = Quantiles(_main, [0.05, 0.5, 0.95]);
        return new Distribution
        {
            Output = output,
            Unit = unit,
            Method = _method,
            Evaluations = summary.Count + _tally.Failed,
            FailedEvaluations = _tally.Failed,
            Mean = summary.Mean,
            StandardDeviation = summary.StandardDeviation,
            Min = summary.Min,
            Max = summary.Max,
            P05 = headline[0],
            P50 = headline[1],
            P95 = headline[2],
            Exceedance = { Exceedance(summary) },
            EmpiricalExceedance = { _method == ReliabilityMethod.ExpertSets ? SteppedExceedance(summary) : [] },
            Fits = { _fits.Select(ranked => ranked.Fit) },
            Density = { Density(summary) },
        };
    }

    private static IEnumerable<CurvePoint> SteppedExceedance(Summary summary)
    {
        int below = 0, drawn = 0;
        foreach (var (value, count) in summary.Values)
        {
            below += count;
            if (drawn == 0 || below == summary.Count || below - drawn >= summary.Count / MostEmpiricalSteps)
            {
                yield return new CurvePoint { Value = value, Probability = 1 - ((double)drawn / summary.Count) };
                yield return new CurvePoint { Value = value, Probability = 1 - ((double)below / summary.Count) };
                drawn = below;
            }
        }
    }

    private IEnumerable<DensityBin> Density(Summary summary)
    {
        double[] ends = Quantiles(_main, [0.001, 0.999]);
        int bins = BestFit is null ? Math.Clamp((int)(2 * Math.Cbrt(summary.Count)), 1, MostBins) : MostBins;
        double width = (ends[1] - ends[0]) / bins;
        if (width <= 1e-14 * Math.Abs(ends[0]) || width < 1e-290)
        {
            return [];
        }

        double[] edges = [.. Enumerable.Range(0, bins + 1).Select(edge => ends[0] + (edge * width))];
        double[] shares = BestFit is { } fit ? [.. edges.Select(edge => fit.Law.Split(edge).Below)] : summary.Shares(edges);
        return Enumerable.Range(0, bins)
            .Select(bin => new DensityBin { Min = edges[bin], Max = edges[bin + 1], Density = (shares[bin + 1] - shares[bin]) / width });
    }

    private IEnumerable<CurvePoint> Exceedance(Summary summary)
    {
        double[] values = Quantiles(_main, CurveLevels);
        bool isFitted = _fits.Count > 0;
        return
        [
            new CurvePoint { Value = isFitted ? values[0] : summary.Min, Probability = 1 },
            .. values.Zip(CurveLevels, (value, level) => new CurvePoint { Value = value, Probability = Math.Round(1 - level, 12) }),
            new CurvePoint { Value = isFitted ? values[^1] : summary.Max, Probability = 0 },
        ];
    }
}
