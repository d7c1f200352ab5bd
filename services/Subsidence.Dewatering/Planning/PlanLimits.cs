using Subsidence.Dewatering.Seeping;
using Subsidence.Dewatering.Settling;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Dewatering.Planning;

/// <summary>Finds the limits that shape a plan, or that stand in the way of any.</summary>
internal sealed class PlanLimits(PumpingProblem problem, Targets targets, Trial trial, Trial rest, SeepageResult seepage)
{
    private readonly double[] _shortfalls = targets.Shortfalls(trial.Readings);

    public IEnumerable<BindingLimit> All() => Floor().Concat(Safety()).Concat(Neighbours()).Concat(Pumps()).Concat(Uplift())
        .OrderByDescending(limit => limit.PreventsPlan).DistinctBy(limit => (limit.Limit, limit.Name));

    private static BindingLimit Limit(DewaterLimit kind, string name, string stage, bool prevents, string description) =>
        new() { Limit = kind, Name = name, Stage = stage, PreventsPlan = prevents, Description = description };

    private IEnumerable<BindingLimit> Floor()
    {
        foreach (var (stage, aquifer) in targets.Hopeless)
        {
            var body = problem.Sheets[aquifer].Body;
            yield return Limit(
                DewaterLimit.AquiferBase,
                body.Name,
                problem.Stages[stage].Name,
                true,
                $"In '{problem.Stages[stage].Name}' the water must be below {Rounded(targets.Depths[stage])} m, but wells cannot drain "
                + $"'{body.Name}' to its base at {Rounded(body.Bottom)} m. Cut it off with a wall, or take what remains by sumps.");
        }

        foreach (var (stage, shortfall) in _shortfalls.Index().Where(entry => entry.Item > 0))
        {
            string name = problem.Stages[stage].Name, lack = Lack(stage);
            if (problem.Stages[stage].DiggingDay == 0)
            {
                yield return Limit(
                    DewaterLimit.StandingTime,
                    "",
                    name,
                    true,
                    $"{lack}: digging starts on day 0, before any pumping. Give it standing_days.");
                continue;
            }

            // Wells that do all they can and gain almost nothing are in the wrong place, not too small.
            bool reaches = shortfall < 0.97 * targets.Shortfalls(rest.Readings)[stage];
            var bound = Enumerable.Range(0, problem.RateCount).Where(rate => rate / problem.Groups.Length <= stage)
                .Select(rate => (Kind: BoundOf(rate), Rate: rate)).Where(entry => entry.Kind is not null).ToList();
            bound.RemoveAll(entry => !reaches && entry.Kind == DewaterLimit.WellDepth);
            foreach (var (kind, rate) in bound)
            {
                yield return Limit(kind!.Value, NameOf(rate), name, true, $"{lack}: {Describe(kind.Value, rate)}.");
            }

            // With capacity to spare, only the water left in the wells can hold their rate down.
            if (bound.Count == 0 && reaches)
            {
                yield return Limit(
                    DewaterLimit.WellDepth, "", name, true,
                    $"{lack}: at a higher rate the wells would run dry. Deepen them, or split the stage so that the rate can fall.");
            }
            else if (bound.Count == 0)
            {
                yield return Limit(
                    DewaterLimit.WellReach, "", name, true,
                    $"{lack}: the wells have no hold on it. Look at their screens, and at walls between.");
            }
        }
    }

    // A limit is named once, at its first stage, so the remedy must be sized for the worst that follows.
    private string Lack(int stage)
    {
        var (worst, most) = _shortfalls.Index().Skip(stage).MaxBy(entry => entry.Item);
        return $"In '{problem.Stages[stage].Name}' the water stays {Rounded(_shortfalls[stage], 2)} m too high"
            + (most > 1.1 * _shortfalls[stage] ? $", and in '{problem.Stages[worst].Name}' {Rounded(most, 2)} m" : "");
    }

    // The search heeds only aquitards, so the run with the pit dug has the last word. The slack is for the two runs' differences.
    private IEnumerable<BindingLimit> Safety()
    {
        if (targets.Hopeless.Count == 0 && _shortfalls.Max() <= 0 && FloorWatch.MarginOf(seepage.LeastSafety, problem.Site.Dig) < 0.99)
        {
            string stage = problem.Stages.Last(each => each.StartDay < seepage.LeastSafety.Day).Name;
            yield return Limit(
                DewaterLimit.Uplift, "", stage, true,
                $"In '{stage}' the floor is drained, but not safe against the water deeper down. "
                + "Screen wells beneath the tighter layer, or take the wall deeper.");
        }
    }

    private IEnumerable<BindingLimit> Neighbours() =>
        from entry in problem.Footprints.Zip(seepage.Neighbours)
        from limit in entry.First.Limits
        let value = Footprint.ValueIn(entry.Second, limit.Kind)
        where value >= 0.97 * limit.Allowed
        let what = $"{SeepageAccount.NameOf(limit.Kind)} of '{entry.Second.Name}' is {SeepageAccount.Say(limit.Kind, value)}"
        select Limit(
            limit.Kind,
            entry.Second.Name,
            "",
            value > limit.Allowed,
            $"{(value > limit.Allowed ? "In the gentlest plan for the floor, the" : "The")} {what}, "
            + $"against a limit of {SeepageAccount.Say(limit.Kind, limit.Allowed)}.");

    private IEnumerable<BindingLimit> Pumps() =>
        from rate in Enumerable.Range(0, problem.RateCount)
        let kind = BoundOf(rate)
        where kind is not null && trial.Rates[rate] > 0
        let stage = problem.Stages[rate / problem.Groups.Length].Name
        select Limit(kind.Value, NameOf(rate), stage, false, $"In '{stage}', {Describe(kind.Value, rate)}.");

    private IEnumerable<BindingLimit> Uplift() =>
        from entry in targets.All
        where entry.Target.IsForUplift
            && targets.DepthIn(trial.Readings, entry.Checkpoint, entry.Aquifer) < entry.Target.Depth + Targets.Near
        let stage = problem.Stages[problem.Checkpoints[entry.Checkpoint].Floor].Name
        let name = problem.Sheets[entry.Aquifer].Body.Name
        select Limit(
            DewaterLimit.Uplift, name, stage, false,
            $"In '{stage}' the head in '{name}' must be {Rounded(entry.Target.Depth)} m down, against uplift of the floor.");

    private DewaterLimit? BoundOf(int rate) => trial.Rates[rate] >= 0.995 * problem.CapacityOf(rate) ? DewaterLimit.WellCapacity
        : problem.RoomOf(trial, rate) < 3 * LinearPlan.Reserve ? DewaterLimit.WellDepth : null;

    private string NameOf(int rate) =>
        problem.Site.Pumps[problem.Groups[rate % problem.Groups.Length][0]] is var pump && pump.Group.Length > 0 ? pump.Group : pump.Name;

    private string Describe(DewaterLimit kind, int rate) => kind == DewaterLimit.WellCapacity
        ? $"'{NameOf(rate)}' runs at its capacity of {Exact(problem.CapacityOf(rate))} m³/day{(problem.Site.IsSection ? "/m" : "")}"
        : $"the water in '{NameOf(rate)}' is down to the bottom of its screen";
}
