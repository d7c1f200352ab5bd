using MathNet.Numerics.RootFinding;
using Subsidence.Core.Explanations;
using Subsidence.Core.Inputs;
using Subsidence.Foundations.CoastalManual;
using Subsidence.V1;
using static Subsidence.Core.Explanations.Figure;

namespace Subsidence.Foundations.Coastal;

/// <summary>How deep below a base, and how close together, boreholes must be [1-2-4-6].</summary>
internal static class BoreholePlan
{
    private const string Clause = "1-2-4-6";
    private const double IntoRockM = 3, SeismicM = 30;

    public static void Check(CoastalFooting footing, Faults faults)
    {
        if (footing.Settings.Boreholes is { } needs)
        {
            faults.Require(
                !needs.Fill || footing.Settings.Settlement is not null,
                "coastal.settlement",
                "is missing, and the boreholes of a fill follow from it.");
            faults.Require(
                needs.Fill || footing.Base.Type != FootingType.Mat || footing.NetPressureKpa is not null,
                "load.vertical_kn",
                "is missing, and the boreholes of a raft follow from it.");
        }
    }

    public static void AddTo(CoastalResult result, CoastalFooting footing, Worksheet sheet)
    {
        var (needs, strata) = (footing.Settings.Boreholes, footing.Strata);
        sheet.Section("Boreholes");
        double depth = needs.Fill
            ? UnderFill(result, footing, sheet)
            : (footing.Base.Type == FootingType.Mat ? UnderRaft(footing, sheet) : UnderPad(footing, sheet));
        double rock = strata.Beds[^1].Layer.Bedrock ? strata.SoilBottomM : double.PositiveInfinity;
        bool meetsRock = footing.Base.Depth + depth > rock;
        result.BoreholeDepthM = sheet.Step(
            "Depth below the base",
            "",
            meetsRock ? "3 m into the bedrock" : "the greatest of those",
            meetsRock ? rock + IntoRockM - footing.Base.Depth : depth,
            "m",
            Clause);
        result.BoreholeSpacingM = sheet.Step(
            "Spacing", "", needs.Fill ? "at most, in yards and fills" : "about, under buildings", needs.Fill ? 50 : 20, "m", Clause);
        if (needs.Seismic)
        {
            result.SeismicBoreholeDepthM = sheet.Step(
                "One hole for the seismic class, from the surface", "", "to 30 m or bedrock", Math.Min(SeismicM, rock), "m", Clause);
        }

        if (strata.BottomM < footing.Base.Depth + result.BoreholeDepthM)
        {
            sheet.Warn(
                "ground_too_shallow",
                Clause,
                $"The ground is described to {Rounded(strata.BottomM)} m. Boreholes should reach "
                + $"{Rounded(footing.Base.Depth + result.BoreholeDepthM)} m.")
                .About("ground.layers");
        }
    }

    private static double UnderPad(CoastalFooting footing, Worksheet sheet)
    {
        double building = Math.Max(footing.Settings.Boreholes.BuildingWidthM, footing.Settings.Boreholes.BuildingHeightM);
        double own = sheet.Step("For the footing", "", "3·B, the top of the manual's 1.5·B to 3·B", 3 * footing.Base.Width, "m", Clause);
        sheet.Warn(
            "borehole_rule_unclear",
            Clause,
            "The coastal manual may also mean boreholes as deep as the building is wide or high. That counts only where those are given.")
            .About("coastal.boreholes");
        return Math.Max(own, building > 0 ? sheet.Step("For the building", "", "its width or height", building, "m", Clause) : 0);
    }

    private static double UnderRaft(CoastalFooting footing, Worksheet sheet)
    {
        double pressure = footing.PressureKpa ?? footing.NetPressureKpa!.Value, width = footing.Base.Width;
        double Where(Func<double, double> excess) => excess(1e-6 * width) <= 0
            ? 0
            : (excess(1000 * width) > 0 ? 1000 * width : Bisection.FindRoot(excess, 1e-6 * width, 1000 * width, 1e-6, 200));
        double tenth = sheet.Step(
            "Added stress is a tenth of the pressure", "", "by Boussinesq", Where(below => footing.Influence(below) - 0.1), "m", Clause);
        double fifth =
            Where(below => (pressure * footing.Influence(below)) - (0.2 * footing.Strata.EffectiveStress(footing.Base.Depth + below)));
        return Math.Max(
            width, Math.Max(tenth, sheet.Step("Added stress is a fifth of the effective stress", "", "by Boussinesq", fifth, "m", Clause)));
    }

    private static double UnderFill(CoastalResult result, CoastalFooting footing, Worksheet sheet)
    {
        double left = 0.9 * result.PrimarySettlementM, depth = footing.Base.Depth;
        foreach (var slice in result.Sublayers.Where(slice => slice.SettlementM > 0).TakeWhile(_ => left > 0))
        {
            depth = slice.DepthM + (slice.ThicknessM * (Math.Min(1, left / slice.SettlementM) - 0.5));
            left -= slice.SettlementM;
        }

        double made = footing.Settings.Boreholes.MadeGroundM;
        return sheet.Step(
            "Deeper layers give under a tenth of the settlement",
            "",
            $"with {Worksheet.N(made)} m of made ground",
            depth - footing.Base.Depth + made,
            "m",
            Clause);
    }
}
