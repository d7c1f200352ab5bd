using MathNet.Numerics.Distributions;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Reliability.Inputs;
using Subsidence.V1;

namespace Subsidence.Forecasting.Calibrating;

/// <summary>
/// An input to fit. The fit works on its score, which is standard normal beforehand, so no step can leave the engineer's range.
/// </summary>
internal sealed class Parameter
{
    private const double GreatestScore = 6;

    private readonly UncertainInput _input;
    private readonly (double Min, double Max)? _logarithmicRange;

    private Parameter(UncertainInput input, bool isRange)
    {
        _input = input;
        _logarithmicRange = isRange && input.Law.Bounds is ( > 0 and var min, var max) && max >= 10 * min * (1 - 1e-12) ? (min, max) : null;
    }

    public string Path => _input.Path;

    public NumberField Field => _input.Field;

    public string Prior => _logarithmicRange is null ? _input.Law.Description : $"{_input.Law.Description}, even in the logarithm";

    /// <summary>Ties each parameter to its field in a copy of the request, and gives them in the order of their paths.</summary>
    public static List<Parameter> Bind(ForecastRequest request, Faults faults)
    {
        var variables = request.Calibration.Parameters;
        var own = new Faults();
        var inputs = UncertainInputs.Bind(
            request, new Uncertainty { Method = ReliabilityMethod.MonteCarlo, Variables = { variables } }, own);
        try
        {
            own.ThrowIfAny();
        }
        catch (InvalidInputException refusal)
        {
            faults.AddRange(
                refusal.Faults.Select(
                    fault => new Fault(fault)
                    {
                        Path =
                        fault.Path.Replace("uncertainty.variables", "calibration.parameters", StringComparison.Ordinal)
                    }));
        }

        List<Parameter> parameters = [];
        foreach (var input in inputs.Variables)
        {
            var (index, variable) = variables.Index().First(entry => entry.Item.Input == input.Path);
            var parameter = new Parameter(input, variable.Range is not null);
            if (!input.Path.StartsWith("ground.", StringComparison.Ordinal) || input.Path.Contains("].future.", StringComparison.Ordinal))
            {
                faults.Add(
                    $"calibration.parameters[{index}].input",
                    $"is '{input.Path}', of which past measurements can say nothing. List it under uncertainty.");
            }
            else if (variable.Group.Length > 0)
            {
                faults.Add($"calibration.parameters[{index}].group", "is given, but a calibration fits each parameter alone. Remove it.");
            }
            else if (!(parameter.ValueAt(1) > parameter.ValueAt(-1)))
            {
                faults.Add(
                    $"calibration.parameters[{index}]",
                    $"holds {input.Path} at {Figure.Exact(parameter.ValueAt(0))}, which leaves nothing to fit.");
            }

            input.Field.Value = input.WasLeftOut ? parameter.ValueAt(0) : input.Field.Value;
            parameters.Add(parameter);
        }

        return [.. parameters.OrderBy(parameter => parameter.Path, StringComparer.Ordinal)];
    }

    public double ValueAt(double score)
    {
        double share = Normal.CDF(0, 1, Math.Clamp(score, -GreatestScore, GreatestScore));
        return _logarithmicRange is var (min, max) ? min * Math.Pow(max / min, share) : _input.Law.Quantile(share);
    }
}
