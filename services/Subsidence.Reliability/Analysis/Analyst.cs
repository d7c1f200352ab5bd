using Subsidence.Core.Explanations;
using Subsidence.Reliability.Explaining;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Methods;
using Subsidence.V1;

namespace Subsidence.Reliability.Analysis;

/// <summary>
/// The course of an analysis: a first look, each method, the output's spread, the sensitivity, and the account of it all.
/// </summary>
internal sealed class Analyst(Inquiry inquiry, List<TornadoBar> bars, double typical)
{
    private readonly Study _study = inquiry.Study;
    private readonly List<Answer> _answers = [];
    private Spread? _spread;

    public static async Task<ReliabilityResult> AnalyseAsync(Inquiry inquiry)
    {
        var (bars, typical) = await Tornado.RunAsync(inquiry);
        InputAccount.Explain(inquiry);
        return await new Analyst(inquiry, bars, typical).RunAsync();
    }

    private async Task<ReliabilityResult> RunAsync()
    {
        bool isCertain = _study.Inputs.Variables.All(variable => variable.Law.IsFixed);
        if (isCertain)
        {
            inquiry.Explanation.Warn("nothing_uncertain", "No variable has any spread, so the outcome is certain and no method was needed.")
                .About("uncertainty.variables");
            var method = _study.Methods[0] == ReliabilityMethod.Unspecified ? ReliabilityMethod.MonteCarlo : _study.Methods[0];
            _answers.Add(Answer.Of(method, _study.Margin(typical) < 0 ? 1 : 0, new Effort()));
        }

        foreach (var method in _study.Methods.Where(_ => !isCertain))
        {
            await RunAsync(method);
        }

        if (_spread is null && !isCertain && !_study.Methods.TrueForAll(MethodNames.RunsCorners))
        {
            // Methods for small probabilities say nothing of the rest of the distribution. These samples also check them.
            var overview = new PlainSampling(inquiry, ReliabilityMethod.MonteCarlo);
            await overview.StartAsync(Math.Min(overview.FirstSamples, _study.Budget));
            Keep(overview, overview.Conclude(StopReason.Superseded));
        }

        var (result, effort) = (inquiry.Result, new Effort());
        result.Distribution = _spread?.Describe(_study.Output, _study.Unit);
        result.Sensitivity = new Sensitivity { Tornado = { bars.OrderByDescending(bar => bar.Swing) } };
        if (_study.SensitivitySamples > 0 && !isCertain)
        {
            result.Sensitivity.Indices.Add(await SobolIndices.RunAsync(inquiry, typical, effort));
            result.Sensitivity.Samples = _study.SensitivitySamples;
        }

        EstimateAccount.Explain(inquiry, _answers);
        SensitivityAccount.Explain(inquiry, effort);
        (result.Output, result.Unit, result.Threshold, result.FailsAbove) =
            (_study.Output, _study.Unit, _study.Threshold, _study.FailsAbove);
        result.Findings.Add(inquiry.Explanation.Findings);
        result.Steps.Add(inquiry.Explanation.Steps);
        result.Provenance = Origin.Of(_study.Written);
        return result;
    }

    private async Task RunAsync(ReliabilityMethod method)
    {
        // A method that has already run is run again only if it was cut short.
        if (_answers.Exists(answer => answer.Estimate.Method == method && answer.Estimate.Stop != StopReason.Superseded))
        {
            return;
        }

        _answers.RemoveAll(answer => answer.Estimate.Method == method);
        switch (method)
        {
            case ReliabilityMethod.Unspecified:
                var pilot = new PlainSampling(inquiry, ReliabilityMethod.MonteCarlo);
                Keep(pilot, [.. await new Automatic(inquiry, pilot).RunAsync()]);
                break;
            case ReliabilityMethod.ExpertSets:
                var (answer, spread) = await ExpertSets.RunAsync(inquiry, CornerRules.Screen(inquiry, method, bars));
                _answers.Add(answer);
                _spread ??= spread;
                break;
            case ReliabilityMethod.RandomSets:
                _answers.Add(await RandomSets.RunAsync(inquiry, CornerRules.Screen(inquiry, method, bars)));
                break;
            case ReliabilityMethod.PointEstimates:
                _answers.Add(await PointEstimates.RunAsync(inquiry, CornerRules.Screen(inquiry, method, bars), typical));
                break;
            case ReliabilityMethod.Form or ReliabilityMethod.ImportanceSampling:
                await RunFromDesignPointsAsync(method);
                break;
            case ReliabilityMethod.SubsetSimulation:
                _answers.Add(await SampleAsync(new SubsetSimulation(inquiry)));
                break;
            default:
                var plain = new PlainSampling(inquiry, method);
                Keep(plain, await SampleAsync(plain));
                break;
        }
    }

    // FORM never stands alone: importance sampling checks it, and gets the design points for nothing.
    private async Task RunFromDesignPointsAsync(ReliabilityMethod asked)
    {
        var search = await DesignSearch.RunAsync(inquiry, _study.Budget / 2, []);
        var sampled = await SampleAsync(new ImportanceSampling(inquiry, search));
        bool hasForm = _answers.Exists(answer => answer.Estimate.Method == ReliabilityMethod.Form);
        List<Answer> form = hasForm ? [] : [Form.Conclude(inquiry, search)];
        _answers.AddRange(asked == ReliabilityMethod.Form ? [.. form, sampled] : [sampled, .. form]);
    }

    private async Task<Answer> SampleAsync(Estimator estimator)
    {
        await estimator.StartAsync(_study.Budget);
        return estimator.Conclude(await estimator.FinishAsync(_study.Budget));
    }

    private void Keep(PlainSampling sampling, params Answer[] answers)
    {
        _answers.AddRange(answers);
        _spread ??= sampling.Tally.Outputs[0].Count > 0 ? new Spread(sampling.Method, sampling.Tally, 0) : null;
    }
}
