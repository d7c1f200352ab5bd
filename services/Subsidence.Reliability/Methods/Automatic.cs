using Subsidence.Core.Explanations;
using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Inputs;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <summary>
/// Picks a method as the evidence comes in. Monte Carlo, which assumes least, goes on if it can meet the target cheaply. Otherwise
/// subset simulation and importance sampling each look for failure in their own way. Either errs by missing a way to fail, so one that
/// comes out below another is dropped, and the quickest of the rest goes on. All of them share one budget.
/// </summary>
internal sealed class Automatic(Inquiry inquiry, PlainSampling plain)
{
    // Less than this is no room for a second method.
    private const int LeastRunsToSwitch = 8000;

    // An estimate rougher than this says little of what it would cost to finish.
    private const double RoughCov = 0.5;

    private readonly Study _study = inquiry.Study;
    private readonly List<Estimator> _tried = [plain];

    private long Left => _study.Budget - _tried.Sum(estimator => estimator.Effort.Runs);

    /// <summary>The answers, the chosen one first.</summary>
    public async Task<List<Answer>> RunAsync()
    {
        long budget = _study.Budget, cheap = Math.Min(budget, _study.RunsIn(0.5, 16384, 1 << 23));
        await plain.StartAsync(_study.Samples ?? Math.Max(100, budget / 16));
        bool isMet = plain.Guess.Cov < RoughCov && plain.RunsNeeded <= cheap
            && await plain.FinishAsync(Math.Min(budget, 2 * cheap)) == StopReason.TargetMet;
        if (isMet || Left < LeastRunsToSwitch)
        {
            Say($"Monte Carlo, which assumes least, {(isMet ? "could meet the target cheaply" : "took the small budget")}");
            return [plain.Conclude(await plain.FinishAsync(budget))];
        }

        var subset = new SubsetSimulation(inquiry);
        _tried.Add(subset);
        await subset.StartAsync(Left * 2 / 3);
        var search = await DesignSearch.RunAsync(inquiry, Left / 3, subset.FailingPoints);
        var importance = new ImportanceSampling(inquiry, search);
        _tried.Add(importance);
        await importance.StartAsync(importance.Effort.Runs + (Left / 2));

        var (best, stop) = await FinishBestAsync(subset);
        var dropped = _tried.Where(estimator => estimator != best && IsContradicted(estimator))
            .Select(each => each.Method.Words()).ToList();
        Say(!best.Guess.SawFailure
            ? $"no method saw a failure, and the bound is that of {best.Method.Words()}"
            : $"failure is too rare for a small Monte Carlo run, and {best.Method.Words()} promised to meet the target soonest"
                + (dropped.Count > 0 ? $" once {string.Join(" and ", dropped)} had been dropped for finding too little" : ""));
        return
        [
            best.Conclude(stop),
            .. _tried.Where(other => other != best).Reverse().Select(other => other.Conclude(StopReason.Superseded)),
            Form.Conclude(inquiry, search),
        ];
    }

    private async Task<(Estimator Best, StopReason Stop)> FinishBestAsync(SubsetSimulation subset)
    {
        // A method is given twice what it seems to need. Then the choice is made again, since more runs may have shown it up.
        for (int choice = 1; ; choice++)
        {
            var best = Pick(subset);
            long whole = best.Effort.Runs + Left, budget = choice < 4 ? (long)Math.Min(whole, 2 * best.RunsNeeded) : whole;
            var stop = await best.FinishAsync(budget);
            if (choice == 4 || ((stop != StopReason.BudgetSpent || budget == whole) && Pick(subset) == best))
            {
                return (best, stop);
            }
        }
    }

    private Estimator Pick(SubsetSimulation subset)
    {
        var sound = _tried.FindAll(estimator => estimator.Guess.SawFailure && !IsContradicted(estimator));

        // Where a flat response gave the chains nothing to climb, plain samples give the better bound.
        return sound.Where(estimator => estimator.Guess.Cov < RoughCov).MinBy(estimator => estimator.RunsNeeded - estimator.Effort.Runs)
            ?? sound.MinBy(estimator => estimator.Guess.Cov)
            ?? (subset.Guess.Upper < Guess.OfCount(0, plain.Effort.Runs + Left).Upper ? subset : plain);
    }

    private bool IsContradicted(Estimator estimator) => _tried.Exists(other => other.Guess.ClearlyExceeds(estimator.Guess));

    private void Say(string reason) =>
        inquiry.Explanation.Note("method_picked", $"No method was named: {reason}.").About("uncertainty.method");
}
