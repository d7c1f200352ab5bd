using Subsidence.Core.Explanations;
using Subsidence.Reliability.Analysis;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <summary>
/// Picks a method as the evidence comes in, the one that assumes least first. Monte Carlo goes on if it can meet the target cheaply.
/// Otherwise subset simulation finds the failures without assuming their shape, and importance sampling takes over only if it agrees
/// with that and is quicker. All of them share one budget.
/// </summary>
internal sealed class Automatic(Inquiry inquiry, PlainSampling plain)
{
    // Less than this is no room for a second method.
    private const int LeastRunsToSwitch = 8000;

    private readonly Study _study = inquiry.Study;

    /// <summary>The answers, the chosen one first.</summary>
    public async Task<List<Answer>> RunAsync()
    {
        long budget = _study.Budget, cheap = Math.Min(budget, _study.RunsIn(0.5, 16384, 1 << 23));
        await plain.StartAsync(_study.Samples ?? Math.Max(100, budget / 16));
        var stop = plain.Guess.Cov < 0.5 && plain.RunsNeeded <= cheap
            ? await plain.FinishAsync(Math.Min(budget, Math.Max(plain.Effort.Runs, 2 * cheap)))
            : StopReason.BudgetSpent;
        long left = budget - plain.Effort.Runs;
        if (stop == StopReason.TargetMet || left < LeastRunsToSwitch)
        {
            Say("Monte Carlo, which assumes least, "
                + (stop == StopReason.TargetMet ? "could meet the target cheaply" : "took the small budget"));
            return [plain.Conclude(await plain.FinishAsync(budget))];
        }

        var subset = new SubsetSimulation(inquiry);
        await subset.StartAsync(left * 2 / 3);
        if (subset.Guess.SawFailure)
        {
            return await ChooseAsync(subset, left);
        }

        // A flat response gives the chains nothing to climb, and plain samples then say more.
        if (plain.Guess.SawFailure || subset.Guess.Upper > Guess.OfCount(0, left).Upper)
        {
            Say("subset simulation found no way towards failure, so Monte Carlo went on");
            return [plain.Conclude(await plain.FinishAsync(budget - subset.Effort.Runs)), subset.Conclude(StopReason.Superseded)];
        }

        Say("Monte Carlo saw no failure, so subset simulation looked farther into the tails");
        return [subset.Conclude(await subset.FinishAsync(left)), plain.Conclude(StopReason.Superseded)];
    }

    private async Task<List<Answer>> ChooseAsync(SubsetSimulation subset, long left)
    {
        var search = await DesignSearch.RunAsync(inquiry, (left - subset.Effort.Runs) / 3, subset.FailingPoints);
        var importance = new ImportanceSampling(inquiry, search);
        await importance.StartAsync((left - subset.Effort.Runs) / 2);
        bool IsTrusted() => importance.Guess.SawFailure && importance.Guess.Overlaps(subset.Guess);
        Estimator[] tried = [importance, subset, plain];
        var best = tried.Where(each => each != importance || IsTrusted())
            .MinBy(each => each.Guess.Cov < 0.5 || each == subset ? each.RunsNeeded : double.MaxValue)!;
        long BudgetOf(Estimator one) => _study.Budget - tried.Where(other => other != one).Sum(other => other.Effort.Runs);

        // The chosen method may need many more runs than it seemed to, so it is first given a few times its estimate.
        var stop = await best.FinishAsync(
            best == importance ? (long)Math.Min(BudgetOf(best), best.Effort.Runs + subset.RunsNeeded) : BudgetOf(best));
        if (best == importance && (!IsTrusted() || stop != StopReason.TargetMet))
        {
            best = IsTrusted() && importance.RunsNeeded - importance.Effort.Runs < subset.RunsNeeded - subset.Effort.Runs
                ? importance
                : subset;
            stop = await best.FinishAsync(BudgetOf(best));
        }

        Say(best == importance
            ? "failure is too rare for Monte Carlo, and importance sampling was the quickest and agreed with subset simulation"
            : $"{(best == subset ? "subset simulation" : "Monte Carlo")} went on, since importance sampling "
                + (IsTrusted() ? "was no quicker" : "did not agree with subset simulation"));
        return
        [
            best.Conclude(stop),
            .. tried.Where(other => other != best).Select(other => other.Conclude(StopReason.Superseded)),
            Form.Conclude(inquiry, search),
        ];
    }

    private void Say(string reason) =>
        inquiry.Explanation.Note("method_picked", $"No method was named: {reason}.").About("uncertainty.method");
}
