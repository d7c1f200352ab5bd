using Google.Protobuf;
using Subsidence.Core.Inputs;
using Subsidence.Reliability.Models;
using Subsidence.Reliability.Numerics;
using Subsidence.Reliability.Sampling;
using Subsidence.V1;

namespace Subsidence.Reliability.Inputs;

/// <summary>The variables of a request, checked and tied to their fields, and the values that each sample or corner gives them.</summary>
public sealed class UncertainInputs
{
    internal const int DefaultSamples = 10_000;
    internal const int MostCornerVariables = 24;

    private const uint DefaultSeed = 1;
    private const int MostCornerVariablesUnasked = 12;

    private readonly Design? _design;

    internal UncertainInputs(FieldFinder find, Uncertainty uncertainty, ReliabilityMethod method, bool needsBounds, Faults faults)
    {
        Variables = VariableBinder.Bind(find, uncertainty, needsBounds, faults);
        Copula = Copula.Read(uncertainty, Variables, faults);
        Groups = new VariableGroups(Variables);
        VariableGroups.RefuseCorrelated(uncertainty, faults);
        Method = method;
        Seed = uncertainty.HasSeed ? uncertainty.Seed : DefaultSeed;
        Count = method == ReliabilityMethod.ExpertSets
            ? 1 << Math.Min(Groups.Count, MostCornerVariables)
            : (uncertainty.HasSamples ? uncertainty.Samples : DefaultSamples);
        _design = method == ReliabilityMethod.ExpertSets ? null : DesignOf(method, Count);
    }

    public IReadOnlyList<UncertainInput> Variables { get; }

    /// <summary>Never unspecified.</summary>
    public ReliabilityMethod Method { get; }

    public uint Seed { get; }

    /// <summary>How many samples or corners there are.</summary>
    public int Count { get; }

    internal Copula Copula { get; }

    internal VariableGroups Groups { get; }

    /// <summary>The method that is named or, failing that, the one that suits the variables.</summary>
    public static ReliabilityMethod MethodOf(Uncertainty uncertainty)
    {
        bool suitsCorners = uncertainty is { HasSamples: false, HasTargetCov: false, Correlations.Count: 0 }
            && VariableGroups.CountIn(uncertainty) <= MostCornerVariablesUnasked
            && uncertainty.Variables.All(variable => variable.LawCase == Variable.LawOneofCase.Range);
        return uncertainty.Method != ReliabilityMethod.Unspecified
            ? uncertainty.Method
            : (suitsCorners ? ReliabilityMethod.ExpertSets : ReliabilityMethod.MonteCarlo);
    }

    /// <summary>For a calculation that has nothing else to sample.</summary>
    public static void RequireVariables(Uncertainty? uncertainty, Faults faults)
    {
        if (uncertainty is { Variables.Count: 0 })
        {
            faults.Add("uncertainty.variables", "is missing.");
        }
    }

    /// <summary>A copy with only some of the variables, and the correlations among those.</summary>
    public static Uncertainty Restrict(Uncertainty whole, Func<string, bool> keepsInput)
    {
        var part = whole.Clone();
        part.Variables.Clear();
        part.Variables.Add(whole.Variables.Where(variable => keepsInput(variable.Input)));
        part.Correlations.Clear();
        part.Correlations.Add(whole.Correlations.Where(pair => keepsInput(pair.First) && keepsInput(pair.Second)));
        return part;
    }

    /// <summary>
    /// Ties each variable to its field, and writes the median into any field that was left out, so pass a copy of the request and
    /// check that copy afterwards. Faulty variables are reported and left out, and what only a reliability analysis does is refused.
    /// </summary>
    public static UncertainInputs Bind(IMessage request, Uncertainty uncertainty, Faults faults)
    {
        var method = MethodOf(uncertainty);
        bool corners = method == ReliabilityMethod.ExpertSets;
        RefuseWhatNeedsAThreshold(uncertainty, method, faults);
        if (corners && VariableGroups.CountIn(uncertainty) > MostCornerVariables)
        {
            faults.Add(
                "uncertainty.variables",
                $"has {uncertainty.Variables.Count} entries, but expert sets run 2^N corners and take at most {MostCornerVariables}. "
                + "Keep those that matter, or use monte_carlo.");
        }

        RefuseCorrelatedRanges(uncertainty, method, faults);
        return new UncertainInputs(
            (string input, out string problem) => VariableBinder.FindIn(request, input, out problem), uncertainty, method, corners, faults);
    }

    /// <summary>The value of a variable in one sample or corner. It may lie outside the field's limits.</summary>
    public double Draw(int variable, int sample)
    {
        if (Copula.Joins(variable))
        {
            var batch = new Batch(Variables.Count, 0, 1);
            batch.Reset(1);
            batch.Samples[0] = sample;
            Draw(batch);
            return batch.Input(variable)[0];
        }

        Span<double> value = [0];
        if (_design is null)
        {
            return Corner(variable, sample);
        }

        _design.Fill(variable, sample, value);
        Variables[variable].Law.Law.FromUniform(value);
        return value[0];
    }

    internal static void RefuseCorrelatedRanges(Uncertainty uncertainty, ReliabilityMethod method, Faults faults)
    {
        if (uncertainty.Correlations.Count > 0 && method is ReliabilityMethod.ExpertSets or ReliabilityMethod.RandomSets)
        {
            faults.Add(Copula.Path, $"are given, but {method.Words()} combine the ranges freely. Leave them out, or use monte_carlo.");
        }
    }

    /// <param name="repeat">Designs with different repeats are independent of each other.</param>
    internal Design DesignOf(ReliabilityMethod method, int count, ulong repeat = 0) =>
        new(method, Seed, Groups.Streams, count, repeat) { Dimensions = Groups.Dimensions };

    /// <summary>Fills the inputs of a batch with the samples that it names.</summary>
    internal void Draw(Batch batch)
    {
        var samples = batch.Samples;
        bool isRun = samples.Length > 0;
        for (int row = 1; row < samples.Length; row++)
        {
            isRun &= samples[row] == samples[0] + row;
        }

        for (int variable = 0; variable < Variables.Count; variable++)
        {
            var column = batch.Input(variable);
            for (int row = 0; row < column.Length; row += isRun && _design is not null ? column.Length : 1)
            {
                if (_design is null)
                {
                    column[row] = Corner(variable, samples[row]);
                }
                else
                {
                    _design.Fill(variable, samples[row], isRun ? column : column.Slice(row, 1));
                }
            }
        }

        if (_design is not null)
        {
            FromUniform(batch);
        }
    }

    /// <summary>Turns a batch's independent probabilities into values.</summary>
    internal void FromUniform(Batch batch)
    {
        Groups.Share(batch);
        Array.ForEach(Copula.Members, member => StandardNormal.Quantiles(batch.Input(member)));
        Copula.Mix(batch);
        for (int variable = 0; variable < Variables.Count; variable++)
        {
            var law = Variables[variable].Law.Law;
            if (Copula.Joins(variable))
            {
                law.FromNormal(batch.Input(variable));
            }
            else
            {
                law.FromUniform(batch.Input(variable));
            }
        }
    }

    /// <summary>Turns a batch's independent standard normal scores into values.</summary>
    internal void FromNormal(Batch batch)
    {
        Groups.Share(batch);
        Copula.Mix(batch);
        for (int variable = 0; variable < Variables.Count; variable++)
        {
            Variables[variable].Law.Law.FromNormal(batch.Input(variable));
        }
    }

    /// <summary>Fails the samples that lie outside their fields' limits, and puts the median in the faulty place.</summary>
    internal void HoldToLimits(Batch batch)
    {
        for (int index = 0; index < Variables.Count; index++)
        {
            var variable = Variables[index];
            var column = batch.Input(index);
            if (Lanes.CountWithin(column, variable.Allowed.Least, variable.Allowed.Greatest) == column.Length)
            {
                continue;
            }

            string cause = $"{variable.Path} was not {variable.Field.Limits.Describe()}";
            for (int row = 0; row < column.Length; row++)
            {
                if (!(column[row] >= variable.Allowed.Least && column[row] <= variable.Allowed.Greatest))
                {
                    batch.Fail(row, cause);
                    column[row] = variable.Law.Median;
                }
            }
        }
    }

    private static void RefuseWhatNeedsAThreshold(Uncertainty uncertainty, ReliabilityMethod method, Faults faults)
    {
        const string Remedy = "only a reliability analysis can honour, since it concerns a probability of failure. Put this calculation "
            + "under `calculation` in a study for `subsidence reliability`";
        if (Enum.IsDefined(method) && !method.SamplesPlainly() && method != ReliabilityMethod.ExpertSets)
        {
            faults.Add(
                "uncertainty.method", $"is {method.Key()}, which {Remedy}, or use monte_carlo, latin_hypercube, sobol or expert_sets.");
        }

        if (uncertainty.HasTargetCov)
        {
            faults.Add("uncertainty.target_cov", $"is a setting that {Remedy}, or give samples instead.");
        }

        if (uncertainty.HasMaxEvaluations)
        {
            faults.Add("uncertainty.max_evaluations", $"is a setting that {Remedy}, or give samples instead.");
        }
    }

    private double Corner(int variable, int corner) =>
        ((corner >> Groups.Dimensions[variable]) & 1) == 0
            ? Variables[variable].Law.Bounds!.Value.Min
            : Variables[variable].Law.Bounds!.Value.Max;
}
