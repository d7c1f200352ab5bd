using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;

namespace Subsidence.Foundations.Improvement;

/// <summary>The thrust of pressures with straight lines between them, and where it acts.</summary>
internal static class PressureDiagram
{
    public static ActivePressure Of(
        List<ActivePressurePoint> points, double batterDeg, double wallFrictionDeg, Worksheet sheet, string clause)
    {
        double area = 0, moment = 0, foot = points[^1].DepthM;
        foreach (var (upper, lower) in points.Zip(points.Skip(1)))
        {
            double length = lower.DepthM - upper.DepthM, part = length * (upper.PressureKpa + lower.PressureKpa) / 2;
            area += part;
            moment += (part * (foot - lower.DepthM)) + (length * length * ((2 * upper.PressureKpa) + lower.PressureKpa) / 6);
        }

        double thrust = sheet.Step("Thrust", "P", "Σ mean pa × h/cos ψ", area / Degrees.Cos(batterDeg), "kN/m", clause);
        return new()
        {
            ThrustKnPerM = thrust,
            HorizontalKnPerM =
                sheet.Step("Its horizontal part", "Ph", "P·cos(ψ + δ)", thrust * Degrees.Cos(batterDeg + wallFrictionDeg), "kN/m", clause),
            HeightM = sheet.Step(
                "Its height above the foot", "", "the centroid of the pressures", area > 0 ? moment / area : 0, "m", clause),
            GreatestPressureKpa = points.Max(point => point.PressureKpa),
            Points = { points },
        };
    }
}
