using static Subsidence.Forecasting.Tests.Column.Columns;

namespace Subsidence.Forecasting.Tests.Column;

public class LoadTests
{
    [Fact]
    public void Fill_PlacedOverAYearAndThenRemoved_MatchesOlsonsRampAndItsSuperposition()
    {
        var result = Forecast($$$"""
            ground:
              layers: [{{{Clay("clay", 8, 2e-5, "elastic: {modulus_kpa: 4000, poisson_ratio: 0}")}}}]
              water_table_depth_m: -20
              base_drainage: DRAINAGE_DRAINED
              surface_loads: [{pressure_kpa: 60, start_year: 2030, end_year: 2031}, {pressure_kpa: -60, start_year: 2034}]
            report_years: [2029, 2030.5, 2031, 2033, 2035]
            """);

        static double Sudden(double years) => years <= 0 ? 0 : 8 * 60 / 4000.0 * Degree(TimeFactor(2e-5, WaterWeight / 4000, 4, years));
        foreach (var (year, subsidence) in result.Subsidence.Years.Zip(result.Subsidence.ValuesM))
        {
            double ramp = Enumerable.Range(0, 500).Average(part => Sudden(year - 2030 - ((part + 0.5) / 500)));
            Close.To(ramp - Sudden(year - 2034), subsidence, Tolerance, 1e-4 * Math.Max(0, year - 2034));
        }
    }

    [Fact]
    public void Load_OnSoilAboveTheWaterTable_CompactsItAtOnce()
    {
        var result = Forecast($$$"""
            ground:
              layers: [{{{Clay("clay", 10, 1e-9, "elastic: {modulus_kpa: 5000, poisson_ratio: 0}")}}}]
              water_table_depth_m: 4
              surface_loads: [{pressure_kpa: 50, start_year: 0}]
            report_years: [0.001]
            """);

        Close.To(4 * 50 / 5000.0, result.Subsidence.ValuesM[0], Tolerance);
        Close.To(6 * 50 / 5000.0, result.StillToCome.ValuesM[0], Tolerance);
    }

    // Davis and Raymond (1965): where permeability falls in step with compressibility, settlement follows Terzaghi's curve.
    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void Permeability_FallingAsFastAsCompressibility_GivesDavisAndRaymondsSolution(double loadRatio)
    {
        const string Law =
            "compression: {void_ratio: 1.5, compression_index: 0.5, recompression_index: 0.05, permeability_change_index: 0.5}";
        double stress = (20 - WaterWeight) * 10;
        var result = Forecast($$$"""
            ground:
              layers:
              - {{{Sand("upper", 10)}}}
              - {name: clay, thickness_m: 2, saturated_unit_weight_kn_per_m3: 9.8101, vertical_permeability_m_per_day: 1e-5, {{{Law}}}}
              aquifers: [{{{Step(0, 0)}}}]
              surface_loads: [{pressure_kpa: {{{loadRatio * stress}}}, start_year: 0}]
            report_years: [0.2, 2, 10]
            """);

        double storage = WaterWeight * 0.5 / (2.5 * Math.Log(10) * stress), final = 2 * 0.2 * Math.Log10(1 + loadRatio);
        Assert.All(
            result.Subsidence.Years.Zip(result.Subsidence.ValuesM),
            point => Close.To(final * Degree(TimeFactor(1e-5, storage, 2, point.First)), point.Second, Tolerance));
    }
}
