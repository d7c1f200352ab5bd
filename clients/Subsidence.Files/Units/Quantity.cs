using Subsidence.Core.Explanations;
using Subsidence.Files.Text;

namespace Subsidence.Files.Units;

/// <summary>A number in a study, with or without a unit.</summary>
internal static class Quantity
{
    /// <summary>The known unit that a number carries, if any.</summary>
    public static Unit? UnitOf(string written) =>
        Numeral.WithUnit(Words.Plain(written)) is ({ IsNumber: true }, { Length: > 0 } name) ? Unit.Parse(name) : null;

    /// <param name="wanted">The field's unit; null for a pure number.</param>
    /// <param name="problem">Reads on from "is '40 kPa', ".</param>
    public static bool TryRead(string written, Unit? wanted, out double value, out string problem)
    {
        string plain = Words.Plain(written);
        var (number, unitName) = Numeral.WithUnit(plain);
        if (wanted is null && written.Trim() is ['1', '/', .. var divisor]
            && Numeral.Of(divisor) is { WithPoint: > 0, IsAmbiguous: false } share)
        {
            // Tilts and shares are written so in the codes: 1/250.
            (number, unitName) = (new Numeral(1 / share.WithPoint, double.NaN), "");
        }

        value = double.IsNaN(number.WithPoint) ? number.WithComma : number.WithPoint;
        problem = !number.IsNumber ? "but must be a number."
            : number.IsAmbiguous && plain.Contains(',')
                ? $"which may be {Figure.Exact(number.WithPoint)} or {Figure.Exact(number.WithComma)}. Write one of those."
            : "";
        if (problem.Length > 0 || unitName.Length == 0)
        {
            return problem.Length == 0;
        }

        var unit = Unit.Parse(unitName);
        if (unit?.Measures(wanted ?? Unit.One) == true)
        {
            value = unit.Convert(value, wanted ?? Unit.One);
            return true;
        }

        problem = wanted is null or { Name: "" } ? "but must be a number with no unit."
            : unit is null ? $"but {Words.Quote(unitName)} is not a known unit. Give it in {wanted.Name}, or in a like unit."
            : $"but {unitName} cannot be converted to {wanted.Name}.";
        return false;
    }
}
