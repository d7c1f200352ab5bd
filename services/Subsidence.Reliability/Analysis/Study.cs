using System.Numerics;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Jobs;
using Subsidence.Reliability.Formulas;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Inputs.Laws;
using Subsidence.Reliability.Methods;
using Subsidence.Reliability.Models;
using Subsidence.V1;

namespace Subsidence.Reliability.Analysis;

/// <summary>A reliability request that has been checked, with its defaults filled in.</summary>
internal sealed class Study
{
    private const double DefaultTarget = 0.05;
    private const double DefaultBudgetSeconds = 100;
    private const double LeastDefaultBudget = 5e4;

    // Work of more processor time than this must be asked for by number.
    private const double MostUnaskedSeconds = 8 * 3600;
    private const double ChunkSeconds = 0.1;
    private const int LeastSensitivitySamples = 64;

    /// <exception cref="InvalidInputException">With every fault.</exception>
    public Study(ReliabilityRequest written, JobCatalog jobs, IEnumerable<FastModel> offers)
    {
        (Written, Request) = (written, written.Clone());
        var uncertainty = Request.Uncertainty ?? new();
        Methods = [.. Request.Compare.Where(method => method != ReliabilityMethod.Unspecified).Prepend(MainMethod(uncertainty)).Distinct()];
        var faults = new Faults();
        var bound = new ModelReader(Request, Methods.Contains(ReliabilityMethod.ExpertSets), faults).Read(jobs, offers);
        FieldLimits.Check(Request, "", faults);
        UncertainInputs.RequireVariables(Request.Uncertainty, faults);
        CheckSettings(uncertainty, faults);
        faults.ThrowIfAny();

        (Model, Inputs, Unit, Calculation) = (bound.Source!, bound.Inputs!, bound.Unit, bound.Whole);
        SecondsPerRun = Model.SecondsPerSample + Inputs.Variables.Sum(variable => SecondsPerDraw(variable.Law.Law));
        Samples = uncertainty.HasSamples ? uncertainty.Samples : null;
        Target = uncertainty.HasTargetCov ? uncertainty.TargetCov : (Samples is null ? DefaultTarget : null);
        double least = Math.Min(LeastDefaultBudget, AffordableRuns);
        double usual = Math.Clamp(Math.Pow(10, Math.Floor(Math.Log10(DefaultBudgetSeconds / SecondsPerRun))), least, 1e8);

        // With a fixed number of samples the budget only guards, and must leave room for the levels of subset simulation.
        Budget = uncertainty.HasMaxEvaluations ? uncertainty.MaxEvaluations : (int)Math.Clamp(20.0 * (Samples ?? 0), usual, 1e9);
        Methods.FindAll(MethodNames.RunsCorners).ForEach(method => CornerRules.Check(this, method, faults));
        if (!faults.Any && !uncertainty.HasMaxEvaluations)
        {
            RefuseLongWork(faults);
        }

        faults.ThrowIfAny();
    }

    /// <summary>The request as it came.</summary>
    public ReliabilityRequest Written { get; }

    public ReliabilityRequest Request { get; }

    public UncertainInputs Inputs { get; }

    public IModelSource Model { get; }

    /// <summary>Null for a formula.</summary>
    public CalculationModel? Calculation { get; }

    public string Unit { get; }

    /// <summary>The main method, which is unspecified where the service picks as it goes, and then those to compare.</summary>
    public List<ReliabilityMethod> Methods { get; }

    public int? Samples { get; }

    /// <summary>The coefficient of variation to sample down to; null for a fixed number of samples.</summary>
    public double? Target { get; }

    /// <summary>The most runs for each method.</summary>
    public int Budget { get; }

    /// <summary>Rough, and from the request alone.</summary>
    public double SecondsPerRun { get; }

    public int Dimension => Inputs.Variables.Count;

    public bool IsFormula => Model is Formula;

    public bool FailsAbove => Request.FailureCase == ReliabilityRequest.FailureOneofCase.FailsAbove;

    public double Threshold => FailsAbove ? Request.FailsAbove : Request.FailsBelow;

    public string Output => IsFormula ? "formula" : Request.Output;

    public int ChunkRuns => RunsIn(ChunkSeconds, SecondsPerRun > 0.1 ? 1 : 32, 1 << 21);

    /// <summary>0 for no Sobol indices.</summary>
    public int SensitivitySamples => Request.HasSensitivitySamples
        ? Request.SensitivitySamples
        : (RunsIn((IsFormula ? 0.5 : 10) / (Dimension + 2), 1, 16384) is >= 256 and var count && Model != Calculation ? count : 0);

    public double[] Medians => [.. Inputs.Variables.Select(variable => variable.Law.Median)];

    private double AffordableRuns => Math.Max(100, Math.Floor(MostUnaskedSeconds / SecondsPerRun));

    /// <summary>Negative where the output fails.</summary>
    public double Margin(double output) => FailsAbove ? Threshold - output : output - Threshold;

    /// <summary>The power of two of runs that take about this long, within bounds.</summary>
    public int RunsIn(double seconds, int least, int most) =>
        Math.Clamp(1 << BitOperations.Log2((uint)Math.Clamp(seconds / SecondsPerRun, 1, 1e9)), least, most);

    // Plain samples come from a table, but other methods solve for each value.
    private static double SecondsPerDraw(Law law) => law switch
    {
        GammaLaw or BetaLaw => 1e-6,
        TruncatedLaw => 2e-7,
        WeibullLaw => 5e-8,
        _ => 1e-8,
    };

    private ReliabilityMethod MainMethod(Uncertainty uncertainty)
    {
        var laws = uncertainty.Variables.Select(variable => variable.LawCase).ToHashSet();
        bool isOpen = uncertainty is { HasSamples: false, HasTargetCov: false, Correlations.Count: 0 };
        bool hasSets = laws.Contains(Variable.LawOneofCase.RandomSet)
            && laws.IsSubsetOf([Variable.LawOneofCase.RandomSet, Variable.LawOneofCase.Range, Variable.LawOneofCase.Scenarios]);
        return UncertainInputs.MethodOf(uncertainty) switch
        {
            var usual when uncertainty.Method != ReliabilityMethod.Unspecified || usual == ReliabilityMethod.ExpertSets => usual,
            _ when isOpen && hasSets => ReliabilityMethod.RandomSets,
            _ when isOpen && Request.Screening is not null && laws.SetEquals([Variable.LawOneofCase.Range]) => ReliabilityMethod.ExpertSets,
            _ => uncertainty is { HasSamples: true, HasTargetCov: false } ? ReliabilityMethod.MonteCarlo : ReliabilityMethod.Unspecified,
        };
    }

    private void RefuseLongWork(Faults faults)
    {
        // Screening keeps to the budget by itself, and a number of samples has been asked for.
        double runs = Methods.Max(method => method.RunsCorners()
            ? (Request.Screening is null ? CornerRules.Runs(this, method, [.. Enumerable.Range(0, Dimension)]) : 0)
            : (Samples is null ? LeastDefaultBudget : 0));
        if (runs > AffordableRuns)
        {
            faults.Add(
                "uncertainty.max_evaluations",
                $"is missing. One run of this model takes about {Figure.Rounded(SecondsPerRun, 2)} s, so the {runs} that may be needed "
                + $"would take {Figure.Rounded(runs * SecondsPerRun / 3600, 2)} hours of processor time. Give the most that you can "
                + "afford, or use expert_sets or point_estimates on a few variables.");
        }
    }

    private void CheckSettings(Uncertainty uncertainty, Faults faults)
    {
        Methods.ForEach(method => UncertainInputs.RefuseCorrelatedRanges(uncertainty, method, faults));
        if (uncertainty is { HasSamples: true, HasMaxEvaluations: true } && uncertainty.Samples > uncertainty.MaxEvaluations)
        {
            faults.Add(
                "uncertainty.samples", $"is {uncertainty.Samples}, but must be at most max_evaluations, {uncertainty.MaxEvaluations}.");
        }

        if (Request.SensitivitySamples is > 0 and < LeastSensitivitySamples)
        {
            faults.Add("sensitivity_samples", $"is {Request.SensitivitySamples}, but must be 0 or at least {LeastSensitivitySamples}.");
        }

        if (Request.Compare.IndexOf(ReliabilityMethod.Unspecified) is >= 0 and int index)
        {
            faults.Add($"compare[{index}]", "names no method.");
        }
    }
}
