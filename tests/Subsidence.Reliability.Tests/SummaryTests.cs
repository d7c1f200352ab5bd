using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Subsidence.Reliability.Fitting;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Summaries;

namespace Subsidence.Reliability.Tests;

public class SummaryTests
{
    public static TheoryData<string> Families => ["normal", "lognormal", "gamma", "weibull", "gumbel", "uniform"];

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1e9, 1)]
    [InlineData(-1e6, 1)]
    [InlineData(-3e-8, 1e-8)]
    public void Tally_MergedFromChunks_AgreesWithTheSortedValues(double mean, double deviation)
    {
        double[] values = [.. Normal.Samples(new Random(1), mean, deviation).Take(5000)];
        var merged = new Tally(1);
        foreach (double[] chunk in values.Chunk(700))
        {
            merged.Merge(TallyOf(chunk).ToBytes());
        }

        var summary = merged.Outputs[0];
        Array.Sort(values);
        Close.To(values.Mean(), summary.Mean, 1e-12);
        Close.To(values.StandardDeviation(), summary.StandardDeviation, 1e-6);
        Assert.Equal((5000, values[0], values[^1]), (summary.Count, summary.Min, summary.Max));
        int[] ranks = [0, 49, 2499, 4949, 4999];
        Assert.All(
            ranks.Zip(summary.Quantiles([.. ranks.Select(rank => (rank + 0.5) / 5000)])),
            pair => Close.To(values[pair.First], pair.Second, 0, 0.005 * deviation));
        Assert.Equal(TallyOf(values).Outputs[0].Values, summary.Values);
    }

    [Fact]
    public void Tally_OfAValueThatIsNotFinite_CountsAFailure()
    {
        var tally = TallyOf([1, double.NaN, 3, double.PositiveInfinity]);

        Assert.Equal((2, 2, 2.0), (tally.Failed, tally.Outputs[0].Count, tally.Outputs[0].Mean));
    }

    [Fact]
    public void Summary_OfAConstant_HasThatValueAtEveryProbabilityAndNoFit()
    {
        var summary = TallyOf([0.3, 0.3, 0.3]).Outputs[0];

        Assert.Equal([0.3, 0.3], summary.Quantiles([0.01, 0.99]));
        Assert.Empty(FitRanking.Of(summary));
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Ranking_OfValuesFromAFamily_PutsThatFamilyFirstWithItsQuantiles(string family)
    {
        Func<double, double> quantile = family switch
        {
            "normal" => share => Normal.InvCDF(10, 2, share),
            "lognormal" => share => LogNormal.InvCDF(0, 0.6, share),
            "gamma" => share => Gamma.InvCDF(3, 2, share),
            "weibull" => share => 4 * Math.Pow(-Math.Log(1 - share), 1 / 2.2),
            "gumbel" => share => 10 - (2 * Math.Log(-Math.Log(share))),
            _ => share => 2 + (5 * share),
        };

        var best = FitRanking.Of(TallyOf([.. Enumerable.Range(0, 4096).Select(rank => quantile((rank + 0.5) / 4096))]).Outputs[0])[0];

        Assert.Equal(family, best.Fit.Family);
        Assert.InRange(best.Fit.GreatestDifference, 0, 0.005);
        Close.To(quantile(0.9), best.Law.Quantile(0.9), 0.005);
    }

    private static Tally TallyOf(double[] values)
    {
        var batch = new Batch(0, 1, values.Length);
        batch.Reset(values.Length);
        values.CopyTo(batch.Output(0));
        var tally = new Tally(1);
        tally.Add(batch);
        return tally;
    }
}
