using Subsidence.Core.Explanations;
using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Methods;
using Subsidence.V1;

namespace Subsidence.Reliability.Explaining;

/// <summary>Sets the methods' answers into the result, and says how far each can be trusted.</summary>
internal static class EstimateAccount
{
    // FORM within this factor of the sampled interval is as good as it is expected to be; beyond the second it misleads.
    private const double FormSlack = 1.2;
    private const double GraveFormError = 2;

    /// <param name="answers">The main method's first.</param>
    /// <exception cref="CalculationFailedException">No method has an answer.</exception>
    public static void Explain(Inquiry inquiry, List<Answer> answers)
    {
        var (study, result, explanation) = (inquiry.Study, inquiry.Result, inquiry.Explanation);
        var main = answers.Find(answer => answer.Estimate.HasFailureProbability)
            ?? throw new CalculationFailedException(WhyNoAnswer(answers[0]));
        result.Estimates.Add(answers.OrderBy(answer => answer != main).Select(answer => answer.Estimate));
        (result.FailureProbability, result.IsUpperBound, result.Method) =
            (main.Estimate.FailureProbability, main.Estimate.IsUpperBound, main.Estimate.Method);
        result.Summary = Summary(study, main.Estimate);
        foreach (var answer in answers.Where(answer => answer == main || answer.Estimate.Stop != StopReason.Superseded))
        {
            ReportStop(inquiry, answer);
        }

        if (study.Request.FailureCase == ReliabilityRequest.FailureOneofCase.None && result.FailureProbability is > 0.5 and < 1
            && !result.IsUpperBound)
        {
            explanation.Warn(
                    "failure_likely",
                    "Failure is more likely than not, and was taken to lie below 0. If the output is a load less a capacity, "
                    + "write fails_above: 0.")
                .About("fails_above");
        }

        ReportLostRuns(explanation, main, answers);
        var sampled = result.Estimates.Where(estimate => estimate.HasUpper && estimate.Method != ReliabilityMethod.RandomSets).ToList();
        CheckForm(inquiry, sampled);
        CheckAgreement(explanation, sampled);
        if (result.Distribution is { } spread && spread.Max - spread.Min <= 1e-14 * Math.Abs(spread.Max) && !sampled.Exists(Varied))
        {
            explanation.Warn(
                "output_constant",
                $"The output was {Figure.Exact(spread.Min)} in all {spread.Evaluations - spread.FailedEvaluations} "
                + "runs that show its spread. Check that the variables reach it.");
        }
    }

    private static bool Varied(FailureEstimate estimate) => estimate is { IsUpperBound: false, FailureProbability: < 1 };

    private static string Chance(double probability) => Figure.Rounded(probability, probability is > 0.99 and < 1 ? 7 : 3);

    private static string Capital(string words) => char.ToUpperInvariant(words[0]) + words[1..];

    private static string Summary(Study study, FailureEstimate estimate)
    {
        string subject =
            $"The probability that {(study.IsFormula ? "the formula" : study.Output)} is {(study.FailsAbove ? "above" : "below")} "
            + $"{Figure.Exact(study.Threshold)} {study.Unit}".TrimEnd();
        string answer = estimate switch
        {
            { Evaluations: 0 } => $"is {Chance(estimate.FailureProbability)}: no input is uncertain.",
            { Method: ReliabilityMethod.RandomSets, HasLower: true } =>
                $"lies between {Chance(estimate.Lower)} (belief) and {Chance(estimate.Upper)} (plausibility), by random sets.",
            { IsUpperBound: true } =>
                $"is at most {Chance(estimate.Upper)}: {estimate.Method.Words()} saw no failure in {estimate.Evaluations:n0} runs.",
            _ => $"is {Chance(estimate.FailureProbability)}, by {estimate.Method.Words()} in {estimate.Evaluations:n0} runs.",
        };
        string interval = estimate.HasCov ? $" Its 95 % interval is {Chance(estimate.Lower)} to {Chance(estimate.Upper)}." : "";
        string stop = estimate.Stop switch
        {
            StopReason.TargetMet => $" The target coefficient of variation, {Figure.Percent(study.Target!.Value)}, was met.",
            StopReason.BudgetSpent => " The budget of runs was spent before the target was met.",
            _ => "",
        };
        return FormattableString.Invariant($"{subject} {answer}{interval}{stop}");
    }

    private static string WhyNoAnswer(Answer answer) => $"{Capital(answer.Estimate.Method.Words())} gave no answer: " + answer switch
    {
        { Estimate.Method: ReliabilityMethod.Form } =>
            "no search converged on a design point. The limit may be out of reach, flat, stepped or kinked, or the budget too small.",
        { Effort.Failures.Count: > 0 } => $"runs that it needs could not be computed ({SamplingAccount.Causes(answer.Effort.Failures)}).",
        _ => "with these correlations its weights give a negative variance. Use a sampling method.",
    };

    private static void ReportStop(Inquiry inquiry, Answer answer)
    {
        var (study, explanation, estimate) = (inquiry.Study, inquiry.Explanation, answer.Estimate);
        string method = Capital(estimate.Method.Words());
        if (estimate.Stop == StopReason.NoAnswer)
        {
            if (study.Methods.Contains(estimate.Method))
            {
                explanation.Warn("method_has_no_answer", WhyNoAnswer(answer)).About("uncertainty.method");
            }
        }
        else if (estimate.IsUpperBound && estimate.Method != ReliabilityMethod.RandomSets)
        {
            string basis = estimate.Method == ReliabilityMethod.SubsetSimulation
                ? "if the output leads towards failure wherever there is any"
                : "with 95 % confidence";
            explanation.Warn(
                    "no_failure_seen",
                    $"{method} saw no failure in {estimate.Evaluations:n0} runs. That does not make the probability zero: it is at most "
                    + $"{Chance(estimate.Upper)}, {basis}.")
                .With("upper_bound", estimate.Upper);
        }
        else if (estimate is { HasCov: true, FailureProbability: 1 })
        {
            explanation.Warn(
                "failure_certain", $"{method} found every output on the failing side. Check the threshold, and which side of it fails.");
        }
        else if (estimate.HasCov
            && (estimate.Stop == StopReason.BudgetSpent || (estimate.Stop == StopReason.Completed && estimate.Cov > 0.2)))
        {
            bool spent = estimate.Stop == StopReason.BudgetSpent;
            double target = study.Target ?? 0.1, needed = estimate.Evaluations * Math.Pow(estimate.Cov / target, 2);
            explanation.Warn(
                    spent ? "budget_spent" : "estimate_rough",
                    $"{method} stopped at a coefficient of variation of {Figure.Percent(estimate.Cov, 2)}. To reach "
                    + $"{Figure.Percent(target)} it would need about {needed:0.#e0} runs: raise {(spent ? "max_evaluations" : "samples")}.")
                .About(spent ? "uncertainty.max_evaluations" : "uncertainty.samples").With("cov", estimate.Cov).With("runs_needed", needed);
        }
    }

    private static void ReportLostRuns(Explanation explanation, Answer main, List<Answer> answers)
    {
        // Plain samples show best how often the model fails; a search strays into the far tails on purpose.
        var shown = answers.Where(answer => answer.Effort.Failures.Count > 0)
            .OrderByDescending(answer => answer.Estimate.Method.SamplesPlainly() || answer.Estimate.Method.RunsCorners())
            .FirstOrDefault();
        if (shown is null)
        {
            return;
        }

        string runs = $"runs of {shown.Estimate.Method.Words()}";
        double lost = answers.Max(answer => answer.LostShare), probability = main.Estimate.FailureProbability;
        if (shown.Estimate.Method.SamplesPlainly() || shown.Estimate.Method.RunsCorners())
        {
            SamplingAccount.ReportFailures(shown.Effort.Failures, shown.Effort.Runs, runs, explanation);
        }
        else
        {
            explanation.Warn(
                    "samples_failed",
                    $"{shown.Estimate.FailedEvaluations} of {shown.Effort.Runs} {runs}, which seeks out the "
                    + $"tails, could not be computed and were left out: {SamplingAccount.Causes(shown.Effort.Failures)}.")
                .About("uncertainty.variables").With("failed", shown.Estimate.FailedEvaluations).With("evaluations", shown.Effort.Runs);
        }

        if (lost > 0.1 * probability)
        {
            double worst = Math.Min(1, lost + ((1 - lost) * probability));
            string message = $"If the runs that could not be computed are in truth failures, the probability "
                + $"is {Chance(worst)}, not {Chance(probability)}.";
            (lost > probability ? explanation.Critical("failed_runs_matter", message) : explanation.Warn("failed_runs_matter", message))
                .With("probability_if_failures", worst);
        }
    }

    private static void CheckForm(Inquiry inquiry, List<FailureEstimate> sampled)
    {
        var form = inquiry.Result.Estimates.FirstOrDefault(
            estimate => estimate is { Method: ReliabilityMethod.Form, HasFailureProbability: true });
        if (form is null || sampled.MinBy(estimate => estimate.HasCov ? estimate.Cov : double.MaxValue) is not { } check)
        {
            return;
        }

        double probability = form.FailureProbability, error = Math.Max(check.Lower / probability, probability / check.Upper);
        string both = $"FORM gives {Chance(probability)}, and {check.Method.Words()} "
            + $"{(check.IsUpperBound ? "at most " : "")}{Chance(check.FailureProbability)}";
        var explanation = inquiry.Explanation;
        string doubt = $"{both}. The limit is far from a plane, or fails in several ways: rely on the sampled figure.";
        bool isMain = inquiry.Result.Method == ReliabilityMethod.Form;
        var finding = error switch
        {
            <= FormSlack when check is { HasCov: true, Cov: < 0.3 } => explanation.Note("form_confirmed", $"{both}, which bears it out."),
            <= FormSlack when isMain => explanation.Warn("form_unchecked", $"{both}, which is too rough to check it. Allow more runs."),
            <= FormSlack => explanation.Note("form_unchecked", $"{both}, which is too rough to check it."),
            > GraveFormError when isMain => explanation.Critical("form_disagrees", doubt),
            _ when inquiry.Study.Methods.Contains(ReliabilityMethod.Form) => explanation.Warn("form_disagrees", doubt),
            _ => explanation.Note("form_disagrees", doubt),
        };
        finding.With("form", probability).With("sampled", check.FailureProbability);
        inquiry.Result.Summary += isMain ? $" As a check, {check.Method.Words()} gives {Chance(check.FailureProbability)}." : "";
    }

    private static void CheckAgreement(Explanation explanation, List<FailureEstimate> sampled)
    {
        static Guess Of(FailureEstimate each) => new(each.IsUpperBound ? 0 : each.FailureProbability, 0, each.Lower, each.Upper);
        if (sampled.MaxBy(each => each.Lower) is { } high && sampled.MinBy(each => each.Upper) is { } low
            && Of(high).ClearlyExceeds(Of(low)))
        {
            string message = $"{Capital(high.Method.Words())} gives at least {Chance(high.Lower)}, but {low.Method.Words()} at most "
                + $"{Chance(low.Upper)}. The lower one has probably missed a way to fail.";
            _ = low == sampled[0] ? explanation.Critical("methods_disagree", message) : explanation.Warn("methods_disagree", message);
        }
    }
}
