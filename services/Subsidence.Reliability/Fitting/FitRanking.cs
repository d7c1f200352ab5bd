using Subsidence.Reliability.Summaries;
using Subsidence.V1;

namespace Subsidence.Reliability.Fitting;

/// <summary>
/// Step 5 of expert selected sets: the distributions with the responses' mean and deviation, ranked by how well they fit.
/// </summary>
internal static class FitRanking
{
    /// <summary>Best first; empty when the responses do not vary.</summary>
    public static List<(FittedLaw Law, DistributionFit Fit)> Of(Summary responses)
    {
        if (responses.StandardDeviation <= 1e-12 * Math.Abs(responses.Mean))
        {
            return [];
        }

        var values = responses.Values.ToList();
        return
        [
            .. FittedLaw.Candidates(responses.Mean, responses.StandardDeviation, responses.Min)
                .Select(law => (Law: law, Fit: Score(law, values, responses.Count)))
                .OrderBy(ranked => ranked.Fit.Misfit),
        ];
    }

    private static DistributionFit Score(FittedLaw fit, List<(double Value, int Count)> values, int total)
    {
        // ω² = ∫ (F − Fn)² dF, which is a sum of cubes because Fn is level between responses.
        double squared = 0, greatest = 0, fitted = 0, empirical = 0;
        foreach (var (value, count) in values)
        {
            double next = fit.Law.Split(value).Below, share = (double)count / total;
            squared += (Math.Pow(next - empirical, 3) - Math.Pow(fitted - empirical, 3)) / 3;
            greatest = Math.Max(greatest, Math.Max(Math.Abs(next - empirical), Math.Abs(next - empirical - share)));
            (fitted, empirical) = (next, empirical + share);
        }

        squared += Math.Pow(1 - fitted, 3) / 3;
        var score = new DistributionFit { Family = fit.Family, Misfit = Math.Sqrt(squared), GreatestDifference = greatest };
        score.Parameters.Add(fit.Parameters.ToDictionary());
        return score;
    }
}
