using System.Runtime.CompilerServices;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Subsidence.V1;

namespace Subsidence.Core.Inputs;

/// <summary>One real number within one message. Two are equal when they are the same place, whatever it holds.</summary>
/// <param name="Index">The element, where the field is a list.</param>
public sealed record NumberField(IMessage Owner, FieldDescriptor Field, int? Index = null)
{
    public Limits Limits => FieldLimits.Of(Field);

    public bool IsGiven => !Field.HasPresence || Field.Accessor.HasValue(Owner);

    public double Value
    {
        get => Index is int index ? Elements[index] : (double)Field.Accessor.GetValue(Owner);
        set
        {
            if (Index is int index)
            {
                Elements[index] = value;
            }
            else
            {
                Field.Accessor.SetValue(Owner, value);
            }
        }
    }

    private IList<double> Elements => (IList<double>)Field.Accessor.GetValue(Owner);

    public bool Equals(NumberField? other) => ReferenceEquals(Owner, other?.Owner) && Field == other.Field && Index == other.Index;

    public override int GetHashCode() => HashCode.Combine(RuntimeHelpers.GetHashCode(Owner), Field, Index);
}
