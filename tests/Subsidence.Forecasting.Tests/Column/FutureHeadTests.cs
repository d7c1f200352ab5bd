using static Subsidence.Forecasting.Tests.Column.Columns;

namespace Subsidence.Forecasting.Tests.Column;

public class FutureHeadTests
{
    // It compacts 1 mm for each metre of fall, at once and elastically.
    private static readonly string Gauge =
        $"{Sand("upper", 500)}, {{name: bed, thickness_m: 10, unit_weight_kn_per_m3: 20, aquifer: main, {Storage(1e-4, 1e-4)}}}";

    [Theory]
    [InlineData("{decline_m_per_year: 0.5}", 35, 55)]
    [InlineData("{decline_m_per_year: 0.5, floor_depth_m: 42}", 35, 42)]
    [InlineData("{decline_m_per_year: 0.5, floor_depth_m: 20}", 30, 30)]
    [InlineData("{decline_m_per_year: -1}", 20, 0)]
    [InlineData("{water_depth: {years: [2040, 2060], values_m: [50, 44]}}", 40, 44)]
    [InlineData("{floor_depth_m: 100}", 45, 100)]
    [InlineData("{past_trend_years: 20}", 40, 80)]
    [InlineData("null", 45, 105)]
    public void Future_OfEachKind_GivesItsLevels(string future, double in2030, double in2070)
    {
        var result = Forecast($$"""
            ground:
              layers: [{{Gauge}}]
              aquifers:
              - name: main
                water_depth: {years: [2000, 2010, 2020], values_m: [10, 15, 30]}
                {{(future == "null" ? "" : $"future: {future}")}}
            report_years: [2030, 2070]
            """);

        Close.To((in2030 - 10) / 1000, result.Subsidence.ValuesM[0], 1e-9);
        Close.To((in2070 - 10) / 1000, result.Subsidence.ValuesM[1], 1e-9);
        Close.To(in2070, result.Aquifers[0].WaterDepth.ValuesM[^1], 1e-9, 1e-9);
        Assert.Equal(future == "null", result.Findings.Any(finding => finding.Code == "future_heads_assumed"));
    }

    [Theory]
    [InlineData(0.25, "")]
    [InlineData(0.75, "")]
    [InlineData(0.5, ", future: {decline_m_per_year: 0.1}")]
    public void Future_OfASeasonalRecord_KeepsItsLowsWhateverSeasonItEndsIn(double endsAt, string future)
    {
        var request = Yaml.Parse<ForecastRequest>($$$"""
            ground:
              layers: [{{{Sand("upper", 100)}}}, {name: bed, thickness_m: 10, unit_weight_kn_per_m3: 20, aquifer: main, {{{Storage(0, 1e-3)}}}}]
              aquifers: [{name: main, water_depth: {years: [2000], values_m: [20]}{{{future}}} }]
            datum_year: 2021
            report_years: [2071]
            """);
        var heads = request.Ground.Aquifers[0].WaterDepth;
        heads.Years.Add(Enumerable.Range(1, (int)(12 * (20 + endsAt))).Select(month => 2000 + (month / 12.0)));
        heads.ValuesM.Add(heads.Years.Skip(1).Select(year => 20 + (0.1 * (year - 2000)) - (4 * Math.Sin(Math.Tau * year))));

        var result = Forecast(request);

        // Each autumn's low is 0.1 m below the last.
        Close.To(10 * 1e-3 * 5, result.Subsidence.ValuesM[0], Tolerance);
        Close.To(8, result.Findings.Single(finding => finding.Code == "seasons_continued").Values["seasonal_swing_m"], 1e-6);
    }

    [Fact]
    public void Datum_CountsSubsidenceFromItsYear_AndDefaultYearsReachFiftyPastTheRecord()
    {
        var result = Forecast($$$"""
            ground: {layers: [{{{Gauge}}}], aquifers: [{name: main, water_depth: {years: [2000.5, 2020.5], values_m: [10, 30]}}]}
            datum_year: 2010.5
            """);

        Assert.Equal((2000.5, 2070.5), (result.Subsidence.Years[0], result.Subsidence.Years[^1]));
        Assert.All(
            result.Subsidence.Years.Zip(result.Subsidence.ValuesM), point => Close.To((point.First - 2010.5) / 1000, point.Second, 1e-9));
    }

    [Fact]
    public void Observation_OfARangeOfDepths_IsComparedWithThatRangeFromItsOwnDatum()
    {
        var comparison = Forecast($$$"""
            ground: {layers: [{{{Gauge}}}], aquifers: [{name: main, water_depth: {years: [2000, 2020], values_m: [10, 30]}}]}
            observations:
            - {name: rod, bottom_depth_m: 504, subsidence: {years: [1990, 2005, 2010, 2020], values_m: [0, 7, 7.002, 7.009]}}
            """).Comparisons.Single();

        Assert.Equal(3, comparison.Readings);
        Close.To(0.009, comparison.MeasuredChangeM, 1e-9);
        Close.To(0.006, comparison.ComputedChangeM, 1e-6);
        Close.To(0.001 * Math.Sqrt(2), comparison.RmseM, 1e-6);
    }
}
