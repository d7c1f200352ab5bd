using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Coastal;

/// <summary>The ground's elastic movement away from a footing, beside it [5-4].</summary>
internal static class OutwardMovement
{
    private const int RaysForEdge = 400, SidesOfCircle = 90;

    public static void Check(CoastalFooting footing, Faults faults) => faults.Require(
        footing.Settings.LateralMovement is not { HasModulusKpa: false } || footing.Strata.At(footing.Base.Depth).Layer.Elastic is not null,
        "coastal.lateral_movement.modulus_kpa",
        "is missing, and the layer under the base has none.");

    public static void AddTo(CoastalResult result, CoastalFooting footing, Worksheet sheet)
    {
        if (footing.Settings.LateralMovement is not { } asked)
        {
            return;
        }

        var elastic = footing.Strata.At(footing.Base.Depth).Layer.Elastic ?? new();
        double modulus = Given(asked.HasModulusKpa, asked.ModulusKpa) ?? elastic.ModulusKpa, half = footing.Base.Width / 2;
        double poisson = Given(asked.HasPoissonRatio, asked.PoissonRatio) ?? Given(elastic.HasPoissonRatio, elastic.PoissonRatio) ?? 0.3;
        double along = footing.Base.Shape == FootingShape.Strip ? 1000 * half : footing.Base.Length / 2;
        (double X, double Y)[] corners = footing.Base.Shape == FootingShape.Circle
            ? [.. Enumerable.Range(0, SidesOfCircle)
                .Select(index => (half * double.CosPi(2.0 * index / SidesOfCircle), half * double.SinPi(2.0 * index / SidesOfCircle)))]
            : [(half, -along), (half, along), (-half, along), (-half, -along)];
        double scale = footing.NetPressureKpa!.Value * (1 + poisson) / (2 * Math.PI * modulus);
        foreach (double depth in asked.DepthsM.Count > 0 ? asked.DepthsM : Enumerable.Range(0, 31).Select(index => half * index / 5))
        {
            result.Movements.Add(
                new LateralMovementPoint { DepthM = depth, MovementM = scale * Outward(corners, half + asked.DistanceM, depth, poisson) });
        }

        var most = result.Movements.MaxBy(point => Math.Abs(point.MovementM))!;
        sheet.Section("Lateral movement of the ground");
        sheet.Step(
            $"The greatest, {N(most.DepthM)} m below the base",
            "ur",
            $"Boussinesq's over the base, with E = {N(modulus)} and ν = {N(poisson)}",
            most.MovementM,
            "m",
            "5-4");
        double factor = BaseBearing.Of(footing.Strata, footing.Plan).ResistanceKpa / Math.Max(1e-9, footing.NetPressureKpa.Value);
        if (Math.Min(factor, result.HasInclinedSafetyFactor ? result.InclinedSafetyFactor : factor) <= 1.35
            || footing.PressureKpa > result.AllowablePressureKpa)
        {
            sheet.Warn(
                "movement_not_elastic",
                "5-4",
                "The load is too near failure for an elastic estimate. Creep and consolidation add movement that needs finite elements.")
                .About("coastal.lateral_movement");
        }
    }

    // The point load's movement is integrated exactly along each ray from the point, and the rays are summed round the outline.
    private static double Outward((double X, double Y)[] corners, double x, double depthM, double poisson)
    {
        double sum = 0;
        foreach (var (from, to) in corners.Zip([.. corners.Skip(1), corners[0]]))
        {
            var (ax, ay, bx, by) = (from.X - x, from.Y, to.X - x, to.Y);
            double cross = (ax * by) - (ay * bx), start = Math.Atan2(ay, ax), sweep = Math.Atan2(cross, (ax * bx) + (ay * by));
            for (int ray = 0; ray < RaysForEdge && cross != 0; ray++)
            {
                var (sin, cos) = Math.SinCos(start + (sweep * (ray + 0.5) / RaysForEdge));
                double reach = cross / ((cos * (by - ay)) - (sin * (bx - ax)));
                double spread = depthM == 0 ? 0 : depthM * Math.Asinh(reach / depthM);
                double alongRay = spread - (depthM * reach / double.Hypot(reach, depthM)) - ((1 - (2 * poisson)) * (reach - spread));
                sum -= cos * alongRay * sweep / RaysForEdge;
            }
        }

        return sum;
    }
}
