using Subsidence.Core.Explanations;
using Subsidence.Reliability.Analysis;
using Subsidence.Reliability.Formulas;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Models;
using Subsidence.V1;

namespace Subsidence.Reliability.Explaining;

/// <summary>The steps and findings about the model, its variables and the settings.</summary>
internal static class InputAccount
{
    public static void Explain(Inquiry inquiry)
    {
        var (study, explanation) = (inquiry.Study, inquiry.Explanation);
        explanation.Section("Model and inputs");
        foreach (var (index, variable) in study.Inputs.Variables.Index())
        {
            explanation.Step($"{variable.Path}, its median", "", variable.Law.Description, variable.Law.Median);
            SamplingAccount.WarnIfOutsideLaw(variable, explanation);
            if (study.Model is Formula formula && !formula.Named.Contains(index))
            {
                explanation.Warn("variable_has_no_effect", $"The formula does not use {variable.Path}, so varying it changes nothing.")
                    .About($"uncertainty.variables[{index}]");
            }
        }

        SamplingAccount.ExplainCorrelations(study.Inputs, explanation);
        if (inquiry.Result.HasMedianOutput)
        {
            explanation.Step(
                "Output at the medians",
                "y",
                study.IsFormula ? study.Request.Formula : study.Output,
                inquiry.Result.MedianOutput,
                study.Unit);
        }

        explanation.Step($"Failure lies {(study.FailsAbove ? "above" : "below")}", "", "", study.Threshold, study.Unit);
        if (study.Model is CalculationModel)
        {
            explanation.Note("calculation_run_whole", "Each run is the whole calculation, with a sample written into its request.")
                .About("calculation");
        }

        explanation.Include(study.Model.Findings, []);
        ExplainSettings(study, explanation);
    }

    private static void ExplainSettings(Study study, Explanation explanation)
    {
        var uncertainty = study.Request.Uncertainty;
        bool samples = !study.Methods.TrueForAll(MethodNames.RunsCorners);
        if (uncertainty.Method == ReliabilityMethod.Unspecified && study.Methods[0] != ReliabilityMethod.Unspecified)
        {
            string reason = study.Methods[0].RunsCorners() ? "the variables are ranges" : "a number of samples is given";
            explanation.Note("method_picked", $"No method was named and {reason}, so the method is {study.Methods[0].Words()}.")
                .About("uncertainty.method");
        }

        if (samples && study.Target is double target && !uncertainty.HasTargetCov)
        {
            explanation.Note("default_target", $"Sampling aims at a coefficient of variation of {Figure.Percent(target)}, the default.")
                .About("uncertainty.target_cov");
        }

        if (samples
            && uncertainty.Variables.Any(variable => variable.LawCase is Variable.LawOneofCase.Range or Variable.LawOneofCase.RandomSet))
        {
            explanation.Note("ranges_sampled_uniformly", "For sampling, every value within a range is taken as equally likely.")
                .About("uncertainty.variables");
        }

        (string Path, bool IsIdle)[] settings =
        [
            ("uncertainty.samples", uncertainty.HasSamples && !samples),
            ("uncertainty.target_cov", uncertainty.HasTargetCov && !samples),
            ("screening", study.Request.Screening is not null && !study.Methods.Exists(MethodNames.RunsCorners)),
        ];
        foreach (var (path, _) in settings.Where(setting => setting.IsIdle))
        {
            explanation.Warn("setting_unused", $"{path} is given, but none of the methods that were run has a use for it.").About(path);
        }
    }
}
