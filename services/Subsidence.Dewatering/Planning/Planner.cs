using Subsidence.Dewatering.Seeping;
using Subsidence.V1;

namespace Subsidence.Dewatering.Planning;

/// <summary>Finds the staged and the all-at-once plan, and runs each with the pit dug.</summary>
internal sealed class Planner(PumpingProblem problem, CancellationToken cancellation)
{
    private readonly PlanSearch _search = new(problem, cancellation);

    /// <param name="detail">Settlement is added where the plan depends on it.</param>
    public DewaterResult Plan(Detail detail)
    {
        var request = problem.Request;
        var targets = new Targets(problem, problem.Margin, isAtOnce: false);
        var atOnce = new Targets(problem, request.HasAllAtOnceMarginM ? request.AllAtOnceMarginM : problem.Margin, isAtOnce: true);
        var (staged, isSettled) = _search.Find(targets, heedsNeighbours: true);
        detail = detail == Detail.Flow && problem.Stack is not null ? Detail.Settlement : detail;
        var result = new DewaterResult
        {
            Staged = PlanOf(staged, targets, detail),
            AllAtOnce = PlanOf(_search.Find(atOnce, heedsNeighbours: false).Best, atOnce, detail),
            MarginM = problem.Margin,
        };
        result.BindingLimits.Add(new PlanLimits(problem, targets, staged, _search.Rest, result.Staged.Seepage).All());
        result.Feasible = !result.BindingLimits.Any(limit => limit.PreventsPlan);
        if (result.Staged.MeetsTargets && PlanAccount.VolumeOf(result.AllAtOnce) > 0)
        {
            result.VolumeSaved = 1 - (PlanAccount.VolumeOf(result.Staged) / PlanAccount.VolumeOf(result.AllAtOnce));
        }

        if (result.Staged.MeetsTargets && PlanAccount.SettlementOf(result.AllAtOnce) > 1e-6)
        {
            result.SettlementSaved = 1 - (PlanAccount.SettlementOf(result.Staged) / PlanAccount.SettlementOf(result.AllAtOnce));
        }

        PlanAccount.AddTo(result, problem, problem.Site with { Pumps = problem.PumpsAt(staged.Rates) }, isSettled);
        return result;
    }

    private PumpingPlan PlanOf(Trial trial, Targets targets, Detail detail)
    {
        var coarse = Refiner.Run(_search.Coarse.Dug(trial.Rates), problem.Timeline, Detail.Flow, cancellation);
        var seepage = Refiner.Run(_search.Fine.Dug(trial.Rates), problem.Timeline, detail, cancellation);
        seepage.EstimatedError = Refiner.ErrorOf(coarse, seepage, PumpingModel.CoarseScale / PumpingModel.FineScale, problem.Site);
        var plan = new PumpingPlan
        {
            Stages = { problem.Stages.Select((_, stage) => StageOf(trial, targets, stage)) },
            MeetsTargets = targets.Hopeless.Count == 0 && targets.Shortfalls(trial.Readings).Max() <= 0,
            Seepage = seepage,
        };
        double volume = seepage.Balance.Terms.Where(term => term.Name == "wells").Sum(term => -term.VolumeM3);
        if (problem.Site.IsSection)
        {
            plan.VolumeM3PerM = volume;
        }
        else
        {
            plan.VolumeM3 = volume;
        }

        return plan;
    }

    private PumpingStage StageOf(Trial trial, Targets targets, int index)
    {
        var stage = problem.Stages[index];
        var rates = problem.Groups.SelectMany(
            (pumps, group) => pumps.Select(pump => (Pump: pump, Rate: trial.Rates[(index * problem.Groups.Length) + group])));
        var line = new PumpingStage
        {
            Name = stage.Name,
            StartDay = stage.StartDay,
            DiggingDay = stage.DiggingDay,
            EndDay = stage.EndDay,
            FloorDepthM = stage.Floor,
            TargetWaterDepthM = targets.Depths[index],
            Rates =
            {
                rates.OrderBy(entry => entry.Pump).Select(entry => problem.Site.IsSection
                    ? new PlannedRate { Name = problem.Site.Pumps[entry.Pump].Name, RateM3PerDayPerM = entry.Rate }
                    : new PlannedRate { Name = problem.Site.Pumps[entry.Pump].Name, RateM3PerDay = entry.Rate }),
            },
        };
        var checks = targets.All.Where(
            entry => problem.Checkpoints[entry.Checkpoint] is var span && span.Floor == index && span.Stage <= index);
        foreach (var aquifer in checks.GroupBy(entry => (entry.Aquifer, entry.Target), entry => entry.Checkpoint))
        {
            var (body, target) = (problem.Sheets[aquifer.Key.Aquifer].Body, aquifer.Key.Target);
            double depth = aquifer.Min(checkpoint => targets.DepthIn(trial.Readings, checkpoint, aquifer.Key.Aquifer));
            if (!target.IsForUplift)
            {
                line.WaterDepthM = line.HasWaterDepthM ? Math.Min(line.WaterDepthM, depth) : depth;
            }
            else if (target.Depth > Math.Min(body.FirstDepth, depth - Targets.Near))
            {
                line.Reliefs.Add(new AquiferRelief { Name = body.Name, TargetWaterDepthM = target.Depth, WaterDepthM = depth });
            }
        }

        return line;
    }
}
