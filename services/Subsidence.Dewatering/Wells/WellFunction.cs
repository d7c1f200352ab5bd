using MathNet.Numerics;

namespace Subsidence.Dewatering.Wells;

/// <summary>The well functions: drawdown is Q/4πT times W, with u = r²S/4Tt.</summary>
internal static class WellFunction
{
    // Beyond this, W is under 1e-15.
    private const double Far = 32;

    public static double Theis(double u) => u > 2 * Far ? 0 : Integral(u, 1);

    /// <summary>Hantush and Jacob's W(u, β), with β = r/√(Tc). At u = 0 it is de Glee's steady 2·K₀(β).</summary>
    public static double Hantush(double u, double beta)
    {
        if (beta == 0 || beta > Far)
        {
            return beta == 0 ? Theis(u) : 0;
        }

        // The series converges quickly only for the greater of u and β²/4u, and the two values add up to the steady one.
        double mirror = beta * beta / (4 * u);
        return Math.Max(0, u >= mirror ? Series(u, mirror) : (2 * SpecialFunctions.BesselK0(beta)) - Series(mirror, u));
    }

    // The exponential integral Eₙ(u): by its continued fraction, or for small u and n = 1 by its series.
    // MathNet's own throws for u just above 1.
    private static double Integral(double u, int order)
    {
        double sum = 0;
        if (u > 3)
        {
            for (int term = 10 + (int)(120 / u); term > 0; term--)
            {
                sum = term * (order + term - 1.0) / (u + order + (2 * term) - sum);
            }

            return Math.Exp(-u) / (u + order - sum);
        }

        for (var (term, power) = (1, u); Math.Abs(power) > 1e-18; power *= -u / ++term)
        {
            sum += power / term;
        }

        return sum - Constants.EulerMascheroni - Math.Log(u);
    }

    // Σ (−x)ⁿ/n! · Eₙ₊₁(u)
    private static double Series(double u, double x)
    {
        double integral = Theis(u), decay = Math.Exp(-u), factor = 1, sum = integral;
        for (int order = 1; integral > 0 && Math.Abs(factor * integral) > 1e-17 * Math.Abs(sum) && order < 200; order++)
        {
            integral = u > 5 ? Integral(u, order + 1) : (decay - (u * integral)) / order;
            factor *= -x / order;
            sum += factor * integral;
        }

        return sum;
    }
}
