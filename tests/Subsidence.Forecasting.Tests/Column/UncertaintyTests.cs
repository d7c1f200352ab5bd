using MathNet.Numerics.Distributions;
using Subsidence.Forecasting.Column;
using Subsidence.Forecasting.Theory;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Sampling;
using static Subsidence.Forecasting.Tests.Column.Columns;

namespace Subsidence.Forecasting.Tests.Column;

public class UncertaintyTests
{
    // Subsidence in 2075 is thickness × storage × (10 m + 50 years × rate).
    private static readonly string FreeDraining = $$$"""
        ground:
          layers: [{{{Sand("upper", 300)}}}, {name: bed, thickness_m: 20, unit_weight_kn_per_m3: 19, aquifer: main, {{{Storage(2e-5, 1e-3)}}}}]
          aquifers: [{name: main, water_depth: {years: [2015, 2025], values_m: [10, 20]}, future: {decline_m_per_year: 1}}]
        report_years: [2025, 2075]
        """;

    private static readonly string Delayed = $$$"""
        ground:
          layers:
          - {{{Sand("upper", 6, "table")}}}
          - {{{Clay("clay", 15, 2e-5, "compression: {void_ratio: 1, compression_index: 0.3, recompression_index: 0.01, preoverburden_kpa: 20}")}}}
          - {{{Sand("lower", 10)}}}
          aquifers:
          - {name: table, unconfined: true, water_depth: {years: [0, 10], values_m: [2, 4]}}
          - {name: main, water_depth: {years: [0, 10], values_m: [2, 9]}, future: {decline_m_per_year: 0.2}}
        report_years: [5, 20, 40]
        uncertainty:
          samples: 300
          variables:
          - {input: "ground.layers[clay].vertical_permeability_m_per_day", lognormal: {mean: 2e-5, standard_deviation: 4e-5}}
          - {input: "ground.layers[clay].compression.preoverburden_kpa", uniform: {min: 0, max: 60}}
          - {input: "ground.layers[upper].thickness_m", uniform: {min: 3, max: 12}}
          - {input: "ground.aquifers[table].future.past_trend_years", uniform: {min: 2, max: 10}}
          - {input: "ground.aquifers[table].water_depth.values_m[1]", uniform: {min: 2, max: 6}}
          - {input: "ground.aquifers[main].future.floor_depth_m", uniform: {min: 10, max: 18}}
        """;

    [Fact]
    public void MonteCarlo_OfAProductOfLognormals_IsLognormal()
    {
        var result = Forecast($$$"""
            {{{FreeDraining}}}
            uncertainty:
              samples: 100000
              variables:
              - {input: "ground.layers[bed].thickness_m", lognormal: {mean: 20, standard_deviation: 4}}
              - {input: "ground.layers[1].skeletal_storage.inelastic_per_m", lognormal: {mean: 1e-3, standard_deviation: 3e-4}}
            """);

        double variance = Math.Log(1.04) + Math.Log(1.09);
        var exact = new LogNormal(Math.Log(1.2) - (variance / 2), Math.Sqrt(variance));
        Close.To(1.2, result.Distribution.Mean, 0.004);
        Close.To(exact.StdDev, result.Distribution.StandardDeviation, 0.01);
        Close.To(exact.InverseCumulativeDistribution(0.05), result.Distribution.P05, 0.008);
        Close.To(exact.InverseCumulativeDistribution(0.95) / 6, result.Band.P95M[0], 0.008);
        Assert.All(
            result.Distribution.Exceedance, point => Close.To(1 - exact.CumulativeDistribution(point.Value), point.Probability, 0, 0.005));
        Assert.Contains(result.Findings, finding => finding.Code == "future_fall_not_uncertain");
    }

    [Fact]
    public void ExpertSets_RunEveryCorner()
    {
        var result = Forecast($$$"""
            {{{FreeDraining}}}
            uncertainty:
              variables:
              - {input: "ground.layers[bed].thickness_m", range: {min: 10, max: 30}}
              - {input: "ground.aquifers[main].future.decline_m_per_year", range: {min: 0, max: 1}}
            """);

        // The corners are 0.1, 0.3, 0.6 and 1.8 m.
        var distribution = result.Distribution;
        Assert.Equal((ReliabilityMethod.ExpertSets, 4), (distribution.Method, distribution.Evaluations));
        Close.To(0.7, distribution.Mean, 1e-9);
        Close.To(Math.Sqrt(1.74 / 3), distribution.StandardDeviation, 1e-9);
        Close.To(1.8, distribution.Max, 1e-9);
        Assert.DoesNotContain(result.Findings, finding => finding.Code == "future_fall_not_uncertain");
    }

    [Fact]
    public void MonteCarlo_WithNegativeThicknesses_CountsAndReportsThem()
    {
        var result = Forecast($$$"""
            {{{FreeDraining}}}
            uncertainty: {samples: 20000, variables: [{input: "ground.layers[bed].thickness_m", normal: {mean: 20, standard_deviation: 20}}]}
            """);

        Assert.Equal(20000, result.Distribution.Evaluations);
        Close.To(20000 * Normal.CDF(0, 1, -1), result.Distribution.FailedEvaluations, 0.05);
        Assert.True(result.Distribution.Min > 0);
        var finding = result.Findings.Single(finding => finding.Code == "samples_failed");
        Assert.Equal(Severity.Critical, finding.Severity);
        Assert.Contains("ground.layers[bed].thickness_m", finding.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void MonteCarlo_WhereSomeSamplesBreakARuleBetweenFields_CountsThem()
    {
        var result = Forecast($$$"""
            {{{FreeDraining}}}
            uncertainty: {samples: 20000, variables: [{input: "ground.layers[bed].skeletal_storage.elastic_per_m", uniform: {min: 0, max: 1.25e-3}}]}
            """);

        Close.To(4000, result.Distribution.FailedEvaluations, 0.05);
    }

    [Theory]
    [InlineData("{input: 'ground.layers[bed].thickness_m', range: {min: -5, max: 25}}", "must be above 0")]
    [InlineData("{input: 'ground.layers[bad].thickness_m', range: {min: 5, max: 25}}", "the nearest is 'bed'")]
    [InlineData("{input: 'ground.layers[bed].thickness', range: {min: 5, max: 25}}", "the nearest is 'thickness_m'")]
    [InlineData("{input: 'ground.layers[bed].thickness_m', range: {min: 25, max: 5}}", "at least min")]
    [InlineData("{input: 'ground.layers[bed].thickness_m'}", "has no law")]
    [InlineData("{input: 'ground.layers[bed].name', range: {min: 5, max: 25}}", "not a real number")]
    [InlineData("{input: 'report_years[0]', range: {min: 2020, max: 2030}}", "a moment on the clock")]
    public void Variable_ThatIsFaulty_IsRefusedWithTheCause(string variable, string cause) =>
        Assert.Contains(cause, Refusal($"{FreeDraining}\nuncertainty: {{variables: [{variable}]}}"), StringComparison.Ordinal);

    [Fact]
    public void Sample_InAnyLaneBesideAnyOthers_HasTheSameBits()
    {
        var study = new ForecastStudy(Yaml.Parse<ForecastRequest>(Delayed));
        int[] samples = [.. Enumerable.Range(0, 41)];

        double[] together = Evaluate(study, samples), reversed = Evaluate(study, [.. samples.Reverse()]);

        Assert.Equal(together, reversed.Reverse());
        Assert.Equal(together[7], Evaluate(study, [7])[0]);
    }

    [Fact]
    public void Sample_AgreesWithAForecastOfTheSameInputsWrittenOut()
    {
        var study = new ForecastStudy(Yaml.Parse<ForecastRequest>(Delayed));
        double[] sampled = Evaluate(study, [.. Enumerable.Range(0, 8)]);

        foreach (var (sample, subsidence) in sampled.Index())
        {
            foreach (var (index, variable) in study.Inputs!.Variables.Index())
            {
                variable.Field.Value = study.Inputs.Draw(index, sample);
            }

            var written = study.Request.Clone();
            (written.Uncertainty, written.Tolerance) = (null, 0.0005);
            Close.To(Forecast(written).Subsidence.ValuesM[^1], subsidence, Tolerance);
        }
    }

    private static double[] Evaluate(ForecastStudy study, int[] samples)
    {
        var model = new ColumnModel(study.ProblemAt(study.ReportYears), new SampledForecast(study, study.Inputs!).FindResolution(default));
        var batch = new Batch(study.Inputs!.Variables.Count, model.OutputCount, samples.Length);
        Sampler.Fill(batch, study.Inputs, samples);
        model.Evaluate(batch, default);
        return batch.Output(model.OutputCount - 1).ToArray();
    }
}
