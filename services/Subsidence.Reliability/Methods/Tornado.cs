using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Inputs.Laws;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Sampling;
using Subsidence.V1;

namespace Subsidence.Reliability.Methods;

/// <summary>The first look at a model: its output at the medians, and with each input moved alone.</summary>
internal static class Tornado
{
    /// <returns>The bars, in the order of the variables, and one output that could be computed.</returns>
    public static async Task<(List<TornadoBar> Bars, double Typical)> RunAsync(Inquiry inquiry)
    {
        var (study, effort) = (inquiry.Study, new Effort());
        if (!study.IsFormula)
        {
            var (plan, findings) = await inquiry.RunAsync(new PlanWork());
            inquiry.ModelPlan = plan;
            inquiry.Explanation.Include(findings.Select(finding => Finding.Parser.ParseFrom(finding)), []);
        }

        var outputs = await inquiry.RunAsync(new TornadoWork(), effort);
        if (outputs.TrueForAll(double.IsNaN))
        {
            string? lack = effort.Failures.Keys.FirstOrDefault(
                cause => cause.StartsWith(CalculationModel.LacksOutput, StringComparison.Ordinal));
            throw lack is not null
                ? new InvalidInputException("output", $"is '{study.Output}', but {lack}.")
                : new InvalidInputException(
                    "uncertainty.variables", $"give no run that can be computed: {SamplingAccount.Causes(effort.Failures)}.");
        }

        if (!double.IsNaN(outputs[0]))
        {
            inquiry.Result.MedianOutput = outputs[0];
        }

        TornadoBar Bar(UncertainInput variable, int index)
        {
            var (low, high) = Ends(study, index);
            double atLow = outputs[(2 * index) + 1], atHigh = outputs[(2 * index) + 2];
            double[] known = [.. ((double[])[atLow, outputs[0], atHigh]).Where(double.IsFinite).DefaultIfEmpty()];
            var bar = new TornadoBar { Name = variable.Path, LowInput = low, HighInput = high, Swing = known.Max() - known.Min() };
            if (!double.IsNaN(atLow))
            {
                bar.OutputAtLow = atLow;
            }

            if (!double.IsNaN(atHigh))
            {
                bar.OutputAtHigh = atHigh;
            }

            return bar;
        }

        return ([.. study.Inputs.Variables.Select(Bar)], outputs.Find(double.IsFinite));
    }

    /// <summary>Bounds that an expert gave are used as they are; a law is moved over its middle 90 %.</summary>
    public static (double Low, double High) Ends(Study study, int variable)
    {
        var law = study.Inputs.Variables[variable].Law;
        bool isJudged = law.Law is PiecewiseLaw && study.Request.Uncertainty.Variables[variable].LawCase != Variable.LawOneofCase.Uniform;
        return isJudged || study.Methods.Contains(ReliabilityMethod.ExpertSets)
            ? law.Bounds!.Value
            : (law.Quantile(0.05), law.Quantile(0.95));
    }
}

/// <summary>The medians, then each variable low and high, then a few samples in case none of those can be computed.</summary>
internal sealed record TornadoWork : Work<List<double>>
{
    private const int Spares = 16;

    public override string Stage() => "Moving each input alone";

    public override int ChunkCount(Study study) => Parts((2 * study.Dimension) + 1, study.ChunkRuns);

    protected override List<double> Run(Evaluator model, int chunk)
    {
        var study = model.Study;
        double[] Point(int run)
        {
            double[] point = study.Medians;
            if (run > 0)
            {
                var (low, high) = Tornado.Ends(study, (run - 1) / 2);
                point[(run - 1) / 2] = run % 2 == 1 ? low : high;
            }

            return point;
        }

        var runs = Enumerable.Range(0, (2 * study.Dimension) + 1).Skip(chunk * study.ChunkRuns).Take(study.ChunkRuns);
        List<double> outputs = [.. model.Outputs([.. runs.Select(Point)])];
        if (chunk == ChunkCount(study) - 1 && outputs.TrueForAll(double.IsNaN))
        {
            Sampler.Fill(model.Batch, study.Inputs, [.. Enumerable.Range(0, study.IsFormula ? Evaluator.Capacity : Spares)]);
            outputs.AddRange(model.Run());
        }

        return outputs;
    }

    protected override void Join(List<double> sum, List<double> next) => sum.AddRange(next);
}
