using AngleSharp.Html.Parser;
using Subsidence.Forecasting;
using Subsidence.Forecasting.Theory;
using Subsidence.Jobs;
using Subsidence.Reliability;

namespace Subsidence.Reports.Tests;

public class ReliabilityPageTests
{
    [Fact]
    public void ComparedMethods_ShowEveryPlot_AndARowEach()
    {
        var page = new HtmlParser().ParseDocument(Of(Samples.Example<ReliabilityRequest>("code-methods.yaml")).Html());

        string captions = string.Join('\n', page.QuerySelectorAll("figcaption").Select(caption => caption.TextContent));
        Assert.All(
            ["PDF", "(CDF), between its bounds", "Convergence", "side by side", "Tornado", "Sobol indices"],
            plot => Assert.Contains(plot, captions, StringComparison.Ordinal));
        Assert.Equal(4, page.QuerySelectorAll("#methods tbody tr").Length);
    }

    [Fact]
    public void Headline_CountsRunsWithNoAnswer_BothWays()
    {
        var request = Yaml.Parse<ReliabilityRequest>("""
            {formula: sqrt(x), fails_above: 0.5, uncertainty: {method: RELIABILITY_METHOD_SOBOL, samples: 65536,
             variables: [{input: x, uniform: {min: -1, max: 1}}]}}
            """);

        // Half have no root, and three quarters of the rest fail.
        Assert.Contains(
            "is 0.875 if runs with no answer are failures, and 0.75 if they are left out", Of(request).Summary(200),
            StringComparison.Ordinal);
    }

    [Fact]
    public void PlainExample_RunsTheColumnAsItsModel()
    {
        var request = Samples.Example<ReliabilityRequest>("plain/reliability.yaml");
        (request.Uncertainty.MaxEvaluations, request.SensitivitySamples) = (300, 0);

        Assert.Contains("subsidence.values_m[-1] is above 1.5 m", Of(request).Summary(200), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("'1'", "min: 0, max: 1", "MONTE_CARLO")]
    [InlineData("x", "min: 1, max: 1", "UNSPECIFIED")]
    [InlineData("-x", "min: 1, max: 2", "SUBSET_SIMULATION")]
    [InlineData("x", "min: 1, max: 2", "RANDOM_SETS")]
    [InlineData("1 / x", "min: -1, max: 1", "POINT_ESTIMATES")]
    public void Page_OfASparseResult_HoldsNoBrokenNumber(string formula, string range, string method)
    {
        var report = Of(Yaml.Parse<ReliabilityRequest>($$$"""
            formula: {{{formula}}}
            uncertainty: {method: RELIABILITY_METHOD_{{{method}}}, max_evaluations: 2000, variables: [{input: x, range: { {{{range}}} }}]}
            """));

        Assert.DoesNotMatch("NaN|Infinity|∞", report.Html() + report.Summary(100));
    }

    private static Report Of(ReliabilityRequest request)
    {
        var job = ReliabilityJob.Create(request, new JobCatalog().Add<ForecastRequest>(ForecastJob.Create), SubsidenceModel.Offer);
        return new Report(new() { Reliability = request }, new() { Reliability = job.RunInPlace<ReliabilityResult>() });
    }
}
