using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Inputs.Laws;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <summary>What expert sets, random sets and point estimates can take, and the screening that brings a study within it.</summary>
internal static class CornerRules
{
    private const int MostBoxVariables = 16;
    private const int MostBoxes = 65536;
    private const double MostRuns = 1 << 25;
    private const double DefaultLeastSwing = 0.05;

    /// <summary>Infinite where the method cannot take these variables.</summary>
    public static double Runs(Study study, ReliabilityMethod method, IReadOnlyCollection<int> varied)
    {
        if (method != ReliabilityMethod.RandomSets)
        {
            int bits = varied.DistinctBy(variable => study.Inputs.Groups.Leaders[variable]).Count();
            return bits <= UncertainInputs.MostCornerVariables ? Math.ScaleB(1, bits) : double.PositiveInfinity;
        }

        double boxes = varied.Aggregate(1.0, (product, variable) => product * BoxWork.PiecesOf(study, variable).Length);
        return varied.Count <= MostBoxVariables && boxes <= MostBoxes ? boxes * BoxWork.RunsInBox(varied.Count) : double.PositiveInfinity;
    }

    public static void Check(Study study, ReliabilityMethod method, Faults faults)
    {
        var uncertainty = study.Request.Uncertainty;
        if (study.Inputs.Groups.Count < study.Dimension && (method != ReliabilityMethod.ExpertSets || study.Request.Screening is not null))
        {
            string group = uncertainty.Variables.First(variable => variable.Group != "").Group;
            faults.Add(
                "uncertainty.variables",
                $"has groups, such as '{group}', which {(method == ReliabilityMethod.ExpertSets ? "screening" : method.Words())} cannot "
                + "move as one. Use monte_carlo, or expert_sets without screening.");
            return;
        }

        var unsuited = study.Inputs.Variables.Index()
            .Where(each => method == ReliabilityMethod.RandomSets && each.Item.Law.Law is not PiecewiseLaw).ToList();
        foreach (var (index, _) in unsuited)
        {
            faults.Add(
                $"uncertainty.variables[{index}].{LawReader.NameOf(uncertainty.Variables[index])}",
                "is a probability law, but random sets need ranges. Give a range, a random_set or scenarios.");
        }

        if (unsuited.Count > 0 || study.Request.Screening is not null)
        {
            return;
        }

        double runs = Runs(study, method, [.. Enumerable.Range(0, study.Dimension)]);
        const string Remedy = "Add `screening: {}` to vary only those that matter, or use monte_carlo.";
        if (runs > MostRuns)
        {
            string most = method == ReliabilityMethod.RandomSets
                ? $"{MostBoxVariables} variables, {MostBoxes} combinations of ranges and {MostRuns} runs"
                : $"{UncertainInputs.MostCornerVariables} variables";
            faults.Add(
                "uncertainty.variables",
                $"has {study.Dimension} entries, but {method.Words()} run every corner and take at most {most}. {Remedy}");
        }
        else if (uncertainty.HasMaxEvaluations && runs > study.Budget)
        {
            faults.Add("uncertainty.max_evaluations", $"is {study.Budget}, but {method.Words()} need {runs} runs here. {Remedy}");
        }
    }

    /// <summary>The variables to vary, in their own order. Step 3 of expert selected sets.</summary>
    public static int[] Screen(Inquiry inquiry, ReliabilityMethod method, List<TornadoBar> bars)
    {
        var study = inquiry.Study;
        if (study.Request.Screening is not { } screening)
        {
            return [.. Enumerable.Range(0, study.Dimension)];
        }

        // An input whose swing could not be computed may matter most of all.
        double Swing(int variable) => bars[variable] is { HasOutputAtLow: true, HasOutputAtHigh: true } bar ? bar.Swing : double.MaxValue;
        double leastShare = screening.HasLeastSwing || screening.HasKeep ? screening.LeastSwing : DefaultLeastSwing;
        double least = leastShare * bars.Max(bar => bar.Swing);
        double most = screening.HasKeep && !study.Request.Uncertainty.HasMaxEvaluations ? MostRuns : Math.Min(MostRuns, study.Budget);
        List<int> kept = [];
        var ranked = Enumerable.Range(0, study.Dimension).OrderByDescending(Swing);
        foreach (int variable in ranked.Take(screening.HasKeep ? screening.Keep : int.MaxValue))
        {
            if (Swing(variable) < least || Runs(study, method, [.. kept, variable]) > most)
            {
                break;
            }

            kept.Add(variable);
        }

        var dropped = bars.Where((_, variable) => !kept.Contains(variable)).ToList();
        dropped.ForEach(bar => bar.ScreenedOut = true);
        if (dropped.Count > 0)
        {
            double lost = dropped.Sum(bar => bar.Swing * bar.Swing) / Math.Max(double.Epsilon, bars.Sum(bar => bar.Swing * bar.Swing));
            string message =
                $"For {method.Words()}, screening kept {kept.Count} of {bars.Count} inputs and held the rest at their medians. "
                + $"Those make up {Figure.Percent(lost, 2)} of the squared swings, and the spread is narrower for it.";
            (lost > 0.1
                ? inquiry.Explanation.Warn("inputs_screened_out", message)
                : inquiry.Explanation.Note("inputs_screened_out", message))
                .Citing(SubsidenceCode.Clause("4-6")).About("screening").With("kept", kept.Count).With("share_lost", lost);
        }

        return [.. kept.Order()];
    }
}
