using Subsidence.Core.Explanations;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Inputs;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Caissons;

/// <summary>A rigid caisson on springs that stiffen with depth, whose side pressure is a parabola [3-3].</summary>
internal sealed class Tipping(CaissonRequest request, CaissonBody body, Worksheet sheet)
{
    private const string Clause = "3-3";

    private readonly double _depthM = request.DepthM, _inertiaKn = request.SeismicCoefficient * body.WeightKn;

    // Loads that tip it the other way are mirrored.
    private readonly int _sense = (4 * request.HorizontalKn * request.DepthM) + (6 * request.MomentKnM) < 0 ? -1 : 1;

    private double HorizontalKn => _sense * request.HorizontalKn;

    private double MomentKnM => _sense * request.MomentKnM;

    public CaissonReaction Solve(Strata strata, double allowableKpa)
    {
        sheet.Section("Horizontal load");
        var (l, a, b) = (_depthM, body.AlongM / 2, body.AcrossM / 2);
        double ratio = Given(request.HasSubgradeRatio, request.SubgradeRatio) ?? 1, based = (body.IsRound ? 0.588 : 1) * ratio * a * a * a;
        double x = (_inertiaKn * l * l * l) + (3 * HorizontalKn * l * l * l) + (4 * MomentKnM * l * l)
            + (8 * based * (_inertiaKn + HorizontalKn));
        double y = (_inertiaKn * l) + (4 * HorizontalKn * l) + (6 * MomentKnM), z = (l * l * l) + (24 * based);
        sheet.Step("Term of the side pressure", "X", "k·w1·l⁴ + 3·P0·l³ + 4·M0·l² + 8·α·K′·a³·(k·w1·l + P0)", x, "", Clause);
        sheet.Step("Term of the rotation", "Y", "k·w1·l² + 4·P0·l + 6·M0", y, "", Clause);
        sheet.Step("Term of the stiffness", "Z", "l³ + 24·α·K′·a³", z, "", Clause);
        double mean = body.VerticalKn / body.AreaM2;
        double swing = sheet.Step("Swing of the base's pressure", "dq", "3·a·K′·Y/(b·Z)", 3 * a * ratio * y / (b * z), "kPa", Clause);
        var result = new CaissonReaction { WithinMiddleThird = mean >= swing };
        if (result.WithinMiddleThird)
        {
            Peak(result, 3 * x * x / (4 * b * l * l * l * z * y), "3·X²/(4·b·l³·Z·Y)", x / (2 * l * y), "X/(2·l·Y)", y);
            result.BasePressureKpa = sheet.Step("Greatest pressure under the base", "q1", "q0 + dq", mean + swing, "kPa", Clause);
            sheet.Check(
                "edge_pressure", "Pressure at the base's edge against the allowable", result.BasePressureKpa, allowableKpa, "kPa", Clause);
        }
        else
        {
            Lift(result, allowableKpa);
        }

        double h = result.SidePressureDepthM;
        double At(double depth) => result.SidePressureKpa * depth * ((2 * h) - depth) / (h * h);
        result.DepthsM.Add(Enumerable.Range(0, 41).Select(index => l * index / 40));
        result.SidePressuresKpa.Add(result.DepthsM.Select(At));
        result.ToePressureKpa = sheet.Step("Side pressure at the base", "", "p1·l·(2·h − l)/h²", At(l), "kPa", Clause);
        CheckPassive(strata, result);
        if (!request.HasSubgradeRatio)
        {
            sheet.Note("subgrade_ratio_default", Clause, "The ground is taken to be as stiff downward as sideways: K′ = 1.")
                .About("subgrade_ratio");
        }

        return result;
    }

    // The base's reaction is a block at the allowable pressure, at its edge.
    private void Lift(CaissonReaction result, double allowableKpa)
    {
        var (l, a, b) = body.IsRound
            ? (_depthM, Math.PI * body.AlongM / 6, 3 * body.AlongM / 8)
            : (_depthM, body.AlongM / 2, body.AcrossM / 2);
        (double E, double U, double V) Terms(double block)
        {
            double e = a - (body.VerticalKn / (block * b * allowableKpa)), moment = MomentKnM - (body.VerticalKn * e);
            return (e, (_inertiaKn * l) + (4 * moment) + (3 * HorizontalKn * l), (_inertiaKn * l) + (6 * moment) + (4 * HorizontalKn * l));
        }

        double Pressure(double u, double v) => 3 * u * u / (4 * b * l * l * v);
        var (even, triangle) = (Terms(4), Terms(3));
        if (even.E <= 0)
        {
            Refuse("vertical_kn", $"is, with the weight, more than the whole base can carry at the allowable {Rounded(allowableKpa)} kPa. "
                + "Widen the caisson.");
        }

        result.EccentricityM = sheet.Step("Eccentricity of the base's reaction", "e", "a − (W + N0)/(4·b·qa)", even.E, "m", Clause);
        sheet.Step("Term of the side pressure", "U", "k·W·l + 4·Me + 3·P0·l, with Me = M0 − (N0 + W)·e", even.U, "", Clause);
        sheet.Step("Term of the rotation", "V", "k·W·l + 6·Me + 4·P0·l", even.V, "", Clause);
        Peak(result, Pressure(even.U, even.V), "3·U²/(4·b·l²·V)", l * even.U / (2 * even.V), "l·U/(2·V)", even.V);
        result.BasePressureKpa = allowableKpa;
        string other = "";
        if (triangle is { E: > 0, V: > 0 })
        {
            result.TriangularSidePressureKpa = Pressure(triangle.U, triangle.V);
            other = $" Its text speaks of a triangle, which would make the side pressure {Rounded(result.TriangularSidePressureKpa)} kPa.";
        }

        sheet.Warn(
            "base_lifts",
            Clause,
            $"The resultant leaves the middle third, so the base lifts. The manual's formula takes an even block of pressure under the "
            + $"rest.{other}");
    }

    private void Peak(CaissonReaction result, double pressure, string pressureFormula, double depth, string depthFormula, double rotation)
    {
        if (!(rotation > 0 && depth > 0 && depth <= _depthM))
        {
            Refuse("moment_kn_m", "and the other loads do not tip the caisson about a point that the manual's method covers: "
                + "the side pressure has no peak along it.");
        }

        result.SidePressureKpa = sheet.Step("Peak side pressure", "p1", pressureFormula, pressure, "kPa", Clause);
        result.SidePressureDepthM = sheet.Step("Its depth", "h", depthFormula, depth, "m", Clause);
    }

    private void CheckPassive(Strata strata, CaissonReaction result)
    {
        double Rankine(double depth) => strata.At(depth) is var bed && bed.IsClay
            ? strata.EffectiveStress(depth) + (2 * bed.UndrainedKpa(depth))
            : (Degrees.Passive(bed.FrictionDeg) * strata.EffectiveStress(depth))
                + (2 * (bed.Layer.Strength?.CohesionKpa ?? 0) * Math.Sqrt(Degrees.Passive(bed.FrictionDeg)));
        double? given = Given(request.HasPassivePressureKpa, request.PassivePressureKpa);
        result.PassivePressureKpa = sheet.Step(
            "Passive pressure there",
            "pp",
            given is null ? "Kp·σ′ + 2·c·√Kp" : "given",
            given ?? Rankine(result.SidePressureDepthM),
            "kPa",
            Clause);
        double factor = sheet.SafetyFactor(
            Given(request.HasLateralSafetyFactor, request.LateralSafetyFactor),
            request.Important ? 1.5 : 1.1,
            "lateral_safety_factor",
            Clause);
        sheet.Check(
            "side_pressure",
            "Side pressure against the passive pressure over its safety factor",
            result.SidePressureKpa,
            result.PassivePressureKpa / factor,
            "kPa",
            Clause);
        if (given is null && request.SeismicCoefficient > 0)
        {
            sheet.Warn(
                "passive_pressure_static",
                Clause,
                "The passive pressure is the static one, and an earthquake lowers it. Give the seismic value.")
                .About("passive_pressure_kpa");
        }

        if (-result.ToePressureKpa > (given ?? Rankine(_depthM - 1e-6)) / factor)
        {
            sheet.Warn(
                "toe_pressure_high",
                Clause,
                $"The toe presses backward with {Rounded(-result.ToePressureKpa)} kPa, more than is allowed of the passive pressure. "
                + "The manual does not check it.");
        }
    }
}
