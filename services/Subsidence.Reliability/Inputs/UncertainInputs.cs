using Google.Protobuf;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Reliability.Sampling;
using Subsidence.V1;

namespace Subsidence.Reliability.Inputs;

/// <summary>The variables of a request, checked and tied to their fields, and the values that each sample or corner gives them.</summary>
public sealed class UncertainInputs
{
    private const int DefaultSamples = 10_000;
    private const uint DefaultSeed = 1;
    private const int MostCornerVariables = 24;
    private const int MostCornerVariablesUnasked = 12;

    private readonly ulong[] _streams;

    private UncertainInputs(List<UncertainInput> variables, ReliabilityMethod method, Uncertainty uncertainty)
    {
        Variables = variables;
        Method = method;
        Seed = uncertainty.HasSeed ? uncertainty.Seed : DefaultSeed;
        Count = method == ReliabilityMethod.ExpertSets
            ? 1 << Math.Min(variables.Count, MostCornerVariables)
            : (uncertainty.HasSamples ? uncertainty.Samples : DefaultSamples);

        // A variable's stream follows from its path, so adding or reordering variables leaves the others' samples as they were.
        _streams = [.. variables.Select(variable => Philox.StreamOf(variable.Path))];
    }

    public IReadOnlyList<UncertainInput> Variables { get; }

    /// <summary>Never unspecified.</summary>
    public ReliabilityMethod Method { get; }

    public uint Seed { get; }

    /// <summary>How many samples or corners there are.</summary>
    public int Count { get; }

    /// <summary>The method that is named or, failing that, the one that suits the variables.</summary>
    public static ReliabilityMethod MethodOf(Uncertainty uncertainty)
    {
        bool suitsCorners = !uncertainty.HasSamples
            && uncertainty.Variables.Count <= MostCornerVariablesUnasked
            && uncertainty.Variables.All(variable => variable.LawCase == Variable.LawOneofCase.Range);
        return uncertainty.Method != ReliabilityMethod.Unspecified
            ? uncertainty.Method
            : (suitsCorners ? ReliabilityMethod.ExpertSets : ReliabilityMethod.MonteCarlo);
    }

    /// <summary>
    /// Ties each variable to its field, and writes the median into any field that was left out, so pass a copy of the request and
    /// check that copy afterwards. Faulty variables are reported and left out.
    /// </summary>
    public static UncertainInputs Bind(IMessage request, Uncertainty uncertainty, Faults faults)
    {
        var method = MethodOf(uncertainty);
        if (method == ReliabilityMethod.ExpertSets && uncertainty.Variables.Count > MostCornerVariables)
        {
            faults.Add(
                "uncertainty.variables",
                $"has {uncertainty.Variables.Count} entries, but expert sets run 2^N corners and take at most {MostCornerVariables}. "
                + "Keep those that matter, or use monte_carlo.");
        }

        List<UncertainInput> variables = [];
        HashSet<NumberField> taken = [];
        foreach (var (index, variable) in uncertainty.Variables.Index())
        {
            string path = $"uncertainty.variables[{index}]";
            var law = Marginal.Read(variable, path, faults);
            var field = FindField(request, variable.Input, $"{path}.input", taken, faults);
            if (law is not null && field is not null && Suits(law, variable, field, method, path, faults))
            {
                variables.Add(new UncertainInput(variable.Input, field, law, !field.IsGiven));
                field.Value = field.IsGiven ? field.Value : law.Median;
            }
        }

        return new UncertainInputs(variables, method, uncertainty);
    }

    /// <summary>The value of a variable in one sample or corner. It may lie outside the field's limits.</summary>
    public double Draw(int variable, int sample)
    {
        var law = Variables[variable].Law;
        if (Method == ReliabilityMethod.ExpertSets)
        {
            return ((sample >> variable) & 1) == 0 ? law.Bounds!.Value.Min : law.Bounds!.Value.Max;
        }

        return law.Quantile(Philox.Uniform(Seed, _streams[variable], (ulong)sample));
    }

    private static NumberField? FindField(IMessage request, string input, string path, HashSet<NumberField> taken, Faults faults)
    {
        if (input.StartsWith("uncertainty.", StringComparison.Ordinal) || input == "tolerance")
        {
            faults.Add(path, $"is '{input}', which is a setting of the calculation and not an input.");
        }
        else if (!FieldPath.TryFindNumber(request, input, out var field, out string problem))
        {
            faults.Add(path, $"is '{input}', but {problem}.");
        }
        else if (field.Limits.Moment)
        {
            faults.Add(path, $"is '{input}', a moment on the clock. All samples share one clock, so vary a level or a rate instead.");
        }
        else if (!taken.Add(field))
        {
            faults.Add(path, $"is '{input}', which an earlier variable already names.");
        }
        else
        {
            return field;
        }

        return null;
    }

    private static bool Suits(Marginal law, Variable variable, NumberField field, ReliabilityMethod method, string path, Faults faults)
    {
        string lawPath = $"{path}.{Variable.Descriptor.FindFieldByNumber((int)variable.LawCase).Name}";
        string allowed = $"{variable.Input} must be {field.Limits.Describe()}";
        if (method == ReliabilityMethod.ExpertSets && law.Bounds is null)
        {
            faults.Add(lawPath, "has no bounds, but expert sets need a lower and an upper one. Give a range, or use monte_carlo.");
        }
        else if (law.Bounds is var (min, max) && !(field.Limits.Allows(min) && field.Limits.Allows(max)))
        {
            faults.Add(lawPath, $"runs from {Figure.Exact(min)} to {Figure.Exact(max)}, but {allowed}.");
        }
        else if (!field.Limits.Allows(law.Median))
        {
            faults.Add(lawPath, $"has a median of {Figure.Rounded(law.Median)}, but {allowed}.");
        }
        else
        {
            return true;
        }

        return false;
    }
}
