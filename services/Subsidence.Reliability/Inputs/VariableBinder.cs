using Google.Protobuf;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Reliability.Inputs;

/// <summary>Finds the number that a variable's input names.</summary>
/// <param name="problem">Why there is none, reading on from "is 'the input', ".</param>
internal delegate NumberField? FieldFinder(string input, out string problem);

/// <summary>Ties variables to the numbers that they name, and holds their laws to those numbers' limits.</summary>
internal static class VariableBinder
{
    public static NumberField? FindIn(IMessage request, string input, out string problem)
    {
        if (input.StartsWith("uncertainty.", StringComparison.Ordinal) || input == "tolerance")
        {
            problem = "which is a setting of the calculation and not an input.";
            return null;
        }

        bool found = FieldPath.TryFindNumber(request, input, out var field, out problem);
        problem = found ? "a moment on the clock. All samples share one clock, so vary a level or a rate instead." : $"but {problem}.";
        return found && !field!.Limits.Moment ? field : null;
    }

    /// <summary>Faulty variables are reported and left out. A field that was left out is given its variable's median.</summary>
    public static List<UncertainInput> Bind(FieldFinder find, Uncertainty uncertainty, bool needsBounds, Faults faults)
    {
        List<UncertainInput> variables = [];
        HashSet<NumberField> taken = [];
        foreach (var (index, variable) in uncertainty.Variables.Index())
        {
            string path = $"uncertainty.variables[{index}]";
            var law = LawReader.Read(variable, path, faults);
            var field = find(variable.Input, out string problem);
            if (field is null || !taken.Add(field))
            {
                faults.Add(
                    $"{path}.input", $"is '{variable.Input}', {(field is null ? problem : "which an earlier variable already names.")}");
            }
            else if (law is not null && Misfit(law, variable.Input, field.Limits, needsBounds) is { } misfit)
            {
                faults.Add($"{path}.{LawReader.NameOf(variable)}", misfit);
            }
            else if (law is not null)
            {
                variables.Add(new UncertainInput(variable.Input, field, law, !field.IsGiven) { Group = variable.Group });
                field.Value = field.IsGiven ? field.Value : law.Median;
            }
        }

        return variables;
    }

    private static string? Misfit(Marginal law, string input, Limits limits, bool needsBounds) => law.Bounds switch
    {
        null when needsBounds =>
            "has no bounds, but expert sets need a lower and an upper one. Give a range, truncate it at both ends, or use monte_carlo.",
        var (min, max) when !(limits.Allows(min) && limits.Allows(max)) =>
            $"runs from {Figure.Exact(min)} to {Figure.Exact(max)}, but {input} must be {limits.Describe()}.",
        _ => limits.Allows(law.Median) ? null : $"has a median of {Figure.Rounded(law.Median)}, but {input} must be {limits.Describe()}.",
    };
}
