using AngleSharp.Html.Parser;
using Subsidence.Files;
using Subsidence.Files.Starters;
using Subsidence.Foundations.Caissons;
using Subsidence.Foundations.Footings;
using Subsidence.Foundations.Improvement;
using Subsidence.Foundations.Piles;
using Subsidence.Foundations.Slopes;
using Subsidence.Jobs;
using Subsidence.Reports.Units;

namespace Subsidence.Reports.Tests;

/// <summary>The expected values are those written in the starter studies.</summary>
public sealed class GivenPageTests
{
    [Fact]
    public void Pile_ListsItsInputs_AndLeavesToTheLayersTableWhatThatShows()
    {
        var request = Read<PileRequest>("pile");
        request.Ground.Layers[0].Description = "2 m of fill";

        var given = Given(new() { Pile = request }, new() { Pile = PileJob.Create(request).RunInPlace<PileResult>() }, UnitSystem.Us);

        Assert.Equal("72.2 ft (22 m)", given["pile.length_m"]);
        Assert.Equal("6.56 ft (2 m), 13.1 ft (4 m)", given["ground.aquifers[deep].water_depth.values_m"]);
        Assert.Equal(("prestressed b", "yes"), (given["pile.material"], given["lateral.fixed_head"]));
        Assert.Equal("“2 m of fill”", given["ground.layers[upper sand].description"]);
        Assert.DoesNotContain("ground.layers[soft clay].thickness_m", given.Keys);
    }

    [Fact]
    public void Caisson_ListsEveryInputAndNoDefault()
    {
        var request = Read<CaissonRequest>("caisson");

        var given = Given(new() { Caisson = request }, new() { Caisson = CaissonJob.Create(request).RunInPlace<CaissonResult>() });

        Assert.Equal(["0 m", "12 m", "4 m", "6 m", "400 kN/m", "5000 kN", "500 kN", "2000 kN·m", "yes"], given.Values);
    }

    [Fact]
    public void Slope_ListsItsSurfaceAndLoads()
    {
        var request = Read<SlopeRequest>("slope");

        var given = Given(new() { Slope = request }, new() { Slope = SlopeJob.Create(request).RunInPlace<SlopeResult>() });

        Assert.Equal(("distance 38 m, level -4 m", "10 kPa"), (given["surface[2]"], given["surcharges[traffic].pressure_kpa"]));
    }

    [Fact]
    public void Improvement_ListsItsStagesAndDrains()
    {
        var request = Read<ImproveRequest>("improve");
        request.Preloading.Embankment = null;

        var given = Given(new() { Improve = request }, new() { Improve = ImproveJob.Create(request).RunInPlace<ImproveResult>() });

        Assert.Equal(("4 m", "triangular"), (given["preloading.stages[1].height_m"], given["drains.pattern"]));
    }

    [Fact]
    public void EndlessStrip_InUsUnits_HasItsLoadOnEachFoot()
    {
        var request = Yaml.Parse<FootingRequest>("""
            ground: {layers: [{thickness_m: 30, unit_weight_kn_per_m3: 18, strength: {friction_angle_deg: 32}}]}
            footing: {type: FOOTING_TYPE_CONTINUOUS, width_m: 2, depth_m: 1}
            load: {vertical_kn: 145.939}
            """);
        var result = FootingJob.Create(request).RunInPlace<FootingResult>();

        var report = new Report(new() { Footing = request }, new() { Footing = result }, UnitSystem.Us);
        var page = new HtmlParser().ParseDocument(report.Html());

        Assert.Equal("V (kip/ft)", page.QuerySelector("#footing th:last-child")!.TextContent);
        Assert.Equal(10, double.Parse(page.QuerySelector("#footing td:last-child")!.TextContent, null), 1);
    }

    private static T Read<T>(string kind)
        where T : Google.Protobuf.IMessage, new()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("study.yaml"), Starter.Text(kind));
        return StudyFile.Read<T>(folder.PathOf("study.yaml")).Request;
    }

    private static Dictionary<string, string> Given(Calculation request, CalculationResult result, UnitSystem units = UnitSystem.Si) =>
        new HtmlParser().ParseDocument(new Report(request, result, units).Html()).QuerySelectorAll("#inputs tbody tr")
            .ToDictionary(row => row.Children[0].TextContent, row => row.Children[1].TextContent.Replace('\u00a0', ' '));
}
