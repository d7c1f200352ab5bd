using System.Numerics;

namespace Subsidence.Forecasting.Column.Solver;

/// <summary>
/// The isotache law. Permanent strain, counted in units of the creep slope, is a number w that grows as dw/dt = e^(x − w) / τ,
/// where x = (Cc − Cr)/Cα · ln(σ′/σ′p). So e^w grows by the integral of e^x / τ, which is exact for a step in which x changes
/// steadily: steps of any length give the same creep under a steady stress.
/// </summary>
/// <param name="Slope">Strain for each factor e in time.</param>
/// <param name="Exponent">(Cc − Cr) / Cα.</param>
/// <param name="PerDay">1/τ.</param>
internal readonly record struct Creep(Wide Slope, Wide Exponent, Wide PerDay)
{
    /// <param name="crept">w at the start of the step.</param>
    /// <param name="before">ln(σ′/σ′p) at the start, σ′p being the initial preconsolidation stress.</param>
    /// <param name="after">The same at the end.</param>
    /// <returns>w at the end, and its derivative by <paramref name="after"/>.</returns>
    public (Wide Crept, Wide Derivative) Over(double days, Wide crept, Wide before, Wide after)
    {
        // Worked in logarithms, since e^x overflows just after a load.
        var change = Vector.MaxNative(Exponent * Vector.Abs(after - before), new Wide(1e-4));
        var decayed = Wide.One - WideMath.Exp(-change);
        var growth = (Exponent * Vector.MaxNative(before, after)) - crept + WideMath.Log(days * PerDay * decayed / change);
        var lesser = WideMath.Exp(-Vector.Abs(growth));
        var newShare = Vector.ConditionalSelect(Vector.GreaterThan(growth, Wide.Zero), Wide.One, lesser) / (Wide.One + lesser);
        var weight = (Wide.One / decayed) - (Wide.One / change);
        weight = Vector.ConditionalSelect(Vector.GreaterThanOrEqual(after, before), weight, Wide.One - weight);
        return (crept + WideMath.Positive(growth) + WideMath.Log(Wide.One + lesser), Exponent * newShare * weight);
    }
}
