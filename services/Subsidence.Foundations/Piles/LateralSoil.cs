using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;
using static Subsidence.Foundations.CoastalManual.Worksheet;

namespace Subsidence.Foundations.Piles;

/// <summary>The soil's lateral stiffness: given, from the manual's tables, or from blow counts [4-3-4].</summary>
internal sealed class LateralSoil(PileCase design, HeadLoad head, Worksheet sheet)
{
    private const string Clause = "4-3-4";

    // Tables 5-8 and 5-9 start at stiff clay and loose sand.
    private const double LeastUnconfinedKpa = 100;

    private readonly LateralLoading _loading = design.Request.Lateral;
    private readonly double _widthM = design.Section.WidthM;

    public static LateralMethod MethodOf(LateralLoading loading) => loading.Method != LateralMethod.Unspecified ? loading.Method
        : IsPhri(loading) ? LateralMethod.Phri : LateralMethod.Chang;

    public static void Check(PileCase design, Faults faults)
    {
        var loading = design.Request.Lateral;
        bool[] given =
        [
            loading.HasPhriKs,
            loading.HasPhriKc,
            loading.HasSubgradeModulusKnPerM3,
            loading.HasSubgradeGradientKnPerM3,
            loading.SandDensity != 0,
            loading.GroundType != 0,
        ];
        faults.Require(given.Count(each => each) <= 1, "lateral", "describes the soil in more than one way. Give one.");
        faults.Require(
            IsPhri(loading) == (MethodOf(loading) == LateralMethod.Phri),
            "lateral.method",
            "does not suit the soil's description. The PHRI method, and no other, takes phri_ks, phri_kc or ground_type.");
        faults.Require(
            loading.HasBendingStiffnessKnM2 || design.Section.KnowsInertia,
            "pile.moment_of_inertia_m4",
            "is missing. Give it, or lateral.bending_stiffness_kn_m2.");
        if (loading.GroundType == 0 && given.Contains(true))
        {
            return;
        }

        string instead = IsPhri(loading) ? "phri_ks or phri_kc" : "subgrade_modulus_kn_per_m3";
        if (design.Soil is null)
        {
            faults.Add("lateral", $"needs the soil's stiffness: give {instead}, or the ground's layers.");
        }
        else if (IsPhri(loading) || !IsStiffClay(design.Soil.Strata.At(0)))
        {
            faults.Require(
                loading.AcceptUnconfirmedFits,
                "lateral",
                $"needs {instead}. The manual's table starts at stiff clay (qu = 100 kPa), and its charts against blow count are "
                + "not built in. "
                + "Set accept_unconfirmed_fits to use fits to them from the literature.");
        }
    }

    /// <summary>ks or kc.</summary>
    public (double Constant, bool RisesWithDepth) Phri()
    {
        if (_loading.GroundType == 0)
        {
            return _loading.HasPhriKs ? (_loading.PhriKs, true) : (_loading.PhriKc, false);
        }

        // The soil down to half of lm1 decides, and lm1 is about 3.5·s.
        bool rises = _loading.GroundType == PhriGround.S;
        double Constant(double depth) => rises
            ? 592 * Math.Pow(3 * BlowCounts(depth, at => at) / Math.Pow(depth, 3), 0.654)
            : 540 * Math.Pow(BlowCounts(depth, _ => 1) / depth, 0.648);
        double reach = Reach(depth => 1.75 * new BeamOnSprings(_widthM * Constant(depth), rises ? 1 : 0, 0.5).ScaleM(head));
        string fit = rises ? "592·Ng^0.654, Ng the rise of N for each metre" : "540·N^0.648";
        Unconfirmed(rises ? "ks = 592·Ng^0.654" : "kc = 540·N^0.648");
        return (sheet.Step(
            $"Soil's constant, over the top {Rounded(reach)} m",
            rises ? "ks" : "kc",
            fit,
            Constant(reach),
            rises ? "kN/m^3.5" : "kN/m^2.5",
            Clause), rises);
    }

    /// <summary>nh. Null where kh is constant.</summary>
    public double? Gradient()
    {
        if (_loading.SandDensity == 0)
        {
            return Inputs.Given(_loading.HasSubgradeGradientKnPerM3, _loading.SubgradeGradientKnPerM3);
        }

        bool dry = design.Soil?.Strata.WaterTableM >= Math.Min(design.Section.LengthM, 8 * _widthM);
        double[] table = dry ? [2200, 6600, 17600] : [1300, 4400, 10800];
        string source = $"table 5-9, {(dry ? "dry for eight widths down" : "submerged")}";
        return sheet.Step("Rise of the subgrade modulus", "nh", source, table[(int)_loading.SandDensity - 1], "kN/m³", Clause);
    }

    /// <summary>A constant kh. In sand it is the value a third of the way down to the first zero of displacement.</summary>
    public double Modulus(double? gradient)
    {
        if (gradient is double rise)
        {
            double spring = rise;
            for (int iteration = 0; iteration < 40; iteration++)
            {
                spring = rise * Chang.Solve(head, spring, 1).ZeroDisplacementM!.Value / 3;
            }

            return sheet.Step(
                "Equivalent modulus of the sand",
                "Es",
                $"nh·ly1/3 = {N(rise)} × {N(3 * spring / rise)} / 3",
                spring,
                "kPa",
                Clause) / _widthM;
        }

        if (_loading.HasSubgradeModulusKnPerM3)
        {
            return _loading.SubgradeModulusKnPerM3;
        }

        var strata = design.Soil!.Strata;
        double Depth(double modulus) => 1 / Chang.Beta(modulus * _widthM, head.Stiffness);
        if (IsStiffClay(strata.At(0)))
        {
            static double Plate(double unconfined) => unconfined >= 400 ? 96_000 : (unconfined >= 200 ? 48_000 : 24_000);
            double Unconfined(double depth) => 2 * strata.Integral(0, depth, (bed, at) => bed.IsClay ? bed.UndrainedKpa(at) : 0) / depth;
            double unconfined = Math.Round(Unconfined(Reach(depth => Depth(0.2 * Plate(Unconfined(depth)) / _widthM))), 6);
            if (unconfined < LeastUnconfinedKpa)
            {
                Inputs.Refuse("lateral", "needs subgrade_modulus_kn_per_m3: the soil that holds the pile is not all stiff clay.");
            }

            string formula = $"0.2·kh1/B = 0.2 × {N(Plate(unconfined))} / {N(_widthM)}, for qu = {N(unconfined)} kPa";
            return sheet.Step("Subgrade modulus", "kh", formula, 0.2 * Plate(unconfined) / _widthM, "kN/m³", Clause);
        }

        double Fitted(double depth) => 1500 * BlowCounts(depth, _ => 1) / depth;
        double reach = Reach(depth => Depth(Fitted(depth)));
        Unconfirmed("kh = 1500·N, for steel piles bent to 100 to 150 MPa,");
        return sheet.Step($"Subgrade modulus, over the top {Rounded(reach)} m", "kh", "1500·N", Fitted(reach), "kN/m³", Clause);
    }

    private static bool IsPhri(LateralLoading loading) => loading.HasPhriKs || loading.HasPhriKc || loading.GroundType != 0;

    private static bool IsStiffClay(Bed bed) => bed.IsClay && 2 * bed.UndrainedKpa(0) >= LeastUnconfinedKpa;

    // The shallowest depth that covers all the soil which, taken as it is down to there, would hold the pile.
    private double Reach(Func<double, double> needed)
    {
        double step = design.Section.LengthM / 500;
        return Enumerable.Range(1, 500).Select(index => index * step)
            .FirstOrDefault(depth => depth >= needed(depth), design.Section.LengthM);
    }

    private double BlowCounts(double depthM, Func<double, double> weight)
    {
        if (design.Soil!.Strata.Between(0, depthM).FirstOrDefault(bed => bed.BlowCount is null) is { } untested)
        {
            Inputs.Refuse($"{untested.Path}.spt_blow_count", "is missing, and the pile's lateral stiffness is taken from it.");
        }

        return Math.Max(1e-6, design.Soil.Strata.Integral(0, depthM, (bed, at) => bed.BlowCount!.Value * weight(at)));
    }

    private void Unconfirmed(string fit) =>
        sheet.Warn(
            "unconfirmed_fit",
            Clause,
            $"The fit {fit} stands in for the manual's chart, and has not been checked against its original. A load test is better.")
            .About("lateral.accept_unconfirmed_fits");
}
