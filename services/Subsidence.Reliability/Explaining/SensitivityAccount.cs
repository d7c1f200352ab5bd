using Subsidence.Core.Explanations;
using Subsidence.Reliability.Analysis;
using Subsidence.V1;

namespace Subsidence.Reliability.Explaining;

/// <summary>Turns the sensitivities into advice on what to measure.</summary>
internal static class SensitivityAccount
{
    private const double Negligible = 0.01;
    private const int MostNamed = 5;

    /// <param name="effort">That of the Sobol indices.</param>
    public static void Explain(Inquiry inquiry, Effort effort)
    {
        var (study, explanation, sensitivity) = (inquiry.Study, inquiry.Explanation, inquiry.Result.Sensitivity);
        var (leader, advice) = sensitivity.Indices.Count > 0 ? ByVariance(sensitivity) : BySwing(sensitivity.Tornado[0]);
        var design = inquiry.Result.DesignPoints.FirstOrDefault()?.Variables ?? [];
        double leaders = design.Where(variable => leader.Split(" & ").Contains(variable.Name)).Sum(variable => variable.ImportanceFactor);
        if (leader.Length > 0 && design.MaxBy(variable => variable.ImportanceFactor) is { } decisive
            && decisive.ImportanceFactor > leaders + 0.05)
        {
            advice += $" For the failure itself {decisive.Name} matters most, with {Figure.Percent(decisive.ImportanceFactor, 2)} of the "
                + "importance at the likeliest design point.";
        }

        sensitivity.Advice = advice;
        if (study.SensitivitySamples == 0 && !study.Request.HasSensitivitySamples)
        {
            explanation.Note(
                    "sobol_indices_skipped",
                    $"Sobol indices were left out, since each base sample costs {study.Dimension + 2} runs of a slow model. "
                    + "Give sensitivity_samples, such as 512, to have them.")
                .About("sensitivity_samples");
        }

        if (effort.Failures.Count > 0)
        {
            explanation.Note(
                "sobol_runs_failed",
                $"{effort.Failures.Values.Sum()} of {effort.Runs} runs for the Sobol indices could not be "
                + "computed, so the indices are only a guide.");
        }

        foreach (var (index, variable) in study.Inputs.Variables.Index().Where(each => !study.IsFormula && !each.Item.Law.IsFixed))
        {
            if (sensitivity.Tornado.First(bar => bar.Name == variable.Path) is { Swing: 0, HasOutputAtLow: true, HasOutputAtHigh: true }
                && !sensitivity.Indices.Any(share => share.Name == variable.Path && share.TotalOrder > 0))
            {
                explanation.Warn("variable_has_no_effect", $"Moving {variable.Path} alone does not change {study.Output}.")
                    .About($"uncertainty.variables[{index}]");
            }
        }
    }

    private static (string Leader, string Advice) BySwing(TornadoBar widest) => widest.Swing > 0
        ? (widest.Name, $"Measure {widest.Name} first: moved alone, it swings the output most.")
        : ("", "No input moves the output by itself, so none stands out to be measured.");

    private static (string Leader, string Advice) ByVariance(Sensitivity sensitivity)
    {
        // A group goes by the member that swings the output most.
        string Say(SobolIndex index) => index.Name.Split(" & ") is { Length: > 1 } members
            && sensitivity.Tornado.FirstOrDefault(bar => members.Contains(bar.Name)) is { } widest
                ? $"{widest.Name}, with what is correlated to it,"
                : index.Name;

        var indices = sensitivity.Indices;
        var ranked = indices.OrderByDescending(index => index.FirstOrder).ToList();
        var (first, entangled) = (ranked[0], indices.MaxBy(index => index.TotalOrder)!);
        if (ranked.Sum(index => index.FirstOrder) < 0.2 && entangled.TotalOrder >= 0.05)
        {
            return (entangled.Name, "The inputs act together, so knowing any one would narrow the output little. Start with "
                + $"{Say(entangled).TrimEnd(',')}, which has a part in {Figure.Percent(entangled.TotalOrder, 2)} of its variance.");
        }

        if (first.FirstOrder < 0.05)
        {
            return (first.Name, $"No input stands out: knowing any one would remove at most {Figure.Percent(first.FirstOrder, 2)} of the "
                + "output's variance.");
        }

        string advice = $"Measure {Say(first)} first: knowing it would remove about {Figure.Percent(first.FirstOrder, 2)} of the "
            + "output's variance.";
        if (ranked is [_, { FirstOrder: >= Negligible } second, ..])
        {
            bool isClose = second.FirstOrderUpper >= first.FirstOrderLower || second.FirstOrder > 0.95 * first.FirstOrder;
            advice += $" {(isClose ? "About as useful" : "Next")} is {Say(second).TrimEnd(',')}, at "
                + $"{Figure.Percent(second.FirstOrder, 2)}.";
        }

        var idle = ranked.Where(index => index.TotalOrderUpper < Negligible).SelectMany(index => index.Name.Split(" & ")).ToList();
        string names = idle.Count > MostNamed ? $"{idle.Count} of the inputs" : string.Join(" or ", idle);
        return (first.Name, idle.Count == 0 ? advice : $"{advice} Measuring {names} would gain less than 1 %.");
    }
}
