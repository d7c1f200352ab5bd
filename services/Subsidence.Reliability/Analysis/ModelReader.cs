using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Core.Inputs;
using Subsidence.Jobs;
using Subsidence.Reliability.Formulas;
using Subsidence.Reliability.Inputs;
using Subsidence.Reliability.Models;
using Subsidence.V1;

namespace Subsidence.Reliability.Analysis;

/// <summary>The model of a request with its inputs. The source is null after a fault.</summary>
/// <param name="Whole">The calculation behind the source, which may be a faster model of it.</param>
internal sealed record BoundModel(IModelSource? Source, UncertainInputs? Inputs, string Unit = "", CalculationModel? Whole = null);

/// <summary>Checks the model of a request, a formula or a calculation, and ties the variables to it.</summary>
/// <param name="request">A copy: medians are written into it, and paths made short.</param>
internal sealed class ModelReader(ReliabilityRequest request, bool needsBounds, Faults faults)
{
    private readonly Uncertainty _uncertainty = request.Uncertainty ?? new();

    public BoundModel Read(JobCatalog jobs, IEnumerable<FastModel> offers)
    {
        var kinds = Calculation.Descriptor.Oneofs[0];
        if (request.ModelCase == ReliabilityRequest.ModelOneofCase.Formula)
        {
            return ReadFormula();
        }

        if (request.Calculation is { KindCase: not (Calculation.KindOneofCase.None or Calculation.KindOneofCase.Reliability) })
        {
            return ReadCalculation(kinds.Accessor.GetCaseFieldDescriptor(request.Calculation), jobs, offers);
        }

        string others = string.Join(
            ", ", kinds.Fields.Where(kind => kind.MessageType != ReliabilityRequest.Descriptor).Select(kind => kind.Name));
        faults.Add(
            request.Calculation is null ? "formula" : "calculation",
            request.Calculation is null
                ? $"is missing. Give a formula, or a calculation with one of {others}."
                : $"must hold one of {others}.");
        return new BoundModel(null, null);
    }

    private UncertainInputs Bind(FieldFinder find) => new(find, _uncertainty, ReliabilityMethod.MonteCarlo, needsBounds, faults);

    private BoundModel ReadFormula()
    {
        // A name has no field of its own, so any number without limits stands in for one.
        Dictionary<string, NumberField> fields = [];
        var inputs = Bind((string input, out string problem) =>
        {
            problem = "but a name in a formula is a letter followed by letters, digits and underscores.";
            fields.TryAdd(input, new NumberField(new Truncation(), Truncation.Descriptor.Fields[Truncation.MinFieldNumber]));
            return FormulaParser.IsName(input) ? fields[input] : null;
        });
        if (request.Output.Length > 0)
        {
            faults.Add("output", "is given, but a formula's output is its value. Leave it out.");
        }

        try
        {
            var names = _uncertainty.Variables.Select(variable => variable.Input);
            var formula = request.Formula.Length > FormulaParser.LongestText ? null : FormulaParser.Parse(request.Formula, names);
            if (formula?.Comparisons.Contains(formula.Result) == true && request.FailureCase == ReliabilityRequest.FailureOneofCase.None)
            {
                faults.Add(
                    "formula", "is a comparison, which is 1 or 0 and so never fails by falling below 0. Write a margin, such as R - S.");
            }

            return new BoundModel(formula, inputs);
        }
        catch (InvalidInputException refusal)
        {
            faults.AddRange(refusal.Faults);
            return new BoundModel(null, inputs);
        }
    }

    private BoundModel ReadCalculation(FieldDescriptor kind, JobCatalog jobs, IEnumerable<FastModel> offers)
    {
        var inner = (IMessage)kind.Accessor.GetValue(request.Calculation);
        string path = $"calculation.{kind.Name}";
        ShortenPaths($"{path}.");
        var inputs = Bind((string input, out string problem) => VariableBinder.FindIn(inner, input, out problem));
        var output = ReadOutput(CalculationResult.Descriptor.FindFieldByName(kind.Name).MessageType);
        var own = kind.MessageType.Fields.InDeclarationOrder().FirstOrDefault(
            field => field.FieldType == FieldType.Message && field.Accessor.GetValue(inner) is Uncertainty);
        if (own is not null)
        {
            faults.Add($"{path}.{own.Name}", "is given, but each sample is one plain calculation. Move it to the top of the study.");
            own.Accessor.Clear(inner);
        }

        try
        {
            jobs.Create(inner);
        }
        catch (InvalidInputException refusal)
        {
            faults.AddRange(
                refusal.Faults.Select(fault => new Fault { Path = $"{path}.{fault.Path}".TrimEnd('.'), Description = fault.Description }));
        }

        if (faults.Any || output is null || inputs.Variables.Count == 0)
        {
            return new BoundModel(null, inputs);
        }

        var whole = new CalculationModel(jobs, inner, [.. inputs.Variables.Select(variable => variable.Path)], request.Output);
        var fast = offers.Select(offer => offer(inner, request.Output, _uncertainty.Variables)).OfType<IModelSource>().FirstOrDefault();
        return new BoundModel(fast ?? whole, inputs, UnitSuffix.Symbol(output.Name), whole);
    }

    // A path from the top of the study names the same input, and is what a borehole file's typical ranges use.
    private void ShortenPaths(string start)
    {
        string Short(string input) => input.StartsWith(start, StringComparison.Ordinal) ? input[start.Length..] : input;
        foreach (var variable in _uncertainty.Variables)
        {
            variable.Input = Short(variable.Input);
        }

        foreach (var pair in _uncertainty.Correlations)
        {
            (pair.First, pair.Second) = (Short(pair.First), Short(pair.Second));
        }
    }

    private FieldDescriptor? ReadOutput(MessageDescriptor result)
    {
        if (request.FailureCase == ReliabilityRequest.FailureOneofCase.None)
        {
            faults.Add("fails_above", "is missing. Say what counts as failure, by fails_above or fails_below.");
        }

        var field = OutputPath.Check(result, request.Output, out string problem);
        if (field is null)
        {
            faults.Add(
                "output",
                request.Output.Length == 0
                    ? "is missing. Give the path of a number in the result."
                    : $"is '{request.Output}', but {problem}.");
        }

        return field;
    }
}
