namespace Subsidence.Continuum.Soils;

/// <summary>How far a stress lies outside a yield surface after some plastic flow. It falls as the flow grows.</summary>
internal interface IExcess
{
    double After(double flow);
}

/// <summary>
/// Finds the plastic flow that brings a stress back to its yield surface. The library's finders would allocate at every point.
/// </summary>
internal static class Root
{
    /// <summary>
    /// Secant steps within a bracket. The last flow tried is the one returned, so the excess may keep what it worked out.
    /// </summary>
    /// <param name="atZero">The excess with no flow, above 0.</param>
    /// <param name="guess">Above 0.</param>
    public static double Find<TExcess>(ref TExcess excess, double atZero, double guess, double tolerance)
        where TExcess : struct, IExcess
    {
        double low = 0, high = double.PositiveInfinity, before = 0, valueBefore = atZero, flow = guess;
        for (int trial = 0; ; trial++)
        {
            double value = excess.After(flow);
            if (!(Math.Abs(value) > tolerance) || trial == 80)
            {
                return flow;
            }

            (low, high) = value > 0 ? (flow, high) : (low, flow);
            double next = flow - (value * (flow - before) / (value - valueBefore));
            (before, valueBefore) = (flow, value);
            flow = double.IsInfinity(high) ? (next > low && next < 10 * low ? next : 4 * low)
                : next > low && next < high && (trial < 8 || trial % 2 == 0) ? next : (low + high) / 2;
        }
    }
}
