using static Subsidence.Foundations.CoastalManual.Degrees;

namespace Subsidence.Foundations.Improvement;

/// <summary>The Coulomb and Okabe wedge with cohesion [7-8-2-3]. Angles are in degrees.</summary>
/// <param name="Shaking">The seismic angle θ.</param>
internal readonly record struct OkabeWedge(
    double CohesionKpa, double Friction, double SurchargeKpa, double Batter, double Slope, double WallFriction, double Shaking)
{
    /// <summary>The pressure, which may be negative, and the slip's angle. Null where no wedge is critical.</summary>
    /// <param name="stressKpa">Σγ·h down to the point.</param>
    public (double PressureKpa, double SlipDeg)? At(double stressKpa)
    {
        // With no load and no cohesion every wedge gives nothing, so the angle is that of a point just below.
        double half = Math.Max(1e-9, stressKpa / 2);
        double low = Math.Max(Slope, Friction + Batter + WallFriction - 90);
        double high = Math.Min(90 + Math.Min(Batter, 0), 90 + Friction + Batter + WallFriction);
        var wedge = this;
        double step = (high - low) / 180;
        double best = Enumerable.Range(0, 180).Select(index => low + ((index + 0.5) * step)).MaxBy(slip => wedge.Pressure(half, slip));
        var (from, to) = (best - step < low ? low : best - step, Math.Min(high, best + step));
        while (to - from > 1e-7)
        {
            double third = (to - from) / 3;
            (from, to) = Pressure(half, from + third) < Pressure(half, to - third) ? (from + third, to) : (from, to - third);
        }

        return high > low && from > low + 1e-4 && to < high - 1e-4 ? (Pressure(stressKpa, from), from) : null;
    }

    private double Pressure(double stressKpa, double slip)
    {
        double load = ((stressKpa * Cos(Batter - Slope) / Cos(Batter)) + SurchargeKpa) * Cos(slip - Batter) * Sin(
            slip - Friction + Shaking) / Cos(Shaking);
        return (load - (CohesionKpa * Cos(Batter - Slope) * Cos(Friction))) / (Sin(slip - Slope) * Cos(
            slip - Friction - Batter - WallFriction));
    }
}
