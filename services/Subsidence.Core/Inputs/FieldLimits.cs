using System.Collections;
using System.Collections.Concurrent;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.Core.Explanations;
using Subsidence.V1;

namespace Subsidence.Core.Inputs;

/// <summary>Holds any request to the limits that its proto file declares. Rules between fields are each engine's own.</summary>
public static class FieldLimits
{
    private const int LongestText = 2000;

    private static readonly ConcurrentDictionary<FieldDescriptor, Limits> Declared = new();

    public static Limits Of(FieldDescriptor field) =>
        Declared.GetOrAdd(field, static key => key.GetOptions()?.GetExtension(LimitsExtensions.Limits) ?? new Limits());

    public static bool Allows(this Limits limits, double value) =>
        double.IsFinite(value)
        && (!limits.HasAbove || value > limits.Above)
        && (!limits.HasAtLeast || value >= limits.AtLeast)
        && (!limits.HasBelow || value < limits.Below)
        && (!limits.HasAtMost || value <= limits.AtMost);

    /// <summary>The bounds in words, such as "above 0 and at most 10000".</summary>
    public static string Describe(this Limits limits)
    {
        (bool Has, string Word, double Bound)[] bounds =
        [
            (limits.HasAbove, "above", limits.Above),
            (limits.HasAtLeast, "at least", limits.AtLeast),
            (limits.HasBelow, "below", limits.Below),
            (limits.HasAtMost, "at most", limits.AtMost),
        ];
        string words = string.Join(" and ", bounds.Where(bound => bound.Has).Select(bound => $"{bound.Word} {Figure.Exact(bound.Bound)}"));
        return words.Length > 0 ? words : "a finite number";
    }

    /// <summary>Checks the message and all within it.</summary>
    /// <param name="path">The message's own path; empty for a request.</param>
    public static void Check(IMessage message, string path, Faults faults)
    {
        foreach (var field in message.Descriptor.Fields.InFieldNumberOrder().Where(field => !field.IsMap))
        {
            string fieldPath = FieldPath.Join(path, field.Name);
            object value = field.Accessor.GetValue(message);
            if (IsGiven(message, field, value))
            {
                if (field.IsRepeated)
                {
                    CheckList((IList)value, field, fieldPath, faults);
                }
                else
                {
                    CheckValue(value, field, fieldPath, faults);
                }
            }
            else if (Of(field).Required)
            {
                faults.Add(fieldPath, "is missing.");
            }
        }

        if (message is LengthSeries series && series.Years.Count != series.ValuesM.Count)
        {
            faults.Add(path, $"has {series.Years.Count} years and {series.ValuesM.Count} values, but needs one value for each year.");
        }
    }

    private static bool IsGiven(IMessage message, FieldDescriptor field, object value) => value switch
    {
        IList list => list.Count > 0,
        string text => !string.IsNullOrWhiteSpace(text),
        Enum choice => Convert.ToInt32(choice, null) != 0,
        _ => !field.HasPresence || field.Accessor.HasValue(message),
    };

    private static void CheckList(IList list, FieldDescriptor field, string path, Faults faults)
    {
        var limits = Of(field);
        if (limits.HasMaxCount && list.Count > limits.MaxCount)
        {
            faults.Add(path, $"has {list.Count} entries, but at most {limits.MaxCount} are allowed.");
            return;
        }

        if (limits.CheckedSingly)
        {
            return;
        }

        if (list is IList<double> numbers)
        {
            CheckNumbers(numbers, limits, path, faults);
            return;
        }

        HashSet<string> names = [];
        for (int index = 0; index < list.Count; index++)
        {
            string name = list[index] is IMessage element ? FieldPath.NameOf(element) : "";
            if (name.Length > 0 && !names.Add(name))
            {
                faults.Add($"{path}[{index}].name", $"is '{name}', which an earlier entry already has. Give each its own name.");
                name = "";
            }

            CheckValue(list[index]!, field, FieldPath.Element(path, name, index), faults);
        }
    }

    private static void CheckNumbers(IList<double> numbers, Limits limits, string path, Faults faults)
    {
        for (int index = 0; index < numbers.Count; index++)
        {
            if (!limits.Allows(numbers[index]))
            {
                faults.Add($"{path}[{index}]", OutOfBounds(numbers[index], limits));
            }
            else if (limits.Increasing && index > 0 && numbers[index] <= numbers[index - 1])
            {
                faults.Add(
                    $"{path}[{index}]",
                    $"is {Figure.Exact(numbers[index])}, but must be greater than the {Figure.Exact(numbers[index - 1])} before it.");
            }
        }
    }

    private static void CheckValue(object value, FieldDescriptor field, string path, Faults faults)
    {
        switch (value)
        {
            case IMessage message:
                Check(message, path, faults);
                break;
            case string { Length: > LongestText } text:
                faults.Add(path, $"has {text.Length} characters, but at most {LongestText} are allowed.");
                break;
            case Enum choice when field.EnumType.FindValueByNumber(Convert.ToInt32(choice, null)) is null:
                faults.Add(
                    path,
                    $"is {choice}, but must be one of {string.Join(", ", field.EnumType.Values.Skip(1).Select(known => known.Name))}.");
                break;
            case double or int or uint or long or ulong when !Of(field).Allows(Convert.ToDouble(value, null)):
                faults.Add(path, OutOfBounds(Convert.ToDouble(value, null), Of(field)));
                break;
        }
    }

    private static string OutOfBounds(double value, Limits limits) => $"is {Figure.Exact(value)}, but must be {limits.Describe()}.";
}
