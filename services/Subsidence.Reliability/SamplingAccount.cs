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
        ExplainCorrelations(inputs, explanation);
        string unit = distribution.Unit, clause = SubsidenceCode.Clause("4-6");
        if (inputs.Method == ReliabilityMethod.ExpertSets)
        {
            explanation.Step("Corners of the ranges", "n", $"2^{inputs.Groups.Count}", inputs.Count, clause: clause);
        }
        else
        {
            explanation.Step($"Samples, by {inputs.Method.Words()}", "n", $"seed {inputs.Seed}", inputs.Count, clause: clause);
            if (inputs.Count < FewSamples)
            {
                explanation.Warn(
                    "few_samples", $"With only {inputs.Count} samples the tails of the distribution are rough. Use {FewSamples} or more.")
                    .About("uncertainty.samples");
            }
        }

        explanation.Step("Mean of the responses", "μ", "Σ x / n", distribution.Mean, unit);
        explanation.Step("Standard deviation of the responses", "σ", "√(Σ (x − μ)² / (n − 1))", distribution.StandardDeviation, unit);
        string source = distribution.Fits.Count > 0 ? $"of the best fit, {distribution.Fits[0].Family}" : "of the responses";
        explanation.Step("Value with 50 % exceedance", "x50", $"median {source}", distribution.P50, unit, SubsidenceCode.Clause("4-6-9"));
        ReportFailures(tally.Failures, inputs.Count, inputs.Method == ReliabilityMethod.ExpertSets ? "corners" : "samples", explanation);
    }

    /// <summary>Lists the correlations that were used, and says whether they had to be repaired.</summary>
    public static void ExplainCorrelations(UncertainInputs inputs, Explanation explanation)
    {
        var pairs = inputs.Copula.Pairs;
        string Names(CorrelatedPair pair) => $"{inputs.Variables[pair.First].Path} and {inputs.Variables[pair.Second].Path}";
        foreach (var pair in pairs)
        {
            explanation.Step($"Correlation of {Names(pair)}", "ρ", $"written as {Figure.Exact(pair.Written)}", Math.Round(pair.Used, 6));
        }

        if (inputs.Copula.WasRepaired && pairs.MaxBy(pair => Math.Abs(pair.Used - pair.Written)) is { } worst)
        {
            explanation.Warn(
                    "correlations_repaired",
                    "The correlations cannot all hold as written, so the nearest set that can was used. The greatest change is between "
                    + $"{Names(worst)}, from {Figure.Exact(worst.Written)} to {Figure.Rounded(worst.Used)}.")
                .About(Copula.Path)
                .With("greatest_change", Math.Abs(worst.Used - worst.Written));
        }
        else if (pairs.Count > 0)
        {
            explanation.Note("correlations_valid", "The correlations are valid, and are used as written, through a normal copula.")
                .About(Copula.Path);
        }
    }

    internal static string Causes(IReadOnlyDictionary<string, int> failures)
    {
        var listed = failures.OrderByDescending(failure => failure.Value).Take(MostCausesListed).ToList();
        int others = failures.Values.Sum() - listed.Sum(failure => failure.Value);
        return string.Join("; ", listed.Select(failure => $"in {failure.Value}, {failure.Key}"))
            + (others > 0 ? $"; in {others}, other causes" : "");
    }

    internal static void WarnIfOutsideLaw(UncertainInput variable, Explanation explanation)
    {
        double value = variable.Field.Value;
        if (value < variable.Law.Quantile(0.001) - Slack(variable) || value > variable.Law.Quantile(0.999) + Slack(variable))
        {
            explanation.Warn(
                    "central_value_outside_law",
                    $"{variable.Path} is written as {Figure.Exact(value)}, which its law ({variable.Law.Description}) "
                    + "all but rules out. Samples replace the written value; they do not scale it or add to it.")
                .About(variable.Path);
        }
    }

    /// <param name="noun">What was run, such as "samples".</param>
    internal static void ReportFailures(IReadOnlyDictionary<string, int> failures, long runs, string noun, Explanation explanation)
    {
        int failed = failures.Values.Sum();
        if (failed == 0)
        {
            return;
        }

        double share = (double)failed / runs;
        string advice = failures.Keys.Any(cause => cause.StartsWith(Models.CalculationModel.LacksOutput, StringComparison.Ordinal))
            ? "Such runs may be failures themselves: to count them, choose an output that every run has, such as a utilisation."
            : "Narrow or truncate the laws, or use one that stays within physics, such as lognormal.";
        string message = $"{failed} of {runs} {noun} ({Figure.Percent(share, 2)}) could not be computed, and the statistics are of "
            + $"the rest: {Causes(failures)}. {advice}";
        (share > GraveFailedShare ? explanation.Critical("samples_failed", message) : explanation.Warn("samples_failed", message))
            .About("uncertainty.variables")
            .With("failed", failed)
            .With("evaluations", runs);
    }

    private static void ExplainInputs(UncertainInputs inputs, Explanation explanation)
    {
        explanation.Section("Uncertainty");
        foreach (var variable in inputs.Variables)
        {
            string origin = variable.WasLeftOut ? "its median" : "as written";
            explanation.Step($"{variable.Path} in the central calculation, {origin}", "", variable.Law.Description, variable.Field.Value);
            WarnIfOutsideLaw(variable, explanation);
        }
    }

    // A value written exactly on a bound is within its law.
    private static double Slack(UncertainInput variable) => variable.Law.Bounds is var (min, max) ? 0.05 * (max - min) : 0;
}
