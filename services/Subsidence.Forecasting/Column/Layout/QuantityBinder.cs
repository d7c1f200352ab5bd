using Google.Protobuf;
using Subsidence.Core.Inputs;
using Subsidence.V1;

namespace Subsidence.Forecasting.Column.Layout;

/// <summary>
/// Reads the numbers of a request once, tying those that are uncertain to their variables, so that no sample touches a message.
/// </summary>
internal sealed class QuantityBinder(IReadOnlyList<NumberField> variables)
{
    private readonly Dictionary<NumberField, int> _indices = variables.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
    private readonly HashSet<int> _read = [];

    public bool HasRead(NumberField variable) => _read.Contains(_indices[variable]);

    /// <summary>Null where the field is not given.</summary>
    public Quantity? Optional(IMessage owner, int fieldNumber)
    {
        var field = new NumberField(owner, owner.Descriptor.FindFieldByNumber(fieldNumber));
        if (!field.IsGiven)
        {
            return null;
        }

        if (!_indices.TryGetValue(field, out int variable))
        {
            return new Quantity(field.Value);
        }

        _read.Add(variable);
        return new Quantity(field.Value, variable);
    }

    /// <summary>For a field that the checks have shown to be given.</summary>
    public Quantity Required(IMessage owner, int fieldNumber) => Optional(owner, fieldNumber)!.Value;

    public Quantity[] Values(LengthSeries series)
    {
        Quantity[] values = [.. series.ValuesM.Select(value => new Quantity(value))];
        foreach (var (field, variable) in _indices.Where(entry => ReferenceEquals(entry.Key.Owner, series)))
        {
            values[field.Index!.Value] = new Quantity(field.Value, variable);
            _read.Add(variable);
        }

        return values;
    }
}
