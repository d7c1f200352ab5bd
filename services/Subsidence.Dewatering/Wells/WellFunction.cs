using MathNet.Numerics;

namespace Subsidence.Dewatering.Wells;

/// <summary>The well functions: drawdown is Q/4πT times W, with u = r²S/4Tt.</summary>
internal static class WellFunction
{
    // Beyond this, W is under 1e-15.
    private const double Far = 32;

    public static double Theis(double u) => u > 2 * Far ? 0 : SpecialFunctions.ExponentialIntegral(u, 1);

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

    // Σ (−x)ⁿ/n! · Eₙ₊₁(u)
    private static double Series(double u, double x)
    {
        double integral = Theis(u), decay = Math.Exp(-u), factor = 1, sum = integral;
        for (int order = 1; integral > 0 && Math.Abs(factor * integral) > 1e-17 * Math.Abs(sum) && order < 200; order++)
        {
            integral = u > 5 ? SpecialFunctions.ExponentialIntegral(u, order + 1) : (decay - (u * integral)) / order;
            factor *= -x / order;
            sum += factor * integral;
        }

        return sum;
    }
}
