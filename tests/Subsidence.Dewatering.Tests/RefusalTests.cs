using Subsidence.Jobs;
using static Subsidence.Dewatering.Tests.Flows;

namespace Subsidence.Dewatering.Tests;

public sealed class RefusalTests
{
    private const string Days = "\nreport_days: [1]", Well = "wells: [{name: W, x_m: 0, y_m: 0, rate_m3_per_day: 1}]";

    [Theory]
    [InlineData(Well, "report_days")]
    [InlineData(Days, "wells")]
    [InlineData("wells: [{name: W, x_m: 0, y_m: 0}]" + Days, "wells[W]")]
    [InlineData("wells: [{name: W, x_m: 0, y_m: 0, water_depth_m: 30}]" + Days, "wells[W]")]
    [InlineData("wells: [{name: W, x_m: 0, y_m: 0, rate_m3_per_day: 1, screen_top_depth_m: 25}]" + Days, "wells[W]")]
    [InlineData("wells: [{name: W, x_m: 0, y_m: 0, rate_m3_per_day: 1, start_day: 5, end_day: 2}]" + Days, "wells[W].end_day")]
    [InlineData(Well + Days + "\nextent: {x_min_m: 5, x_max_m: 9, y_min_m: 0, y_max_m: 9}", "wells[W]")]
    [InlineData(Well + Days + "\nextent: {x_min_m: 0, x_max_m: 9000, y_min_m: 0, y_max_m: 9000}\ncell_size_m: 1", "cell_size_m")]
    [InlineData(Well + Days + "\nrivers: [{name: R, line: [{x_m: 5, y_m: 5}]}]", "rivers[R].line")]
    [InlineData(Well + Days + "\nrecharge_m_per_day: 0.001", "extent")]
    [InlineData(Well + Days + "\nsection: {x_max_m: 9}", "wells")]
    [InlineData("section: {x_max_m: 9, walls: [{x_m: 12, toe_depth_m: 3}]}", "section.walls[0].x_m")]
    [InlineData("section: {x_max_m: 9}\npit: {x_max_m: 3, stages: [{floor_depth_m: 30}]}", "pit.stages[0].floor_depth_m")]
    public void FaultyFlow_IsRefused_ByItsPath(string study, string path) =>
        Assert.Equal([path], PathsOf(() => SeepageJob.Create(Yaml.Parse<SeepageRequest>(Unconfined + study))));

    [Theory]
    [InlineData(9, true)]
    [InlineData(10, false)]
    public void Neighbour_InPlan_MayTouchThePitButNotStandOverIt(int west, bool isRefused)
    {
        static string Square(int x) =>
            $"[{{x_m: {x}, y_m: 0}}, {{x_m: {x + 10}, y_m: 0}}, {{x_m: {x + 10}, y_m: 10}}, {{x_m: {x}, y_m: 10}}]";
        var request = Yaml.Parse<SeepageRequest>(
            $"{Unconfined}{Well}{Days}\npit: {{outline: {Square(0)}, stages: [{{floor_depth_m: 1}}]}}"
            + $"\nneighbours: [{{name: N, outline: {Square(west)}}}]");

        var refusal = Record.Exception(() => SeepageJob.Create(request)) as InvalidInputException;

        Assert.Equal(isRefused, refusal?.Faults.Any(fault => fault.Path == "neighbours[N]") ?? false);
    }

    [Fact]
    public void FlowThroughTime_NeedsStorage() => Assert.Equal(
        ["ground.layers[sand].specific_yield"],
        PathsOf(() => SeepageJob.Create(Yaml.Parse<SeepageRequest>(Unconfined.Replace(", specific_yield: 0.2", "") + Well + Days))));

    [Fact]
    public void EmptyRequests_AreRefused()
    {
        Assert.Contains("ground.layers", PathsOf(() => SeepageJob.Create(new())));
        Assert.Contains("pit", PathsOf(() => DewaterJob.Create(new())));
        Assert.Contains("piezometers", PathsOf(() => PumpingTestJob.Create(new())));
        Assert.Contains(
            "seepage.model", PathsOf(() => SeepageFeed.Before(new ForecastRequest { Seepage = new() }, Forecasting.ForecastJob.Create)));
    }

    [Fact]
    public void HeadChanges_GivenAsDrawdowns_AreRefused() => Assert.Equal(["piezometers"], PathsOf(() => PumpingTestJob.Create(
        Yaml.Parse<PumpingTestRequest>("""
            rate_m3_per_day: 100
            piezometers:
            - {name: P, distance_m: 9, readings: [{time_days: 1, drawdown_m: -1}, {time_days: 2, drawdown_m: -2},
              {time_days: 4, drawdown_m: -3}]}
            """))));

    [Fact]
    public void LastFloor_DugAsTheProgrammeEnds_IsRefused()
    {
        const string Pit = "pit: {x_max_m: 5, stages: [{floor_depth_m: 4, standing_days: 9}]}\n";
        const string Flow = Unconfined + Pit + "section: {x_max_m: 50}\n";
        const string Plan = Unconfined + Pit + "section: {x_max_m: 50, well_rows: [{name: row, x_m: 6}]}";

        Assert.Equal(["pit.stages[0].digging_days"], PathsOf(() => SeepageJob.Create(Yaml.Parse<SeepageRequest>(Flow))));
        Assert.Equal(["pit.stages[0].digging_days"], PathsOf(() => DewaterJob.Create(Yaml.Parse<DewaterRequest>(Plan))));
        Assert.Equal([4], Seep(Flow + "report_days: [12]\ntolerance: 0.1").Pit.FloorDepthM);
    }

    [Fact]
    public void Neighbour_OverAWetLayerWithNoLawOfCompaction_IsRefused()
    {
        const string Study = """
            ground:
              water_table_depth_m: 2
              layers:
              - {name: dry fill, thickness_m: 1, unit_weight_kn_per_m3: 18, horizontal_permeability_m_per_day: 10}
              - {name: sand, thickness_m: 20, unit_weight_kn_per_m3: 19, horizontal_permeability_m_per_day: 10, specific_yield: 0.2,
                 elastic: {modulus_kpa: 30000}}
              - {name: clay, thickness_m: 5, unit_weight_kn_per_m3: 18, vertical_permeability_m_per_day: 1e-4}
            section: {x_max_m: 50, well_rows: [{name: row, x_m: 6, rate_m3_per_day_per_m: 1}]}
            pit: {x_max_m: 5, stages: [{floor_depth_m: 4, standing_days: 9, digging_days: 2}]}
            neighbours: [{name: house, x_min_m: 10, x_max_m: 20, allowable_settlement_m: 0.025}]
            """;
        var plan = Yaml.Parse<DewaterRequest>(Study.Replace(", rate_m3_per_day_per_m: 1", ""));

        Assert.Equal(["ground.layers[clay]"], PathsOf(() => SeepageJob.Create(Yaml.Parse<SeepageRequest>(Study))));
        Assert.Equal(["ground.layers[clay]"], PathsOf(() => DewaterJob.Create(plan)));
    }

    private static IEnumerable<string> PathsOf(Func<IJob> create) =>
        Assert.Throws<InvalidInputException>(create).Faults.Select(fault => fault.Path);
}
