using MathNet.Numerics.Distributions;
using Subsidence.Jobs;
using static Subsidence.Reliability.Tests.Analyses;

namespace Subsidence.Reliability.Tests;

/// <summary>Other calculations as models, and the shared kinds of uncertainty within those calculations.</summary>
public class CalculationTests
{
    // A confined sand 10 m thick under a fall of 10 m compacts by 100 times its specific storage.
    private const string Ground = """
        {layers: [{name: sand, thickness_m: 10, unit_weight_kn_per_m3: 20, aquifer: main,
          skeletal_storage: {elastic_per_m: 1e-4, inelastic_per_m: 1e-4}}],
         aquifers: [{name: main, water_depth: {years: [0, 10], values_m: [-10, 0]}}]}
        """;

    private const string Thickness = """{input: "ground.layers[sand].thickness_m", normal: {mean: 10, standard_deviation: 1}}""";
    private const string Fall = """{input: "ground.aquifers[main].water_depth.values_m[0]", normal: {mean: -10, standard_deviation: 1}}""";

    // Forward differences give a gradient of the second subsidence over 100 m.
    private const string Strain = """
        {strain: {scheme: DIFFERENCE_SCHEME_FORWARD, section: [{distance_m: 0, subsidence_m: 0, bedrock_depth_m: 90},
          {distance_m: 100, subsidence_m: 1, bedrock_depth_m: 80}, {distance_m: 200, subsidence_m: 1, bedrock_depth_m: 70}]}}
        """;

    [Theory]
    [InlineData("subsidence.values_m[-1]", false)]
    [InlineData("layers[sand].compaction.values_m[1]", true)]
    public void Forecast_ByItsFastModelOrRunWhole_GivesTheClosedForm(string output, bool isRunWhole)
    {
        var result = Forecast(output, $"{Method("form")}, target_cov: 0.2, samples: 128, max_evaluations: 600").Run();

        Close.To(3, result.Estimates[0].ReliabilityIndex, 0.01);
        Close.To(13, result.DesignPoints[0].Variables[0].Value, 0.003);
        AssertNear(Normal.CDF(0, 1, -3), result.Estimates[1]);
        Assert.Equal(("m", isRunWhole), (result.Unit, result.Findings.Any(finding => finding.Code == "calculation_run_whole")));
    }

    [Fact]
    public void Forecast_PastItsRecordWithAFixedFuture_CitesTheCode_AndPassesOnItsOwnWarnings()
    {
        var request = Forecast("subsidence.values_m[-1]");
        request.Calculation.Forecast.ReportYears.Add(30);
        var own = Analyses.Jobs.Create(request.Calculation.Forecast).RunInPlace<ForecastResult>().Findings
            .Where(finding => finding.Severity > Severity.Note).ToList();

        var result = request.Run();

        Assert.EndsWith("4-6-3", result.Finding("future_fall_not_uncertain").Clause);
        Assert.NotEmpty(own);
        Assert.All(own, finding => Assert.EndsWith(finding.Message, result.Finding(finding.Code).Message));
    }

    [Fact]
    public void Calculation_WhoseSamplesAreRefused_CountsThemByCause()
    {
        var result = Yaml.Parse<ReliabilityRequest>($$$"""
            {calculation: {{{Strain}}}, output: "points[1].subsidence_m", fails_above: 1.5,
              uncertainty: {samples: 1024, {{{Method("sobol")}}},
              variables: [{input: "calculation.strain.section[1].subsidence_m", uniform: {min: 0, max: 2}},
                {input: "section[1].distance_m", uniform: {min: 50, max: 250}}, {input: k, uniform: {min: 0, max: 1}}]}}
            """).Run();

        Assert.Equal(256, result.Estimates[0].FailedEvaluations);
        Assert.Contains("in 256, the request was refused (section[2].distance_m", result.Finding("samples_failed").Message);
        Assert.Contains(result.Findings, finding => finding.Code == "variable_has_no_effect" && finding.Path == "uncertainty.variables[2]");
        Close.To(0.25, result.FailureProbability, 0.1);
    }

    [Theory]
    [InlineData("subsidence.value_m[1]", "the nearest is 'values_m'")]
    [InlineData("subsidence.values_m", "is a list")]
    [InlineData("subsidence", "not a number")]
    [InlineData("subsidence.values_m[7]", "it has 2")]
    [InlineData("layers[snd].top_depth_m", "the nearest is 'sand'")]
    [InlineData("distribution.p50", "had no 'distribution'")]
    [InlineData("", "missing")]
    public void Output_ThatIsNotThere_IsRefused(string output, string words) =>
        AssertRefused(() => Forecast(output).Run(), "output", words);

    [Fact]
    public void Calculation_WithFaults_HasThemAllReportedUnderItsOwnPath()
    {
        var request = Forecast("subsidence.values_m[1]");
        request.ClearFailure();
        request.Calculation.Forecast.Ground.Layers[0].Aquifer = "other";
        request.Calculation.Forecast.Uncertainty = request.Uncertainty.Clone();

        Assert.Equal(
            ["calculation.forecast.ground.layers[sand].aquifer", "calculation.forecast.uncertainty", "fails_above"],
            Assert.Throws<InvalidInputException>(request.Run).Faults.Select(fault => fault.Path).Order());
    }

    [Fact]
    public void Reliability_AsItsOwnModel_IsRefused() => AssertRefused(
        () => new ReliabilityRequest { Calculation = new() { Reliability = Formula("x", X) } }.Run(), "calculation", "must hold one of");

    // The mean of a product is the product of the means plus the covariance.
    [Theory]
    [InlineData("latin_hypercube")]
    [InlineData("sobol")]
    public void ForecastItself_TakesDesignsAndCorrelation(string method)
    {
        var result = Analyses.Jobs.Create(Yaml.Parse<ForecastRequest>($$$"""
            {ground: {{{Ground}}}, report_years: [10], uncertainty: {samples: 2048, {{{Method(method)}}},
              variables: [{{{Thickness}}}, {{{Fall}}}],
              correlations: [{first: "ground.layers[sand].thickness_m", second: "ground.aquifers[main].water_depth.values_m[0]",
                coefficient: 0.8}]}}
            """)).RunInPlace<ForecastResult>();

        Close.To(1e-4 * (100 - 0.8), result.Distribution.Mean, 0.001);
        Assert.Contains(result.Findings, finding => finding.Code == "correlations_valid");
    }

    [Fact]
    public void Assessment_WithACorrelationAcrossItsGroups_IsRefused() => AssertRefused(
        () => Analyses.Jobs.Create(Yaml.Parse<AssessRequest>($$$"""
            {ground: {{{Ground}}}, uncertainty: {variables: [{{{Thickness}}}, {input: site.modulus_kpa, uniform: {min: 1e4, max: 2e4}}],
              correlations: [{first: "ground.layers[sand].thickness_m", second: site.modulus_kpa, coefficient: 0.5}]}}
            """)),
        "uncertainty.correlations[0]",
        "independent");

    private static ReliabilityRequest Forecast(string output, string settings = "samples: 16") => Yaml.Parse<ReliabilityRequest>($$$"""
        {calculation: {forecast: {ground: {{{Ground}}}, report_years: [5, 10]}}, output: "{{{output}}}", fails_above: 0.013,
          sensitivity_samples: 0, uncertainty: {variables: [{{{Thickness}}}], {{{settings}}} }}
        """);
}
