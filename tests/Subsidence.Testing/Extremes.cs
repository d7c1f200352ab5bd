using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.V1;

namespace Subsidence.Testing;

/// <summary>Spoils a good request by leaving fields out, or pushing them to their declared limits.</summary>
public static class Extremes
{
    /// <param name="leastStep">How far inside an open lower limit a value is put; with 0, by the least that a number can differ.</param>
    /// <returns>What was done, for a failure's message.</returns>
    public static string Push(IMessage request, int fields, Random random, double leastStep = 0) =>
        string.Join(
            ", ",
            random.GetItems(Places(request).ToArray(), fields).Select(place => Push(place.Owner, place.Field, random.Next(3), leastStep)));

    private static IEnumerable<(IMessage Owner, FieldDescriptor Field)> Places(IMessage message) =>
        message.Descriptor.Fields.InFieldNumberOrder().SelectMany(field => field.Accessor.GetValue(message) switch
        {
            IMessage child => Places(child).Append((message, field)),
            IList list => list.OfType<IMessage>().SelectMany(Places).Append((message, field)),
            double or int => [(message, field)],
            _ => [],
        });

    private static string Push(IMessage owner, FieldDescriptor field, int way, double leastStep)
    {
        var limits = field.GetOptions()?.GetExtension(LimitsExtensions.Limits) ?? new Limits();
        double value = way == 1 ? (limits.HasBelow ? Math.BitDecrement(limits.Below) : limits.AtMost)
            : limits.HasAbove ? Math.Max(Math.BitIncrement(limits.Above), limits.Above + leastStep)
            : limits.AtLeast;
        if (way == 0 || field.IsRepeated || field.FieldType == FieldType.Message)
        {
            field.Accessor.Clear(owner);
            return $"no {owner.Descriptor.Name}.{field.Name}";
        }

        field.Accessor.SetValue(owner, field.FieldType == FieldType.Int32 ? (object)(int)value : value);
        return FormattableString.Invariant($"{owner.Descriptor.Name}.{field.Name} = {value}");
    }
}
