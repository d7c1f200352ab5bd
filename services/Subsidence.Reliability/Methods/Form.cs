using Subsidence.Core.Explanations;
using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Numerics;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <summary>The first-order reliability method: the limit is taken as a plane through the nearest design point.</summary>
internal static class Form
{
    private const int MostListed = 8;

    // A way to fail counts as a rival when it is at least this likely beside the first.
    private const double RivalShare = 0.05;

    public static Answer Conclude(Inquiry inquiry, DesignSearch search)
    {
        var stop = inquiry.Study.Methods.Contains(ReliabilityMethod.Form) ? StopReason.Completed : StopReason.Superseded;
        var points = search.DesignPoints.Take(MostListed).Select(end => Describe(inquiry.Study, end, search.MediansFail)).ToList();
        if (points.Count == 0)
        {
            return Answer.Of(ReliabilityMethod.Form, null, search.Effort);
        }

        double index = points[0].ReliabilityIndex;
        var answer = Answer.Of(ReliabilityMethod.Form, StandardNormal.Below(-index), search.Effort, stop);
        answer.Estimate.ReliabilityIndex = index;
        inquiry.Result.DesignPoints.Add(points);
        inquiry.Explanation.Section("FORM");
        inquiry.Explanation.Step("Distance to the nearest design point", "β", "|u*|", index);
        inquiry.Explanation.Step("First-order probability of failure", "Pf", "Φ(−β)", answer.Estimate.FailureProbability);
        int rivals = search.DesignPoints.Count(
            end => StandardNormal.Below(-end.Distance) >= RivalShare * StandardNormal.Below(-Math.Abs(index)));
        if (rivals > 1)
        {
            string message = $"The model can fail in at least {rivals} ways of like probability, with reliability indices of "
                + $"{string.Join(", ", points.Take(rivals).Select(point => Figure.Rounded(point.ReliabilityIndex)))}. "
                + "FORM counts only the first; the sampling methods count them all.";
            (stop == StopReason.Superseded ? inquiry.Explanation.Note("several_failure_regions", message)
                : inquiry.Explanation.Warn("several_failure_regions", message)).With("regions", rivals);
        }

        return answer;
    }

    private static DesignPoint Describe(Study study, SearchEnd end, bool mediansFail)
    {
        var batch = new Batch(study.Dimension, 0, 1);
        batch.Reset(1);
        for (int variable = 0; variable < study.Dimension; variable++)
        {
            batch.Input(variable)[0] = end.Scores[variable];
        }

        study.Inputs.FromNormal(batch);
        double[] direction = study.Inputs.Copula.Unmix(end.Direction!);
        Lanes.Scale(direction, 1 / Lanes.Norm(direction), 0);
        return new DesignPoint
        {
            ReliabilityIndex = mediansFail ? -end.Distance : end.Distance,
            Variables =
            {
                study.Inputs.Variables.Select((variable, index) => new DesignValue
                {
                    Name = variable.Path,
                    Value = batch.Input(index)[0],
                    Alpha = direction[index],
                    ImportanceFactor = direction[index] * direction[index],
                }),
            },
        };
    }
}
