using Subsidence.Assessment;
using Subsidence.Forecasting;
using Subsidence.Forecasting.Strain;
using Subsidence.Forecasting.Theory;
using Subsidence.Jobs;

namespace Subsidence.Reliability.Tests;

/// <summary>Requests in few words.</summary>
internal static class Analyses
{
    public const string X = "{input: x, normal: {mean: 0, standard_deviation: 1}}";
    public const string Y = "{input: y, normal: {mean: 0, standard_deviation: 1}}";

    public static JobCatalog Jobs { get; } = new JobCatalog()
        .Add<AssessRequest>(AssessJob.Create).Add<ForecastRequest>(ForecastJob.Create).Add<StrainRequest>(StrainJob.Create);

    public static string Method(string name) => name.Length == 0 ? "seed: 1" : $"method: RELIABILITY_METHOD_{name.ToUpperInvariant()}";

    /// <param name="settings">Fields of the uncertainty.</param>
    /// <param name="more">Fields of the request. Sobol indices are left out unless these ask for them.</param>
    public static ReliabilityRequest Formula(string formula, string variables, string settings = "seed: 1", string more = "title: a")
    {
        var request = Yaml.Parse<ReliabilityRequest>($"{{uncertainty: {{variables: [{variables}], {settings}}}, {more}}}");
        (request.Formula, request.SensitivitySamples) = (formula, request.SensitivitySamples);
        return request;
    }

    /// <summary>Also holds every result to having no NaN or infinity.</summary>
    public static ReliabilityResult Run(this ReliabilityRequest request)
    {
        var result = ReliabilityJob.Create(request, Jobs, SubsidenceModel.Offer).RunInPlace<ReliabilityResult>();
        Assert.DoesNotMatch("NaN|Infinity|∞", result.ToString());
        return result;
    }

    public static Finding Finding(this ReliabilityResult result, string code) => Assert.Single(result.Findings, each => each.Code == code);

    public static void AssertRefused(Action action, string path, string words) => Assert.Contains(
        Assert.Throws<InvalidInputException>(action).Faults,
        fault => fault.Path == path && fault.Description.Contains(words, StringComparison.Ordinal));

    /// <summary>Within four of its own standard errors.</summary>
    public static void AssertNear(double expected, FailureEstimate estimate)
    {
        Assert.False(estimate.IsUpperBound);
        Close.To(expected, estimate.FailureProbability, 4 * estimate.Cov);
    }
}
