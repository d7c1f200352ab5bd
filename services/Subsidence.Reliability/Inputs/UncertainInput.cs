using Subsidence.Core.Inputs;

namespace Subsidence.Reliability.Inputs;

/// <summary>A variable tied to its place in a request.</summary>
/// <param name="Path">As the user wrote it.</param>
/// <param name="WasLeftOut">The request had no value there, so it now holds the median.</param>
public sealed record UncertainInput(string Path, NumberField Field, Marginal Law, bool WasLeftOut)
{
    /// <summary>Empty where it moves alone.</summary>
    public string Group { get; init; } = "";

    /// <summary>The least and greatest value that the field takes.</summary>
    internal (double Least, double Greatest) Allowed { get; } = (
        Math.Max(
            Field.Limits.HasAbove ? Math.BitIncrement(Field.Limits.Above) : double.MinValue,
            Field.Limits.HasAtLeast ? Field.Limits.AtLeast : double.MinValue),
        Math.Min(
            Field.Limits.HasBelow ? Math.BitDecrement(Field.Limits.Below) : double.MaxValue,
            Field.Limits.HasAtMost ? Field.Limits.AtMost : double.MaxValue));
}
