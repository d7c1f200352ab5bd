using MathNet.Numerics;
using Subsidence.Core;
using static Subsidence.Dewatering.Tests.Flows;

namespace Subsidence.Dewatering.Tests;

public sealed class SectionFlowTests
{
    [Theory]
    [InlineData(2.5, 1)]
    [InlineData(5, 1)]
    [InlineData(8, 1)]
    [InlineData(5, 9)]
    public void SheetPile_PassesTheExactFlow(double toe, double anisotropy)
    {
        var result = Seep($$"""
            ground:
              water_table_depth_m: 0
              layers:
              - {thickness_m: 10, unit_weight_kn_per_m3: 19.6133, horizontal_permeability_m_per_day: {{anisotropy}},
                vertical_permeability_m_per_day: 1}
            section:
              x_min_m: -150
              x_max_m: 150
              walls: [{x_m: 0, toe_depth_m: {{toe}}}]
              ponds: [{name: up, x_max_m: 0, height_m: 3}, {name: down, x_min_m: 0, height_m: 1}]
            """);

        // Harr, Groundwater and Seepage, 5-2: with m = sin(πs/2T), q = kh·K′/2K and the exit gradient is πh/4KTm.
        double modulus = Math.Sin(Math.PI * toe / 20), whole = Elliptic(modulus), gradient = Math.PI * 2 / (4 * whole * 10 * modulus);
        Close.To(
            Math.Sqrt(anisotropy) * Elliptic(Math.Sqrt(1 - (modulus * modulus))) / whole, result.Boundaries[2].InflowM3PerDayPerM[0], 0.01);
        Close.To(gradient, result.Safety[0].ExitGradient, 0.01);
        Close.To(1 / gradient, result.Safety[0].PipingSafetyFactor, 0.01);
    }

    [Fact]
    public void SheetPile_InDeepSand_HasTerzaghisHeave()
    {
        var result = Seep("""
            ground: {water_table_depth_m: 0, layers: [{thickness_m: 80, unit_weight_kn_per_m3: 19.6133,
              horizontal_permeability_m_per_day: 1}]}
            section: {x_min_m: -300, x_max_m: 300, walls: [{x_m: 0, toe_depth_m: 4}], ponds: [{name: up, x_max_m: 0, height_m: 8}]}
            """);

        // The mean excess head under the prism is 0.354 of the whole.
        Close.To(4 / (0.354 * 8), result.Safety[0].HeaveSafetyFactor, 0.015);
        Assert.False(result.Safety[0].Safe);
        Assert.Contains(result.Findings, finding => finding is { Code: "heave", Severity: Severity.Critical });
    }

    [Theory]
    [InlineData(16, 4, 12.7)] // Muskat's dam: the free surface leaves 12.7 m up
    [InlineData(24, 0, 8.8)] // Polubarinova-Kochina: 0.74·q/k
    public void RectangularDam_PassesCharnysDischarge_OverASeepageFace(double length, double tailwater, double exit)
    {
        var result = Seep($$"""
            ground: {water_table_depth_m: 2, layers: [{thickness_m: 26, horizontal_permeability_m_per_day: 2}]}
            section: {x_max_m: {{length}}, left: {water_depth_m: 2}, right: {water_depth_m: {{26 - tailwater}} } }
            """);

        Close.To(2 * (576 - (tailwater * tailwater)) / (2 * length), result.Boundaries[0].InflowM3PerDayPerM[0], 0.001);
        Close.To(exit, 26 - result.FlowNet.WaterTableDepthsM[^1], 0.06);
    }

    [Fact]
    public void RowInAConfinedAquifer_DrawsDownAsALineSink()
    {
        var result = Seep(Confined + """
            section: {x_min_m: -4000, x_max_m: 4000, well_rows: [{name: row, x_m: 0, spacing_m: 10, rate_m3_per_day_per_m: 2}]}
            points: [{name: P, x_m: 100}]
            report_days: [0.1, 1]
            """);

        foreach (var (index, day) in result.Days.Index())
        {
            double spread = Math.Sqrt(8e5 * day), u = 100 / spread;
            double fall = 2 * spread / 400 * ((Math.Exp(-u * u) / Math.Sqrt(Math.PI)) - (u * SpecialFunctions.Erfc(u)));
            Close.To(fall, result.Points[0].DrawdownM[index], 0.01);
        }
    }

    [Fact]
    public void RowThatRunsDry_GivesAllThatCanReachIt_AndTheGroundRefills()
    {
        var result = Seep(Unconfined + """
            section: {x_min_m: -50, x_max_m: 50, well_rows: [{name: row, x_m: 0, rate_m3_per_day_per_m: 500, end_day: 60}]}
            points: [{name: P, x_m: 5}]
            report_days: [60, 200]
            tolerance: 0.03
            """);

        Assert.True(result.WellRows[0].RanDry);
        Close.To(2 * 10 * 400 / (2 * 50.0), result.WellRows[0].RateM3PerDayPerM[0], 0.01);
        Assert.Equal(0, result.Points[0].DrawdownM[1], 0.01);
    }

    [Fact]
    public void FloorInClay_OverAnArtesianSand_IsCheckedForUplift_StageByStage()
    {
        var request = Yaml.Parse<SeepageRequest>("""
            ground:
              water_table_depth_m: 2
              layers:
              - {thickness_m: 12, unit_weight_kn_per_m3: 18, vertical_permeability_m_per_day: 1e-5}
              - {thickness_m: 8, unit_weight_kn_per_m3: 20, horizontal_permeability_m_per_day: 20, specific_storage_per_m: 1e-5}
            section: {x_max_m: 80}
            pit: {x_max_m: 10, stages: [{floor_depth_m: 4, digging_days: 10}, {floor_depth_m: 7, standing_days: 5, digging_days: 5}]}
            tolerance: 0.1
            """);

        var result = Seep(request);
        var flow = new SectionFlow(request, default);

        Close.To(8 * 18 / (10 * Water.UnitWeight), result.Safety[0].UpliftSafetyFactor, 0.001);
        Close.To(5 * 18 / (10 * Water.UnitWeight), result.Safety[1].UpliftSafetyFactor, 0.001);
        Assert.Equal([true, false], result.Safety.Select(safety => safety.Safe));
        Close.To(3 * Water.UnitWeight, flow.PorePressureKpa(0, 5, 5), 1e-6);
        Close.To(14 * Water.UnitWeight, flow.PorePressureKpa(2, 5, 16), 0.001);
        Assert.Equal(0, flow.PorePressureKpa(2, 5, 5));
    }

    // The complete integral of the first kind, by the arithmetic-geometric mean.
    private static double Elliptic(double modulus) => Math.PI / (2 * Enumerable.Range(0, 12)
        .Aggregate(
            (A: 1.0, G: Math.Sqrt(1 - (modulus * modulus))), (means, _) => ((means.A + means.G) / 2, Math.Sqrt(means.A * means.G))).A);
}
