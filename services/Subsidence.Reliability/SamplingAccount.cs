using Subsidence.Core.Explanations;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Summaries;
using Subsidence.V1;

namespace Subsidence.Reliability;

/// <summary>The findings and steps of carrying uncertainty through a calculation.</summary>
public static class SamplingAccount
{
    private const int MostCausesListed = 5;
    private const int FewSamples = 1000;

    // Leaving out more than this share moves the tails, where design probabilities are read.
    private const double GraveFailedShare = 0.05;

    public static void Explain(UncertainInputs inputs, Tally tally, Distribution distribution, Explanation explanation)
    {
        ExplainInputs(inputs, explanation);
        string unit = distribution.Unit, clause = SubsidenceCode.Clause("4-6");
        if (inputs.Method == ReliabilityMethod.ExpertSets)
        {
            explanation.Step("Corners of the ranges", "n", $"2^{inputs.Variables.Count}", inputs.Count, clause: clause);
        }
        else
        {
            explanation.Step("Monte Carlo samples", "n", $"seed {inputs.Seed}", inputs.Count, clause: clause);
            if (inputs.Count < FewSamples)
            {
                explanation.Warn("few_samples", $"With only {inputs.Count} samples the tails of the distribution are rough. Use {FewSamples} or more.")
                    .About("uncertainty.samples");
            }
        }

        explanation.Step("Mean of the responses", "μ", "Σ x / n", distribution.Mean, unit);
        explanation.Step("Standard deviation of the responses", "σ", "√(Σ (x − μ)² / (n − 1))", distribution.StandardDeviation, unit);
        string source = distribution.Fits.Count > 0 ? $"of the best fit, {distribution.Fits[0].Family}" : "of the responses";
        explanation.Step("Value with 50 % exceedance", "x50", $"median {source}", distribution.P50, unit, SubsidenceCode.Clause("4-6-9"));
        ReportFailures(inputs, tally, explanation);
    }

    internal static string Causes(Tally tally)
    {
        var listed = tally.Failures.OrderByDescending(failure => failure.Value).Take(MostCausesListed).ToList();
        int others = tally.Failed - listed.Sum(failure => failure.Value);
        return string.Join("; ", listed.Select(failure => $"in {failure.Value}, {failure.Key}")) + (others > 0 ? $"; in {others}, other causes" : "");
    }

    private static void ExplainInputs(UncertainInputs inputs, Explanation explanation)
    {
        explanation.Section("Uncertainty");
        foreach (var variable in inputs.Variables)
        {
            string origin = variable.WasLeftOut ? "its median" : "as written";
            explanation.Step($"{variable.Path} in the central calculation, {origin}", "", variable.Law.Description, variable.Field.Value);
            if (variable.Field.Value < variable.Law.Quantile(0.001) - Slack(variable) || variable.Field.Value > variable.Law.Quantile(0.999) + Slack(variable))
            {
                explanation.Warn(
                        "central_value_outside_law",
                        $"{variable.Path} is written as {Figure.Exact(variable.Field.Value)}, which its law ({variable.Law.Description}) "
                        + "all but rules out. Samples replace the written value; they do not scale it or add to it.")
                    .About(variable.Path);
            }
        }
    }

    // A value written exactly on a bound is within its law.
    private static double Slack(UncertainInput variable) => variable.Law.Bounds is var (min, max) ? 0.05 * (max - min) : 0;

    private static void ReportFailures(UncertainInputs inputs, Tally tally, Explanation explanation)
    {
        if (tally.Failed == 0)
        {
            return;
        }

        double share = (double)tally.Failed / inputs.Count;
        string noun = inputs.Method == ReliabilityMethod.ExpertSets ? "corners" : "samples";
        string message = $"{tally.Failed} of {inputs.Count} {noun} ({Figure.Percent(share, 2)}) could not be computed, and the statistics are of "
            + $"the rest: {Causes(tally)}. Narrow the laws, or use one that stays within physics, such as lognormal.";
        (share > GraveFailedShare ? explanation.Critical("samples_failed", message) : explanation.Warn("samples_failed", message))
            .About("uncertainty.variables")
            .With("failed", tally.Failed)
            .With("evaluations", inputs.Count);
    }
}
