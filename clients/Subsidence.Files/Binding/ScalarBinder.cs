using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Files.Documents;
using Subsidence.Files.Text;
using Subsidence.Files.Time;
using Subsidence.Files.Units;

namespace Subsidence.Files.Binding;

/// <summary>Reads plain values as the type of their field: the text "007" is a name in one field and a number in another.</summary>
internal sealed class ScalarBinder(Reading reading)
{
    private static readonly Unit ForcePerMetre = new("kN/m", 1, new Dimension(Length: -1, Force: 1));

    private readonly Dictionary<FieldDescriptor, Unit?> _units = [];

    /// <summary>On an endless strip a force in kN is that on each metre, so it may be written in kN/m or kip/ft.</summary>
    public bool ForcesArePerMetre { get; set; }

    public static bool? Truth(string text) => text.Trim().ToUpperInvariant() switch
    {
        "TRUE" or "YES" or "Y" or "ON" or "1" or "بله" => true,
        "FALSE" or "NO" or "N" or "OFF" or "0" or "خیر" => false,
        _ => null,
    };

    /// <summary>Null after a fault.</summary>
    public object? Read(Node node, FieldDescriptor field, string path, Unit? inherited)
    {
        string problem = "but must be a single value.";
        object? value = node is Scalar scalar ? Convert(scalar, field, path, inherited, out problem) : null;
        if (value is null && inherited?.Unknown is { } cause && HasUnit(node))
        {
            reading.Excuse(path);
            reading.Fault(new Place(cause.File, cause.Line), cause.Path, cause.Description);
        }
        else if (value is null)
        {
            reading.Fault(node.Place, path, $"is {node.Shown}, {problem}");
        }

        return value;
    }

    public void ReadAll(IReadOnlyList<Node> items, FieldDescriptor field, string path, Unit? inherited, IList list)
    {
        // The dates of a list settle one another's order of day and month.
        List<Scalar> dates = FieldLimits.Of(field).Moment ? [.. items.OfType<Scalar>().Where(item => Moment.IsDate(item.Text))] : [];
        var years = new Queue<double>(dates.Count > 0 ? Moment.Years(dates) : []);
        for (int index = 0; index < items.Count; index++)
        {
            bool isDate = years.Count > 0 && items[index] is Scalar item && Moment.IsDate(item.Text);
            object? value = isDate ? years.Dequeue() : Read(items[index], field, $"{path}[{index}]", inherited);

            // A stand-in keeps the indexes of later elements right.
            if ((value ?? (field.FieldType == FieldType.Double ? double.NaN : null)) is { } element)
            {
                list.Add(element);
            }
        }
    }

    private static bool IsPounds(Unit unit) =>
        unit.Name.StartsWith("kip", StringComparison.OrdinalIgnoreCase) || unit.Name.StartsWith("lb", StringComparison.OrdinalIgnoreCase);

    private static bool HasUnit(Node node) => node is Scalar scalar && Quantity.UnitOf(scalar.Text) is not null;

    private object? Convert(Scalar scalar, FieldDescriptor field, string path, Unit? inherited, out string problem)
    {
        problem = "";
        switch (field.FieldType)
        {
            case FieldType.String:
                return scalar.Text.Trim();
            case FieldType.Bool:
                problem = "but must be true or false.";
                return Truth(scalar.Text);
            case FieldType.Enum:
                return EnumNames.Read(scalar.Text, field.EnumType, out problem);
            case FieldType.Bytes:
                problem = "but must be base64.";
                return System.Buffers.Text.Base64.IsValid(scalar.Text) ? ByteString.FromBase64(scalar.Text) : null;
            case FieldType.Double when FieldLimits.Of(field).Moment:
                return ReadMoment(scalar, path, out problem);
        }

        if (!_units.TryGetValue(field, out var unit))
        {
            _units[field] = unit = FieldUnit.Of(field);
        }

        var wanted = unit ?? inherited;
        if (wanted?.Dimension == new Dimension(Force: 1) && Quantity.UnitOf(scalar.Text) is { } written)
        {
            bool isPerLength = written.Measures(ForcePerMetre);
            problem = ForcesArePerMetre && !isPerLength && IsPounds(written)
                ? $"which on an endless strip would count on each metre. Write its length too, as in {written.Name}/ft."
                : !ForcesArePerMetre && isPerLength && field.ContainingType == V1.FootingLoad.Descriptor
                ? "but only an endless strip takes a load on each metre. Give the whole load, or 'shape: strip' with no length."
                : "";
            if (problem.Length > 0)
            {
                return null;
            }

            wanted = ForcesArePerMetre && isPerLength ? ForcePerMetre : wanted;
        }

        return Quantity.TryRead(scalar.Text, wanted, out double value, out problem)
            ? Narrow(value, scalar, field.FieldType, out problem)
            : null;
    }

    private double? ReadMoment(Scalar scalar, string path, out string problem)
    {
        problem = "but must be a year, such as 2020.5, or a date, such as 2020-07-01.";
        double? year = Moment.Year(scalar);
        bool isLocalYear = year is (>= 1300 and < 1500) or (>= 2480 and < 2650)
            && reading.Explanation.Findings.All(found => found.Code != "year_as_written");
        if (isLocalYear)
        {
            reading.Explanation.Warn(
                "year_as_written",
                $"{Path.GetFileName(scalar.Place.File)}:{scalar.Place.Line}: the bare year {Figure.Year(year!.Value)} is taken as "
                + "Gregorian. For a Jalali or Buddhist-era year write a date, such as 1403/01/01.")
                .About(path);
        }

        return year;
    }

    private static object? Narrow(double value, Scalar scalar, FieldType type, out string problem)
    {
        (double least, double most) = type switch
        {
            FieldType.Int32 or FieldType.SInt32 or FieldType.SFixed32 => (int.MinValue, int.MaxValue),
            FieldType.UInt32 or FieldType.Fixed32 => (0, uint.MaxValue),
            FieldType.UInt64 or FieldType.Fixed64 => (0, 9e15),
            _ => (-9e15, 9e15),
        };
        problem = double.IsInteger(value)
            ? $"but must be from {Figure.Exact(least)} to {Figure.Exact(most)}."
            : "but must be a whole number.";
        if (type is FieldType.Double or FieldType.Float)
        {
            return type == FieldType.Float ? (object)(float)value : value;
        }

        if (Numeral.Of(Words.Plain(scalar.Text)).IsAmbiguous)
        {
            problem = "but must be a whole number written with no separator.";
            return null;
        }

        return !double.IsInteger(value) || value < least || value > most ? null : type switch
        {
            FieldType.Int32 or FieldType.SInt32 or FieldType.SFixed32 => (object)(int)value,
            FieldType.UInt32 or FieldType.Fixed32 => (uint)value,
            FieldType.UInt64 or FieldType.Fixed64 => (ulong)value,
            _ => (long)value,
        };
    }
}
