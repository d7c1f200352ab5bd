using Subsidence.Core;
using Subsidence.Dewatering.Settling;
using Subsidence.Forecasting;
using Subsidence.Jobs;
using static Subsidence.Dewatering.Tests.Flows;

namespace Subsidence.Dewatering.Tests;

public sealed class SettlementTests
{
    // The water in this closed strip falls to the river's level everywhere, within hours.
    private const string Drained = """
        extent: {x_min_m: 0, x_max_m: 50, y_min_m: 0, y_max_m: 50}
        rivers: [{name: river, line: [{x_m: 0, y_m: 0}, {x_m: 0, y_m: 50}], water_depth_m: 5}]
        starts_level: true
        points: [{name: site, x_m: 20, y_m: 20}]

        """;

    // 4 m of clay that drains upward only, with cv = 0.01 m²/day, under a sand whose head falls 4 m.
    private const string Clay = """
        ground:
          water_table_depth_m: 1
          layers:
          - {name: sand, thickness_m: 10, unit_weight_kn_per_m3: 20, horizontal_permeability_m_per_day: 1e4,
            specific_yield: 0.1, incompressible: true}
          - {name: clay, thickness_m: 4, unit_weight_kn_per_m3: 18, vertical_permeability_m_per_day: 5e-5,
            skeletal_storage: {elastic_per_m: 0.005, inelastic_per_m: 0.005}}

        """;

    [Theory]
    [InlineData(0)]
    [InlineData(200)]
    public void FallOfTheWaterTable_SettlesByTheSumOverSublayers(double pressure)
    {
        var result = Seep($$"""
            ground:
              water_table_depth_m: 9.3
              layers:
              - thickness_m: 40
                unit_weight_kn_per_m3: 19.25
                saturated_unit_weight_kn_per_m3: 20
                horizontal_permeability_m_per_day: 0.4
                compression: {void_ratio: 0.5, compression_index: 0.0102, recompression_index: 0.002}
            section: {x_max_m: 60, left: {water_depth_m: 27}, right: {closed: true} }
            starts_level: true
            neighbours: [{name: tower, x_min_m: 10, x_max_m: 40, pressure_kpa: {{pressure}}}]
            """);

        double Stress(double depth, double water) =>
            pressure + (19.25 * Math.Min(depth, water)) + ((20 - Water.UnitWeight) * Math.Max(0, depth - water));
        double expected = Enumerable.Range(0, 4000).Select(slice => (slice + 0.5) / 100)
            .Sum(depth => 0.01 * 0.0068 * Math.Log10(Stress(depth, 27) / Stress(depth, 9.3)));
        Close.To(expected, result.Neighbours[0].GreatestSettlementM, 0.005);
        Assert.Equal(13, result.Neighbours[0].Points.Count);
    }

    [Fact]
    public void Clay_TakesTerzaghisTime()
    {
        var result = Seep(Clay + Drained + "report_days: [315.2, 1356.8]");

        Close.To(0.5 * 0.08, result.Points[0].SettlementM[0], 0.01);
        Close.To(0.9 * 0.08, result.Points[0].SettlementM[1], 0.01);
    }

    [Fact]
    public void Seepage_DrivesAForecast_FromItsStartYear()
    {
        var request = Yaml.Parse<ForecastRequest>(Clay + $"report_years: [2030, {2030 + (315.2 / 365.25)}, 2080]");
        request.Seepage = new() { StartYear = 2030, Model = Yaml.Parse<SeepageRequest>(Drained + "report_days: [1]") };

        var result = SeepageFeed.Before(request, ForecastJob.Create).RunInPlace<ForecastResult>();

        Assert.All(new[] { 0, 0.04, 0.08 }.Zip(result.Subsidence.ValuesM), pair => Close.To(pair.First, pair.Second, 0.01));
        Assert.Contains(result.Findings, finding => finding.Code == "heads_from_seepage");
    }

    [Fact]
    public void Forecast_FromBeforeTheFlow_RestsUntilItStarts()
    {
        var request = Yaml.Parse<ForecastRequest>(Clay + $"report_years: [2020, 2030, {2030 + (315.2 / 365.25)}]");
        request.Seepage = new() { StartYear = 2030, Model = Yaml.Parse<SeepageRequest>(Drained + "report_days: [1]") };

        var result = SeepageFeed.Before(request, ForecastJob.Create).RunInPlace<ForecastResult>();

        Assert.Equal(0, result.Subsidence.ValuesM[1], 1e-6);
        Close.To(0.5 * 0.08, result.Subsidence.ValuesM[2], 0.01);
    }

    [Fact]
    public void Forecast_InCalendarYears_NeedsTheYearOfAnUndatedFlow()
    {
        var request = Yaml.Parse<ForecastRequest>(Clay + "report_years: [2030, 2080]");
        request.Seepage = new() { Model = Yaml.Parse<SeepageRequest>(Drained + "report_days: [1]") };

        var refusal = Assert.Throws<InvalidInputException>(() => SeepageFeed.Before(request, ForecastJob.Create));

        Assert.Equal("seepage.start_year", refusal.Faults.Single().Path);
    }

    [Theory]
    [InlineData(Drained + "report_days: [1]", false)]
    [InlineData(Drained + "report_days: [0.001]", true)]
    [InlineData(Drained + "report_days: [1]\nwells: [{name: W, x_m: 40, y_m: 40, rate_m3_per_day: 9, start_day: 30}]", true)]
    public void Forecast_FromAFlowThatEndsTooSoon_IsWarnedOf(string model, bool isWarned)
    {
        var request = Yaml.Parse<ForecastRequest>(Clay + "report_years: [50]");
        request.Seepage = new() { Model = Yaml.Parse<SeepageRequest>(model) };

        var result = SeepageFeed.Before(request, ForecastJob.Create).RunInPlace<ForecastResult>();

        Assert.Equal(isWarned, result.Findings.Any(finding => finding.Code == "flow_ends_too_soon"));
    }

    [Fact]
    public void Seepage_IsAReliabilityModel()
    {
        var request = Yaml.Parse<ReliabilityRequest>("""
            output: points[P].drawdown_m[0]
            fails_above: 2
            uncertainty:
              method: RELIABILITY_METHOD_POINT_ESTIMATES
              variables: [{input: 'wells[W].rate_m3_per_day', normal: {mean: 800, standard_deviation: 100}}]
            """);
        request.Calculation = new()
        {
            Seepage = Yaml.Parse<SeepageRequest>(
                Confined + "wells: [{name: W, x_m: 0, y_m: 0, rate_m3_per_day: 800}]\npoints: [{name: P, x_m: 50, y_m: 0}]\n"
                + "report_days: [1]"),
        };
        var jobs = new JobCatalog().Add<SeepageRequest>(SeepageJob.Create);

        var result = Reliability.ReliabilityJob.Create(request, jobs, SeepageModel.Offer).RunInPlace<ReliabilityResult>();

        Close.To(((2 / Theis(1, 50, 1)) - 800) / 100, result.Estimates[0].ReliabilityIndex, 0, 0.05);
    }

    [Fact]
    public void SaggingTrough_HasItsTiltDistortionVarianceAndGrade()
    {
        var footprint = new Footprint(new() { Name = "house", XMinM = 0, XMaxM = 20, PointSpacingM = 10, AllowableDistortion = 0.002 }, 0);

        var settled = footprint.Judge([[0.01, 0.05, 0.03]], []);

        Close.To(0.001, settled.Tilt, 1e-9);
        Close.To(0.003, settled.AngularDistortion, 1e-9);
        Close.To(0.0008 / 3, settled.VarianceM2, 1e-9);
        Assert.Equal((2, "slight", false), (settled.DamageGrade, settled.Damage, settled.WithinLimits));
    }

    [Fact]
    public void PlaneInPlan_IsAllTilt()
    {
        var footprint = new Footprint(Yaml.Parse<Neighbour>($"name: house\noutline: {Ring(10, 40, 5, 15)}"), 0);

        var settled = footprint.Judge([[.. footprint.Places.Select(place => (0.0003 * place.X) + (0.0004 * place.Y))]], []);

        Close.To(0.0005, settled.Tilt, 1e-9);
        Close.To(0.013, settled.DifferentialSettlementM, 1e-9);
        Assert.Equal(0, settled.AngularDistortion, 1e-12);
    }
}
