using Subsidence.V1;

namespace Subsidence.Foundations.Slopes;

/// <summary>The safety factor of a set of slices [6-2-1, 6-2-2].</summary>
internal static class SliceMethods
{
    private const double ForceInclination = 1 / 3.5;

    /// <param name="work">Three numbers for each slice.</param>
    /// <returns>NaN where there is none.</returns>
    public static double SafetyFactor(SlopeMethod method, ReadOnlySpan<Slice> slices, double drivingKn, Span<double> work)
    {
        double resisting = 0;
        foreach (ref readonly var slice in slices)
        {
            resisting += (slice.Cohesion * slice.Width / slice.Cos) + (Normal(method, slice) * slice.Friction);
        }

        double direct = Math.Max(0, resisting) / drivingKn;
        return method is SlopeMethod.Fellenius or SlopeMethod.Planar || direct == 0
            ? direct
            : Iterate(method, slices, drivingKn, direct, work);
    }

    /// <summary>Janbu's simplified factor, before his correction, of slices cut from planes. NaN where nothing drives them.</summary>
    public static double ByHorizontalForces(Slice[] slices)
    {
        // It is Bishop's sum with each slice's resistance divided by cos α.
        double driving = slices.Sum(slice => (slice.Effective * slice.Sin / slice.Cos) + slice.Inertia + slice.Thrust);
        var scaled = Array.ConvertAll(
            slices, slice => slice with { Width = slice.Width / slice.Cos, Effective = slice.Effective / slice.Cos });
        return driving > 1e-7 * slices.Sum(slice => slice.Weight)
            ? SafetyFactor(SlopeMethod.Bishop, scaled, driving, new double[3 * slices.Length])
            : double.NaN;
    }

    /// <summary>The effective force across a slice's base, with none between slices.</summary>
    public static double Normal(SlopeMethod method, in Slice slice) =>
        (slice.Effective * slice.Cos) - (method == SlopeMethod.Planar ? (slice.Inertia + slice.Thrust) * slice.Sin : 0);

    /// <summary>A slice resists with Strength / (Steady + Turning / F); that denominator is Bishop's mα.</summary>
    public static (double Strength, double Steady, double Turning) Terms(SlopeMethod method, in Slice slice)
    {
        double lean = method == SlopeMethod.InclinedForces ? Math.Tan(ForceInclination * Math.Asin(slice.Sin)) : 0;
        double steady = slice.Cos + (slice.Sin * lean), share = lean == 0 ? 1 : steady / slice.Cos;
        double strength = (share * slice.Cohesion * slice.Width) + (slice.Effective * slice.Friction);
        return (strength, steady, (slice.Sin - (slice.Cos * lean)) * slice.Friction);
    }

    // Σ strength / (steady·F + turning) falls as F grows past the value that makes every denominator positive, so it meets the
    // driving force once. Its reciprocal is nearly straight, which suits Newton's method.
    private static double Iterate(SlopeMethod method, ReadOnlySpan<Slice> slices, double drivingKn, double guess, Span<double> work)
    {
        double floor = 0;
        for (int index = 0; index < slices.Length; index++)
        {
            var (strength, steady, turning) = Terms(method, slices[index]);
            (work[3 * index], work[(3 * index) + 1], work[(3 * index) + 2]) = (strength, steady, turning);
            floor = -turning > floor * steady ? -turning / steady : floor;
        }

        double factor = Math.Max(1.05 * guess, 1.2 * floor);
        for (int iteration = 0; iteration < 80; iteration++)
        {
            double sum = 0, fall = 0;
            for (int index = 0; index < 3 * slices.Length; index += 3)
            {
                double inverse = 1 / ((work[index + 1] * factor) + work[index + 2]), term = work[index] * inverse;
                sum += term;
                fall += term * work[index + 1] * inverse;
            }

            double next = factor + (sum * (sum - drivingKn) / (drivingKn * fall));
            if (next > floor && Math.Abs(next - factor) < 1e-5 * (factor - floor))
            {
                return next;
            }

            factor = next > floor ? next : (factor + floor) / 2;
        }

        // With no slice that rises toward the exit, only pore pressure can leave too little strength at any F.
        return floor == 0 && factor < 1e-9 ? 0 : double.NaN;
    }
}
